"""Fills a printed form from a finished report."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from decimal import Decimal
from itertools import groupby
from typing import Any

from vypiska.model.decimals import EXACT
from vypiska.render.schema import FieldKind
from vypiska.render.text_table_syntax import TextTable
from vypiska.reports.printing.declaration import IS_FIRST, PrintedForm, PrintedTable, Total
from vypiska.reports.printing.expressions import (
    Fields,
    expression,
    is_figure,
    printed,
    rendered_lines,
)
from vypiska.reports.printing.pieces import ColumnHeading, Lines, Piece, PrintedRow, TableStart
from vypiska.reports.printing.transcribing import transcribed
from vypiska.reports.report import Report


def pieces(form: PrintedForm, report: Report, header: Fields) -> Iterator[Piece]:
    """Yields the heading, the tables, the signature and the notes of a filled form.

    `header` has the fields that stand before the first record.
    """
    if form.heading:
        yield Lines(rendered_lines(form.heading, header))
    if form.tables:
        yield from _tables(form.tables, report, header)
    elif isinstance(syntax := report.layout.syntax, TextTable):
        yield from transcribed(report, syntax, form.title)
    if form.signature:
        yield Lines(rendered_lines(form.signature, header))
    explained = (form.legends, *([c.legend for c in table.columns] for table in form.tables))
    legends = (
        f"Колонка {number} – {legend}"
        for columns in explained
        for number, legend in enumerate(columns, 1)
        if legend
    )
    if small := (*rendered_lines(form.notes, header), *legends):
        yield Lines(small, is_small=True)


def _tables(tables: tuple[PrintedTable, ...], report: Report, header: Fields) -> Iterator[Piece]:
    """Yields the tables' pieces or, with no rows, the first one's headings and the remark."""
    is_empty = True
    for table in tables:
        for piece in _table(table, report, header):
            is_empty = False
            yield piece
    if is_empty:
        yield _start(tables[0], report)
        yield Lines((header.get("REMARKS") or "",))


def _start(table: PrintedTable, report: Report) -> TableStart:
    numeric = {
        c.name.replace(".", "_") for c in report.layout.columns if c.field.kind is FieldKind.DECIMAL
    }
    headings = (
        ColumnHeading(c.heading, c.group, is_figure(c.value, numeric)) for c in table.columns
    )
    return TableStart(tuple(headings), table.numbered)


def _table(table: PrintedTable, report: Report, header: Fields) -> Iterator[Piece]:
    """Yields a table's sections, each under its lines from the first one that changed."""
    names = {column.name: column.name.replace(".", "_") for column in report.layout.columns}
    rows = (
        {**header, **{key: row.get(name) for name, key in names.items()}} for row in report.rows()
    )
    start, above = _start(table, report), tuple[str, ...]()
    shown = filter(expression(table.when), rows)
    for lines, section in groupby(shown, lambda row: rendered_lines(table.section, row)):
        pairs = enumerate(zip(lines, above, strict=False))
        same = next((at for at, (line, earlier) in pairs if line != earlier), 0)
        yield Lines(lines[same:])
        yield start
        yield from _section(table, section)
        above = lines


def _section(table: PrintedTable, rows: Iterable[dict[str, Any]]) -> Iterator[Piece]:
    cells = [(expression(column.value), column.once) for column in table.columns]
    sums = [_RunningTotal(total, len(cells)) for total in table.totals]
    for _, block in groupby(rows, expression(table.block)):
        for at, row in enumerate(block):
            row[IS_FIRST] = at == 0
            values = [None if once and at else cell(row) for cell, once in cells]
            yield from (total.close() for total in sums if total.ends_before(row))
            yield PrintedRow(tuple(map(printed, values)))
            for total in sums:
                total.add(row, values)
    yield from (total.close() for total in sums)
    if table.footer:
        yield Lines(rendered_lines(table.footer, row))


@dataclass
class _RunningTotal:
    """The sums of one `Total` over the rows since it was last printed."""

    total: Total
    width: int
    last: Fields | None = None
    figures: dict[int, Decimal] = field(default_factory=dict)

    def ends_before(self, row: Fields) -> bool:
        """Says whether `row` starts a new run, so that the total is due before it."""
        run = expression(self.total.by)
        return self.last is not None and run(row) != run(self.last)

    def add(self, row: Fields, values: list[Any]) -> None:
        self.last = row
        if expression(self.total.when)(row):
            terms = {number: values[number - 1] for number in self.total.sums}
            terms |= {int(at): expression(text)(row) for at, text in self.total.adds.items()}
            for number, term in terms.items():
                if not isinstance(term, Decimal | int | None):
                    raise TypeError(f"column {number} has {printed(term)!r}, which cannot be added")
                self.figures[number] = EXACT.add(self.figures.get(number, 0), term or 0)

    def close(self) -> PrintedRow:
        """Returns the total's row, and starts the sums again from zero."""
        assert self.last is not None
        added = (*self.total.sums, *map(int, self.total.adds))
        figures = {number: self.figures.get(number, 0) for number in added}
        figures |= {int(at): expression(text)(self.last) for at, text in self.total.values.items()}
        self.figures = {}
        cells = tuple(printed(figures.get(at)) for at in range(1, self.width + 1))
        return PrintedRow(cells, self.total.label)
