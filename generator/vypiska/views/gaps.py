"""What a day's data lacks, though each of its rows would fit a form."""

from collections.abc import Callable, Iterator

import sqlalchemy as sa

from vypiska.errors import Place
from vypiska.model.enums import BOOK_ENTRIES, LOAN_MODES, Direction
from vypiska.model.instruments import Board, Instrument
from vypiska.model.orders import Order
from vypiska.model.results import OfficialPrice
from vypiska.model.trades import Trade, TradeSide
from vypiska.model.types import Expression, Query, value_type
from vypiska.views.engine import versions
from vypiska.views.engine.declaration import Entity
from vypiska.views.engine.scope import DAY, SESSIONS, VENUE, Scope
from vypiska.views.prices import ROUBLE

Gap = Callable[[Scope], Iterator[str]]
"""Yields a message for each row that has it."""

_OF_CUT = (Trade.venue == VENUE, Trade.trading_day == DAY, Trade.session.in_(SESSIONS))
_ITS_SIDE = sa.and_(
    TradeSide.venue == Trade.venue,
    TradeSide.trading_day == Trade.trading_day,
    TradeSide.trade_no == Trade.trade_no,
)


def _by_trade(query: Query) -> Query:
    number = Trade.__table__.c.trade_no
    return query.order_by(*value_type(number).sort_keys(number)).execution_options(yield_per=2000)


def _lacks(direction: Direction) -> Expression:
    return ~sa.exists().where(_ITS_SIDE, TradeSide.direction == direction)


_ONE_SIDED = _by_trade(
    sa.select(Trade.trade_no, *map(_lacks, Direction)).where(
        *_OF_CUT,
        Trade.technical_reason.is_(None) | Trade.technical_reason.not_in(BOOK_ENTRIES),
        sa.or_(*map(_lacks, Direction)),
    )
)

_SHARED_WITH_ORDER = {
    "firm_id": (TradeSide.firm_id, Order.firm_id),
    "account_id": (TradeSide.account_id, Order.account_id),
    "direction": (TradeSide.direction, Order.direction),
    "instrument_id": (Trade.instrument_id, Order.instrument_id),
}
_DIFFERENCES = [ours != theirs for ours, theirs in _SHARED_WITH_ORDER.values()]
_UNLIKE_ORDER = _by_trade(
    sa.select(Trade.trade_no, TradeSide.direction, Order.order_no, *_DIFFERENCES)
    .join(TradeSide, _ITS_SIDE)
    .join(
        Order,
        (Order.venue == VENUE)
        & (Order.trading_day == DAY)
        & (Order.order_no == TradeSide.order_no),
    )
    # A leg names the order of its spread or swap.
    .where(*_OF_CUT, Trade.parent_trade_no.is_(None), sa.or_(*_DIFFERENCES))
).order_by(TradeSide.direction)

_FOREIGN_FEES = _by_trade(
    sa.select(Trade.trade_no, TradeSide.direction, TradeSide.fee_currency)
    .join(TradeSide, _ITS_SIDE)
    .where(*_OF_CUT, TradeSide.fee_currency != ROUBLE)
).order_by(TradeSide.direction)

_TRADED = (
    sa.select(Trade.instrument_id)
    .where(*_OF_CUT, Trade.cancelled_at.is_(None), Trade.price.is_not(None))
    .distinct()
)
_PRICED = sa.select(OfficialPrice.instrument_id).where(
    OfficialPrice.venue == VENUE,
    OfficialPrice.trading_day == DAY,
    OfficialPrice.session.in_(SESSIONS),
)
_USED = sa.select(Trade.instrument_id, Trade.board_id).where(*_OF_CUT).distinct().subquery()
_TRADED_CURRENCIES = (
    sa.select(_USED.c.instrument_id, Board.board_id, Board.currency)
    .join(Board, (Board.venue == VENUE) & (Board.board_id == _USED.c.board_id))
    .where(Board.mode.not_in(LOAN_MODES), Board.currency.is_not(None))
    .order_by(_USED.c.instrument_id, Board.board_id)
)
_INSTRUMENT = Entity(Instrument)


def one_sided_trades(scope: Scope) -> Iterator[str]:
    for trade_no, *lacking in scope.execute(_ONE_SIDED):
        sides = " or ".join(side for side, lacks in zip(Direction, lacking, strict=True) if lacks)
        place = scope.place("trades", trade_no=trade_no)
        yield f"{place}: has no {sides} side in the table trade_sides"


def sides_unlike_their_orders(scope: Scope) -> Iterator[str]:
    for trade_no, direction, order_no, *differs in scope.execute(_UNLIKE_ORDER):
        names = (name for name, found in zip(_SHARED_WITH_ORDER, differs, strict=True) if found)
        place = scope.place("trade_sides", "order_no", trade_no=trade_no, direction=direction)
        yield f"{place}: the order {order_no} has another {' and '.join(names)}"


def missing_official_prices(scope: Scope) -> Iterator[str]:
    traded, priced = (set(scope.execute(query).scalars()) for query in (_TRADED, _PRICED))
    for instrument_id in sorted(traded - priced - {None}):
        place = scope.place("official_prices", instrument_id=instrument_id)
        yield f"{place}: is missing, though the instrument was traded"


def boards_in_other_currencies(scope: Scope) -> Iterator[str]:
    """The day's results add up an instrument's boards, all in the instrument's own currency."""
    for instrument_id, board_id, currency in scope.execute(_TRADED_CURRENCIES).all():
        instrument = versions.find(scope, _INSTRUMENT, instrument_id)
        if instrument and instrument["currency"] != currency:
            place = Place("boards", {"board_id": board_id}, "currency")
            yield (
                f"{place}: is {currency}, but the results count its trades in {instrument_id}"
                f" as {instrument['currency']}"
            )


def fees_not_in_roubles(scope: Scope) -> Iterator[str]:
    """For a venue whose forms state fees in roubles, and name no currency."""
    for trade_no, direction, currency in scope.execute(_FOREIGN_FEES):
        place = scope.place("trade_sides", "fee_currency", trade_no=trade_no, direction=direction)
        yield f"{place}: is {currency}, but the forms would show its fees as roubles"


TRADE_GAPS = (one_sided_trades, sides_unlike_their_orders)
