"""Describes a printed document as a stream of finished texts, with no regard to paper."""

from collections.abc import Callable, Iterator
from dataclasses import dataclass


@dataclass(frozen=True)
class ColumnHeading:
    """A column's heading, and how the column is laid out."""

    text: str
    group: str = ""
    """The upper heading that the column shares with its neighbours."""
    is_numeric: bool = False
    is_key: bool = False
    """Whether each band of a wide table repeats the column. With no key, the first is repeated."""


@dataclass(frozen=True)
class Lines:
    """Lines of text between tables. They end the table before them."""

    lines: tuple[str, ...]
    is_small: bool = False


@dataclass(frozen=True)
class TableStart:
    """The start of a table. Tables whose starts are equal are given the same widths."""

    headings: tuple[ColumnHeading, ...]
    is_numbered: bool = False


@dataclass(frozen=True)
class PrintedRow:
    """One row of a table, or a row of totals."""

    cells: tuple[str, ...]
    label: str = ""
    """A total's label, which stands over the empty cells before its first figure."""


Piece = Lines | TableStart | PrintedRow


@dataclass(frozen=True)
class Printout:
    """One report's printed content, before it is laid out on pages."""

    title: str
    pieces: Callable[[], Iterator[Piece]]
    """Streams the pieces anew at each call, so that a first pass can measure the columns."""
    is_sample: bool = False
    source: str = ""
    """The name of the report's file, which stands at the foot of each page."""
