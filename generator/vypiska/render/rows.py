"""A view's rows as a template sees them."""

from collections.abc import Iterator
from functools import partial
from itertools import chain, groupby
from operator import itemgetter
from typing import Any

from vypiska.errors import Place
from vypiska.views.engine.paths import PathNode
from vypiska.views.engine.scope import Scope
from vypiska.views.engine.selection import Selection
from vypiska.views.engine.sources import RawRow, Reader, Source


class RowReader:
    """One run of a selection: gives any of its sources' values for a fetched row."""

    def __init__(self, selection: Selection, scope: Scope) -> None:
        self.selection, self.scope = selection, scope
        self._readers: dict[Source, Reader] = {}

    def value(self, raw: RawRow, source: Source) -> Any:
        if source not in self._readers:
            self._readers[source] = source.quick_reader(self.selection.layout, self.scope)
        return self._readers[source](raw)

    def blame(self, raw: RawRow, source: Source) -> Place:
        return source.blame(partial(self.value, raw))


# The underscores below keep these objects' insides from templates, which run in a sandbox.


class TemplateRow:
    """One row, or a linked row of it, whose columns are attributes."""

    def __init__(self, reading: RowReader, raw: RawRow, node: PathNode | None = None) -> None:
        self._reading, self._raw = reading, raw
        self._node = node or reading.selection.root

    def __getattr__(self, name: str) -> Any:
        try:
            reached = self._node.follow(name)[0]
        except LookupError as error:
            raise AttributeError(name) from error
        if isinstance(reached, PathNode):
            return TemplateRow(self._reading, self._raw, reached)
        return self._reading.value(self._raw, reached)


class TemplateRows:
    """Rows that can be gone through once, one by one or in groups."""

    def __init__(self, reading: RowReader, stream: Iterator[RawRow]) -> None:
        self._reading, self._stream = reading, stream

    def __iter__(self) -> Iterator[TemplateRow]:
        return (TemplateRow(self._reading, raw) for raw in self._stream)

    def by(self, *paths: str) -> Iterator["TemplateGroup"]:
        selection = self._reading.selection
        columns = [selection.layout[selection.root.source(path.lstrip("-"))] for path in paths]
        for _, group in groupby(self._stream, itemgetter(*columns)):
            first = next(group)
            yield TemplateGroup(self._reading, first, chain([first], group))  # noqa: B031


class TemplateGroup(TemplateRow):
    """The rows of one block. As a row, it is the first of them."""

    def __init__(self, reading: RowReader, first: RawRow, stream: Iterator[RawRow]) -> None:
        super().__init__(reading, first)
        self.rows = TemplateRows(reading, stream)
        self.by = self.rows.by


def opened(row: TemplateRow) -> tuple[RowReader, RawRow]:
    return row._reading, row._raw


def stream_of(rows: TemplateRows) -> tuple[RowReader, Iterator[RawRow]]:
    return rows._reading, rows._stream
