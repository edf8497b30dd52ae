"""Reads a sheet as typed records: finds its header, and checks every cell."""

import logging
import re
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import islice
from typing import Any

from vypiska.load import limits
from vypiska.load.cells import ColumnSpec, is_blank, joined
from vypiska.load.columns import ColumnReader
from vypiska.load.habits import Habits
from vypiska.load.layout import HeaderMatch, SheetLayout
from vypiska.load.long_ids import SEEMS_ROUNDED, RoundedIdDetector
from vypiska.load.sheet import Line, Problems, Sheet, UnreadableSheetError, normal_name
from vypiska.model import types

_log = logging.getLogger(__name__)

_ROW_NUMBER_HEADINGS = ("", "unnamed:_0", "#", "№", "№_п/п")
_ROW_NUMBER = re.compile(r"\s*(?:\d{1,7}(?:\.0)?|None)?\s*")

Columns = Sequence[Sequence[Any]]


@dataclass(frozen=True)
class Records:
    """A batch of rows: their numbers, and a column of stored values for each name of the reader."""

    numbers: Sequence[int]
    columns: Columns

    def only(self, positions: Sequence[int]) -> "Records":
        """Returns the rows at some positions, which are in order."""
        if len(positions) == len(self.numbers):
            return self
        numbers, *columns = (
            [each[at] for at in positions] for each in (self.numbers, *self.columns)
        )
        return Records(numbers, columns)

    def rows(self) -> Iterator[tuple[int, tuple[Any, ...]]]:
        """Yields each row's number and values."""
        return zip(self.numbers, zip(*self.columns, strict=True), strict=True)


