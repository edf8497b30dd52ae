"""Reads numbers as people write them. Where a mark could mean two things, the file decides."""

import re
from collections.abc import Callable, Iterable
from decimal import Decimal
from functools import cached_property

from vypiska.load.spellings import without_noise

_SPACED = re.compile(r"[+-]?\d{1,3}(?:[ \u00a0\u202f\u2009']\d{3})+(?:[.,]\d*)?", re.ASCII)
_SPACES = re.compile("[ \u00a0\u202f\u2009']")
_PLAIN = re.compile(r"[+-]?(?:\d+|(?=.*\d)\d*(?P<mark>[.,])\d*)(?:[eE][+-]?\d\d?)?", re.ASCII)
_GROUPED = re.compile(
    r"[+-]?[1-9]\d{0,2}(?P<group>[.,])\d{3}(?:(?P=group)\d{3})*(?:(?!(?P=group))[.,]\d+)?", re.ASCII
)
_AMBIGUOUS = re.compile(r"[+-]?[1-9]\d{0,2}[.,]\d{3}", re.ASCII)
_CANONICAL = re.compile(r"-?\d{1,7}(?:\.\d{1,8})?", re.ASCII)
_OTHER = {".": ",", ",": "."}
_NAMES = {".": "dot", ",": "comma"}

ROUNDED = re.compile(r"\d(?:[.,]\d+)?E\+\d+", re.IGNORECASE)
"""The pattern of a long number that a spreadsheet has shortened, such as `2.03E+18`."""
LOST_DIGITS = "has been rounded by a spreadsheet; format the column as text and export it again"
# Of its own accord, a spreadsheet shortens a number from 12 digits on, to 6 at most.
_SHORTENED = re.compile(r"[+-]?\d(?:[.,]\d{1,5})?E\+(?:1[1-9]|[2-9]\d)", re.IGNORECASE)


def without_spaces(text: str) -> str:
    """Removes the spaces or apostrophes between thousands; other text is returned as it is."""
    return _SPACES.sub("", text) if _SPACED.fullmatch(text) else text


def _decimal_mark(text: str) -> str | None:
    """Returns the decimal mark that a number shows its file to use, or None if it shows none."""
    if _AMBIGUOUS.fullmatch(text):
        return None
    text = without_spaces(text)
    if plain := _PLAIN.fullmatch(text):
        return plain["mark"]
    grouped = _GROUPED.fullmatch(text)
    return _OTHER[grouped["group"]] if grouped else None


class NumberReader:
    """A parser of one file's numbers, which must all have the same decimal mark."""

    def __init__(self, delimiter: str, all_numbers: Callable[[], Iterable[str]]) -> None:
        """Takes `all_numbers`, which reads the whole file and is called only in case of doubt."""
        self._delimiter, self._all_numbers = delimiter, all_numbers
        self._mark: str | None = None

    def __call__(self, written: str) -> Decimal:
        if self._mark == "." and _CANONICAL.fullmatch(written):
            return Decimal(written)
        text = written.replace("\u2212", "-")
        if _SHORTENED.fullmatch(text):
            raise ValueError(LOST_DIGITS)
        mark = self._resolve_mark(text) if _AMBIGUOUS.fullmatch(text) else _decimal_mark(text)
        text = without_spaces(text)
        if mark:
            self._mark = self._mark or mark
            if mark != self._mark:
                raise ValueError(
                    f"has a decimal {_NAMES[mark]}, but other numbers have a {_NAMES[self._mark]}"
                )
            text = text.replace(_OTHER[mark], "").replace(",", ".")
        if not _PLAIN.fullmatch(text):
            raise ValueError("is not a number such as 1234.5")
        return without_noise(Decimal(text))

    def _resolve_mark(self, text: str) -> str:
        """Returns the mark in a number such as `1,000` if it is surely decimal, or raises."""
        mark = text[-4]
        if mark == "." and self._mark == ".":
            return mark
        is_usual = mark == ("," if self._delimiter == ";" else ".")
        if _OTHER[mark] in self._marks_shown or not (is_usual or mark in self._marks_shown):
            thousands, fraction = text.replace(mark, ""), text.replace(mark, ".")
            raise ValueError(f"could be {thousands} or {fraction}; write it with no thousands mark")
        return mark

    @cached_property
    def _marks_shown(self) -> set[str | None]:
        """Returns the decimal marks that the file's unambiguous numbers have."""
        return set(map(_decimal_mark, self._all_numbers()))
