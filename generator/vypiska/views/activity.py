"""What was traded on a day at all. A view that needs something else is not even queried."""

from collections.abc import Callable
from functools import cache

import sqlalchemy as sa

from vypiska.model.enums import InstrumentKind, TradingMode
from vypiska.model.instruments import Board, Instrument
from vypiska.model.orders import Order
from vypiska.model.trades import Trade
from vypiska.model.types import Query
from vypiska.views.engine.scope import DAY, VENUE, Scope, remembered

Deals = type[Order] | type[Trade]


def has_modes(deals: Deals, *modes: TradingMode) -> Callable[[Scope], bool]:
    return lambda scope: not _seen(scope.whole_day(), deals).isdisjoint(modes)


def has_kinds(deals: Deals, *kinds: InstrumentKind) -> Callable[[Scope], bool]:
    return lambda scope: not _seen(scope.whole_day(), deals).isdisjoint(kinds)


@remembered
def _seen(scope: Scope, deals: Deals) -> set[TradingMode | InstrumentKind]:
    return {value for row in scope.execute(_modes_and_kinds(deals)) for value in row}


@cache
def _modes_and_kinds(deals: Deals) -> Query:
    pairs = sa.select(deals.board_id, deals.instrument_id).distinct()
    used = pairs.where(deals.venue == VENUE, deals.trading_day == DAY).subquery()
    its_board = (Board.venue == VENUE) & (Board.board_id == used.c.board_id)
    any_version = (Instrument.venue == VENUE) & (Instrument.instrument_id == used.c.instrument_id)
    query = sa.select(Board.mode, Instrument.kind).select_from(used)
    return query.outerjoin(Board, its_board).outerjoin(Instrument, any_version)
