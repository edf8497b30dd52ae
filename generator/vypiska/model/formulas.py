"""The arithmetic of a trade. Callers work in the `EXACT` decimal context."""

from collections.abc import Iterable, Sequence
from datetime import date
from decimal import Decimal, localcontext
from itertools import pairwise
from typing import NamedTuple

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import InstrumentKind, PriceUnit

_MAX_ITERATIONS = 100
_TOLERANCE = Decimal("1e-18")


class CouponPeriod(NamedTuple):
    """One coupon of a bond: when it starts to accrue, when it is paid, and how much."""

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
    """Returns what one unit of price is worth on one piece; None if a needed term is unknown."""
    if unit is PriceUnit.PERCENT:
        return None if face_value is None else face_value / 100
    if unit is PriceUnit.POINTS:
        return None if step is None or step_price is None else step_price / step
    return Decimal(1)


def accrued_interest(schedule: Iterable[CouponPeriod], day: date) -> Decimal | None:
    """Returns one bond's accrued interest on a date, to the kopeck; None outside the schedule."""
    for starts_on, paid_on, amount in schedule:
        if starts_on <= day < paid_on:
            return round_half_up(amount * (day - starts_on).days / (paid_on - starts_on).days, 2)
    return None


def face_value_on(
    initial: Decimal | None, amortisations: Iterable[tuple[date, Decimal]], day: date
) -> Decimal | None:
    """Returns a bond's face value on a date. Each amortisation is a date and the value left."""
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
    """Returns a bond's effective yield to maturity, in percent a year.

    `price` is clean, in percent of the face value. Returns None where the schedule has gaps.
    """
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
    """Returns what a bond of `face_value` pays after a date; None if coupons are missing."""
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
    """Returns the rate at which the payments are worth `cost`, or None if there is none.

    It is in percent a year, compounded over actual days of 365.
    """
    flows = [((day - settle_date).days, amount) for day, amount in payments]
    if cost <= 0 or not flows or any(days <= 0 or amount < 0 for days, amount in flows):
        return None
    with localcontext(prec=30):
        # Newton's method on the logarithms of the daily discount factor and of the worth.
        factor = Decimal(1)
        for _ in range(_MAX_ITERATIONS):
            values = [(days, amount * factor**days) for days, amount in flows]
            worth = sum((value for _, value in values), Decimal(0))
            duration = sum(days * value for days, value in values) / worth
            step = ((cost / worth).ln() / duration).exp()
            factor *= step
            if abs(step - 1) < _TOLERANCE:
                return (factor**-365 - 1) * 100
    return None


def decimal_places(number: Decimal) -> int:
    """Returns how many decimal places a number has, not counting trailing zeros."""
    return len(format(number, "f").partition(".")[2].rstrip("0"))
