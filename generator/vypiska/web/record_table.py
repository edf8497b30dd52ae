"""Arranges a page of records for the eye: the blocks around them head their rows."""

from collections.abc import Iterator
from dataclasses import dataclass
from itertools import dropwhile

from vypiska.reports.layouts import FormLayout, LayoutColumn
from vypiska.reports.records import Texts
from vypiska.web.paging import RecordPage

Facts = list[tuple[LayoutColumn, str]]


@dataclass(frozen=True)
class Line:
    ordinal: int
    texts: Texts
    blocks: Facts
    """The fields of the blocks that begin at this row."""


class RecordTable:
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
        """What the report says of itself."""
        used = {name for _, row in self._rows for name in row}
        own = [column for column in own if column.name != layout.record_no]
        self.columns = [column for column in own if with_empty or column.name in used]
        self.empty_columns = sum(column.name not in used for column in own)

    def lines(self) -> Iterator[Line]:
        previous: Texts = {}
        for ordinal, row in self._rows:
            yield Line(ordinal, row, _facts(self._begun(previous, row), row))
            previous = row

    def _begun(self, previous: Texts, row: Texts) -> list[LayoutColumn]:
        changed = {c.element for c in self._blocks if row.get(c.name) != previous.get(c.name)}
        return list(dropwhile(lambda column: column.element not in changed, self._blocks))


def _facts(columns: list[LayoutColumn], row: Texts) -> Facts:
    return [(column, row[column.name]) for column in columns if column.name in row]
