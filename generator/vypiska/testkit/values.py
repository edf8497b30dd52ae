"""Makes up values that a field allows, from the field's type alone."""

import re
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from itertools import cycle, islice

from vypiska.model.decimals import EXACT
from vypiska.render.schema import Field, FieldKind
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
    """Says whether the field can hold the value unrounded, with no `barred` character."""
    try:
        field_text(field, value, barred, rounds=False)
    except FieldValueError:
        return False
    return True


def is_free_text(field: Field) -> bool:
    """Says whether the field holds text that is not limited to a list of codes."""
    return field.kind is FieldKind.TEXT and not field.values


def is_free_number(field: Field) -> bool:
    """Says whether the field holds a number that is not limited to a list of codes."""
    return field.kind is FieldKind.DECIMAL and not field.values


def ordinary(field: Field, day: date) -> Value:
    """Returns an unremarkable value for the field. A date or a moment falls on `day`."""
    if field.values:
        return parser_of(field)(next(filter(None, field.values)))
    if field.kind is FieldKind.TEXT:
        return field.name.upper()[: field.max_length].ljust(field.min_length, "X")
    moments: dict[FieldKind, Value] = {
        FieldKind.DATE: day,
        FieldKind.TIME: _NOON,
        FieldKind.MOMENT: datetime.combine(day, _NOON),
    }
    return moments.get(field.kind) or (Decimal("1.5") if field.scale else 1)


def letters(field: Field) -> str:
    """Returns as many letters as the field holds: Russian ones, if it takes them."""
    alphabet = next(a for a in _LETTERS if all(rule.match(a) for rule, _ in field.patterns))
    return "".join(islice(cycle(alphabet), field.max_length or _UNBOUNDED_TEXT))


def largest(field: Field) -> Decimal:
    """Returns the largest number that the field holds."""
    return Decimal("9" * (field.digits or _UNBOUNDED_DIGITS)).scaleb(-(field.scale or 0), EXACT)


def smallest(field: Field) -> Decimal:
    """Returns one unit of the field's last decimal place."""
    return Decimal(1).scaleb(-(field.scale or 0))


def fitted_text(field: Field, text: str, barred: re.Pattern[str]) -> str:
    """Returns as much of a text as the field and its file can hold."""
    kept = (c for c in barred.sub("", text) if all(rule.match(c) for rule, _ in field.patterns))
    return "".join(kept)[: field.max_length].strip().ljust(field.min_length, "x")


def nearby_values(field: Field, value: Value | None) -> list[Value]:
    """Returns other values close to `value` that suit the field. A code has none."""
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
