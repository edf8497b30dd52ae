"""Arranges a page of records as a table, in which the enclosing blocks head their rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import dropwhile

from vypiska.reports.layouts import FormLayout, LayoutColumn
from vypiska.reports.records import Texts
from vypiska.web.paging import RecordPage

Facts = list[tuple[LayoutColumn, str]]


@dataclass(frozen=True)
class TableRow:
    """One row of the table, with the ordinal of its record."""

    ordinal: int
    texts: Texts
    blocks: Facts
    """The fields of the blocks that begin at this row."""


class RecordTable:
    """A page of records as columns and rows. `with_empty` keeps the columns that have no value."""

    def __init__(self, layout: FormLayout, page: RecordPage, *, with_empty: bool) -> None:
        self._rows = [(ordinal, row) for ordinal, rows in page.found for row in rows]
        inside = {element.name for element in layout.elements[layout.schema.record].walk()}
        *_, body = layout.schema.root.children.values()
        headings = {body.name} | {name for name, e in body.children.items() if not e.children}
        own = [column for column in layout.columns if column.element in inside]
        around = [column for column in layout.columns if column.element not in inside]
        constant = [
            column
            for column in around
            if column.element in headings
            and len({row.get(column.name) for _, row in self._rows}) == 1
        ]
        self._blocks = [column for column in around if column not in constant]
        self.facts = _facts(constant, self._rows[0][1]) if self._rows else []
        """The fields that are the same for the whole report, with their values."""
        used = {name for _, row in self._rows for name in row}
        own = [column for column in own if column.name != layout.record_no]
        self.columns = [column for column in own if with_empty or column.name in used]
        self.empty_columns = sum(column.name not in used for column in own)

    def lines(self) -> Iterator[TableRow]:
        """Yields the rows, each with the fields of the blocks that begin at it."""
        previous: Texts = {}
        for ordinal, row in self._rows:
            yield TableRow(ordinal, row, _facts(self._begun(previous, row), row))
            previous = row

    def _begun(self, previous: Texts, row: Texts) -> list[LayoutColumn]:
        """Returns the blocks' columns, from the outermost block that differs between two rows."""
        changed = {c.element for c in self._blocks if row.get(c.name) != previous.get(c.name)}
        return list(dropwhile(lambda column: column.element not in changed, self._blocks))


def _facts(columns: list[LayoutColumn], row: Texts) -> Facts:
    return [(column, row[column.name]) for column in columns if column.name in row]
