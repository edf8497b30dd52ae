"""The day's results: a row for each instrument that traded or has official prices."""

from collections.abc import Collection
from dataclasses import dataclass
from decimal import Decimal
from functools import partial

import sqlalchemy as sa

from vypiska.model.enums import InstrumentKind, Segment, Session, TradingMode
from vypiska.model.instruments import Board
from vypiska.model.results import ExchangeRate, OfficialPrice
from vypiska.model.trades import Trade
from vypiska.views.engine.declaration import (
    Entity,
    First,
    Formula,
    Record,
    Rows,
    View,
    formula,
    lookup,
)
from vypiska.views.engine.scope import DAY, SESSIONS, VENUE, Scope
from vypiska.views.instruments import INSTRUMENT
from vypiska.views.prices import (
    PREVIOUS_PRICES_AFTER_MAIN,
    prices_after,
    prices_by_session,
    rouble_rate,
)
from vypiska.views.turnover import Turnover, Valuation, tallies

_ORDER_BOOK = (TradingMode.ORDER_BOOK,)
_NEGOTIATED = (TradingMode.NEGOTIATED, TradingMode.NEGOTIATED_WITHOUT_CCP)


@dataclass(frozen=True)
class SessionResults:
    session: Session
    order_book: Turnover
    negotiated: Turnover
    prices: Record | None


@formula("point_value", "scope", "value_currency", "price_decimals?", reads=[ExchangeRate])
def _valuation(
    point_value: Decimal, scope: Scope, currency: str, decimals: int | None
) -> Valuation:
    return Valuation(point_value, rouble_rate(scope, currency), decimals)


def _turnover(
    scope: Scope,
    instrument_id: str,
    valuation: Valuation,
    modes: Collection[TradingMode],
    sessions: Collection[Session] = tuple(Session),
) -> Turnover:
    slots = tallies(scope).get(instrument_id, {})
    chosen = (
        parts for (session, mode), parts in slots.items() if session in sessions and mode in modes
    )
    return Turnover((part for parts in chosen for part in parts), valuation)


def _day_turnover(*modes: TradingMode) -> Formula:
    declare = formula("scope", "instrument_id", "valuation", reads=[Trade])
    return declare(partial(_turnover, modes=modes))


@formula("scope", "instrument_id", "valuation", reads=[Trade, OfficialPrice])
def _sessions(scope: Scope, instrument_id: str, valuation: Valuation) -> list[SessionResults]:
    prices = prices_by_session(scope, instrument_id)
    traded = {session for session, _ in tallies(scope).get(instrument_id, {})}
    return [
        SessionResults(
            session,
            _turnover(scope, instrument_id, valuation, _ORDER_BOOK, [session]),
            _turnover(scope, instrument_id, valuation, _NEGOTIATED, [session]),
            prices_after(session, prices.values()),
        )
        for session in Session
        if session in traded or session in prices
    ]


_NEGOTIATED_BOARD = (
    sa.select(Board.__table__)
    .where(Board.venue == VENUE, Board.segment == sa.bindparam("segment"))
    .where(Board.mode == TradingMode.NEGOTIATED)
    .order_by(Board.board_id)
)


def _negotiated_board(scope: Scope, segment: Segment) -> Record | None:
    row = scope.execute(_NEGOTIATED_BOARD, segment=segment).mappings().first()
    return None if row is None else dict(row)


def _percent_change(now: Decimal, before: Decimal) -> Decimal | None:
    return (now - before) / before * 100 if before else None


@formula("order_book", reads=[Trade])
def _traded_average_price(turnover: Turnover) -> Decimal | None:
    return turnover.average_price


@formula("main_prices.theoretical_price", "valuation")
def _theoretical_price_rub(price: Decimal, valuation: Valuation) -> Decimal | None:
    return valuation.price_in_roubles(price)


@formula("prices.open_interest_value", "valuation")
def _open_interest_value_rub(value: Decimal, valuation: Valuation) -> Decimal | None:
    return valuation.in_roubles(value)


RESULTS = INSTRUMENT.extended(
    valuation=_valuation,
    sessions=_sessions,
    order_book=_day_turnover(*_ORDER_BOOK),
    outright=_day_turnover(*_ORDER_BOOK, *_NEGOTIATED),
    negotiated_board=lookup(
        Entity(Rows(Board, key=["segment"], find=_negotiated_board)), "board.segment"
    ),
    negotiated_settle_code=First("negotiated_board.settle_code", "board.settle_code"),
    traded_average_price=_traded_average_price,
    average_price=First("prices.average_price", "traded_average_price"),
    previous_close=First("prices.previous_close", "previous_prices.close_price"),
    close_change=formula("prices.close_price", "previous_close")(_percent_change),
    theoretical_price_rub=_theoretical_price_rub,
    previous_main_prices=lookup(PREVIOUS_PRICES_AFTER_MAIN, "instrument_id"),
    theoretical_price_change=formula(
        "main_prices.theoretical_price", "previous_main_prices.theoretical_price"
    )(_percent_change),
    open_interest_value_rub=_open_interest_value_rub,
)

_ACTIVE_INSTRUMENTS = sa.union(
    *(
        sa.select(table.instrument_id).where(
            table.venue == VENUE, table.trading_day == DAY, table.session.in_(SESSIONS), *more
        )
        for table, more in ((OfficialPrice, []), (Trade, [Trade.cancelled_at.is_(None)]))
    )
)


def _results_of(*kinds: InstrumentKind) -> View:
    return View(
        RESULTS,
        order=("instrument_id",),
        where=lambda at: [at("kind").in_(kinds), at("instrument_id").in_(_ACTIVE_INSTRUMENTS)],
    )


SECURITY_RESULTS = _results_of(InstrumentKind.SHARE, InstrumentKind.BOND)
FUTURES_RESULTS = _results_of(InstrumentKind.FUTURE)
OPTION_RESULTS = _results_of(InstrumentKind.OPTION)