class RecordReader:
    """A reader of one sheet's rows as stored values, which adds every fault to `problems`."""

    def __init__(self, sheet: Sheet, layout: SheetLayout, problems: Problems) -> None:
        self.place, self._layout, self._problems = sheet.place, layout, problems
        self._specs = {spec.name: spec for spec in layout.specs}
        known = {*layout.headings(), *layout.aliases}
        self._grid = sheet.grid(known)
        self._header_row, self._header = self._find_header(known)
        first = self._header[0] if self._header else None
        self._may_be_numbered = first in _ROW_NUMBER_HEADINGS and first not in known
        self._match = HeaderMatch(
            layout, ["", *self._header[1:]] if self._may_be_numbered else self._header
        )
        for fault in self._match.faults:
            row = f", row {self._header_row}" if self._header_row else ""
            problems.add(f"{self.place}{row}, {fault}")
        self._positions = self._match.positions
        self.is_complete, self.label = self._match.is_complete, self._match.label
        self.names = (*self._positions, *self._match.constants)
        _log.debug("%s: header in row %d, columns %s", self.place, self._header_row, self.names)
        self.refused: list[dict[str, Any]] = []
        """The values that could be read of each faulty row."""

    def batches(self) -> Iterator[Records]:
        """Yields the valid rows; raises `UnreadableSheetError` after too many problems."""
        habits = Habits(self.place, self._grid, self._texts_in)
        readers = [ColumnReader(self._specs[name], habits) for name in self._positions]
        ids = {
            index: RoundedIdDetector()
            for index, name in enumerate(self._positions)
            if isinstance(self._specs[name].kind, types.LongId) and not self._grid.is_query
        }
        allowed = self._problems.count + limits.MAX_PROBLEMS_IN_A_SHEET
        for numbers, cells in self._cells(self._problems):
            given = [self._given(cells, positions) for positions in self._positions.values()]
            try:
                columns = [r.read_all(column) for r, column in zip(readers, given, strict=True)]
            except ValueError:
                numbers, columns = self._valid_rows(numbers, given, readers, allowed)
            if numbers:
                for index, detector in ids.items():
                    detector.observe(numbers, columns[index], given[index])
                constants = [[value] * len(numbers) for value in self._match.constants.values()]
                yield Records(numbers, [*columns, *constants])
            if self._problems.count >= allowed:
                raise UnreadableSheetError(
                    f"{self.place}: has too many problems to be checked further"
                )
        for index, detector in ids.items():
            if detector.suspect:
                number, stored = detector.suspect
                self._report_cell(number, self.names[index], stored, SEEMS_ROUNDED)

    def _find_header(self, known: set[str]) -> tuple[int, list[str]]:
        """Returns the header's row number and its headings, skipping any title above it."""
        with closing(self._grid.blocks(-1)) as blocks:
            lines = (line for block in blocks for line in block.lines())
            depth = 1 if self._grid.is_query else limits.MAX_TITLE_ROWS
            top = [(n, list(map(normal_name, cells))) for n, cells in islice(lines, depth)]
        scored = [(len(known.intersection(names)), -n, names) for n, names in top]
        # The first complete header wins: in two files joined, a wider one may follow the data.
        whole = (s for s in scored if s[0] > 1 and HeaderMatch(self._layout, s[2]).is_complete)
        score, row, names = next(whole, max(scored, default=(0, 0, [])))
        if not score and not self._grid.is_query:
            needed = [spec for spec in self._layout.specs if spec.name in self._layout.needed]
            wanted = ", ".join(heading for spec in needed for heading in spec.source_headings)
            raise UnreadableSheetError(f"{self.place}: has no header row with {wanted}")
        if any(names[limits.MAX_COLUMNS :]):
            raise UnreadableSheetError(f"{self.place}: has more than {limits.MAX_COLUMNS} columns")
        return -row, names[: limits.MAX_COLUMNS]

    def _cells(self, problems: Problems) -> Iterator[tuple[Sequence[int], Columns]]:
        """Yields the rows of data in batches: their numbers, and the cells under each heading."""
        width = len(self._header)
        with closing(self._grid.blocks(self._header_row)) as blocks:
            for block in blocks:
                columns = block.columns(width)
                if columns and self._are_plain(columns):
                    yield block.numbers, columns
                else:
                    tidy = list(self._data_lines(block.lines(), problems))
                    rows = (cells for _, cells in tidy)
                    yield [n for n, _ in tidy], list(zip(*rows, strict=True)) or [()] * width

    def _are_plain(self, columns: Columns) -> bool:
        """Says whether every row is surely data."""
        return (
            all(self._header)
            and not self._may_be_numbered
            and self._match.only_with is None
            and not any(
                is_blank(first) or normal_name(first) == self._header[0]
                for first in set(columns[0])
            )
        )

    def _data_lines(self, lines: Iterable[Line], problems: Problems) -> Iterator[Line]:
        """Yields the lines that are data, padded to the header's width; reports misshapen ones."""
        width, only_with = len(self._header), self._match.only_with
        unnamed = [at for at, heading in enumerate(self._header) if at and not heading]
        named_width = max(map(max, self._positions.values()), default=0) + 1
        for number, cells in lines:
            filled = [cell for cell in cells if not is_blank(cell)]
            if not filled or self._is_header(cells):
                continue
            place, start = f"{self.place}, row {number}", str(filled[0])[:40]
            stray = [*cells[width:], *(cells[at] for at in unnamed if at < len(cells))]
            if self._may_be_numbered and not _ROW_NUMBER.fullmatch(str(cells[0])):
                stray.append(cells[0])
            if not all(map(is_blank, stray)):
                value = next(cell for cell in stray if not is_blank(cell))
                problems.add(f"{place}: {str(value)[:40]!r} is under no heading")
            elif len(cells) < named_width and self._grid.delimiter:
                problems.add(
                    f"{place}: has {len(cells)} of {named_width} cells"
                    f" and starts with {start!r}; complete or remove it"
                )
            else:
                cells = [*cells, *[None] * width][:width]
                if only_with is None or not is_blank(cells[only_with]):
                    yield number, cells

    def _is_header(self, cells: Sequence[object]) -> bool:
        """Says whether a row repeats the header, as a printed table does on every page."""
        return normal_name(cells[0]) == self._header[0] and (
            list(map(normal_name, cells)) == self._header
        )

    def _given(self, cells: Columns, positions: Sequence[int]) -> Sequence[Any]:
        """Returns the cells for one column, joined if it is read from several headings."""
        if len(positions) == 1:
            return cells[positions[0]]
        return list(map(joined, zip(*(cells[at] for at in positions), strict=True)))

    def _texts_in(self, is_chosen: Callable[[ColumnSpec], bool]) -> Iterator[str]:
        """Yields the text in some of the sheet's columns, reading it from the top."""
        names = [name for name in self._positions if is_chosen(self._specs[name])]
        for _, cells in self._cells(Problems()):
            for name in names:
                distinct = set(self._given(cells, self._positions[name]))
                yield from (cell.strip() for cell in distinct if isinstance(cell, str))

    def _valid_rows(
        self, numbers: Sequence[int], given: Columns, readers: Sequence[ColumnReader], allowed: int
    ) -> tuple[list[int], list[Sequence[Any]]]:
        """Reads a faulty batch row by row, and returns the valid rows' numbers and columns."""
        valid = {}
        for number, cells in zip(numbers, zip(*given, strict=True), strict=True):
            try:
                valid[number] = [read[cell] for read, cell in zip(readers, cells, strict=True)]
            except ValueError:
                self._refuse(number, cells, readers)
                if self._problems.count >= allowed:
                    break
        return list(valid), list(zip(*valid.values(), strict=True))

    def _refuse(self, number: int, cells: Sequence[Any], readers: Sequence[ColumnReader]) -> None:
        """Reports each faulty cell of a row, and keeps the rest in `refused`."""
        filled = [cell for cell in cells if not is_blank(cell)]
        if len(filled) == 1 and len(cells) > 2:
            fault = f"holds only {str(filled[0])[:40]!r}; complete or remove it"
            self._problems.add(f"{self.place}, row {number}: {fault}")
            return
        readable = dict(self._match.constants)
        for name, read, cell in zip(self._positions, readers, cells, strict=True):
            try:
                readable[name] = read[cell]
            except ValueError as error:
                self._report_cell(number, name, cell, str(error))
        self.refused.append(readable)

    def _report_cell(self, number: int, name: str, cell: object, fault: str) -> None:
        shown = "" if is_blank(cell) else f"{str(cell)[:60]!r} "
        self._problems.add(f"{self.place}, row {number}, column {self.label(name)}: {shown}{fault}")
