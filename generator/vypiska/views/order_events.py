"""An order's life, event by event: its entry, each of its trades, and its cancellation."""

from decimal import Decimal
from enum import StrEnum, auto
from typing import Any

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.enums import CancelReason, InstrumentKind, OrderAction
from vypiska.model.orders import Order
from vypiska.model.sql import ExactSum
from vypiska.model.trades import Trade, TradeSide
from vypiska.views.cuts import is_after_cut
from vypiska.views.engine.declaration import Coalesce, Entity, Formula, Rows, View, formula, join
from vypiska.views.engine.scope import DAY, FIRMS, VENUE
from vypiska.views.instruments import lots
from vypiska.views.money.values import PRICED_IN_OWN_CURRENCY
from vypiska.views.orders import ORDER


class OrderProgress(StrEnum):
    """How an order stands after an event."""

    NEW = auto()
    PARTLY_FILLED = auto()
    FILLED = auto()
    CANCELLED = auto()
    REST_CANCELLED = auto()


_ACTION = types.Choice(OrderAction)


def _events(model: Any, action: OrderAction, at: Any, of_trade: bool = False) -> types.Query:
    return sa.select(
        model.trading_day,
        model.order_no,
        sa.cast(sa.literal(action.value), _ACTION).label("action"),
        at.label("at"),
        (Trade.trade_no if of_trade else sa.cast(sa.null(), types.LongId())).label("trade_no"),
        (Trade.quantity if of_trade else sa.cast(sa.null(), types.Exact())).label("quantity"),
    ).where(model.venue == VENUE, model.trading_day == DAY, model.firm_id.in_(FIRMS))


_ALL = sa.union_all(
    _events(Order, OrderAction.ENTRY, Order.entered_at),
    _events(TradeSide, OrderAction.FILL, Trade.executed_at, of_trade=True)
    .join_from(TradeSide, Trade)
    # An order for a spread or a swap is filled by the whole trade, not by its legs.
    # A trade that was cancelled later filled its order all the same.
    .where(Trade.parent_trade_no.is_(None)),
    _events(Order, OrderAction.CANCELLATION, Order.cancelled_at).where(
        ~is_after_cut(Order.cancelled_at.expression)
    ),
).subquery()

_SO_FAR: dict[str, Any] = {
    "partition_by": _ALL.c.order_no,
    "order_by": [
        *_ACTION.sort_keys(_ALL.c.action),
        _ALL.c.at,
        *types.LongId().sort_keys(_ALL.c.trade_no),
    ],
    "rows": (None, 0),
}

EVENTS = sa.select(
    _ALL,
    sa.type_coerce(ExactSum(_ALL.c.quantity).over(**_SO_FAR), types.Exact()).label("filled"),
    sa.type_coerce(sa.func.count(_ALL.c.trade_no).over(**_SO_FAR), types.Count()).label("trades"),
).subquery("order_events")


@formula("order.quantity", "action", "filled?", rounds=False)
def _rest(ordered: Decimal, action: OrderAction, filled: Decimal | None) -> Decimal:
    """Returns the quantity that is left to fill after an event."""
    return Decimal(0) if action is OrderAction.CANCELLATION else ordered - (filled or 0)


@formula("action", "rest?", "trades")
def _progress(action: OrderAction, rest: Decimal | None, trades: int) -> OrderProgress:
    if action is OrderAction.CANCELLATION:
        return OrderProgress.REST_CANCELLED if trades else OrderProgress.CANCELLED
    if action is OrderAction.FILL:
        return OrderProgress.PARTLY_FILLED if rest else OrderProgress.FILLED
    return OrderProgress.NEW


def _only_on(wanted: OrderAction, path: str) -> Formula:
    """Returns a member that has a path's value in one kind of event, and none in the others."""
    return formula(path, "action")(lambda value, action: value if action is wanted else None)


def events_of(events: sa.Subquery, order: Entity) -> Entity:
    """Returns the entity of order events, from a subquery with at least the columns of `EVENTS`."""
    return Entity(
        Rows(events, key=["trading_day", "order_no"]),
        order=join(order, "trading_day", "order_no", required=True),
        board=Coalesce("order.board"),
        instrument=Coalesce("order.instrument"),
        rest=_rest,
        rest_lots=formula("rest", "order.lot_size", rounds=False)(lots),
        progress=_progress,
        filled_at=_only_on(OrderAction.FILL, "at"),
        cancelled_at=_only_on(OrderAction.CANCELLATION, "order.cancelled_at"),
        cancel_reason=_only_on(OrderAction.CANCELLATION, "order.cancel_reason"),
    )


@formula("cancel_reason?", "progress", "board.is_addressed")
def _removal_reason(
    reason: CancelReason | None, progress: OrderProgress, is_addressed: bool
) -> CancelReason | OrderProgress | None:
    """Returns why an event removed the order. An addressed order is removed by its trade too."""
    return progress if is_addressed and progress is OrderProgress.FILLED else reason


_EVENT = events_of(EVENTS, ORDER.extended(**PRICED_IN_OWN_CURRENCY)).extended(
    removal_reason=_removal_reason
)


def _events_in(*kinds: InstrumentKind) -> View:
    return View(
        _EVENT,
        order=("at", "action", "order_no", "trade_no"),
        owner="order.firm_id",
        where=lambda at: [at("instrument.kind").in_(kinds)],
    )


SECURITY_ORDER_EVENTS = _events_in(InstrumentKind.SHARE, InstrumentKind.BOND)
FUTURES_ORDER_EVENTS = _events_in(InstrumentKind.FUTURE)
OPTION_ORDER_EVENTS = _events_in(InstrumentKind.OPTION)
