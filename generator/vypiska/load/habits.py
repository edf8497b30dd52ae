"""Settles a cell that could be read in two ways, by what the rest of its sheet shows."""

import logging
from collections.abc import Callable, Iterable
from functools import cached_property

from vypiska.load import spellings
from vypiska.load.cells import ColumnSpec
from vypiska.load.numbers import NumberReader
from vypiska.load.sheet import CellGrid
from vypiska.model import types

_log = logging.getLogger(__name__)

TextsIn = Callable[[Callable[[ColumnSpec], bool]], Iterable[str]]
"""A function that reads a sheet from the top, and yields the text in the columns chosen."""


class Habits:
    """A sheet's decimal mark and markers of an empty cell. Only a doubtful cell causes a reread."""

    def __init__(self, place: str, grid: CellGrid, texts_in: TextsIn) -> None:
        self._place, self._is_query, self._texts_in = place, grid.is_query, texts_in
        self.number = NumberReader(
            grid.delimiter, lambda: texts_in(lambda spec: isinstance(spec.kind, types.Exact))
        )
        self._warned: set[tuple[str, str]] = set()

    def means_empty(self, spec: ColumnSpec, marker: str) -> bool:
        """Says whether a marker in a column of text stands for no value, and warns if it does.

        It does if the sheet also has it in a column that is not text, such as a number or a date.
        NULL does in any optional column of codes.
        """
        is_null = marker in spellings.DATABASE_NULLS
        if self._is_query or (spec.required and not is_null):
            return False
        is_optional_code = not (spec.required or spec.is_free_text)
        if not ((is_null and is_optional_code) or marker in self._markers_shown):
            return False
        if (spec.name, marker) not in self._warned and not spec.required:
            self._warned.add((spec.name, marker))
            _log.warning(
                "%s, column %s: %s is read as an empty cell; if it is text, list it in the"
                " mapping's codes",
                *(self._place, spec.name, marker),
            )
        return True

    @cached_property
    def _markers_shown(self) -> frozenset[str]:
        return spellings.NULLS.intersection(self._texts_in(lambda spec: not spec.is_text))
