"""Turns one column's cells into values."""

from collections.abc import Callable
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal
from typing import Any

from vypiska.load.numbers import ROUNDED, without_spaces
from vypiska.model import types
from vypiska.model.decimals import canonical

# A spreadsheet keeps this many digits of a number, and zeros after them.
SPREADSHEET_DIGITS = 15
LOST_DIGITS = "has been rounded by a spreadsheet; format the column as text and export it again"

_SPREADSHEET_ERRORS = (
    "#N/A",
    "#REF!",
    "#VALUE!",
    "#DIV/0!",
    "#NAME?",
    "#Н/Д",
    "#ЗНАЧ!",
    "#ССЫЛКА!",
)


@dataclass(frozen=True)
class ColumnSpec:
    name: str
    kind: types.ValueType[Any]
    required: bool = False
    default: object = None
    is_free_text: bool = False


def cell_reader(spec: ColumnSpec, read_number: Callable[[str], Decimal]) -> Callable[[object], Any]:
    """The reader raises a ValueError whose text completes "'cell' ..."."""
    kind = spec.kind
    is_decimal = isinstance(kind, types.Exact)
    is_whole = isinstance(kind, types.Serial | types.Count)

    def read(cell: object) -> Any:
        if cell is not None and not isinstance(cell, str):
            return kind.parse(_as_text(cell))
        text = cell or ""
        if spec.is_free_text:
            # PostgreSQL cannot store a NUL, and no report could show one.
            return text.replace("\0", " ") if text.strip() else None
        text = text.strip()
        if not text:
            if spec.required:
                raise ValueError("is empty, but a value is required")
            return spec.default
        if ROUNDED.fullmatch(text):
            raise ValueError(LOST_DIGITS)
        if text in _SPREADSHEET_ERRORS or "\0" in text:
            raise ValueError("is not a value")
        if is_decimal:
            return read_number(text)
        return kind.parse(without_spaces(text).removesuffix(".0") if is_whole else text)

    return read


def _as_text(cell: object) -> str:
    """A value of a spreadsheet or another database, as a clean file would have it."""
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


def looks_rounded(number: int) -> bool:
    """Whether a long id has just the digits that a spreadsheet would have left it."""
    kept = len(str(number).rstrip("0"))
    return (
        len(str(number)) >= SPREADSHEET_DIGITS + 3
        and SPREADSHEET_DIGITS - 3 <= kept <= SPREADSHEET_DIGITS
    )
