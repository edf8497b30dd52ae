"""Tells the long ids that a spreadsheet has rounded from those that just end in zeros."""

from collections.abc import Sequence

SPREADSHEET_DIGITS = 15
"""The digits of a number that a spreadsheet keeps; those after them become zeros."""
SEEMS_ROUNDED = (
    "seems to have been rounded by a spreadsheet; format the column as text and export it again,"
    " or write a 0 before an id that is right"
)

_LONG = SPREADSHEET_DIGITS + 3


def unambiguous_id(stored: str) -> str:
    """Returns an id as a dump writes it: with a leading 0 if it could pass for a rounded one."""
    return f"0{stored}" if _looks_rounded(stored) else stored


def _looks_rounded(stored: str) -> bool:
    return len(stored) >= _LONG and (
        SPREADSHEET_DIGITS - 3 <= len(stored.rstrip("0")) <= SPREADSHEET_DIGITS
    )


class RoundedIdDetector:
    """A detector of a column whose long ids all have just the digits that a spreadsheet keeps."""

    def __init__(self) -> None:
        self.suspect: tuple[int, str] | None = None
        """The first row that seems rounded and its id, unless some id has all its digits."""
        self._is_cleared = False

    def observe(
        self, numbers: Sequence[int], ids: Sequence[str | None], cells: Sequence[object]
    ) -> None:
        """Updates `suspect` from a batch of row numbers and their ids.

        `cells` are the ids as they were written, for these rows and perhaps others.
        """
        if self._is_cleared or max(map(len, filter(None, ids)), default=0) < _LONG:
            return
        # A spreadsheet that took the column for numbers would have dropped a leading zero.
        padded = {text[1:] for cell in cells if (text := str(cell).strip()).startswith("0")}
        for number, stored in zip(numbers, ids, strict=True):
            if stored and len(stored) >= _LONG:
                if stored in padded or len(stored.rstrip("0")) > SPREADSHEET_DIGITS:
                    self.suspect, self._is_cleared = None, True
                    return
                if _looks_rounded(stored):
                    self.suspect = self.suspect or (number, stored)
