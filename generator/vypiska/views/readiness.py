"""Whether a day was traded, and whether a cut's data is complete."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model.calendar import ONE_DAY
from vypiska.model.days import CalendarDay, Closing, Simulation
from vypiska.model.decimals import EXACT, canonical
from vypiska.model.enums import CutName
from vypiska.model.orders import Order, RejectedOrder
from vypiska.model.participants import Membership
from vypiska.model.results import OfficialPrice
from vypiska.model.trades import Trade
from vypiska.model.types import Expression
from vypiska.views.engine.scope import DAY, SESSIONS, VENUE, Scope
from vypiska.views.trade_facts import TRADES, stands
from vypiska.views.weekends import is_on_day_off, of_day_off


def _exists(model: Any, *conditions: Any) -> sa.Exists:
    return sa.exists().where(model.venue == VENUE, model.trading_day == DAY, *conditions)


def _latest(day: Any, *conditions: Any) -> sa.ScalarSelect[Any]:
    of_venue = day.class_.venue == VENUE
    return sa.select(sa.func.max(day)).where(of_venue, day <= DAY, *conditions).scalar_subquery()


_SIGNS_OF_TRADING: Sequence[tuple[Any, Expression]] = (
    (Closing, Closing.cut != CutName.WEEKEND),
    *((model, sa.true()) for model in (Trade, Order, OfficialPrice)),
)
_HAS_DATA = sa.select(sa.or_(*(_exists(*sign) for sign in _SIGNS_OF_TRADING)))
_HAS_BUSINESS = sa.select(sa.or_(*map(_exists, (Trade, Order, RejectedOrder))))
_FIRST_ADMISSION = sa.select(sa.func.min(Membership.valid_from)).where(Membership.venue == VENUE)
_LATEST = sa.select(
    _latest(CalendarDay.day, CalendarDay.is_working),
    *(_latest(model.trading_day, condition) for model, condition in _SIGNS_OF_TRADING),
)
_IS_SIMULATED = sa.select(_exists(Simulation))
_CLOSING = sa.select(Closing.trade_count, Closing.trade_quantity).where(
    Closing.venue == VENUE, Closing.trading_day == DAY, Closing.cut == sa.bindparam("cut")
)
# Quantities recur, so counting each is quicker than an exact sum over every trade.
_QUANTITIES = (
    sa.select(Trade.quantity, sa.func.count())
    .where(Trade.venue == VENUE, Trade.trading_day == DAY, Trade.session.in_(SESSIONS))
    .where(is_on_day_off(TRADES.executed_at))
    .group_by(Trade.quantity)
)
# A closing row may have been written at the cut's moment, or mended after later cancellations.
_WAYS_TO_COUNT = (
    _QUANTITIES.where(stands(TRADES)),
    _QUANTITIES.where(Trade.cancelled_at.is_(None)),
)


def is_trading_day(scope: Scope) -> bool:
    """Says whether the stored calendar makes the scope's day a working one, or it has data."""
    return scope.calendar.stored.get(scope.day, False) or has_data(scope)


def has_data(scope: Scope) -> bool:
    """Says whether the scope's day has trades, orders, official prices or a closing row."""
    return bool(scope.execute(_HAS_DATA).scalar())


def has_business(scope: Scope) -> bool:
    """Says whether the scope's day has trades or orders, rejected ones included."""
    return bool(scope.execute(_HAS_BUSINESS).scalar())


def first_admission(scope: Scope) -> date:
    """Returns the day from which the venue has had a member; `date.max` if it has had none."""
    return scope.execute(_FIRST_ADMISSION).scalar() or date.max


def last_trading_days(scope: Scope, count: int) -> list[date]:
    """Returns the last `count` trading days up to the scope's day, the earliest first."""
    days: list[date] = []
    while len(days) < count:
        if not (found := [day for day in scope.execute(_LATEST).one() if day]):
            break
        days.insert(0, max(found))
        scope = replace(scope, day=days[0] - ONE_DAY)
    return days


def is_simulated(scope: Scope) -> bool:
    """Says whether the simulator made the scope's day."""
    return bool(scope.execute(_IS_SIMULATED).scalar())


def is_closed(scope: Scope, cut: CutName) -> bool:
    """Says whether a cut has its closing row, which marks its data as complete."""
    return scope.execute(_CLOSING, cut=cut).first() is not None


def control_mismatches(scope: Scope, cut: CutName) -> list[str]:
    """Returns a message for each total in the cut's closing row that its trades do not give."""
    promised = scope.execute(_CLOSING, cut=cut).first()
    if promised is None or tuple(promised) == (None, None):
        return []
    rows = of_day_off(scope) if cut is CutName.WEEKEND else scope
    first_found: list[str] = []
    for counting in _WAYS_TO_COUNT:
        count, pieces = 0, Decimal(0)
        for quantity, trades in rows.execute(counting):
            count, pieces = count + trades, EXACT.fma(quantity or 0, trades, pieces)
        mismatches = [
            f"{scope.place('closings', column, cut=cut)}: "
            f"says {canonical(expected)}, but the stored trades give {canonical(found)}"
            for column, expected, found in (
                ("trade_count", promised.trade_count, count),
                ("trade_quantity", promised.trade_quantity, pieces),
            )
            if expected is not None and expected != found
        ]
        if not mismatches:
            return []
        first_found = first_found or mismatches
    return first_found
