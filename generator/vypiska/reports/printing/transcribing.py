"""Turns a report that is already ruled text into pieces, line for line."""

from collections.abc import Iterator
from itertools import groupby

from vypiska.render.schema import FieldKind
from vypiska.render.text_table_syntax import TextTable
from vypiska.reports import flat_lines
from vypiska.reports.documents import Document
from vypiska.reports.faults import FaultKind, UnreadableError
from vypiska.reports.printing.pieces import ColumnHeading, Lines, Piece, PrintedRow, TableStart
from vypiska.reports.report import Report

_RULES = 4
"""The number of horizontal rules in a table. Its rows stand between the last two."""


def transcribed(report: Report, syntax: TextTable, title: str) -> Iterator[Piece]:
    """Yields a report's lines and tables, less a first line that is the `title`.

    Raises `UnreadableError`.
    """
    fields = (column.field for column in report.layout.columns)
    headings = tuple(
        ColumnHeading(f.heading, is_numeric=f.kind is FieldKind.DECIMAL) for f in fields
    )
    for volume in report.volumes:
        items = _items(volume.document, syntax, TableStart(headings, is_numbered=True), title)
        for is_text, run in groupby(items, lambda item: isinstance(item, str) and item != ""):
            if is_text:
                yield Lines(tuple(map(str, run)))
            else:
                yield from (item for item in run if not isinstance(item, str))


def _items(
    document: Document, syntax: TextTable, start: TableStart, title: str
) -> Iterator[Piece | str]:
    """Yields the tables' pieces, and the lines between them as strings."""
    rules, number, width = 0, 0, len(start.headings)
    for first, lines in flat_lines.batches(document, syntax):
        for number, line in enumerate(map(str.rstrip, lines), first):
            if width and line.startswith("+-"):
                rules = (rules + 1) % _RULES
                if rules == 1:
                    yield start
            elif rules == _RULES - 1:
                cells = flat_lines.cells_of(line, syntax) or []
                if len(cells) != width:
                    message = f"has {len(cells)} fields, not {width}"
                    raise UnreadableError(document.place, message, number, FaultKind.STRUCTURE)
                yield PrintedRow(tuple(cells))
            elif rules == 0 and (number, line) != (1, title):
                yield line
    if rules:
        raise UnreadableError(document.place, "is cut short: its last table has no end", number)
