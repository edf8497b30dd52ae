"""Values that a field's type allows, made up from that type alone."""

import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import cycle, islice

from vypiska.model.decimals import EXACT
from vypiska.render.schema import Field, Kind
from vypiska.render.values import FieldValueError, field_text
from vypiska.reports.cells import Value, parser_of

_UNBOUNDED_TEXT = 255
# Where a column table gives an integer no size, it is one of 32 bits.
_UNBOUNDED_DIGITS = 9
# Most of these take two bytes in UTF-8, which shows a limit that counts bytes.
_LETTERS = ("ЖЩЮЯЁжщюяё", "WMQZXwmqzx")
_NOON = time(12)
_STEPS = range(1, 10)


def fits(field: Field, value: Value, barred: re.Pattern[str]) -> bool:
    try:
        field_text(field, value, barred, rounds=False)
    except FieldValueError:
        return False
    return True


def is_free_text(field: Field) -> bool:
    return field.kind is Kind.TEXT and not field.values


def is_free_number(field: Field) -> bool:
    return field.kind is Kind.DECIMAL and not field.values


def ordinary(field: Field, day: date) -> Value:
    if field.values:
        return parser_of(field)(next(filter(None, field.values)))
    if field.kind is Kind.TEXT:
        return field.name.upper()[: field.max_length].ljust(field.min_length, "X")
    moments: dict[Kind, Value] = {
        Kind.DATE: day,
        Kind.TIME: _NOON,
        Kind.MOMENT: datetime.combine(day, _NOON),
    }
    return moments.get(field.kind) or (Decimal("1.5") if field.scale else 1)


def letters(field: Field, length: int | None = None) -> str:
    """Russian ones, if the field takes them; by default as many as it does."""
    alphabet = next(a for a in _LETTERS if all(rule.match(a) for rule, _ in field.patterns))
    return "".join(islice(cycle(alphabet), length or field.max_length or _UNBOUNDED_TEXT))


def largest(field: Field) -> Decimal:
    return Decimal("9" * (field.digits or _UNBOUNDED_DIGITS)).scaleb(-(field.scale or 0), EXACT)


def smallest(field: Field) -> Decimal:
    return Decimal(1).scaleb(-(field.scale or 0))


def carried(field: Field, text: str, barred: re.Pattern[str]) -> str:
    """As much of a text as the field and its file can hold."""
    kept = (c for c in barred.sub("", text) if all(rule.match(c) for rule, _ in field.patterns))
    return "".join(kept)[: field.max_length].strip().ljust(field.min_length, "x")


def neighbours(field: Field, value: Value | None) -> list[Value]:
    """Other values of the same look. A code has none."""
    if is_free_number(field) and isinstance(value, int | Decimal):
        near = (EXACT.add(value, smallest(field) * step) for step in (*_STEPS, -1))
        return [number for number in near if number.copy_abs() <= largest(field)]
    if is_free_text(field) and value:
        return [f"{str(value)[:-1]}{step}" for step in _STEPS]
    if isinstance(value, date):
        unit = timedelta(seconds=1) if isinstance(value, datetime) else timedelta(days=1)
        return [value - unit * step for step in _STEPS]
    if isinstance(value, time):
        return [value.replace(second=(value.second + step) % 60) for step in _STEPS]
    return []
