"""A section's trades of the day, read back so that it can be assessed on them."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model.enums import Direction
from vypiska.model.orders import Order
from vypiska.model.trades import Trade, TradeSide
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.reference_data import Trader
from vypiska.venues.moex_derivatives.simulation.day_totals import stands


@dataclass(frozen=True, slots=True)
class OwnTrade:
    """One side of a trade, as the section on that side sees it."""

    number: int
    parent_number: int | None
    instrument_id: str
    executed_at: datetime
    price: Decimal
    quantity: Decimal
    bought: Decimal
    """The quantity, negative if it was sold."""
    exchange_fee: Decimal
    is_quoted: bool
    """Whether it filled one of a market maker's quotes."""
    is_technical: bool


@dataclass
class TradeTotals:
    """Running totals of a section's trades."""

    trades: int = 0
    contracts: Decimal = Decimal(0)
    quoted: Decimal = Decimal(0)
    bought: Decimal = Decimal(0)
    fees: Decimal = Decimal(0)

    def add(self, trade: OwnTrade) -> None:
        """Adds a trade to the totals."""
        self.trades += 1
        self.contracts += trade.quantity
        self.quoted += trade.quantity * trade.is_quoted
        self.bought += trade.bought
        self.fees += trade.exchange_fee


def own_trades(state: TradingDayState, trader: Trader) -> Iterator[OwnTrade]:
    """Yields a section's uncancelled trades by number, so a spread's legs come right after it."""
    state.batch.flush()
    query = (
        sa.select(
            Trade.trade_no,
            Trade.parent_trade_no,
            Trade.instrument_id,
            Trade.executed_at,
            Trade.price,
            Trade.quantity,
            TradeSide.direction,
            TradeSide.exchange_fee,
            Order.is_market_maker,
            Trade.technical_reason,
        )
        .join_from(TradeSide, Trade)
        .outerjoin_from(TradeSide, Order)
        .where(
            TradeSide.firm_id == trader.firm_id,
            TradeSide.venue == state.venue,
            TradeSide.trading_day == state.day,
            TradeSide.client_code == trader.client_code,
            stands(state, state.day),
        )
        .order_by(Trade.trade_no, TradeSide.direction)
    )
    for row in state.batch.connection.execute(query):
        yield OwnTrade(
            number=row.trade_no,
            parent_number=row.parent_trade_no,
            instrument_id=row.instrument_id,
            executed_at=row.executed_at,
            price=row.price,
            quantity=row.quantity,
            bought=row.quantity if row.direction is Direction.BUY else -row.quantity,
            exchange_fee=row.exchange_fee or Decimal(0),
            is_quoted=bool(row.is_market_maker),
            is_technical=row.technical_reason is not None,
        )
