"""Renders the records of one report in slices, side by side, and joins them again.

A slice is a range of the numbers by which rows are sorted within their blocks. It holds runs of
finished records, each with its first row. Merged by their blocks, these rows go through the
template as any others do, so blocks, numbering and faults come out as if nothing was sliced.
"""

import heapq
from collections.abc import Iterable, Iterator, Sequence
from itertools import groupby, islice, repeat
from typing import Any

from vypiska.render.records import RecordRenderer
from vypiska.render.values import FieldValueError
from vypiska.views.engine.declaration import RefusalError
from vypiska.views.engine.selection import Selection
from vypiska.views.engine.sources import RawRow

BATCH = 200
"""Records that are rendered at once."""
NUMBER = "\0"
"""Stands for a record's number, which only the whole report knows. No value can hold it."""

Run = tuple[tuple[Any, ...], list[str] | None]
"""A row with its own and the next rows' records; with None, a row that needs attention."""


class Finished(tuple[Any, ...]):
    """A row that stands for a run of records."""

    records: list[str]


def runs_of(rows: Iterable[RawRow], selection: Selection, render: RecordRenderer) -> Iterator[Run]:
    def finished(batch: Sequence[RawRow]) -> list[str] | None:
        try:
            return render(batch, repeat(NUMBER))
        except (FieldValueError, RefusalError):
            return None

    for _, block in groupby(rows, selection.block_of):
        while batch := list(islice(block, BATCH)):
            if records := finished(batch):
                yield tuple(batch[0]), records
            else:
                yield from ((tuple(row), finished([row])) for row in batch)


def joined(slices: Sequence[Iterable[Run]], selection: Selection) -> Iterator[RawRow]:
    for row, records in heapq.merge(*slices, key=lambda run: selection.rank_of_block(run[0])):
        if records:
            row = Finished(row)
            row.records = records
        yield row
