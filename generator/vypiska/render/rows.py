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
    """Reads the values of a selection's sources from its fetched rows, in one scope."""

    def __init__(self, selection: Selection, scope: Scope) -> None:
        self.selection, self.scope = selection, scope
        self._readers: dict[Source, Reader] = {}

    def value(self, raw: RawRow, source: Source) -> Any:
        """Returns a source's value in a row."""
        if source not in self._readers:
            self._readers[source] = source.quick_reader(self.selection.layout, self.scope)
        return self._readers[source](raw)

    def locate(self, raw: RawRow, source: Source) -> Place:
        """Returns the cell to correct if a source's value in a row is missing or does not fit."""
        return source.locate(partial(self.value, raw))


# Templates run in a sandbox, which hides the attributes below that start with an underscore.


class TemplateRow:
    """One row, or a linked row of it, whose columns are attributes."""

    def __init__(self, reader: RowReader, raw: RawRow, node: PathNode | None = None) -> None:
        self._reader, self._raw = reader, raw
        self._node = node or reader.selection.root

    def __getattr__(self, name: str) -> Any:
        try:
            reached = self._node.follow(name)[0]
        except LookupError as error:
            raise AttributeError(name) from error
        if isinstance(reached, PathNode):
            return TemplateRow(self._reader, self._raw, reached)
        return self._reader.value(self._raw, reached)


class TemplateRows:
    """The `rows` of a template, which can be gone through once, one by one or in groups."""

    def __init__(self, reader: RowReader, stream: Iterator[RawRow]) -> None:
        self._reader, self._stream = reader, stream

    def __iter__(self) -> Iterator[TemplateRow]:
        return (TemplateRow(self._reader, raw) for raw in self._stream)

    def by(self, *paths: str) -> Iterator["TemplateGroup"]:
        """Yields the groups of rows that agree in these paths. The query has sorted by them."""
        selection = self._reader.selection
        columns = [selection.layout[selection.root.source(path.lstrip("-"))] for path in paths]
        for _, group in groupby(self._stream, itemgetter(*columns)):
            first = next(group)
            yield TemplateGroup(self._reader, first, chain([first], group))  # noqa: B031


class TemplateGroup(TemplateRow):
    """The rows of one block. As a row, it is the first of them."""

    def __init__(self, reader: RowReader, first: RawRow, stream: Iterator[RawRow]) -> None:
        super().__init__(reader, first)
        self.rows = TemplateRows(reader, stream)
        self.by = self.rows.by


def unwrap_row(row: TemplateRow) -> tuple[RowReader, RawRow]:
    """Returns a template row's reader and raw values, which templates cannot reach."""
    return row._reader, row._raw


def unwrap_rows(rows: TemplateRows) -> tuple[RowReader, Iterator[RawRow]]:
    """Returns the reader and the raw rows behind `rows`, which templates cannot reach."""
    return rows._reader, rows._stream
