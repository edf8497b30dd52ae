"""Fills a printed form from a finished report."""

from collections.abc import Callable, Iterator, Mapping
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from functools import cache
from itertools import groupby
from typing import Any

import jinja2
from jinja2.sandbox import SandboxedEnvironment

from vypiska.model.decimals import EXACT
from vypiska.render.schema import Kind
from vypiska.reports.cells import as_text
from vypiska.reports.printing.declaration import PrintedForm, PrintedTable, Total
from vypiska.reports.printing.pieces import Heading, Lines, Piece, Row, TableStart
from vypiska.reports.report import Report

Fields = Mapping[str, Any]
"""Every field of a row by its name, with None for no value; `BLOCK.Name` is `BLOCK_Name`."""


def printed(value: Any) -> str:
    if isinstance(value, date):
        clock = f" {value.time()}" if isinstance(value, datetime) else ""
        return f"{value.day:02}.{value.month:02}.{value.year:04}{clock}"
    return "" if value is None else as_text(value)


_JINJA = SandboxedEnvironment(undefined=jinja2.StrictUndefined, finalize=printed)
_JINJA.filters["printed"] = printed


@cache
def _expression(text: str) -> Callable[[Fields], Any]:
    if text.isidentifier() and text not in ("true", "none"):
        return lambda fields: fields[text]
    return _JINJA.compile_expression(text, undefined_to_none=False)


@cache
def _template(lines: tuple[str, ...]) -> jinja2.Template:
    return _JINJA.from_string("\0".join(lines))


def filled(lines: tuple[str, ...], fields: Fields) -> tuple[str, ...]:
    """A line that comes out empty is left out."""
    return tuple(filter(None, _template(lines).render(fields).split("\0")))


def pieces(form: PrintedForm, report: Report, header: Fields) -> Iterator[Piece]:
    """`header` has the fields that stand before the first record."""
    yield Lines(filled(form.heading, header))
    is_empty = True
    for table in form.tables:
        for piece in _table(table, report, header):
            is_empty = False
            yield piece
    if is_empty and form.tables:
        yield _start(form.tables[0], report)
        yield Lines((header.get("REMARKS") or "",))
    yield Lines(filled(form.signature, header))
    legends = (
        f"Колонка {number} – {column.legend}"
        for table in form.tables
        for number, column in enumerate(table.columns, 1)
        if column.legend
    )
    yield Lines((*filled(form.notes, header), *legends), is_small=True)


def _start(table: PrintedTable, report: Report) -> TableStart:
    numeric = {
        c.name.replace(".", "_") for c in report.layout.columns if c.field.kind is Kind.DECIMAL
    }
    headings = (Heading(c.heading, c.group, c.value in numeric) for c in table.columns)
    return TableStart(tuple(headings), table.numbered)


def _table(table: PrintedTable, report: Report, header: Fields) -> Iterator[Piece]:
    names = {column.name: column.name.replace(".", "_") for column in report.layout.columns}
    rows = (
        {**header, **{key: row.get(name) for name, key in names.items()}} for row in report.rows()
    )
    cells = [_expression(column.value) for column in table.columns]
    start, above = _start(table, report), tuple[str, ...]()
    for lines, section in groupby(
        filter(_expression(table.when), rows), lambda row: filled(table.section, row)
    ):
        same = next(
            (at for at, pair in enumerate(zip(lines, above, strict=False)) if len(set(pair)) > 1), 0
        )
        yield Lines(lines[same:])
        yield start
        above, sums = lines, [_Sum(total, len(cells)) for total in table.totals]
        for row in section:
            values = [cell(row) for cell in cells]
            yield from (total.close() for total in sums if total.ends_before(row))
            yield Row(tuple(map(printed, values)))
            for total in sums:
                total.add(row, values)
        yield from (total.close() for total in sums)


@dataclass
class _Sum:
    total: Total
    width: int
    last: Fields | None = None
    figures: dict[int, Decimal] = field(default_factory=dict)

    def ends_before(self, row: Fields) -> bool:
        run = _expression(self.total.by)
        return self.last is not None and run(row) != run(self.last)

    def add(self, row: Fields, values: list[Any]) -> None:
        self.last = row
        if _expression(self.total.when)(row):
            for number in self.total.sums:
                self.figures[number] = EXACT.add(
                    self.figures.get(number, 0), values[number - 1] or 0
                )

    def close(self) -> Row:
        assert self.last is not None
        figures = {number: self.figures.get(number, 0) for number in self.total.sums}
        figures |= {int(at): _expression(text)(self.last) for at, text in self.total.values.items()}
        self.figures = {}
        return Row(
            tuple(printed(figures.get(at)) for at in range(1, self.width + 1)), self.total.label
        )
