"""Defines a sheet, the cells of a file or a query, and the list of problems found in it."""

import re
from collections.abc import Callable, Collection, Generator, Iterable, Sequence
from contextlib import closing
from dataclasses import dataclass
from itertools import dropwhile, islice
from unicodedata import normalize

from vypiska.errors import DataError
from vypiska.load import limits
from vypiska.translation import counted

Line = tuple[int, Sequence[object]]
"""A row's number, as its editor shows it, and its cells: text, or a spreadsheet's own values."""
Lines = Generator[Line, None, None]


# Larger blocks are slower: they outlive the garbage collector's young generation.
BLOCK_ROWS = 512


@dataclass(frozen=True)
class Block:
    """Some rows of a sheet, with their numbers."""

    numbers: Sequence[int]
    rows: Sequence[Sequence[object]]

    def lines(self) -> Iterable[Line]:
        """Returns each row with its number."""
        return zip(self.numbers, self.rows, strict=True)

    def columns(self, width: int) -> Sequence[Sequence[object]] | None:
        """Returns the cells by column, or None unless every row has that many."""
        is_even = set(map(len, self.rows)) == {width}
        return list(zip(*self.rows, strict=True)) if is_even else None


Blocks = Generator[Block, None, None]


def in_blocks(read: Callable[[], Lines], after: int) -> Blocks:
    """Yields the rows that follow the one numbered `after`, in blocks."""
    with closing(read()) as lines:
        wanted = dropwhile(lambda line: line[0] <= after, lines)
        # The header is looked for in a short block, so that a later fault does not hide it.
        size = limits.MAX_TITLE_ROWS if after < 0 else BLOCK_ROWS
        while batch := list(islice(wanted, size)):
            yield Block(*zip(*batch, strict=True))


@dataclass(frozen=True)
class CellGrid:
    """The cells of an opened sheet, which can be read any number of times."""

    blocks: Callable[[int], Blocks]
    """A function that reads the rows after the one with a given number."""
    delimiter: str = ""
    is_query: bool = False
    """Whether it is a query's result, with its header in row 0 and untouched by spreadsheets."""


@dataclass(frozen=True)
class Sheet:
    """One table of input: a text file, a workbook's sheet or a query's result."""

    place: str
    """The sheet's name in messages."""
    title: str
    """The file's or the sheet's name, which says what table it holds."""
    grid: Callable[[Collection[str]], CellGrid]
    """A function that opens it, given the headings to expect, which tell a file's delimiter."""
    file_title: str = ""
    """The name of the workbook, if this is its only sheet."""
    may_be_a_note: bool = False
    """Whether it is skipped, rather than refused, if it is not named after a table."""


class UnreadableSheetError(Exception):
    """A file, or the rest of it, cannot be read. The text names the place."""


def normal_name(name: object) -> str:
    """Returns a table's or a column's name with its case, spacing and brackets normalised."""
    text = normalize("NFC", str(name or "")).strip(" \t\r\n\u00a0\ufeff<>")
    return re.sub(r"[\s_-]+", "_", text.lower())


class Problems:
    """A list of all that is wrong with the input, to be reported at once."""

    def __init__(self) -> None:
        self._listed: dict[str, None] = {}
        self.count = 0

    def add(self, message: str) -> None:
        """Counts a problem unless it is already listed, and lists it up to the limit."""
        # A sheet that fills several tables shows each of them the same faults.
        if message not in self._listed:
            self.count += 1
            if self.count <= limits.MAX_PROBLEMS:
                self._listed[message] = None

    def raise_if_any(self, consequence: str) -> None:
        """Raises a `DataError` that lists the problems and ends in `consequence`, if any exist."""
        if self.count:
            unlisted = self.count - len(self._listed)
            found = counted(self.count, "problem")
            found += f", {unlisted} of them not listed" if unlisted else ""
            raise DataError(f"{found}; {consequence}", list(self._listed))
