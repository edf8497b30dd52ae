"""Reads a printed form from `templates/<venue>/<CODE>.print.toml`."""

import tomllib
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path

from vypiska.errors import TemplateError
from vypiska.readers import Positive, read

SUFFIX = ".print.toml"
IS_FIRST = "is_first"
"""The name by which cells and totals see whether a row opens its table's `block`."""


@dataclass(frozen=True, kw_only=True)
class PrintedColumn:
    """One column of a printed table."""

    heading: str
    value: str
    """The Jinja expression, over a row's fields, that gives the cell."""
    group: str = ""
    legend: str = ""
    once: bool = False
    """Whether the cell is filled only in the first row of each block."""


@dataclass(frozen=True, kw_only=True)
class Total:
    """A row of totals in a printed table."""

    label: str
    sums: tuple[Positive, ...] = ()
    """The numbers of the columns to add up."""
    values: Mapping[str, str] = field(default_factory=dict)
    """Expressions over the last row, by column number, for totals that the file states."""
    adds: Mapping[str, str] = field(default_factory=dict)
    """Expressions to add up instead of a column's cells, by column number."""
    when: str = "true"
    by: str = "none"
    """An expression: the total closes each run of a section's rows that agree in it."""


@dataclass(frozen=True, kw_only=True)
class PrintedTable:
    """One table of a printed form, over the rows for which `when` is true."""

    columns: tuple[PrintedColumn, ...]
    section: tuple[str, ...] = ()
    """The lines above the table. Where one of them changes, the table begins anew."""
    when: str = "true"
    totals: tuple[Total, ...] = ()
    numbered: bool = False
    block: str = "none"
    """An expression: a run of rows that agree in it is a block, such as a deposit's offers."""
    footer: tuple[str, ...] = ()
    """The lines under each section, filled from its last row."""


@dataclass(frozen=True, kw_only=True)
class PrintedForm:
    """How a form looks on paper. The title and each line are Jinja templates."""

    title: str
    heading: tuple[str, ...] = ()
    tables: tuple[PrintedTable, ...] = ()
    signature: tuple[str, ...] = ()
    notes: tuple[str, ...] = ()
    legends: tuple[str, ...] = ()
    """What each column means, for a report that is ruled text and so has its own tables."""


def read_printed_form(path: Path) -> PrintedForm:
    """Reads a `.print.toml` file. Raises `TemplateError` if it is faulty."""
    try:
        form: PrintedForm = read(PrintedForm, tomllib.loads(path.read_text("utf-8-sig")))
    except ValueError as error:
        raise TemplateError(f"{path}: {error}") from None
    return form
