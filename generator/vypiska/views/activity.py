"""Quick tests of what was traded on a day, which spare the queries of views with no rows."""

from collections.abc import Callable
from functools import cache

import sqlalchemy as sa

from vypiska.model.enums import InstrumentKind, TradingMode
from vypiska.model.instruments import Board, Instrument
from vypiska.model.orders import Order
from vypiska.model.trades import Trade
from vypiska.model.types import Query
from vypiska.views.engine.scope import DAY, VENUE, Scope, remembered

OrderOrTrade = type[Order] | type[Trade]


def has_modes(model: OrderOrTrade, *modes: TradingMode) -> Callable[[Scope], bool]:
    """Returns a test of whether the day has orders, or trades, in any of these modes."""
    return lambda scope: not _traded(scope.whole_day(), model).isdisjoint(modes)


def has_kinds(model: OrderOrTrade, *kinds: InstrumentKind) -> Callable[[Scope], bool]:
    """Returns a test of whether the day has orders, or trades, in any of these kinds."""
    return lambda scope: not _traded(scope.whole_day(), model).isdisjoint(kinds)


@remembered
def _traded(scope: Scope, model: OrderOrTrade) -> set[TradingMode | InstrumentKind]:
    return {value for row in scope.execute(_modes_and_kinds(model)) for value in row}


@cache
def _modes_and_kinds(model: OrderOrTrade) -> Query:
    pairs = sa.select(model.board_id, model.instrument_id).distinct()
    used = pairs.where(model.venue == VENUE, model.trading_day == DAY).subquery()
    its_board = (Board.venue == VENUE) & (Board.board_id == used.c.board_id)
    any_version = (Instrument.venue == VENUE) & (Instrument.instrument_id == used.c.instrument_id)
    query = sa.select(Board.mode, Instrument.kind).select_from(used)
    return query.outerjoin(Board, its_board).outerjoin(Instrument, any_version)
