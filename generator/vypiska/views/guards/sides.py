"""Guards over the sides of trades, and the orders that they name."""

from collections.abc import Iterator
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.decimals import canonical
from vypiska.model.enums import Direction
from vypiska.model.orders import Order
from vypiska.model.participants import Client
from vypiska.model.trades import Trade, TradeSide
from vypiska.views.engine.declaration import RefusalError
from vypiska.views.engine.scope import DAY, SESSIONS, VENUE, Scope
from vypiska.views.engine.versions import REPORT_MOMENT
from vypiska.views.guards.rules import Effect, Problem, RuleGuard, rule
from vypiska.views.guards.shared_rules import as_number
from vypiska.views.money.rates import Rates
from vypiska.views.trade_facts import TRADES, is_book_entry, stands
from vypiska.views.trades import STANDING_SIDES
from vypiska.views.weekends import is_on_day_off

_IN_CUT = (
    *(Trade.venue == VENUE, Trade.trading_day == DAY),
    *(Trade.session.in_(SESSIONS), is_on_day_off(TRADES.executed_at)),
)
_ITS_SIDE = sa.and_(
    TradeSide.venue == Trade.venue,
    TradeSide.trading_day == Trade.trading_day,
    TradeSide.trade_no == Trade.trade_no,
)
_BY_TRADE = types.LongId().sort_keys(TRADES.trade_no)


def _count(model: type[Trade | TradeSide]) -> types.Expression:
    rows = sa.select(sa.func.count()).where(model.venue == VENUE, model.trading_day == DAY)
    return rows.scalar_subquery()


def _lacks(direction: Direction) -> types.Expression:
    return ~sa.exists().where(_ITS_SIDE, TradeSide.direction == direction)


_ALL_HAVE_TWO = sa.select(_count(TradeSide) == 2 * _count(Trade))
_ONE_SIDED = (
    sa.select(Trade.trade_no, *map(_lacks, Direction))
    .where(*_IN_CUT, sa.or_(*map(_lacks, Direction)), stands(TRADES), ~is_book_entry(TRADES))
    .order_by(*_BY_TRADE)
)


def one_sided_trades(scope: Scope) -> Iterator[Problem]:
    """Yields a problem for each trade that lacks a side, unless cancelled or a book entry."""
    if scope.execute(_ALL_HAVE_TWO).scalar():
        return
    for trade_no, *lacking in scope.execute(_ONE_SIDED):
        sides = " or ".join(side for side, lacks in zip(Direction, lacking, strict=True) if lacks)
        text = f"has no {sides} side in the table trade_sides"
        yield Problem(
            "one side", scope.place("trades", trade_no=trade_no), text, Effect.FAILS_CHECK
        )


def _order_numbered(number: sa.SQLColumnExpression[int | None]) -> types.Expression:
    return (Order.venue == VENUE) & (Order.trading_day == DAY) & (Order.order_no == number)


# A leg names the order of its spread or swap, which is for another instrument and direction.
_IS_WHOLE = Trade.parent_trade_no.is_(None)
_DIFFERENCES = {
    "account_id": TradeSide.account_id != Order.account_id,
    "client_code": TradeSide.client_code != Order.client_code,
    "direction": _IS_WHOLE & (TradeSide.direction != Order.direction),
    "instrument_id": _IS_WHOLE & (Trade.instrument_id != Order.instrument_id),
}
_IS_FOREIGN = TradeSide.firm_id != Order.firm_id
_UNLIKE_ORDER = (
    sa.select(Trade.trade_no, Trade.session, TradeSide.direction, Order.order_no)
    .add_columns(TradeSide.firm_id, Order.firm_id, *_DIFFERENCES.values())
    .join_from(Trade, TradeSide, _ITS_SIDE)
    .join(Order, _order_numbered(TradeSide.order_no))
    .where(*_IN_CUT, sa.or_(_IS_FOREIGN, *_DIFFERENCES.values()))
    .order_by(*_BY_TRADE, TradeSide.direction)
)


def _sides_unlike_their_orders(scope: Scope) -> Iterator[Problem]:
    for trade_no, session, direction, order_no, own, its, *differs in scope.execute(_UNLIKE_ORDER):
        place = scope.place("trade_sides", "order_no", trade_no=trade_no, direction=direction)
        if own != its:
            text = f"the order {order_no} is {its}'s, and this side is {own}'s"
            yield Problem("another firm's", place, text, Effect.WITHHOLDS, (own, its), session)
        else:
            names = (name for name, found in zip(_DIFFERENCES, differs, strict=True) if found)
            text = f"the order {order_no} has another {' and '.join(names)}"
            yield Problem("unlike its order", place, text, Effect.FAILS_CHECK)


