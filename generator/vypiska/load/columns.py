"""Reads many cells of a column at once, into the values that the database is given."""

import re
from collections.abc import Sequence
from datetime import datetime
from typing import Any

from vypiska.load.cells import ColumnSpec, SheetHabits, cell_reader
from vypiska.load.rows import stored_value
from vypiska.model import types

_CACHE_SIZE = 8192

# Ids and moments seldom repeat, but are mostly written just as they are stored.
_STORED_IDS = re.compile(r"(?:(?:[1-9][0-9]{0,19}+)?+,)*+")
# Such text needs no reading: it cannot be a marker of an empty cell, or a spreadsheet's error.
_STORED_REFERENCES = re.compile(r"(?:(?:[\w./:-]{5,}+)?+,)*+", re.ASCII)
_STORED_MOMENTS = re.compile(
    r"(?:(?:2\d{3}-\d\d-\d\d (?!24)\d\d:\d\d:\d\d(?:\.(?!0{6})\d{6})?+)?+,)*+", re.ASCII
)


class ColumnReader(dict[object, Any]):
    """A cache from a column's cells to their stored values, which reads each new cell.

    Looking up a faulty cell raises the cell reader's ValueError.
    """

    def __init__(self, spec: ColumnSpec, habits: SheetHabits) -> None:
        self._spec, self._read = spec, cell_reader(spec, habits)
        patterns = {types.LongId: _STORED_IDS, types.Timestamp: _STORED_MOMENTS}
        self._stored_form = None if spec.codes else patterns.get(type(spec.kind))

    def __missing__(self, cell: object) -> Any:
        stored = stored_value(self._spec.kind, self._read(cell))
        # Numbers are not cached: to a dictionary, 1, 1.0 and True are one key.
        if cell is None or isinstance(cell, str):
            if len(self) >= _CACHE_SIZE:
                self.clear()
                # A full cache shows text that does not repeat, such as a firm's own references.
                if self._spec.is_text and not (self._spec.codes or self._spec.name.endswith("inn")):
                    self._stored_form = _STORED_REFERENCES
            self[cell] = stored
        return stored

    def read_all(self, cells: Sequence[Any]) -> Sequence[Any]:
        """Returns the stored values of many cells, or raises ValueError at a faulty one."""
        first = cells[0] if cells else None
        if isinstance(first, str) and first == cells[-1] and cells.count(first) == len(cells):
            return [self[first]] * len(cells)
        if self._are_as_stored(cells):
            if all(cells):
                return cells
            empty = self[""]
            return [cell or empty for cell in cells]
        return list(map(self.__getitem__, cells))

    def _are_as_stored(self, cells: Sequence[Any]) -> bool:
        """Says whether all the cells are ids, references or moments, written as they are stored."""
        if self._stored_form is None:
            return False
        try:
            text = ",".join(cells) + ","
        except TypeError:
            return False
        if text.count(",") != len(cells) or not self._stored_form.fullmatch(text):
            return False
        # The pattern passes dates such as 30 February, for which this raises ValueError.
        return self._stored_form is not _STORED_MOMENTS or all(
            map(datetime.fromisoformat, filter(None, cells))
        )
