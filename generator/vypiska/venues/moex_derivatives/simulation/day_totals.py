"""Reads a stored day back, and totals it for each section."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from datetime import date
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model.base import Base, table_of
from vypiska.model.cash import Charge
from vypiska.model.enums import ADDRESSED_MODES, InstrumentKind
from vypiska.model.instruments import Instrument
from vypiska.model.positions import Position
from vypiska.model.sql import ExactSum
from vypiska.model.trades import Trade, TradeSide
from vypiska.model.types import Exact
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.reference_data import M

SectionKey = tuple[str, str]
"""A firm's id, and the code of one of its sections."""
Sums = dict[str, Decimal]

_PARENT = table_of(Trade).alias("whole_trades").c

_SIDE_AMOUNTS = {
    "margin": TradeSide.variation_margin,
    "premium": TradeSide.premium,
    "exchange_fees": TradeSide.exchange_fee,
    "clearing_fees": TradeSide.clearing_fee,
}


def last_day_of(state: TradingDayState, model: type[Base]) -> date | None:
    """Returns the last day before the current one on which a table has rows of the venue."""
    c = table_of(model).c
    latest = sa.select(sa.func.max(c.trading_day)).where(c.venue == state.venue)
    day: date | None = state.batch.connection.scalar(latest.where(c.trading_day < state.day))
    return day


def rows_of(state: TradingDayState, model: type[M], day: date | None) -> list[M]:
    """Returns the venue's rows of a day, or none if the day is None."""
    on_day = table_of(model).c.trading_day == day
    return state.stored(model, on_day) if day else []


def kinds_of_instruments(state: TradingDayState) -> dict[str, InstrumentKind]:
    """Returns the kind of each instrument in force today, by its id."""
    return {row.instrument_id: row.kind for row in state.in_force(Instrument)}


def stands(state: TradingDayState, day: date) -> sa.ColumnElement[bool]:
    """Returns the condition that neither a trade of the day nor its spread is cancelled."""
    cancelled = sa.select(_PARENT.trade_no).where(
        _PARENT.venue == state.venue, _PARENT.trading_day == day, _PARENT.cancelled_at.is_not(None)
    )
    return sa.func.coalesce(Trade.parent_trade_no, Trade.trade_no).not_in(cancelled)


def summed_sides(
    state: TradingDayState, day: date, by: list[Any], sums: list[Any], *where: Any
) -> Iterator[Sequence[Any]]:
    """Yields the columns `by`, then the totals of `sums`, over a day's uncancelled trade sides."""
    totals = (sa.type_coerce(ExactSum(column), Exact()) for column in sums)
    query = sa.select(*by, *totals).join_from(TradeSide, Trade).group_by(*by)
    of_day = (TradeSide.venue == state.venue, TradeSide.trading_day == day)
    yield from state.batch.connection.execute(query.where(*of_day, stands(state, day), *where))


def accruals(state: TradingDayState, day: date | None) -> dict[SectionKey, Sums]:
    """Returns what each section accrued on a day, with its `initial_margin` and `option_value`.

    The other sums are named as the `paid_` columns of `cash_balances`, without that prefix.
    """
    found: dict[SectionKey, Sums] = defaultdict(lambda: defaultdict(Decimal))
    if day is None:
        return found
    kinds = kinds_of_instruments(state)
    addressed = {board.board_id for board in state.boards if board.mode in ADDRESSED_MODES}
    by = [TradeSide.firm_id, TradeSide.client_code, Trade.instrument_id, Trade.board_id]
    rows = summed_sides(state, day, by, list(_SIDE_AMOUNTS.values()))
    for firm_id, code, instrument_id, board_id, *amounts in rows:
        sums = found[firm_id, code]
        named = zip(_SIDE_AMOUNTS, amounts, strict=True)
        own = {name: amount or Decimal(0) for name, amount in named}
        if board_id not in addressed:
            is_option = kinds.get(instrument_id) is InstrumentKind.OPTION
            name = "option_fees" if is_option else "futures_fees"
            own[name] = own["exchange_fees"] + own["clearing_fees"]
        for name, amount in own.items():
            sums[name] += amount
    for position in rows_of(state, Position, day):
        sums = found[position.firm_id, position.client_code]
        sums["margin"] += position.carried_margin or 0
        sums["initial_margin"] += position.initial_margin or 0
        sums["option_value"] += position.option_value or 0
    for charge in rows_of(state, Charge, day):
        found[charge.firm_id, charge.client_code]["charges"] += charge.amount
    return found
