"""A table of cells as it was saved, from whatever kind of file."""

import re
from collections.abc import Callable, Collection, Generator, Sequence
from dataclasses import dataclass
from unicodedata import normalize

from vypiska.errors import DataError
from vypiska.load import limits

Line = tuple[int, Sequence[object]]
"""A row's number, as its editor shows it, and its cells: text, or a spreadsheet's own values."""
Lines = Generator[Line, None, None]


@dataclass(frozen=True)
class CellGrid:
    lines: Callable[[], Lines]
    """Reads from the top each time."""
    delimiter: str = ""
    is_query: bool = False
    """A database's answer: its header is row 0, and no spreadsheet has touched it."""


@dataclass(frozen=True)
class Sheet:
    place: str
    """How messages name it."""
    title: str
    """The file's or the sheet's name, which says what table it holds."""
    grid: Callable[[Collection[str]], CellGrid]
    """Is told the columns to expect, by which it can tell a text file's delimiter."""
    file_title: str = ""
    may_be_a_note: bool = False
    """It is passed over unless it is named after a table."""


class UnreadableSheetError(Exception):
    """A file, or the rest of it, cannot be read. The text names the place."""


def normal_name(name: object) -> str:
    """A table's or a column's name, whatever its case, spacing and brackets."""
    text = normalize("NFC", str(name or "")).strip(" \t\r\n\u00a0\ufeff<>")
    return re.sub(r"[\s_-]+", "_", text.lower())


class Problems:
    """Gathers all that is wrong with the input, to be reported at once."""

    def __init__(self) -> None:
        self._listed: dict[str, None] = {}
        self.count = 0

    def add(self, message: str) -> None:
        # A sheet that feeds several tables shows each of them the same faults.
        if message not in self._listed:
            self.count += 1
            if self.count <= limits.MAX_PROBLEMS:
                self._listed[message] = None

    def raise_if_any(self, consequence: str) -> None:
        if self.count:
            unlisted = self.count - len(self._listed)
            found = f"{self.count} problem{'s' * (self.count > 1)}"
            found += f", {unlisted} of them not listed" if unlisted else ""
            raise DataError(f"{found}; {consequence}", list(self._listed))
