"""The arithmetic of a trade. Callers work in the `EXACT` decimal context."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal, localcontext
from itertools import pairwise
from typing import NamedTuple

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import InstrumentKind, PriceUnit

_MOST_STEPS = 100
_SETTLED = Decimal("1e-18")


class CouponPeriod(NamedTuple):
    starts_on: date
    paid_on: date
    amount: Decimal


def usual_price_unit(kind: InstrumentKind, step_price: Decimal | None) -> PriceUnit:
    """Returns the unit of an instrument whose row does not state one."""
    if kind is InstrumentKind.BOND:
        return PriceUnit.PERCENT
    return PriceUnit.MONEY if step_price is None else PriceUnit.POINTS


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


def bond_yield(
    schedule: Sequence[CouponPeriod],
    amortisations: Sequence[tuple[date, Decimal]],
    initial_face_value: Decimal,
    maturity: date,
    price: Decimal,
    settle_date: date,
) -> Decimal | None:
    """At a clean price in percent of the face value; None where the schedule has gaps."""
    face_value = face_value_on(initial_face_value, amortisations, settle_date)
    accrued = accrued_interest(schedule, settle_date)
    if face_value is None or accrued is None:
        return None
    payments = _payments(schedule, amortisations, face_value, maturity, settle_date)
    cost = price / 100 * face_value + accrued
    return _effective_yield(cost, payments, settle_date) if payments else None


def _payments(
    schedule: Sequence[CouponPeriod],
    amortisations: Iterable[tuple[date, Decimal]],
    face_value: Decimal,
    maturity: date,
    after: date,
) -> list[tuple[date, Decimal]] | None:
    """What one bond, of `face_value` on that date, still pays; None if coupons are missing."""
    coming = [period for period in schedule if period.paid_on > after]
    if not coming or coming[-1].paid_on < maturity:
        return None
    if any(first.paid_on != second.starts_on for first, second in pairwise(coming)):
        return None
    payments = [(period.paid_on, period.amount) for period in coming]
    for repaid_on, left in sorted(amortisations):
        if after < repaid_on < maturity:
            payments.append((repaid_on, face_value - left))
            face_value = left
    return [*payments, (maturity, face_value)]


def _effective_yield(
    cost: Decimal, payments: Iterable[tuple[date, Decimal]], settle_date: date
) -> Decimal | None:
    """In percent a year, compounded over actual days of 365, at which the payments equal `cost`."""
    flows = [((day - settle_date).days, amount) for day, amount in payments]
    if cost <= 0 or not flows or any(days <= 0 or amount < 0 for days, amount in flows):
        return None
    with localcontext(prec=30):
        # Newton's method on the logarithms of the daily discount factor and of the worth.
        factor = Decimal(1)
        for _ in range(_MOST_STEPS):
            values = [(days, amount * factor**days) for days, amount in flows]
            worth = sum((value for _, value in values), Decimal(0))
            duration = sum(days * value for days, value in values) / worth
            step = ((cost / worth).ln() / duration).exp()
            factor *= step
            if abs(step - 1) < _SETTLED:
                return (factor**-365 - 1) * 100
    return None


def decimal_places(number: Decimal) -> int:
    return len(format(number, "f").partition(".")[2].rstrip("0"))
