"""Each holder's position in each instrument, with what the day's trades in it came to."""

from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model.enums import ADDRESSED_MODES, InstrumentKind
from vypiska.model.instruments import Board, Instrument
from vypiska.model.positions import NettedPosition, Position
from vypiska.model.sections import MAIN_SECTION
from vypiska.model.sql import ExactSum
from vypiska.model.trades import Trade, TradeSide
from vypiska.views.derivatives.ledgers import (
    OF_HOLDER,
    Entries,
    as_stored,
    ledger,
    net,
    of_scope,
    stored_today,
    zero_where_empty,
)
from vypiska.views.engine import versions
from vypiska.views.engine.declaration import Entity, First, View, formula, join, lookup
from vypiska.views.engine.scope import DAY, VENUE

_INSTRUMENT = Entity(Instrument)
_FUTURES, _OPTIONS = (InstrumentKind.FUTURE, InstrumentKind.COLLATERAL), (InstrumentKind.OPTION,)

_STATES = ("opening_quantity", "closing_quantity", "initial_margin")
_OF_POSITION = (
    *("carried_margin", "carried_swap_margin", "carried_dividend_margin", "option_value"),
    *("executed_quantity", "expired_quantity", "execution_fee"),
    *("late_delivery_penalty", "failed_delivery_fine"),
    *("forced_exit_quantity", "forced_exit_payment"),
)
_FEES = ("exchange_fee", "clearing_fee")
_OF_SIDE = (
    *("variation_margin", "swap_margin", "dividend_margin"),
    *("premium", "currency_premium", *_FEES),
)


def traded(is_one_section: bool) -> sa.CTE:
    """The sums of each section's sides, by instrument and board. A spread counts as its legs."""
    side = TradeSide
    section = sa.func.coalesce(side.client_code, side.firm_id.concat(MAIN_SECTION))
    sides = (
        sa.select(
            side.firm_id,
            section.label("client_code"),
            Trade.instrument_id,
            Trade.board_id,
            *(getattr(side, name) for name in _OF_SIDE),
        )
        .join_from(side, Trade)
        .where(side.venue == VENUE, side.trading_day == DAY, Trade.cancelled_at.is_(None))
        .where(*of_scope(side.firm_id, section, is_one_section))
        .subquery()
    )
    keys = [column for column in sides.c if column.name not in _OF_SIDE]
    totals = (ExactSum(sides.c[name]).label(name) for name in _OF_SIDE)
    sums = sa.select(*keys, *totals).group_by(*keys).subquery()
    listed = versions.in_force(_INSTRUMENT)
    return (
        sa.select(sums, listed.c.kind, Board.mode.in_(ADDRESSED_MODES).label("is_addressed"))
        .join_from(sums, listed, listed.c.instrument_id == sums.c.instrument_id)
        .join(Board, (Board.venue == VENUE) & (Board.board_id == sums.c.board_id))
        .where(listed.c.kind.in_((*_FUTURES, *_OPTIONS)))
        .cte()
    )


def book_fees(sums: sa.FromClause, figure: str, *where: Any) -> list[Entries]:
    """Adds both fees on order-book trades to one figure."""
    in_book = sa.and_(sa.not_(sums.c.is_addressed), *where)
    return [Entries(sums, {figure: sa.case((in_book, sums.c[fee]))}) for fee in _FEES]


@formula("all_fees", "instrument.kind", reads=[TradeSide])
def _contract_fees(fees: Decimal, kind: InstrumentKind) -> Decimal:
    return Decimal(0) if kind is InstrumentKind.COLLATERAL else fees


def _positions(is_one_section: bool) -> View:
    sums = traded(is_one_section)
    sources = [
        as_stored(stored_today(Position, is_one_section), *_STATES, *_OF_POSITION),
        as_stored(sums, *_OF_SIDE),
        *book_fees(sums, "book_fees"),
    ]
    entity = Entity(
        ledger("positions", sources, is_one_section, by=["instrument_id"], states=_STATES),
        **OF_HOLDER,
        **zero_where_empty(*_OF_POSITION, reads=[Position]),
        **zero_where_empty(*_OF_SIDE, "book_fees", reads=[TradeSide]),
        instrument=lookup(_INSTRUMENT, "instrument_id"),
        netted=join(Entity(NettedPosition), "day", "level", "holder", "instrument_id"),
        required_margin=First("netted.initial_margin", "initial_margin"),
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
