"""Reads a printed form from `templates/<venue>/<CODE>.print.toml`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from vypiska.errors import TemplateError
from vypiska.settings import readers

SUFFIX = ".print.toml"


@dataclass(frozen=True, kw_only=True)
class PrintedColumn:
    heading: str
    value: str
    """A Jinja expression over a row's fields."""
    group: str = ""
    legend: str = ""


@dataclass(frozen=True, kw_only=True)
class Total:
    label: str
    sums: tuple[int, ...] = ()
    """The numbers of the columns to add up."""
    values: Mapping[str, str] = field(default_factory=dict)
    """By a column's number, an expression over the last row: for a total that the file states."""
    when: str = "true"
    by: str = "none"
    """An expression. The total closes each run of rows that agree in it, within a section."""


@dataclass(frozen=True, kw_only=True)
class PrintedTable:
    columns: tuple[PrintedColumn, ...]
    section: tuple[str, ...] = ()
    """Lines above the table. Where one of them changes, the table begins anew."""
    when: str = "true"
    totals: tuple[Total, ...] = ()
    numbered: bool = False


@dataclass(frozen=True, kw_only=True)
class PrintedForm:
    """The title, and each line, is a Jinja template."""

    title: str
    heading: tuple[str, ...] = ()
    tables: tuple[PrintedTable, ...] = ()
    signature: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()


_TEXT, _LINES = readers.text, readers.list_of(readers.text)
_COLUMN = readers.section(PrintedColumn, heading=_TEXT, value=_TEXT, group=_TEXT, legend=_TEXT)
_TOTAL = readers.section(
    Total,
    label=_TEXT,
    sums=readers.list_of(readers.at_least(1)),
    values=readers.each(_TEXT),
    when=_TEXT,
    by=_TEXT,
)
_TABLE = readers.section(
    PrintedTable,
    columns=readers.list_of(_COLUMN),
    section=_LINES,
    when=_TEXT,
    totals=readers.list_of(_TOTAL),
    numbered=readers.flag,
)
_FORM = readers.section(
    PrintedForm,
    title=_TEXT,
    heading=_LINES,
    tables=readers.list_of(_TABLE),
    signature=_LINES,
    notes=_LINES,
)


def read_printed_form(path: Path) -> PrintedForm:
    try:
        form: PrintedForm = _FORM(tomllib.loads(path.read_text("utf-8-sig")), "")
    except (ValueError, TypeError) as error:
        raise TemplateError(f"{path}: {error}") from None
    return form
