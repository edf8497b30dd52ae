"""The arithmetic of a trade. Callers work in the `EXACT` decimal context."""

from collections.abc import Iterable
from datetime import date
from decimal import Decimal
from typing import NamedTuple

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import PriceUnit


class CouponPeriod(NamedTuple):
    starts_on: date
    paid_on: date
    amount: Decimal


def point_value(
    unit: PriceUnit, face_value: Decimal | None, step: Decimal | None, step_price: Decimal | None
) -> Decimal | None:
    """What one unit of price is worth on one piece; None where a needed term is unknown."""
    if unit is PriceUnit.PERCENT:
        return None if face_value is None else face_value / 100
    if unit is PriceUnit.POINTS:
        return None if step is None or step_price is None else step_price / step
    return Decimal(1)


def accrued_interest(schedule: Iterable[CouponPeriod], day: date) -> Decimal | None:
    """On one bond, to the kopeck; None outside the schedule."""
    for starts_on, paid_on, amount in schedule:
        if starts_on <= day < paid_on:
            return round_half_up(amount * (day - starts_on).days / (paid_on - starts_on).days, 2)
    return None


def face_value_on(
    initial: Decimal | None, amortisations: Iterable[tuple[date, Decimal]], day: date
) -> Decimal | None:
    past = [entry for entry in amortisations if entry[0] <= day]
    return max(past)[1] if past else initial


def decimal_places(number: Decimal) -> int:
    return len(format(number, "f").partition(".")[2].rstrip("0"))
