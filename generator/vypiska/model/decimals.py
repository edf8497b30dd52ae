"""Exact decimals and their one written form."""

import re
from decimal import ROUND_HALF_UP, Context, Decimal
from functools import cache

# Wide enough for a product of three 28-digit numbers; the default context rounds at 28 digits.
EXACT = Context(prec=100, rounding=ROUND_HALF_UP)

_PLAIN = re.compile(r"[+-]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)")


def parse_decimal(text: str) -> Decimal:
    """Parses a plain decimal, with no exponent. Raises ValueError for anything else."""
    if not _PLAIN.fullmatch(text):
        raise ValueError("is not a number such as 1234.5")
    return Decimal(text)


def canonical(number: Decimal | int) -> str:
    """Returns a number's text with no exponent, padding, trailing zeros or negative zero."""
    text = str(number)
    if "E" in text:
        text = format(number, "f")
    if "." in text:
        text = text.rstrip("0").rstrip(".")
    return "0" if text == "-0" else text


def round_half_up(number: Decimal, places: int) -> Decimal:
    """Rounds to that many decimal places, with a half going away from zero."""
    return EXACT.quantize(number, _unit(places))


@cache
def _unit(places: int) -> Decimal:
    return Decimal(1).scaleb(-places)
