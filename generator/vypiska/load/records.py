"""Reads a sheet as typed records: finds its header, and checks every cell."""

from collections.abc import Iterator, Mapping, Sequence
from contextlib import closing
from functools import lru_cache
from itertools import islice
from typing import Any

from vypiska.errors import suggestion
from vypiska.load import limits
from vypiska.load.cells import LOST_DIGITS, ColumnSpec, cell_reader, looks_rounded
from vypiska.load.numbers import NumberReader
from vypiska.load.sheet import Line, Problems, Sheet, UnreadableError, normal_name
from vypiska.model import types

Record = tuple[int, tuple[Any, ...]]
"""A row's number, and its values in the order of the reader's `names`."""


def _is_blank(cell: object) -> bool:
    return cell is None or (isinstance(cell, str) and not cell.strip(" \t\r\n\u00a0\x1a"))


class RecordReader:
    def __init__(
        self,
        sheet: Sheet,
        specs: Sequence[ColumnSpec],
        problems: Problems,
        aliases: Mapping[str, str] | None = None,
    ) -> None:
        """`aliases` are other headings for the columns; one mapped to "" is passed over."""
        self.place, self._problems = sheet.place, problems
        self._specs = {spec.name: spec for spec in specs}
        self._headings = {name: name for name in self._specs} | dict(aliases or {})
        self._grid = sheet.grid(self._headings)
        self._header_row, self._header = self._find_header()
        self._positions = self._locate_columns()
        self.names = tuple(self._positions)
        self.refused: list[dict[str, Any]] = []
        """What could be read of the first faulty rows."""

    def records(self) -> Iterator[Record]:
        read_number = NumberReader(self._grid.delimiter, self._all_numbers)
        steps = [
            (position, lru_cache(4096, typed=True)(cell_reader(self._specs[name], read_number)))
            for name, position in self._positions.items()
        ]
        ids = [
            i
            for i, name in enumerate(self.names)
            if isinstance(self._specs[name].kind, types.Serial)
        ]
        suspects: dict[int, tuple[int, int]] = {}
        for number, cells in self._data_lines(self._problems):
            try:
                values = tuple([read(cells[position]) for position, read in steps])
            except ValueError:
                self._refuse(number, cells, steps)
                continue
            for index in [index for index in ids if values[index] is not None]:
                # One id with all its digits clears the column.
                if looks_rounded(values[index]):
                    suspects.setdefault(index, (number, values[index]))
                else:
                    suspects.pop(index, None)
                    ids.remove(index)
            yield number, values
        for index, (number, value) in suspects.items():
            self._complain(number, self.names[index], value, LOST_DIGITS)

    def _find_header(self) -> tuple[int, list[str]]:
        with closing(self._grid.lines()) as lines:
            top = [
                (n, list(map(normal_name, cells)))
                for n, cells in islice(lines, limits.MAX_TITLE_ROWS)
            ]
        scored = [(len(set(names) & self._headings.keys()), -n, names) for n, names in top]
        score, row, names = max(scored, default=(0, 0, []))
        if not score:
            wanted = [name for name, spec in self._specs.items() if spec.required]
            raise UnreadableError(f"{self.place}: has no header row with {', '.join(wanted)}")
        if len(names) > limits.MAX_COLUMNS and any(names[limits.MAX_COLUMNS :]):
            raise UnreadableError(f"{self.place}: has more than {limits.MAX_COLUMNS} columns")
        return -row, names[: limits.MAX_COLUMNS]

    def _locate_columns(self) -> dict[str, int]:
        positions: dict[str, int] = {}
        faults = []
        for position, heading in enumerate(self._header):
            name = self._headings.get(heading)
            if heading and name is None:
                faults.append(
                    f"column {heading}: is unknown{suggestion(heading, list(self._specs))}"
                )
            elif name in positions:
                faults.append(f"column {heading}: is there twice")
            elif name:
                positions[name] = position
        missing = [n for n, spec in self._specs.items() if spec.required and n not in positions]
        faults += [f"column {name}: is required, but missing" for name in missing]
        for fault in faults:
            self._problems.add(f"{self.place}, row {self._header_row}, {fault}")
        self.is_complete = not missing
        return positions

    def _data_lines(self, problems: Problems) -> Iterator[Line]:
        width = len(self._header)
        unnamed = [position for position, heading in enumerate(self._header) if not heading]
        named_width = max(self._positions.values(), default=0) + 1
        for number, cells in self._grid.lines():
            if number <= self._header_row or all(map(_is_blank, cells)):
                continue
            if normal_name(cells[0]) == self._header[0] and self._is_header(cells):
                continue
            stray = [*cells[width:], *(cells[at] for at in unnamed if at < len(cells))]
            if not all(map(_is_blank, stray)):
                value = next(cell for cell in stray if not _is_blank(cell))
                problems.add(f"{self.place}, row {number}: {value!r} is under no heading")
            elif len(cells) < named_width and self._grid.delimiter:
                problems.add(
                    f"{self.place}, row {number}: has {len(cells)} of {named_width} cells"
                    f" and starts with {str(cells[0])[:40]!r}; complete or remove it"
                )
            else:
                yield number, cells if len(cells) >= width else [*cells, *[None] * width]

    def _is_header(self, cells: Sequence[object]) -> bool:
        """A printed table repeats its header on every page."""
        return list(map(normal_name, cells)) == self._header

    def _all_numbers(self) -> Iterator[str]:
        kinds = {at: self._specs[name].kind for name, at in self._positions.items()}
        positions = [at for at, kind in kinds.items() if isinstance(kind, types.Exact)]
        for _, cells in self._data_lines(Problems()):
            yield from (cell.strip() for at in positions if isinstance(cell := cells[at], str))

    def _refuse(self, number: int, cells: Sequence[object], steps: Sequence[Any]) -> None:
        filled = [cell for cell in cells if not _is_blank(cell)]
        if len(filled) == 1 and len(self.names) > 2:
            fault = f"holds only {str(filled[0])[:40]!r}; complete or remove it"
            self._problems.add(f"{self.place}, row {number}: {fault}")
            return
        readable = {}
        for name, (position, read) in zip(self.names, steps, strict=True):
            try:
                readable[name] = read(cells[position])
            except ValueError as error:
                self._complain(number, name, cells[position], str(error))
        if len(self.refused) < limits.MAX_PROBLEMS:
            self.refused.append(readable)

    def _complain(self, number: int, column: str, cell: object, fault: str) -> None:
        shown = "" if _is_blank(cell) else f"{str(cell)[:60]!r} "
        self._problems.add(f"{self.place}, row {number}, column {column}: {shown}{fault}")