_FILLED = (
    sa.select(TradeSide.order_no, sa.func.sum(as_number(TRADES.quantity)).label("pieces"))
    .join_from(Trade, TradeSide, _ITS_SIDE)
    .where(Trade.venue == VENUE, Trade.trading_day == DAY, _IS_WHOLE)
    .group_by(TradeSide.order_no)
    .subquery()
)
# SQLite adds fractions inexactly.
_TOLERANCE = sa.literal_column("1.000000001", sa.Numeric())
_OVERFILLED = (
    sa.select(Order.order_no, Order.quantity, sa.cast(_FILLED.c.pieces, sa.Text))
    .join_from(_FILLED, Order, _order_numbered(_FILLED.c.order_no))
    .where(_FILLED.c.pieces > as_number(Order.quantity.expression) * _TOLERANCE)
    .order_by(*types.LongId().sort_keys(Order.order_no.expression))
)


def _fills_beyond_orders(scope: Scope) -> Iterator[Problem]:
    for order_no, ordered, filled in scope.execute(_OVERFILLED):
        text = f"is {canonical(ordered)}, but its trades add up to {canonical(Decimal(filled))}"
        yield Problem("overfilled", scope.place("orders", "quantity", order_no=order_no), text)


# The part of its order that a side fills. A side that disagrees with its order counts as 2, so
# that one sum finds both kinds of problem.
_PART = sa.case(
    (sa.or_(_IS_FOREIGN, *_DIFFERENCES.values()), 2),
    (_IS_WHOLE, sa.cast(Trade.quantity, sa.Float) / sa.cast(Order.quantity, sa.Float)),
)
_ORDERS_WITH_PROBLEMS = (
    sa.select(TradeSide.order_no)
    .join_from(Trade, TradeSide, _ITS_SIDE)
    .join(Order, _order_numbered(TradeSide.order_no))
    .where(Trade.venue == VENUE, Trade.trading_day == DAY)
    .group_by(TradeSide.order_no)
    .having(sa.func.sum(_PART) > _TOLERANCE)
)


def sides_against_their_orders(scope: Scope) -> Iterator[Problem]:
    """Yields the sides that disagree with their orders, and the orders that are overfilled.

    These are the slowest guards, so one query first tells whether there is anything to find.
    """
    if scope.execute(_ORDERS_WITH_PROBLEMS).first():
        yield from _sides_unlike_their_orders(scope)
        yield from _fills_beyond_orders(scope)


_NOT_YET_REGISTERED = (
    sa.select(Client.firm_id, Client.client_code)
    .where(Client.venue == VENUE)
    .group_by(Client.firm_id, Client.client_code)
    .having(sa.func.min(Client.valid_from) > REPORT_MOMENT)
)
_OF_FUTURE_CLIENTS = (
    sa.select(Trade.trade_no, TradeSide.direction, TradeSide.client_code)
    .join_from(TradeSide, Trade, _ITS_SIDE)
    .where(*_IN_CUT, sa.tuple_(TradeSide.firm_id, TradeSide.client_code).in_(_NOT_YET_REGISTERED))
    .order_by(*_BY_TRADE, TradeSide.direction)
)


def clients_registered_later(scope: Scope) -> Iterator[Problem]:
    """Yields a problem for each side whose client is registered only after the report's moment."""
    if scope.execute(_NOT_YET_REGISTERED).first() is None:
        return
    for trade_no, direction, code in scope.execute(_OF_FUTURE_CLIENTS):
        place = scope.place("trade_sides", "client_code", trade_no=trade_no, direction=direction)
        text = (
            f"{code} is registered only later, by clients.valid_from, so its details are left out"
        )
        yield Problem("future client", place, text)


@rule("fee_currency", "fee_currency", "scope", effect=Effect.WITHHOLDS)
def _fee_without_a_rate(currency: str, scope: Scope) -> str | None:
    try:
        Rates(scope, scope.report_day).of(currency)
    except RefusalError as refusal:
        return str(refusal)
    return None


fees_without_a_rate = RuleGuard(
    STANDING_SIDES.narrowed(lambda at: [at("fee_currency").is_not(None)]),
    "trade_sides",
    ["trade_no", "direction"],
    [_fee_without_a_rate],
    firms=["firm_id"],
    session="trade.session",
)
"""The guard that each fee's currency has a rate.

It is for a venue whose fees are converted and added up in SQL, which cannot refuse.
"""

SIDE_GUARDS = (
    one_sided_trades,
    sides_against_their_orders,
    clients_registered_later,
)
