"""A bond's schedules of coupons and amortisations."""

from datetime import date
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model import formulas
from vypiska.model.enums import LOAN_MODES, TradingMode
from vypiska.model.instruments import Coupon, FaceValue
from vypiska.views.engine.declaration import formula
from vypiska.views.engine.scope import VENUE, Scope, remembered

_COUPONS = (
    sa.select(Coupon.starts_on, Coupon.paid_on, Coupon.amount)
    .where(Coupon.venue == VENUE, Coupon.instrument_id == sa.bindparam("instrument_id"))
    .order_by(Coupon.paid_on)
)
_AMORTISATIONS = (
    sa.select(FaceValue.repaid_on, FaceValue.face_value)
    .where(FaceValue.venue == VENUE, FaceValue.instrument_id == sa.bindparam("instrument_id"))
    .order_by(FaceValue.repaid_on)
)


@remembered
def coupons(scope: Scope, instrument_id: str) -> list[formulas.CouponPeriod]:
    """Returns a bond's coupon periods, the earliest first."""
    rows = scope.execute(_COUPONS, instrument_id=instrument_id)
    return [formulas.CouponPeriod(*row) for row in rows]


@remembered
def amortisations(scope: Scope, instrument_id: str) -> list[tuple[date, Decimal]]:
    """Returns the date of each partial repayment and the face value left, the earliest first."""
    rows = scope.execute(_AMORTISATIONS, instrument_id=instrument_id)
    return [(row.repaid_on, row.face_value) for row in rows]


def accrued_interest(scope: Scope, instrument_id: str, day: date) -> Decimal | None:
    """Returns the interest on one bond, in the currency of its face value."""
    return formulas.accrued_interest(coupons(scope, instrument_id), day)


@remembered
def effective_yield(
    scope: Scope,
    instrument_id: str,
    maturity: date,
    initial_face_value: Decimal,
    price: Decimal,
    settle_date: date,
) -> Decimal | None:
    """Returns a bond's yield in percent a year at a clean price; None if its schedule has gaps."""
    schedules = coupons(scope, instrument_id), amortisations(scope, instrument_id)
    return formulas.bond_yield(*schedules, initial_face_value, maturity, price, settle_date)


_BOND = ("instrument_id", "instrument.maturity_date", "instrument.initial_face_value")


@formula("scope", "board.mode", *_BOND, "price", "settle_date", reads=[Coupon])
def yield_at_price(scope: Scope, mode: TradingMode, *terms: Any) -> Decimal | None:
    """Returns the yield at a row's price; None for a loan, whose price is net of its discount."""
    return None if mode in LOAN_MODES else effective_yield(scope, *terms)
