"""A printed document, as a stream of finished texts that knows nothing of paper."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class ColumnHeading:
    text: str
    group: str = ""
    """A heading above it, which it shares with its neighbours."""
    is_numeric: bool = False
    is_key: bool = False
    """Repeated in each band of a table that is too wide; with none marked, the first column is."""


@dataclass(frozen=True)
class Lines:
    """Text between tables. It ends the table before it."""

    lines: tuple[str, ...]
    is_small: bool = False


@dataclass(frozen=True)
class TableStart:
    """Tables that are equal here are given the same widths."""

    headings: tuple[ColumnHeading, ...]
    is_numbered: bool = False


@dataclass(frozen=True)
class PrintedRow:
    cells: tuple[str, ...]
    label: str = ""
    """Makes it a total. It stands over the empty cells before the first figure."""


Piece = Lines | TableStart | PrintedRow


@dataclass(frozen=True)
class Printout:
    title: str
    pieces: Callable[[], Iterator[Piece]]
    """Starts anew each time, so that a first pass can measure the columns."""
    is_sample: bool = False
    source: str = ""
    """Stands at the foot of each page."""
