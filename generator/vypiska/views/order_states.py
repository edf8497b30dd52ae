"""Shows an order or a quote as it was at a cut's moment, though its row has the day's end."""

import sqlalchemy as sa

from vypiska.model.enums import OrderStatus, Session
from vypiska.model.trades import Trade, TradeSide
from vypiska.model.types import Expression
from vypiska.views import cuts
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import DAY, FIRMS, SESSIONS, VENUE
from vypiska.views.weekends import is_on_day_off

_IS_IN_CUT = Trade.session.in_(SESSIONS) & is_on_day_off(Trade.executed_at.expression)

# The orders that traded after an early cut; or, for the evening's own cut, in the evening.
_TRADED_LATE = (
    sa.select(TradeSide.order_no)
    .join_from(TradeSide, Trade)
    .where(TradeSide.venue == VENUE, TradeSide.trading_day == DAY, TradeSide.firm_id.in_(FIRMS))
    # As a condition of its own, this spares a cut of the whole day from reading any trades.
    .where(cuts.IS_EARLY | cuts.IS_EVENING_ALONE)
    .where(sa.case((cuts.IS_EARLY, ~_IS_IN_CUT), else_=Trade.session == Session.EVENING))
    .distinct()
    .subquery("late_trades")
)


def _status(stored: d.Columns, ends_later: Expression) -> Expression:
    """Returns the status of a row that may have been filled or removed since the cut."""
    has_ended = stored.status.in_((OrderStatus.FILLED, OrderStatus.CANCELLED))
    return sa.case((has_ended & ends_later, OrderStatus.ACTIVE.value), else_=stored.status)


def _order_status(stored: d.Columns, at: d.PathResolver) -> Expression:
    trades_later = cuts.IS_EARLY & at("late_trade.order_no").is_not(None)
    ends_later = cuts.is_after_cut(stored.cancelled_at) | trades_later
    is_due_later = ends_later & cuts.is_after_cut(stored.activates_at)
    waits = cuts.is_after_cut(stored.activated_at) | is_due_later
    return sa.case((waits, OrderStatus.PENDING.value), else_=_status(stored, ends_later))


def _is_removed_since(at: d.PathResolver) -> Expression:
    return cuts.is_since_previous_cut(at("cancelled_at"))


def _has_changed_since(at: d.PathResolver) -> Expression:
    has_traded = cuts.IS_EVENING_ALONE & at("late_trade.order_no").is_not(None)
    return _is_removed_since(at) | cuts.is_since_previous_cut(at("activated_at")) | has_traded


QUOTE_AT_CUT: dict[str, d.Member] = {
    "cancelled_at": cuts.until_cut("cancelled_at"),
    "cancel_reason": cuts.until_cut("cancel_reason", "cancelled_at"),
    "status": d.Adjusted(lambda stored, _: _status(stored, cuts.is_after_cut(stored.cancelled_at))),
}
ORDER_AT_CUT: dict[str, d.Member] = QUOTE_AT_CUT | {
    "activated_at": cuts.until_cut("activated_at"),
    "late_trade": d.join(d.Entity(d.Rows(_TRADED_LATE, key=["order_no"])), "order_no"),
    "status": d.Adjusted(_order_status),
}

QUOTES_IN_CUT = cuts.in_cut("session", "entered_at", _is_removed_since)
ORDERS_IN_CUT = cuts.in_cut("session", "entered_at", _has_changed_since)
