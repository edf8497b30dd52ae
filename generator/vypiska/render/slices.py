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

BATCH_SIZE = 200
"""How many records are rendered at once."""
NUMBER_PLACEHOLDER = "\0"
"""The stand-in for a record's number, which only the whole report knows. No value can hold it."""

Run = tuple[tuple[Any, ...], list[str] | None]
"""A row, and the rendered records of it and the next rows of its block.

The records are None for a row with a value that does not fit, which the writer must see.
"""


class RenderedRun(tuple[Any, ...]):
    """The first row of a run, which carries the run's records through the template."""

    records: list[str]


def runs_of(rows: Iterable[RawRow], selection: Selection, render: RecordRenderer) -> Iterator[Run]:
    """Yields a slice's rows as runs of rendered records, none of which crosses a block."""

    def finished(batch: Sequence[RawRow]) -> list[str] | None:
        try:
            return render(batch, repeat(NUMBER_PLACEHOLDER))
        except (FieldValueError, RefusalError):
            return None

    for _, block in groupby(rows, selection.block_of):
        while batch := list(islice(block, BATCH_SIZE)):
            if records := finished(batch):
                yield tuple(batch[0]), records
            else:
                yield from ((tuple(row), finished([row])) for row in batch)


def joined(slices: Sequence[Iterable[Run]], selection: Selection) -> Iterator[RawRow]:
    """Yields the runs of all slices as rows, merged in the order of their blocks."""
    for row, records in heapq.merge(*slices, key=lambda run: selection.rank_of_block(run[0])):
        if records:
            row = RenderedRun(row)
            row.records = records
        yield row
