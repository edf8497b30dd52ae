"""Compares the rows that an importer printed with the expected: in value, not in spelling."""

import json
from collections import Counter
from collections.abc import Callable, Collection, Sequence
from contextlib import suppress
from datetime import date, datetime, time
from decimal import Decimal

from vypiska.render.schema import Field, FieldKind
from vypiska.render.values import shown
from vypiska.reports.cells import parser_of
from vypiska.testkit.index import KitForm

Row = dict[str, object]
_Reader = Callable[[str], object]

_ISO: dict[FieldKind, _Reader] = {
    FieldKind.TEXT: str,
    FieldKind.DECIMAL: Decimal,
    FieldKind.DATE: date.fromisoformat,
    FieldKind.TIME: time.fromisoformat,
    FieldKind.MOMENT: datetime.fromisoformat,
}


def rows_in(output: bytes) -> list[Row]:
    """Parses the JSON Lines in an importer's output.

    Numbers are kept as text, with all their digits. A line that is no JSON object is taken for a
    log, and skipped. Raises ValueError, whose text completes "the importer ...".
    """
    rows = []
    for number, line in enumerate(output.removeprefix(b"\xef\xbb\xbf").splitlines(), 1):
        if line.lstrip().startswith(b"{"):
            try:
                rows.append(json.loads(line.decode(), parse_float=str, parse_int=str))
            except (ValueError, RecursionError):
                raise ValueError(f"printed a line, {number}, that is not JSON in UTF-8") from None
    return rows


class Matcher:
    """Compares printed rows with expected ones for one form. Names match in any letter case."""

    def __init__(self, form: KitForm, printed: Collection[Row]) -> None:
        """Chooses the columns to compare: the form's that occur anywhere in `printed`.

        `printed` is every row of every case. A column left out of one row has no value there.
        """
        self._has_rows = bool(printed)
        names = {name.lower() for row in printed for name in row}
        self.columns = [name for name in form.columns if name.lower() in names]
        self.missing = [name for name in form.columns if name not in self.columns]
        self._readers = {name: _readers(form, name) for name in self.columns}

    def difference(self, printed: Sequence[Row], expected: Sequence[Row]) -> str | None:
        """Describes the first difference, or returns None. The rows may be in any order."""
        if not self._has_rows:
            return None
        if printed and not self.columns:
            return "printed rows with none of the form's columns"
        if len(printed) != len(expected):
            return f"printed {len(printed)} rows, expected {len(expected)}"
        got, wanted = ([self._values(row) for row in rows] for rows in (printed, expected))
        spare = Counter(got) - Counter(wanted)
        lacking = Counter(wanted) - Counter(got)
        if not spare:
            return None
        at = next(at for at, row in enumerate(got) if row in spare)

        def differing(other: int) -> list[str]:
            cells = zip(self.columns, got[at], wanted[other], strict=True)
            return [name for name, mine, theirs in cells if mine != theirs]

        candidates = (other for other, row in enumerate(wanted) if row in lacking)
        nearest = min(candidates, key=lambda other: (len(differing(other)), other != at))
        name = differing(nearest)[0]
        mine, theirs = (_lowered(row).get(name.lower()) for row in (printed[at], expected[nearest]))
        return f"printed {name} in row {at + 1} as {_shown(mine)}, expected {_shown(theirs)}"

    def _values(self, row: Row) -> tuple[object, ...]:
        cells = _lowered(row)
        return tuple(_value(cells.get(name.lower()), self._readers[name]) for name in self.columns)


def _readers(form: KitForm, name: str) -> list[_Reader]:
    """Returns the parsers to try on a column's cells: the file's spelling, then ISO's."""
    kind, layout = form.columns[name], form.layouts.get(name)
    as_in_file = Field(name=name, kind=kind, required=False, meaning="", layout=layout)
    return [parser_of(as_in_file), _ISO[kind]] if layout else [_ISO[kind]]


def _value(cell: object, readers: Sequence[_Reader]) -> object:
    """Returns a cell's typed value, None if it is empty, or a marker if no parser reads it."""
    if cell is None or cell == "":
        return None
    for read in readers if isinstance(cell, str) else ():
        with suppress(ValueError, ArithmeticError):
            value = read(str(cell))
            if not isinstance(value, Decimal) or value.is_finite():
                return value
    return ("unreadable", repr(cell))


def _lowered(row: Row) -> Row:
    return {name.lower(): cell for name, cell in row.items()}


def _shown(cell: object) -> str:
    return "no value" if cell in (None, "") else shown(cell)
