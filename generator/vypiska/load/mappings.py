"""The mappings of the settings, checked against the model, and the sheets that they read."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from fnmatch import fnmatchcase
from typing import Any

import sqlalchemy as sa

from vypiska.errors import UsageError, suggestion
from vypiska.load.cells import ColumnSpec
from vypiska.load.files import SUFFIXES
from vypiska.load.layout import SheetLayout
from vypiska.load.sheet import Problems, Sheet, normal_name
from vypiska.model import input_tables, store
from vypiska.model.types import value_type
from vypiska.settings.mapping import TableMapping

_WAYS_TO_NAME = "; `vypiska starter` shows the tables, and a mapping allows other names"


class CheckedMapping:
    """A mapping and the table that it leads to."""

    def __init__(self, name: str, mapping: TableMapping) -> None:
        self.name, self.mapping = f"load.{name}", mapping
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
        return bool(self.mapping.table or self.mapping.query)

    def file_pattern(self) -> str | None:
        if self.mapping.file:
            stem, dot, suffix = self.mapping.file.rpartition(".")
            return normal_name(stem if dot + suffix.lower() in SUFFIXES else self.mapping.file)
        return None if self.reads_database else self.table.name

    def headings(self) -> set[str]:
        """Those that it reads, or ignores by name."""
        chooser = [normal_name(self.mapping.only_with)] if self.mapping.only_with else []
        return {*self.ignored, *chooser, *(h for spec in self.specs.values() for h in spec.fed_by)}

    def _check_names(self) -> None:
        mapping, known = self.mapping, self.table.columns.keys()
        for part in ("columns", "constants", "codes"):
            for name in getattr(mapping, part):
                if name not in known:
                    raise UsageError(
                        f"{self.name}.{part}: the table {self.table.name} has no column {name}"
                        + suggestion(name, known)
                    )
        if both := sorted(mapping.columns.keys() & mapping.constants.keys()):
            raise UsageError(f"{self.name}: {both[0]} is among both the columns and the constants")

    def _spec(self, column: sa.Column[Any]) -> ColumnSpec:
        name, default = column.name, store.column_default(column)
        taken = {heading for headings in self._renamed.values() for heading in headings}
        is_fed_by_name = name not in {*taken, *self.ignored, *self.mapping.constants}
        return ColumnSpec(
            name,
            value_type(column),
            required=not column.nullable and default is None,
            default=default,
            is_free_text=column.info.get("free_text", False),
            headings=self._renamed.get(name, None if is_fed_by_name else ()),
            codes={
                code.strip(): self._value(column, text, f"codes.{name}.{code}")
                for code, text in self.mapping.codes.get(name, {}).items()
            },
        )

    def _constant(self, name: str) -> Any:
        column = self.table.c[name]
        value = self._value(column, self.mapping.constants[name], f"constants.{name}")
        return None if value is None else value_type(column).encode(value)

    def _value(self, column: sa.Column[Any], text: str, setting: str) -> Any:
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
    """A sheet on its way into one table."""

    sheet: Sheet
    route: CheckedMapping
    all_routes: Sequence[CheckedMapping]
    """Every route that reads this sheet: what one of them reads is not unknown to another."""
    implied: Mapping[str, Any] = field(default_factory=dict)
    """Stored values for columns that the sheet may lack."""

    def layout(self, *, is_partial: bool) -> SheetLayout:
        """A partial sheet needs no more than the key."""
        route, mapping = self.route, self.route.mapping
        required = {name for name, spec in route.specs.items() if spec.required}
        needed = required | set(mapping.columns)
        return SheetLayout(
            list(route.specs.values()),
            needed & set(route.table.primary_key.columns.keys()) if is_partial else needed,
            constants={**self.implied, **route.constants},
            passed_over={heading for other in self.all_routes for heading in other.headings()},
            ignores_others=any(other.mapping.ignore_others for other in self.all_routes),
            only_with=normal_name(mapping.only_with) or None,
        )


def routes_of(mappings: Mapping[str, TableMapping]) -> list[CheckedMapping]:
    return [CheckedMapping(name, mapping) for name, mapping in mappings.items()]


def file_feeds(
    sheets: Sequence[Sheet], routes: Sequence[CheckedMapping], problems: Problems
) -> list[MappedSheet]:
    patterns = {route: pattern for route in routes if (pattern := route.file_pattern())}
    tables, feeds, unread = input_tables(), [], []
    for sheet in sheets:
        titles = [title for title in (sheet.title, sheet.file_title) if title]
        for title in titles:
            # What follows a dot tells several files of one table apart: trades.2026-03-31.csv.
            whole, name = normal_name(title), normal_name(title.partition(".")[0])
            found = [
                route
                for route, pattern in patterns.items()
                if fnmatchcase(name, pattern) or fnmatchcase(whole, pattern)
            ]
            if not found and name in tables:
                found = [CheckedMapping(name, TableMapping())]
            if found:
                feeds += [MappedSheet(sheet, route, found) for route in found]
                break
        else:
            hint = suggestion(name, [*tables, *patterns.values()]) or _WAYS_TO_NAME
            unread.append((sheet, f"{sheet.place}: is not named after a table{hint}"))
    for sheet, fault in unread:
        if not (sheet.may_be_a_note and feeds):
            problems.add(fault)
    return feeds
