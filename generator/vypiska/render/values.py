"""Writes one value for one field, or says why it cannot be written."""

import re
from dataclasses import dataclass
from datetime import date, datetime, time
from decimal import Decimal

from vypiska.model.decimals import canonical, parse_decimal, round_half_up
from vypiska.render.schema import Field, FieldKind

SPACES = " \t\r\n\xa0"
"""The characters that do not make a value, the no-break space among them."""
_SHOWN = 60


class FieldValueError(Exception):
    """Raised for a value that its field cannot hold. The text says which, and why."""


@dataclass(frozen=True)
class Uncoded:
    """What a code list returns for a value that it has no code for. No field accepts it.

    Attributes:
        value: The value that has no code, which the fault's message shows.
    """

    value: object


def field_text(field: Field, value: object, barred: re.Pattern[str], rounds: bool) -> str | None:
    """Returns a value's text for a field, unescaped; None for an optional field with no value.

    `barred` matches what the file cannot carry, and `rounds` lets a number be rounded to the
    field's places. Raises `FieldValueError` if the value does not fit.
    """
    if value is None or value == "":
        if value == "" and field.may_be_blank:
            return ""
        if field.required:
            raise FieldValueError("has no value, but one is required")
        return None
    if isinstance(value, Uncoded):
        raise FieldValueError(f"{shown(value.value)} has no code")
    try:
        if field.kind is FieldKind.TEXT:
            text = _text(field, value, barred)
        elif field.kind is FieldKind.DECIMAL:
            text = _number(field, value, rounds)
        else:
            text = _moment(field, value)
        if field.values and text not in field.values:
            raise ValueError(f"is not one of {', '.join(field.values)}")
    except ValueError as error:
        raise FieldValueError(f"{shown(value)} {error}") from None
    return text


def fitted(field: Field, text: str, barred: re.Pattern[str]) -> str:
    """Returns free text cut to the field's size, with what cannot be written replaced."""

    def stand_in(character: str) -> str:
        if barred.match(character):
            # A letter that the encoding lacks becomes "?"; a separator or a control, a space.
            return "?" if character.isprintable() and not character.isascii() else " "
        return character if all(rule.match(character) for rule, _ in field.patterns) else "?"

    return "".join(map(stand_in, text[: field.max_length]))


def shown(value: object) -> str:
    """Returns a value for a message: in quotes, and shortened if it is long."""
    text = canonical(value) if isinstance(value, Decimal) else str(value)
    return repr(text[:_SHOWN] + "…" * (len(text) > _SHOWN))


def _text(field: Field, value: object, barred: re.Pattern[str]) -> str:
    text = canonical(value) if isinstance(value, Decimal) else str(value)
    if found := barred.search(text):
        raise ValueError(f"holds the character U+{ord(found[0]):04X}, which cannot be written")
    if field.required and not field.may_be_blank and not text.strip(SPACES):
        raise ValueError("has only spaces, but a value is required")
    if field.max_length is not None and len(text) > field.max_length:
        raise ValueError(f"has {len(text)} characters, and {field.max_length} are allowed")
    if len(text) < field.min_length:
        raise ValueError(f"has {len(text)} characters, and {field.min_length} are needed")
    for pattern, rule in field.patterns:
        if not pattern.match(text):
            raise ValueError(f"breaks the rule: {rule}")
    return text


def _number(field: Field, value: object, rounds: bool) -> str:
    if type(value) is Decimal and value.is_finite():
        number = value
    elif type(value) is int:
        number = Decimal(value)
    elif isinstance(value, float):
        raise ValueError("is a float, which is not exact")
    else:
        number = parse_decimal(str(value))
    text = canonical(number)
    whole, _, fraction = text.partition(".")
    if field.scale is not None and len(fraction) > field.scale:
        if not rounds:
            raise ValueError(f"has {len(fraction)} decimal places, and {field.scale} are allowed")
        text = canonical(round_half_up(number, field.scale))
        whole = text.partition(".")[0]
    if field.digits is not None:
        size, room = len(whole.lstrip("-0")), field.digits - (field.scale or 0)
        if size > room:
            raise ValueError(f"has {size} digits before the point, and {room} are allowed")
    return text


def _moment(field: Field, value: object) -> str:
    if field.layout and isinstance(value, datetime if field.kind is FieldKind.TIME else date):
        return laid_out(field.layout, value)
    if field.kind is FieldKind.DATE and isinstance(value, date):
        return value.isoformat()[:10]
    if field.kind is FieldKind.TIME and isinstance(value, datetime | time):
        return (value.time() if isinstance(value, datetime) else value).isoformat("seconds")
    if field.kind is FieldKind.MOMENT and isinstance(value, datetime):
        return value.isoformat("T", "seconds")
    raise ValueError(f"is not a {field.kind}")


def laid_out(layout: str, moment: date) -> str:
    """Returns a date or a moment in a layout such as `DD.MM.YYYY` or `HH:MM:SS:mmm`.

    Fractions of a second are cut off, not rounded, so that a time never moves to the next.
    """
    pattern = layout.replace("HH:MM:SS", "%H:%M:%S").replace("YYYY", f"{moment.year:04}")
    text = moment.strftime(pattern.replace("DD", "%d").replace("MM", "%m").replace("mmm", "#"))
    return re.sub("#+", lambda found: moment.strftime("%f")[: 3 * len(found[0])], text)
