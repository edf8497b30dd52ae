"""The day's results: a row for each instrument that traded or has official prices."""

from collections.abc import Collection
from dataclasses import dataclass, replace
from decimal import Decimal
from functools import partial

import sqlalchemy as sa

from vypiska.model.enums import InstrumentKind, Segment, Session, TradingMode
from vypiska.model.instruments import Board, Instrument
from vypiska.model.results import OfficialPrice
from vypiska.model.trades import Trade
from vypiska.model.types import Text
from vypiska.venues._rts.views.turnover import Tally, Turnover, TurnoverKey, tallies
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import DAY, SESSIONS, VENUE, Scope
from vypiska.views.engine.selection import distinct_query
from vypiska.views.instruments import INSTRUMENT, ON_BOARD
from vypiska.views.money.official import Restatement
from vypiska.views.money.rates import converted, in_roubles
from vypiska.views.money.values import PRICED_IN_OWN_CURRENCY, Valuation, valuation
from vypiska.views.prices import (
    PREVIOUS_PRICES,
    PREVIOUS_PRICES_AFTER_MAIN,
    PRICES_AFTER_MAIN,
    PRICES_AT_CUT,
    prices_after,
    prices_by_session,
)
from vypiska.views.trade_facts import TRADES, stands

Tallies = list[tuple[TurnoverKey, Tally]]

_ORDER_BOOK = (TradingMode.ORDER_BOOK,)
_NEGOTIATED = (
    *(TradingMode.NEGOTIATED, TradingMode.NEGOTIATED_WITHOUT_CCP),
    *(TradingMode.NEGOTIATED_PLACEMENT, TradingMode.NEGOTIATED_BUYBACK),
)


@dataclass(frozen=True)
class SessionResults:
    """One instrument's results in one session. A block with no trades goes by the usual board."""

    session: Session
    order_book: Turnover
    negotiated: Turnover
    prices: d.Record | None
    order_book_settle_code: str | None
    negotiated_mode: TradingMode
    negotiated_settle_code: str | None


@d.formula("scope", "instrument_id", "currency", "valuation", reads=[Trade])
def _tallies(scope: Scope, instrument_id: str, currency: str, _: object) -> Tallies:
    """Returns an instrument's tallies in one currency.

    The valuation is an input because with none no trade has a value, so a fault must name it.
    """
    return [part for part in tallies(scope).get(instrument_id, ()) if part[0].currency == currency]


def _turnover(
    parts: Tallies,
    price_decimals: int | None,
    modes: Collection[TradingMode],
    sessions: Collection[Session] = tuple(Session),
) -> Turnover:
    """Returns the turnover of the tallies in these modes and sessions."""
    chosen = (part for part in parts if part[0].session in sessions and part[0].mode in modes)
    return Turnover(chosen, price_decimals)


def _day_turnover(*modes: TradingMode) -> d.Formula:
    return d.formula("tallies", "price_decimals?")(partial(_turnover, modes=modes))


@d.formula(
    "tallies",
    "scope",
    "instrument_id",
    "restatement",
    "price_decimals?",
    "board.settle_code?",
    "negotiated_settle_code?",
    reads=[Trade, OfficialPrice],
)
def _sessions(
    parts: Tallies,
    scope: Scope,
    instrument_id: str,
    restatement: Restatement,
    decimals: int | None,
    book_code: str | None,
    negotiated_code: str | None,
) -> list[SessionResults]:
    """Returns an instrument's results in each session in which it traded or has official prices."""
    prices, traded = prices_by_session(scope, instrument_id), {terms.session for terms, _ in parts}

    def results(session: Session) -> SessionResults:
        book, negotiated = (
            _turnover(parts, decimals, modes, [session]) for modes in (_ORDER_BOOK, _NEGOTIATED)
        )
        mode, code = negotiated.board or (TradingMode.NEGOTIATED, None)
        return SessionResults(
            session,
            book,
            negotiated,
            restatement.applied(scope, prices_after(session, prices.values())),
            (book.board and book.board[1]) or book_code,
            mode,
            code or negotiated_code,
        )

    return [results(session) for session in Session if session in traded or session in prices]


@d.formula("prices.average_price", "scope", "instrument_id", "tallies", "restatement")
def _official_average(
    average: Decimal, scope: Scope, instrument_id: str, parts: Tallies, restatement: Restatement
) -> Decimal | None:
    """Returns the stored average price, unless a later session traded or the currency differs."""
    position, prices = list(Session).index, prices_by_session(scope, instrument_id)
    stored_in = max(position(at) for at, row in prices.items() if row["average_price"] is not None)
    is_outdated = any(
        terms.mode in _ORDER_BOOK and position(terms.session) > stored_in for terms, _ in parts
    )
    return None if is_outdated or restatement.source != restatement.target else average


_NEGOTIATED_BOARD = (
    sa.select(Board.__table__)
    .where(Board.venue == VENUE, Board.segment == sa.bindparam("segment"))
    .where(Board.mode == TradingMode.NEGOTIATED)
    .order_by(Board.board_id)
)


def _negotiated_board(scope: Scope, segment: Segment) -> d.Record | None:
    """Returns a segment's first board of negotiated trades, if it has one."""
    row = scope.execute(_NEGOTIATED_BOARD, segment=segment).mappings().first()
    return None if row is None else dict(row)


