"""Gives the figures of a column the same decimal places, so that their points stand in line."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import replace

from vypiska.reports.printing.pieces import Piece, PrintedRow, Printout, TableStart

_FIGURE = re.compile(r"-?[0-9]+(?:\.([0-9]+))?")
_KOPECKS = 2
"""A column with fractions has at least the places that money has."""

_Places = dict[int, int]
"""The count of decimal places, by the index of a numeric column."""


def with_aligned_decimals(printout: Printout) -> Printout:
    """Returns the printout with each column's figures padded with zeros, and never rounded."""
    tables: dict[TableStart, _Places] = {}
    for piece, places in _with_places(printout.pieces(), tables):
        if isinstance(piece, PrintedRow):
            for at, most in places.items():
                if "." in piece.cells[at] and (figure := _FIGURE.fullmatch(piece.cells[at])):
                    places[at] = max(most, len(figure[1]), _KOPECKS)

    def pieces() -> Iterator[Piece]:
        for piece, places in _with_places(printout.pieces(), tables):
            yield _padded(piece, places) if isinstance(piece, PrintedRow) else piece

    return replace(printout, pieces=pieces)


def _with_places(
    pieces: Iterable[Piece], tables: dict[TableStart, _Places]
) -> Iterator[tuple[Piece, _Places]]:
    """Yields each piece with its table's entry in `tables`, which is added if it is new."""
    places: _Places = {}
    for piece in pieces:
        if isinstance(piece, TableStart):
            numeric = (at for at, heading in enumerate(piece.headings) if heading.is_numeric)
            places = tables.setdefault(piece, dict.fromkeys(numeric, 0))
        yield piece, places


def _padded(row: PrintedRow, places: _Places) -> PrintedRow:
    cells = list(row.cells)
    for at, most in places.items():
        if most and _FIGURE.fullmatch(cells[at]):
            whole, _, fraction = cells[at].partition(".")
            cells[at] = f"{whole}.{fraction.ljust(most, '0')}"
    return PrintedRow(tuple(cells), row.label)
