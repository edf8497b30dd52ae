"""Reads a printed form from `templates/<venue>/<CODE>.print.toml`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from vypiska.errors import TemplateError
from vypiska.readers import Positive, read

SUFFIX = ".print.toml"
IS_FIRST = "is_first"
"""Cells and totals have it beside the fields: whether the row opens its table's `block`."""


@dataclass(frozen=True, kw_only=True)
class PrintedColumn:
    heading: str
    value: str
    """A Jinja expression over a row's fields."""
    group: str = ""
    legend: str = ""
    once: bool = False
    """Filled only in the first row of each block."""


@dataclass(frozen=True, kw_only=True)
class Total:
    label: str
    sums: tuple[Positive, ...] = ()
    """The numbers of the columns to add up."""
    values: Mapping[str, str] = field(default_factory=dict)
    """By a column's number, an expression over the last row: for a total that the file states."""
    adds: Mapping[str, str] = field(default_factory=dict)
    """By a column's number, an expression to add up instead of the column's cells."""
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
    block: str = "none"
    """An expression. A run of rows that agree in it is a block: a deposit's offers, say."""
    footer: tuple[str, ...] = ()
    """Lines under each section, filled from its last row."""


@dataclass(frozen=True, kw_only=True)
class PrintedForm:
    """The title, and each line, is a Jinja template."""

    title: str
    heading: tuple[str, ...] = ()
    tables: tuple[PrintedTable, ...] = ()
    signature: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    legends: tuple[str, ...] = ()
    """Of a report that is ruled text: it brings its own tables, and these explain their columns."""


def read_printed_form(path: Path) -> PrintedForm:
    try:
        form: PrintedForm = read(PrintedForm, tomllib.loads(path.read_text("utf-8-sig")))
    except ValueError as error:
        raise TemplateError(f"{path}: {error}") from None
    return form
