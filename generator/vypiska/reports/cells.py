"""Parses a field's text in any spelling that its type allows, or says what is wrong with it."""

import re
from collections.abc import Callable
from datetime import date, datetime, time
from decimal import Decimal

from vypiska.model.decimals import canonical, parse_decimal
from vypiska.render.schema import Field, FieldKind
from vypiska.render.values import FieldValueError, field_text, shown

Value = str | int | Decimal | date | time | datetime
Parser = Callable[[str], Value]
"""Turns a text into a value, or raises a ValueError whose message can follow the quoted text."""

_LONGEST_NUMBER = 200
_NO_BARRED_CHARACTERS = re.compile("(?!)")
_DATE = r"(?P<year>\d{4})-(?P<month>\d\d)-(?P<day>\d\d)"
_CLOCK = r"(?P<hour>\d\d):(?P<minute>\d\d):(?P<second>\d\d)"
_FRACTION = r"(?:\.(?P<fraction>\d{1,9}))?"
# XML Schema allows a zone. Every time in a report is Moscow's, so it is passed over.
_ZONE = r"(?:Z|[+-]\d\d:\d\d)?"
_IN_XML = {
    FieldKind.DATE: (_DATE + _ZONE, "YYYY-MM-DD"),
    FieldKind.TIME: (_CLOCK + _FRACTION + _ZONE, "HH:MM:SS"),
    FieldKind.MOMENT: (f"{_DATE}T{_CLOCK}{_FRACTION}{_ZONE}", "YYYY-MM-DDTHH:MM:SS"),
}
_PARTS = {
    "HH:MM:SS": _CLOCK,
    "YYYY": r"(?P<year>\d{4})",
    "MM": r"(?P<month>\d\d)",
    "DD": r"(?P<day>\d\d)",
    ".mmmmmm": _FRACTION,
}


def parser_of(field: Field, decimal_mark: str = ".") -> Parser:
    """Returns the parser of a field's texts. A field with no decimal places gives an `int`."""
    if field.kind is FieldKind.TEXT:
        return str
    if field.kind is not FieldKind.DECIMAL:
        return _date_or_time_parser(field)

    def number(text: str) -> int | Decimal:
        if decimal_mark != "." and "." in text:
            raise ValueError(f"is not a number such as 1234{decimal_mark}5")
        if len(text) > _LONGEST_NUMBER:
            raise ValueError("is too long for a number")
        found = parse_decimal(text.strip().replace(decimal_mark, "."))
        return int(found) if field.scale == 0 and found == int(found) else Decimal(canonical(found))

    return number


def as_text(value: Value) -> str:
    """Returns a value's one spelling: ISO dates, and decimals with no exponent or padding."""
    if isinstance(value, Decimal):
        return canonical(value)
    return value.isoformat() if isinstance(value, date | time) else str(value)


def fault_in(field: Field, text: str, parse: Parser) -> str | None:
    """Returns why a field cannot hold a non-empty text, or None if it can."""
    try:
        value = parse(text)
        if field.kind in (FieldKind.TEXT, FieldKind.DECIMAL):
            field_text(field, value, _NO_BARRED_CHARACTERS, rounds=False)
    except ValueError as error:
        return str(error)
    except FieldValueError as error:
        return str(error).removeprefix(f"{shown(value)} ")
    return None


def _date_or_time_parser(field: Field) -> Parser:
    pattern, layout = _IN_XML[field.kind]
    if field.layout:
        layout = field.layout
        pieces = re.findall("|".join([*map(re.escape, _PARTS), "m+", "."]), layout)
        pattern = "".join(
            rf"(?P<fraction>\d{{{len(piece)}}})"
            if piece[0] == "m"
            else _PARTS.get(piece) or re.escape(piece)
            for piece in pieces
        )
    match, kind = re.compile(pattern, re.ASCII).fullmatch, field.kind

    def parse(text: str) -> Value:
        found = match(text.strip())
        parts = found.groupdict() if found else {}
        microseconds = (parts.get("fraction") or "").ljust(6, "0")[:6]
        day = f"{parts.get('year')}-{parts.get('month')}-{parts.get('day')}"
        clock = f"{parts.get('hour')}:{parts.get('minute')}:{parts.get('second')}.{microseconds}"
        try:
            if kind is FieldKind.DATE:
                return date.fromisoformat(day)
            if kind is FieldKind.TIME:
                return time.fromisoformat(clock)
            return datetime.fromisoformat(f"{day} {clock}")
        except ValueError:
            raise ValueError(f"is not a {kind} of the form {layout}") from None

    return parse
