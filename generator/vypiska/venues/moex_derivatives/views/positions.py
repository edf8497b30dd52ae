"""Each holder's position in each instrument, with what the day's trades in it came to."""

from datetime import date
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model.base import table_of
from vypiska.model.enums import ADDRESSED_MODES, Direction, InstrumentKind, TechnicalReason
from vypiska.model.instruments import Board, Instrument
from vypiska.model.positions import NettedPosition, Position
from vypiska.model.sections import MAIN_SECTION
from vypiska.model.sql import ExactSum, Negated
from vypiska.model.trades import Trade, TradeSide
from vypiska.venues.moex_derivatives.views.contracts import CONTRACT
from vypiska.venues.moex_derivatives.views.holder_totals import (
    OF_HOLDER,
    FigureSource,
    as_stored,
    net,
    of_scope,
    stored_today,
    totals_by_holder,
    zero_where_empty,
)
from vypiska.venues.moex_derivatives.views.parties import accrued
from vypiska.views.engine import versions
from vypiska.views.engine.declaration import Coalesce, Entity, View, formula, join, lookup
from vypiska.views.engine.scope import DAY, VENUE
from vypiska.views.money.rates import ROUBLE, from_roubles
from vypiska.views.trade_facts import TRADES, stands

_INSTRUMENT = Entity(Instrument)
_FUTURES, _OPTIONS = (InstrumentKind.FUTURE, InstrumentKind.COLLATERAL), (InstrumentKind.OPTION,)

_CHANGES = ("executed_quantity", "expired_quantity")
_STATES = ("opening_quantity", "closing_quantity", "initial_margin", *_CHANGES)
_OF_POSITION = (
    *("carried_margin", "carried_swap_margin", "carried_dividend_margin", "option_value"),
    *("execution_fee", "late_delivery_penalty", "failed_delivery_fine"),
    *("forced_exit_quantity", "forced_exit_payment"),
)
_FEES = ("exchange_fee", "clearing_fee")
_OF_SIDE = (
    *("variation_margin", "swap_margin", "dividend_margin"),
    *("premium", "currency_premium", *_FEES),
)


def traded(is_one_section: bool) -> sa.CTE:
    """Returns the sums of each section's sides, by instrument and board.

    A spread counts as its legs.
    """
    side = TradeSide
    is_buyer = side.direction == Direction.BUY
    section = sa.func.coalesce(side.client_code, side.firm_id.concat(MAIN_SECTION))
    sides = (
        sa.select(
            side.firm_id,
            section.label("client_code"),
            Trade.instrument_id,
            Trade.board_id,
            sa.func.coalesce(side.technical_reason, Trade.technical_reason).label("reason"),
            *(accrued(table_of(side).c, name).label(name) for name in _OF_SIDE),
            sa.case((side.currency_premium.is_(None), side.premium)).label("premium_to_convert"),
            sa.case((is_buyer, Trade.quantity), else_=Negated(Trade.quantity)).label("net_bought"),
        )
        .join_from(side, Trade)
        .where(side.venue == VENUE, side.trading_day == DAY, stands(TRADES))
        .where(*of_scope(side.firm_id, section, is_one_section))
        .subquery()
    )
    summed = (*_OF_SIDE, "premium_to_convert", "net_bought")
    keys = [column for column in sides.c if column.name not in summed]
    totals = (ExactSum(sides.c[name]).label(name) for name in summed)
    sums = sa.select(*keys, *totals).group_by(*keys).subquery()
    listed = versions.in_force(_INSTRUMENT)
    return (
        sa.select(sums, listed.c.kind, Board.mode.in_(ADDRESSED_MODES).label("is_addressed"))
        .join_from(sums, listed, listed.c.instrument_id == sums.c.instrument_id)
        .join(Board, (Board.venue == VENUE) & (Board.board_id == sums.c.board_id))
        .where(listed.c.kind.in_((*_FUTURES, *_OPTIONS)))
        .cte()
    )


def book_fees(sums: sa.FromClause, figure: str, *where: Any) -> list[FigureSource]:
    """Returns the sources that add both fees on order-book trades to one figure."""
    in_book = sa.and_(sa.not_(sums.c.is_addressed), *where)
    return [FigureSource(sums, {figure: sa.case((in_book, sums.c[fee]))}) for fee in _FEES]


@formula("all_fees", "instrument.kind", reads=[TradeSide])
def _contract_fees(fees: Decimal, kind: InstrumentKind) -> Decimal:
    return Decimal(0) if kind is InstrumentKind.COLLATERAL else fees


