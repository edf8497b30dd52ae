"""Checks the settings' mappings against the model, and pairs them with the sheets they read."""

import logging
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any

import sqlalchemy as sa

from vypiska.errors import UsageError, suggestion
from vypiska.load.cells import ColumnSpec
from vypiska.load.files import SUFFIXES
from vypiska.load.layout import SheetLayout
from vypiska.load.rows import stored_value
from vypiska.load.sheet import Problems, Sheet, normal_name
from vypiska.model import input_tables, store
from vypiska.model.types import Exact, value_type
from vypiska.settings import Settings
from vypiska.settings.mapping import CodeList, TableMapping

_log = logging.getLogger(__name__)

_WAYS_TO_NAME = "; `vypiska starter` shows the tables, and a mapping allows other names"


class CheckedMapping:
    """A mapping from the settings, checked against the table that it fills.

    Making one raises `UsageError` for an unknown table or column, or a wrong constant or code.
    """

    def __init__(
        self, name: str, mapping: TableMapping, shared: Mapping[str, CodeList] | None = None
    ) -> None:
        self.name, self.declared, self._shared = f"load.{name}", mapping, shared or {}
        tables, into = input_tables(), mapping.into or name
        if into not in tables:
            hint = suggestion(into, list(tables)) or "; name one with `into`"
            raise UsageError(f"{self.name}: there is no table {into}{hint}")
        if mapping.table and mapping.query:
            raise UsageError(f"{self.name}: give a table or a query, not both")
        self.table = tables[into]
        self._check_names()
        self._renamed = {
            ours: tuple(map(normal_name, [theirs] if isinstance(theirs, str) else theirs))
            for ours, theirs in mapping.columns.items()
        }
        self.ignored = set(map(normal_name, mapping.ignore))
        self.specs = {column.name: self._spec(column) for column in self.table.columns}
        self.constants = {name: self._constant(name) for name in mapping.constants}

    @property
    def reads_database(self) -> bool:
        """Says whether the mapping has a table or a query to read from a source database."""
        return bool(self.declared.table or self.declared.query)

    def file_pattern(self) -> str | None:
        """Returns the pattern of the files' names, or None if it reads only a database."""
        if self.declared.file:
            stem, dot, suffix = self.declared.file.rpartition(".")
            return normal_name(stem if dot + suffix.lower() in SUFFIXES else self.declared.file)
        return None if self.reads_database else self.table.name

    def headings(self) -> set[str]:
        """Returns the headings that the mapping reads, or ignores by name."""
        filter_heading = [normal_name(self.declared.only_with)] if self.declared.only_with else []
        return {
            *self.ignored,
            *filter_heading,
            *(h for spec in self.specs.values() for h in spec.source_headings),
        }

    def _check_names(self) -> None:
        mapping, known = self.declared, self.table.columns.keys()
        for part in ("columns", "constants", "codes", "in_lots"):
            for name in getattr(mapping, part):
                if name not in known:
                    raise UsageError(
                        f"{self.name}.{part}: the table {self.table.name} has no column {name}"
                        + suggestion(name, known)
                    )
        for name in mapping.in_lots:
            if "instrument_id" not in known or not isinstance(self.table.c[name].type, Exact):
                raise UsageError(f"{self.name}.in_lots: {name} is no quantity of an instrument")
        if both := sorted(mapping.columns.keys() & mapping.constants.keys()):
            raise UsageError(f"{self.name}: {both[0]} is among both the columns and the constants")

    def _spec(self, column: sa.Column[Any]) -> ColumnSpec:
        name, default = column.name, store.column_default(column)
        taken = {heading for headings in self._renamed.values() for heading in headings}
        is_read_by_name = name not in {*taken, *self.ignored, *self.declared.constants}
        return ColumnSpec(
            name,
            value_type(column),
            required=not column.nullable and default is None,
            default=default,
            is_free_text=column.info.get("free_text", False),
            headings=self._renamed.get(name, None if is_read_by_name else ()),
            codes={
                code.strip(): self._value(column, text, f"codes.{name}.{code}")
                for code, text in self._codes(name).items()
            },
        )

    def _codes(self, column: str) -> CodeList:
        """Returns a column's own code list, or the shared one that it names."""
        codes = self.declared.codes.get(column, {})
        if isinstance(codes, str) and codes not in self._shared:
            hint = suggestion(codes, list(self._shared))
            raise UsageError(f"{self.name}.codes.{column}: there is no list codes.{codes}{hint}")
        return self._shared[codes] if isinstance(codes, str) else codes

    def _constant(self, name: str) -> Any:
        column = self.table.c[name]
        value = self._value(column, self.declared.constants[name], f"constants.{name}")
        return stored_value(value_type(column), value)

    def _value(self, column: sa.Column[Any], text: str, setting: str) -> Any:
        """Parses a constant or a code's meaning as a column's value; errors name `setting`."""
        default = store.column_default(column)
        try:
            if "\0" in text:
                raise ValueError("is not a value")
            if text.strip():
                return value_type(column).parse(text.strip())
            if default is None and not column.nullable:
                raise ValueError("is empty, but a value is required")
        except ValueError as error:
            raise UsageError(f"{self.name}.{setting}: {text!r} {error}") from None
        return default


