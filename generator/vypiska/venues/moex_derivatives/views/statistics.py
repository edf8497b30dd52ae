"""Each contract's turnover and open interest, from one pass over the day."""

from collections import defaultdict
from dataclasses import dataclass, field
from datetime import datetime
from decimal import Decimal
from typing import NamedTuple

import sqlalchemy as sa

from vypiska.model.enums import ADDRESSED_MODES, TradingMode
from vypiska.model.positions import Position
from vypiska.venues.moex_derivatives.views.contracts import CONTRACT_TRADE
from vypiska.views.engine.declaration import View
from vypiska.views.engine.scope import DAY, VENUE, Scope, remembered
from vypiska.views.engine.selection import scan

_COUNTED = View(
    CONTRACT_TRADE,
    order=(),
    where=lambda at: [at("cancelled_at").is_(None), at("price").is_not(None), ~at("is_book_entry")],
)
_PATHS = "instrument_id board.mode is_leg is_imposed quantity price_rub executed_at trade_no price"
_HELD = (
    sa.select(Position.instrument_id, Position.closing_quantity)
    .where(Position.venue == VENUE, Position.trading_day == DAY)
    .execution_options(yield_per=5000)
)


class TradePrice(NamedTuple):
    """A trade's moment, number and price. These sort in the order in which the trades were made."""

    at: datetime
    trade_no: int
    price: Decimal


@dataclass
class TradedVolume:
    """The running totals of some trades: their number, contracts and worth in roubles."""

    count: int = 0
    contracts: Decimal = Decimal(0)
    roubles: Decimal | None = Decimal(0)
    """The trades' worth; None once a trade has no price in roubles."""

    def add(self, quantity: Decimal, price_rub: Decimal | None) -> None:
        """Adds one trade to the totals."""
        self.count += 1
        self.contracts += quantity
        if self.roubles is not None:
            self.roubles = None if price_rub is None else self.roubles + abs(price_rub) * quantity


@dataclass
class ContractStatistics:
    """One contract's turnover and prices for the day.

    A trade on request is only counted. A leg or a forced trade sets no price but the average.
    """

    count: int = 0
    whole: TradedVolume = field(default_factory=TradedVolume)
    addressed: TradedVolume = field(default_factory=TradedVolume)
    points: Decimal = Decimal(0)
    """The sum of price times quantity."""
    low: Decimal | None = None
    high: Decimal | None = None
    first: TradePrice | None = None
    last: TradePrice | None = None

    @property
    def average(self) -> Decimal | None:
        """Returns the average price, weighted by quantity; None if nothing traded."""
        return self.points / self.whole.contracts if self.whole.contracts else None

    def add(
        self,
        mode: TradingMode,
        sets_price: bool,
        quantity: Decimal,
        rub: Decimal | None,
        made: TradePrice,
    ) -> None:
        """Adds one trade. Only one that `sets_price` can be the first, last, low or high."""
        self.count += 1
        if mode is TradingMode.RFQ:
            return
        self.whole.add(quantity, rub)
        self.points += made.price * quantity
        if mode in ADDRESSED_MODES:
            self.addressed.add(quantity, rub)
        if sets_price:
            self.low = made.price if self.low is None else min(self.low, made.price)
            self.high = made.price if self.high is None else max(self.high, made.price)
            self.first, self.last = min(self.first or made, made), max(self.last or made, made)


@remembered
def _by_contract(scope: Scope) -> dict[str, ContractStatistics]:
    found: dict[str, ContractStatistics] = defaultdict(ContractStatistics)
    trades = scan(_COUNTED, scope, *_PATHS.split())
    for code, mode, is_leg, is_imposed, quantity, rub, *made in trades:
        found[code].add(mode, not (is_leg or is_imposed), quantity, rub, TradePrice(*made))
    return found


def statistics(scope: Scope, instrument_id: str) -> ContractStatistics:
    """Returns a contract's statistics for the day, which are empty if it did not trade."""
    return _by_contract(scope).get(instrument_id) or ContractStatistics()


@remembered
def _held(scope: Scope) -> dict[str, Decimal]:
    held: dict[str, Decimal] = defaultdict(Decimal)
    for instrument_id, quantity in scope.execute(_HELD):
        held[instrument_id] += abs(quantity)
    return held


def open_interest(scope: Scope, instrument_id: str) -> Decimal | None:
    """Returns a contract's long and short positions together; None if the day has none stored."""
    held = _held(scope)
    return held.get(instrument_id, Decimal(0)) if held else None
