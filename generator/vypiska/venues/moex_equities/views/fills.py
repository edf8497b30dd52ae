"""Addressed orders and those of money auctions, with the totals of their trades."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import enums as e
from vypiska.model import types
from vypiska.model.trades import Trade
from vypiska.views.activity import has_modes
from vypiska.views.engine.declaration import Sql, View, formula
from vypiska.views.engine.scope import Scope, remembered
from vypiska.views.engine.selection import scan
from vypiska.views.order_states import ORDERS_IN_CUT
from vypiska.views.orders import DEPOSIT_ORDERS, ORDER, in_modes, orders_in
from vypiska.views.trades import SIDES, sides_in

_AUCTIONS = (e.TradingMode.SYMMETRIC_REPO_AUCTION, e.TradingMode.DEPOSIT_AUCTION)
_MODES = (*e.ADDRESSED_MODES, *_AUCTIONS)
_SIDES = SIDES.narrowed(
    lambda at: [in_modes(at, *_MODES)], owner=None, may_have_rows=has_modes(Trade, *_MODES)
)
_STANDING_IN_AUCTIONS = replace(sides_in(*_AUCTIONS), owner=None)

Amount = Decimal | None


@dataclass
class Fills:
    """The totals of one order's trades.

    `made` and `last_at` cover them all, cancelled or not. The rest cover an auction's trades that
    stand.
    """

    made: int = 0
    last_at: datetime | None = None
    count: int = 0
    amount: Decimal = Decimal(0)
    interest: Decimal | None = Decimal(0)
    """The total interest; None if any trade's return amount is unknown."""
    rate_by_amount: Decimal = Decimal(0)
    full_rate_by_amount: Decimal | None = Decimal(0)
    """The sum of full rate times amount; None if any floating rate's benchmark is unknown."""

    @property
    def average_rate(self) -> Decimal | None:
        """Returns the average of the stated rates, weighted by amount."""
        return self.rate_by_amount / self.amount if self.amount else None

    @property
    def average_full_rate(self) -> Decimal | None:
        """Returns the average of the rates with their benchmarks added, weighted by amount."""
        is_known = self.amount and self.full_rate_by_amount is not None
        return (self.full_rate_by_amount or 0) / self.amount if is_known else None

    def add(self, amount: Amount, returned: Amount, rate: Amount, full_rate: Amount) -> None:
        """Adds one auction trade that stands."""
        lent = amount or Decimal(0)
        self.count += 1
        self.amount += lent
        self.rate_by_amount += (rate or 0) * lent
        if full_rate is None or self.full_rate_by_amount is None:
            self.full_rate_by_amount = None
        else:
            self.full_rate_by_amount += full_rate * lent
        if amount is None or returned is None or self.interest is None:
            self.interest = None
        else:
            self.interest += returned - amount


@remembered
def _fills_by_order(scope: Scope) -> dict[int, Fills]:
    found: dict[int, Fills] = defaultdict(Fills)
    for order_no, at in scan(_SIDES, scope, "order_no", "trade.executed_at"):
        fills = found[order_no]
        fills.made += 1
        fills.last_at = max(at, fills.last_at or at)
    figures = ("loan_amount", "return_amount", "loan.rate", "loan.full_rate")
    paths = (f"trade.{name}" for name in figures)
    for order_no, *terms in scan(_STANDING_IN_AUCTIONS, scope, "order_no", *paths):
        found[order_no].add(*terms)
    return dict(found)


def fills_of(scope: Scope, order_no: int) -> Fills:
    """Returns the totals of an order's trades, which are empty if it has none."""
    return _fills_by_order(scope).get(order_no, Fills())


FILLED_ORDER = ORDER.extended(fills=formula("scope", "order_no", reads=[Trade])(fills_of))

DEPOSIT_AUCTION_ORDERS = orders_in(
    DEPOSIT_ORDERS, e.TradingMode.DEPOSIT_AUCTION, entity=FILLED_ORDER
)

_ENTERED_ON = Sql(lambda at: sa.func.date(at("entered_at")), types.Day(), "entered_at")

_NEVER_SHOWN = (e.OrderStatus.REJECTED, e.OrderStatus.UNFUNDED, e.OrderStatus.PENDING)
_RECEIVED = View(
    FILLED_ORDER.extended(entered_on=_ENTERED_ON),
    order=("order_no",),
    owner="counterparty_firm_id",
    in_cut=ORDERS_IN_CUT,
    # The addressee never saw an order that did not enter the system.
    where=lambda at: [at("status").is_(None) | at("status").not_in(_NEVER_SHOWN)],
)
_MONEY_MODES = (e.TradingMode.NEGOTIATED_DEPOSIT, e.TradingMode.CREDIT)

RECEIVED_ORDERS = orders_in(_RECEIVED, *(m for m in e.ADDRESSED_MODES if m not in _MONEY_MODES))
# Borrowers' orders, which their addressee can answer with a deposit.
RECEIVED_DEPOSIT_ORDERS = orders_in(_RECEIVED, e.TradingMode.NEGOTIATED_DEPOSIT).narrowed(
    lambda at: [at("direction") == e.Direction.SELL]
)