def _percent_change(now: Decimal, before: Decimal) -> Decimal | None:
    return (now - before) / before * 100 if before else None


@d.formula("order_book", reads=[Trade])
def _traded_average_price(turnover: Turnover) -> Decimal | None:
    return turnover.average_price


def _restated(prices: d.Entity) -> d.Link:
    """Returns a link to official prices in the currency of the row."""
    find = prices.find
    assert find
    rows = d.Rows(
        OfficialPrice,
        key=["instrument_id", "restatement"],
        find=lambda scope, instrument_id, way: way.applied(scope, find(scope, instrument_id)),
    )
    return d.lookup(d.Entity(rows), "instrument_id", "restatement")


_IN_CUT = (
    (OfficialPrice, sa.cast(sa.null(), Text()), ()),
    (Trade, Trade.board_id, [stands(TRADES)]),
)
_BOARDS_USED = sa.union(
    *(
        sa.select(table.instrument_id, board.label("traded_on")).where(
            table.venue == VENUE, table.trading_day == DAY, table.session.in_(SESSIONS), *more
        )
        for table, board, more in _IN_CUT
    )
).subquery("boards_used")
_CURRENCIES_USED = distinct_query(
    d.View(
        d.Entity(
            d.Rows(_BOARDS_USED, key=["instrument_id"]),
            **ON_BOARD | PRICED_IN_OWN_CURRENCY,
            board_id=d.Coalesce("traded_on", "instrument.board_id"),
        ),
        order=(),
    ),
    ("instrument_id", "price_currency"),
).subquery("currencies_used")

_ON_MAIN_BOARD = d.Entity(Instrument, **ON_BOARD | PRICED_IN_OWN_CURRENCY).extended(
    currency=d.Adjusted(
        lambda stored, at: sa.func.coalesce(
            at("listing.currency"), at("board.currency"), stored.currency
        )
    )
)

# An instrument that traded in several currencies has a row for each.
# In `used`, `c0` is the instrument and `c1` the currency: `distinct_query` numbers its columns.
RESULTS = INSTRUMENT.extended(
    used=d.join(
        d.Entity(d.Rows(_CURRENCIES_USED, key=["c0"])), "instrument_id", on=("c0",), required=True
    ),
    currency=d.Adjusted(lambda _, at: at("used.c1")),
    listed=d.lookup(INSTRUMENT, "instrument_id"),
    own_face_currency=d.Coalesce("listed.own_face_currency"),
    value_currency=d.Coalesce("listed.value_currency"),
    on_main_board=d.join(_ON_MAIN_BOARD, "instrument_id"),
    restatement=d.formula("on_main_board.price_currency", "currency", "price_unit")(Restatement),
    prices=_restated(PRICES_AT_CUT),
    main_prices=_restated(PRICES_AFTER_MAIN),
    previous_prices=_restated(PREVIOUS_PRICES),
    previous_main_prices=_restated(PREVIOUS_PRICES_AFTER_MAIN),
    valuation=valuation("point_value", "point_currency", "currency"),
    accrued_interest=converted("listed.accrued_interest", "own_face_currency", "currency"),
    tallies=_tallies,
    sessions=_sessions,
    order_book=_day_turnover(*_ORDER_BOOK),
    outright=_day_turnover(*_ORDER_BOOK, *_NEGOTIATED),
    negotiated_board=d.lookup(
        d.Entity(d.Rows(Board, key=["segment"], find=_negotiated_board)), "board.segment"
    ),
    negotiated_settle_code=d.Coalesce("negotiated_board.settle_code", "board.settle_code"),
    official_average_price=_official_average,
    traded_average_price=_traded_average_price,
    average_price=d.Coalesce("official_average_price", "traded_average_price"),
    previous_close=d.Coalesce("prices.previous_close", "previous_prices.close_price"),
    close_change=d.formula("prices.close_price", "previous_close")(_percent_change),
    theoretical_price=d.Coalesce("main_prices.theoretical_price"),
    theoretical_price_rub=d.formula("valuation", "main_prices.theoretical_price")(
        Valuation.worth_in_roubles
    ),
    theoretical_price_change=d.formula(
        "main_prices.theoretical_price", "previous_main_prices.theoretical_price"
    )(_percent_change),
    open_interest_value_rub=in_roubles("prices.open_interest_value", "currency"),
)


def _results_of(*kinds: InstrumentKind) -> d.View:
    return d.View(
        RESULTS, order=("instrument_id", "currency"), where=lambda at: [at("kind").in_(kinds)]
    )


SECURITY_RESULTS = _results_of(InstrumentKind.SHARE, InstrumentKind.BOND)
FUTURES_RESULTS = _results_of(InstrumentKind.FUTURE)
OPTION_RESULTS = _results_of(InstrumentKind.OPTION)
OPTION_RESULTS_PRICED_IN_MONEY = replace(
    OPTION_RESULTS,
    entity=RESULTS.extended(
        theoretical_price=d.formula("main_prices.theoretical_price", "valuation")(
            lambda price, terms: terms.worth(price)
        )
    ),
)
"""Options' results with the theoretical price in the settlement currency, not in points."""
