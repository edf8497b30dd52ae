"""Shows an order or a quote as it was at a cut's moment, though its row has the day's end."""

import sqlalchemy as sa

from vypiska.model.enums import OrderStatus, Session
from vypiska.model.trades import Trade, TradeSide
from vypiska.model.types import Expression
from vypiska.views.cuts import (
    IS_EARLY,
    IS_EVENING_ALONE,
    in_cut,
    is_after_cut,
    is_since_previous_cut,
    until_cut,
)
from vypiska.views.engine.declaration import (
    Adjusted,
    Columns,
    Entity,
    Member,
    PathResolver,
    Rows,
    join,
)
from vypiska.views.engine.scope import DAY, FIRMS, SESSIONS, VENUE
from vypiska.views.weekends import is_on_day_off

_IS_IN_CUT = Trade.session.in_(SESSIONS) & is_on_day_off(Trade.executed_at.expression)

# The orders that traded after an early cut; or, for the evening's own cut, in the evening.
_TRADED_LATE = (
    sa.select(TradeSide.order_no)
    .join_from(TradeSide, Trade)
    .where(TradeSide.venue == VENUE, TradeSide.trading_day == DAY, TradeSide.firm_id.in_(FIRMS))
    # As a condition of its own, this spares a cut of the whole day from reading any trades.
    .where(IS_EARLY | IS_EVENING_ALONE)
    .where(sa.case((IS_EARLY, ~_IS_IN_CUT), else_=Trade.session == Session.EVENING))
    .distinct()
    .subquery("late_trades")
)


def _status(stored: Columns, ends_later: Expression) -> Expression:
    """Returns the status of a row that may have been filled or removed since the cut."""
    has_ended = stored.status.in_((OrderStatus.FILLED, OrderStatus.CANCELLED))
    return sa.case((has_ended & ends_later, OrderStatus.ACTIVE.value), else_=stored.status)


def _order_status(stored: Columns, at: PathResolver) -> Expression:
    trades_later = IS_EARLY & at("late_trade.order_no").is_not(None)
    ends_later = is_after_cut(stored.cancelled_at) | trades_later
    waits = is_after_cut(stored.activated_at) | (ends_later & is_after_cut(stored.activates_at))
    return sa.case((waits, OrderStatus.PENDING.value), else_=_status(stored, ends_later))


def _is_removed_since(at: PathResolver) -> Expression:
    return is_since_previous_cut(at("cancelled_at"))


def _has_changed_since(at: PathResolver) -> Expression:
    has_traded = IS_EVENING_ALONE & at("late_trade.order_no").is_not(None)
    return _is_removed_since(at) | is_since_previous_cut(at("activated_at")) | has_traded


QUOTE_AT_CUT: dict[str, Member] = {
    "cancelled_at": until_cut("cancelled_at"),
    "cancel_reason": until_cut("cancel_reason", "cancelled_at"),
    "status": Adjusted(lambda stored, _: _status(stored, is_after_cut(stored.cancelled_at))),
}
ORDER_AT_CUT: dict[str, Member] = QUOTE_AT_CUT | {
    "activated_at": until_cut("activated_at"),
    "late_trade": join(Entity(Rows(_TRADED_LATE, key=["order_no"])), "order_no"),
    "status": Adjusted(_order_status),
}

QUOTES_IN_CUT = in_cut("session", "entered_at", _is_removed_since)
ORDERS_IN_CUT = in_cut("session", "entered_at", _has_changed_since)
