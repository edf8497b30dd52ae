"""The words that other programs write for an empty cell, a code, or a number that was a float."""

import re
from decimal import Decimal
from enum import StrEnum

from vypiska.load.long_ids import SPREADSHEET_DIGITS
from vypiska.model.enums import Direction, Session

DATABASE_NULLS = frozenset(("NULL", "\\N"))
"""The markers of an empty cell that databases write. No real code is spelt like them."""
NULLS = DATABASE_NULLS | {
    *("null", "(null)", "[NULL]", "<null>", "None", "nan", "NaN", "NaT", "NA", "<NA>", "N/A"),
}
"""The markers of an empty cell. In a column of text, each may be a value too."""

EMPTY_DATE = re.compile(
    r"(?:0000-?00-?00|00\.00\.(?:00)?00|0001-01-01|01\.01\.0001|1899-12-30|30\.12\.1899"
    r"|00\.01\.1900|1900-01-00)(?:[T ]+0?0:00(?::00(?:\.0+)?)?)?"
)
"""What MySQL, 1C, Delphi and Excel write for no date."""

ROUBLES = frozenset(("SUR", "RUR"))

CHOICES: dict[type[StrEnum], dict[str, StrEnum]] = {
    Direction: {
        # Not П, which begins both покупка and продажа.
        **dict.fromkeys(("b", "купля", "покупка"), Direction.BUY),
        **dict.fromkeys(("s", "продажа"), Direction.SELL),
    },
    Session: {"утренняя": Session.MORNING, "основная": Session.MAIN, "вечерняя": Session.EVENING},
}

_RESPELT = NULLS | ROUBLES
# Only a number with this many decimal places, more than any form shows, may hold a float's noise.
_NOISE_PLACES = 9
_CLEAN_DIGITS = SPREADSHEET_DIGITS - 3


def unescaped(text: str) -> str:
    """Returns a marker that is led by an apostrophe without it, and other text as it is."""
    return text[1:] if text[0] == "'" and text.lstrip("'") in _RESPELT else text


def escaped(text: str) -> str:
    """Returns text as a dump writes it: after an apostrophe if it could be taken for a marker."""
    return f"'{text}" if text.lstrip("'") in _RESPELT else text


def without_noise(number: Decimal) -> Decimal:
    """Returns a number without a float's rounding noise: 250.1 for 250.10000000000002."""
    _, digits, exponent = number.as_tuple()
    if len(digits) <= SPREADSHEET_DIGITS or not digits[-1] or -int(exponent) < _NOISE_PLACES:
        return number
    binary = float(number)
    short = Decimal(f"{binary:.{SPREADSHEET_DIGITS}g}")
    is_print = number in (Decimal(repr(binary)), Decimal(f"{binary:.{len(digits)}g}"))
    return short if is_print and len(short.as_tuple().digits) <= _CLEAN_DIGITS else number


def unambiguous_number(text: str) -> str:
    """Returns a number as a dump writes it: with a trailing 0 if it could be taken for noise."""
    is_fragile = len(text) > SPREADSHEET_DIGITS and without_noise(Decimal(text)) != Decimal(text)
    return f"{text}0" if is_fragile else text
