"""Turns one column's cells into values."""

import re
from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any, Protocol
from unicodedata import normalize

from vypiska.load import spellings
from vypiska.load.long_ids import SPREADSHEET_DIGITS
from vypiska.load.numbers import LOST_DIGITS, ROUNDED, without_spaces
from vypiska.model import types
from vypiska.model.decimals import canonical

_FLOAT_LOST_DIGITS = "has lost digits as a floating-point number; keep it as text or a decimal"

_SPREADSHEET_ERRORS = {
    *("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!"),
    *("#Н/Д", "#ССЫЛКА!", "#ЗНАЧ!", "#ДЕЛ/0!", "#ИМЯ?", "#ЧИСЛО!", "#ПУСТО!"),
}


class RoundedFloat(float):
    """A source database's number that is too long for the floating-point column that held it."""


class SheetHabits(Protocol):
    """What a cell that could be read in two ways asks of the rest of its sheet."""

    def number(self, text: str) -> Decimal:
        """Returns a number, by the sheet's decimal mark."""

    def means_empty(self, spec: "ColumnSpec", marker: str) -> bool:
        """Says whether a marker such as NULL, in a column of text, stands for no value."""


@dataclass(frozen=True)
class ColumnSpec:
    """A description of how one column is read: its type, default, headings and codes."""

    name: str
    kind: types.ValueType[Any]
    required: bool = False
    default: object = None
    is_free_text: bool = False
    headings: tuple[str, ...] | None = None
    """The headings that it is read from, or None for the heading that is its name."""
    codes: Mapping[str, Any] = field(default_factory=dict)
    """Another system's codes, and the values that they stand for."""

    @property
    def is_text(self) -> bool:
        """Says whether any text is a value here, so that a marker such as NULL may be one."""
        return type(self.kind) is types.Text

    @property
    def source_headings(self) -> tuple[str, ...]:
        """Returns the headings that the column is read from, which may be none."""
        return (self.name,) if self.headings is None else self.headings


def is_blank(cell: object) -> bool:
    """Says whether a cell holds nothing but spaces or a DOS end-of-file mark."""
    return cell is None or (isinstance(cell, str) and not cell.strip(" \t\r\n\u00a0\x1a"))


def joined(cells: Sequence[object]) -> str:
    """Joins several cells with spaces, such as a date and a time."""
    parts = [
        # A spreadsheet keeps a date as its midnight, and a whole number as a float.
        str(cell).strip().removesuffix(".0" if isinstance(cell, float) else " 00:00:00")
        for cell in cells
        if not is_blank(cell)
    ]
    return " ".join(parts)


def cell_reader(spec: ColumnSpec, habits: SheetHabits) -> Callable[[object], Any]:
    """Returns a function that turns one of the column's cells into its value.

    The function raises a ValueError whose text follows the quoted cell: "is not a value".
    """
    kind = spec.kind
    is_whole = isinstance(kind, types.LongId | types.Count)
    # A version in force from the year 1 has always been so, and may be stored under that key.
    may_lack_date = isinstance(kind, types.Day | types.Timestamp) and spec.default is None
    is_currency = spec.is_text and spec.name.endswith("currency")
    choices = spellings.CHOICES.get(kind.options, {}) if isinstance(kind, types.Choice) else {}

    def is_empty(text: str) -> bool:
        if text in spellings.NULLS:
            return not spec.is_text or habits.means_empty(spec, text)
        return not text or bool(may_lack_date and spellings.EMPTY_DATE.fullmatch(text))

    def read(cell: object) -> Any:
        # A Mac may write й as и and a breve, which windows-1251 does not have.
        written = "" if cell is None else normalize("NFC", _as_text(cell))
        text = written.strip()
        if is_empty(text):
            if spec.required and not spec.is_free_text:
                raise ValueError("is empty, but a value is required")
            return spec.default
        if spec.is_free_text:
            # PostgreSQL cannot store a NUL, and no report could show one.
            return written.replace("\0", " ")
        if text in _SPREADSHEET_ERRORS or "\0" in text:
            raise ValueError("is not a value")
        if isinstance(kind, types.Exact):
            return habits.number(text) if isinstance(cell, str) else kind.parse(text)
        if ROUNDED.fullmatch(text):
            raise ValueError(LOST_DIGITS)
        if is_whole:
            return kind.parse(without_spaces(text).removesuffix(".0"))
        if is_currency and text in spellings.ROUBLES:
            return "RUB"
        return choices.get(text.lower()) or kind.parse(spellings.unescaped(text))

    reader = _taxpayer_reader(spec, read) if spec.name.split("_")[-1] == "inn" else read
    return _code_reader(spec, reader) if spec.codes else reader


def _taxpayer_reader(spec: ColumnSpec, read: Callable[[object], Any]) -> Callable[[object], Any]:
    """Wraps a reader to strip a taxpayer number of thousands spaces and a trailing `.0`.

    The number is text, but other programs take it for a number and format it as one.
    """

    def read_digits(cell: object) -> str | None:
        if (text := read(cell)) is None:
            return None
        digits = re.sub(r"^(\d+)[.,]0+$", r"\1", without_spaces(text))
        # Only an issuer may have a foreign number, of any length.
        if spec.name == "inn" and digits.isdigit() and len(digits) in (9, 11):
            raise ValueError("is a digit short; a spreadsheet drops a leading zero")
        return digits

    return read_digits


def _code_reader(spec: ColumnSpec, read: Callable[[object], Any]) -> Callable[[object], Any]:
    """Wraps a reader to translate the mapping's codes. Any other code is read as it stands."""
    codes = {normalize("NFC", code): value for code, value in spec.codes.items()}
    is_closed = isinstance(spec.kind, types.Choice | types.VenueKey | types.Flag)
    in_any_case = {code.lower(): value for code, value in codes.items()}
    if not is_closed or len(in_any_case) < len(codes):
        in_any_case = {}

    def translate(cell: object) -> Any:
        code = "" if cell is None else normalize("NFC", _as_text(cell).strip())
        if code in codes:
            return codes[code]
        if code.lower() in in_any_case:
            return in_any_case[code.lower()]
        try:
            return read(cell)
        except ValueError as error:
            if is_closed and code:
                raise ValueError(f"is not among the mapping's codes, and {error}") from None
            raise

    return translate


def _as_text(cell: object) -> str:
    """Returns a spreadsheet's or database's value as the text that a CSV file would have."""
    if isinstance(cell, str):
        return cell
    if isinstance(cell, RoundedFloat):
        raise ValueError(_FLOAT_LOST_DIGITS)
    if isinstance(cell, bytes):
        raise ValueError("is binary data, not a value")
    if isinstance(cell, bool):
        return "true" if cell else "false"
    if isinstance(cell, float):
        if abs(cell) >= 10**SPREADSHEET_DIGITS:
            raise ValueError(LOST_DIGITS)
        # The digits that the spreadsheet shows, not the binary fraction behind them.
        return canonical(Decimal(f"{cell:.{SPREADSHEET_DIGITS}g}"))
    if isinstance(cell, Decimal):
        return canonical(cell)
    if isinstance(cell, datetime | date | time):
        return cell.isoformat()
    return str(cell)