def _changes(sums: sa.FromClause) -> FigureSource:
    """Returns the net number of contracts bought, and of those the executed and the expired."""
    reason, is_option = sums.c.reason, sums.c.kind == InstrumentKind.OPTION
    # The futures that an exercise creates are bought like any others.
    is_exercise = is_option & (reason == TechnicalReason.OPTION_EXERCISE)
    is_execution = (reason == TechnicalReason.FUTURE_EXECUTION) | is_exercise
    figures = {
        "net_bought": sums.c.net_bought,
        "net_executed": sa.case((is_execution, sums.c.net_bought)),
        "net_expired": sa.case((reason == TechnicalReason.OPTION_EXPIRY, sums.c.net_bought)),
    }
    return FigureSource(sums, figures)


_QUANTITIES = ("closing_quantity", "opening_quantity", "net_bought", "net_executed")


@formula(*_QUANTITIES, "instrument.execution_date", "day", "instrument.kind")
def _held_at_execution(
    closing: Decimal,
    opening: Decimal,
    bought: Decimal,
    executed: Decimal,
    execution: date,
    day: date,
    kind: InstrumentKind,
) -> Decimal | None:
    """Returns a future's executed quantity on its last day; None on any other.

    On that day, all that leaves a position other than by a trade is executed.
    """
    is_due = kind is InstrumentKind.FUTURE and execution == day
    return closing - opening - (bought - executed) if is_due else None


@formula("premium", "instrument.currency")
def _premium_if_in_roubles(premium: Decimal, currency: str) -> Decimal | None:
    return premium if currency == ROUBLE else None


def _positions(is_one_section: bool) -> View:
    sums = traded(is_one_section)
    held = stored_today(Position, is_one_section)
    sources = [
        as_stored(held, *_STATES, *_OF_POSITION),
        FigureSource(held, {f"stored_{name}": held.c[name] for name in _CHANGES}),
        as_stored(sums, *_OF_SIDE, "premium_to_convert"),
        _changes(sums),
        *book_fees(sums, "book_fees"),
    ]
    rows = totals_by_holder(
        "positions", sources, is_one_section, by=["instrument_id"], states=_STATES
    )
    entity = Entity(
        rows,
        **OF_HOLDER,
        **zero_where_empty(*_OF_POSITION, reads=[Position]),
        **zero_where_empty(*_OF_SIDE, "book_fees", "premium_to_convert", reads=[TradeSide]),
        **zero_where_empty("net_bought", "net_executed", "net_expired", reads=[Trade]),
        instrument=lookup(CONTRACT, "instrument_id"),
        held_at_execution=_held_at_execution,
        executed_quantity=Coalesce("held_at_execution", "stored_executed_quantity", "net_executed"),
        expired_quantity=Coalesce("stored_expired_quantity", "net_expired"),
        premium_if_in_roubles=_premium_if_in_roubles,
        converted_premium=from_roubles(
            "premium_to_convert", "instrument.currency", "instrument.rates"
        ),
        foreign_premium=net("currency_premium", "converted_premium"),
        settled_premium=Coalesce("premium_if_in_roubles", "foreign_premium"),
        netted=join(Entity(NettedPosition), "day", "level", "holder", "instrument_id"),
        required_margin=Coalesce("netted.initial_margin", "initial_margin"),
        carried_price_margin=net(
            "carried_margin", "-carried_swap_margin", "-carried_dividend_margin"
        ),
        price_margin=net("variation_margin", "-swap_margin", "-dividend_margin"),
        all_fees=net(*_FEES),
        addressed_fees=net("all_fees", "-book_fees"),
        contract_fees=_contract_fees,
    )
    return View(entity, order=("level", "holder", "instrument_id"), owner="firm_id")


def _in(view: View, kinds: tuple[InstrumentKind, ...]) -> View:
    return view.narrowed(lambda at: [at("instrument.kind").in_(kinds)])


_OF_FIRMS, _OF_SECTION = _positions(is_one_section=False), _positions(is_one_section=True)

IN_ANYTHING = _in(_OF_FIRMS, (*_FUTURES, *_OPTIONS))
IN_FUTURES, IN_FUTURES_OF_SECTION = _in(_OF_FIRMS, _FUTURES), _in(_OF_SECTION, _FUTURES)
IN_OPTIONS, IN_OPTIONS_OF_SECTION = _in(_OF_FIRMS, _OPTIONS), _in(_OF_SECTION, _OPTIONS)