@dataclass(frozen=True)
class MappedSheet:
    """A sheet, with the mapping by which it fills one table."""

    sheet: Sheet
    mapping: CheckedMapping
    all_mappings: Sequence[CheckedMapping]
    """Every mapping that reads this sheet: a heading that one reads is known to all."""
    implied: Mapping[str, Any] = field(default_factory=dict)
    """Stored values for columns that the sheet may lack."""

    def layout(self, *, is_partial: bool) -> SheetLayout:
        """Returns what the sheet should hold. A partial sheet needs no more than the key."""
        mapping, declared = self.mapping, self.mapping.declared
        required = {name for name, spec in mapping.specs.items() if spec.required}
        needed = required | set(declared.columns)
        return SheetLayout(
            list(mapping.specs.values()),
            needed & set(mapping.table.primary_key.columns.keys()) if is_partial else needed,
            constants={**self.implied, **mapping.constants},
            ignored={heading for other in self.all_mappings for heading in other.headings()},
            ignores_others=any(other.declared.ignore_others for other in self.all_mappings),
            only_with=normal_name(declared.only_with) or None,
        )


def check_mappings(settings: Settings) -> list[CheckedMapping]:
    """Checks the settings' mappings against the model, and returns them in their order."""
    return [CheckedMapping(name, each, settings.codes) for name, each in settings.load.items()]


def map_sheets(
    sheets: Sequence[Sheet], mappings: Sequence[CheckedMapping], problems: Problems
) -> list[MappedSheet]:
    """Pairs each sheet with the mappings that match its name, or else with the table so named.

    A sheet that matches nothing is added to `problems`, unless it may be a note among other files.
    """
    patterns = {mapping: pattern for mapping in mappings if (pattern := mapping.file_pattern())}
    tables, mapped_sheets, unread = input_tables(), [], []
    for sheet in sheets:
        titles = [title for title in (sheet.title, sheet.file_title) if title]
        for title in titles:
            # What follows a dot tells several files of one table apart: trades.2026-03-31.csv.
            whole, name = normal_name(title), normal_name(title.partition(".")[0])
            found = [
                mapping
                for mapping, pattern in patterns.items()
                if fnmatchcase(name, pattern) or fnmatchcase(whole, pattern)
            ]
            if not found and name in tables:
                found = [CheckedMapping(name, TableMapping())]
            if found:
                mapped_sheets += [MappedSheet(sheet, mapping, found) for mapping in found]
                break
        else:
            hint = suggestion(name, [*tables, *patterns.values()]) or _WAYS_TO_NAME
            unread.append((sheet, f"{sheet.place}: is not named after a table{hint}"))
    for sheet, fault in unread:
        if sheet.may_be_a_note and mapped_sheets:
            _log.debug("%s is skipped: it is not named after a table", sheet.place)
        else:
            problems.add(fault)
    return mapped_sheets
