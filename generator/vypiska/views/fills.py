"""Orders outside the anonymous book, with the totals of their trades."""

from collections import defaultdict
from dataclasses import dataclass, replace
from datetime import datetime
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import enums as e
from vypiska.model import types
from vypiska.model.trades import Trade
from vypiska.views.engine.declaration import Sql, View, formula
from vypiska.views.engine.scope import Scope, remembered
from vypiska.views.engine.selection import scan
from vypiska.views.orders import DEPOSIT_ORDERS, ORDER, orders_in
from vypiska.views.trades import sides_in

_AUCTIONS = (e.TradingMode.SYMMETRIC_REPO_AUCTION, e.TradingMode.DEPOSIT_AUCTION)
_SIDES = replace(sides_in(*e.ADDRESSED_MODES, *_AUCTIONS), owner=None, session=None)


@dataclass
class Fills:
    count: int = 0
    last_at: datetime | None = None
    amount: Decimal = Decimal(0)
    interest: Decimal | None = Decimal(0)
    """Unknown if any trade's return amount is."""
    rate_by_amount: Decimal = Decimal(0)

    @property
    def average_rate(self) -> Decimal | None:
        return self.rate_by_amount / self.amount if self.amount else None


@remembered
def _fills_by_order(scope: Scope) -> dict[int, Fills]:
    found: dict[int, Fills] = defaultdict(Fills)
    paths = ("trade.executed_at", "trade.loan_amount", "trade.return_amount", "trade.loan.rate")
    for order_no, at, amount, returned, rate in scan(_SIDES, scope, "order_no", *paths):
        fills = found[order_no]
        fills.count += 1
        fills.last_at = max(at, fills.last_at or at)
        fills.amount += amount or 0
        fills.rate_by_amount += (rate or 0) * (amount or 0)
        is_known = None not in (fills.interest, amount, returned)
        fills.interest = fills.interest + returned - amount if is_known else None
    return dict(found)


def fills_of(scope: Scope, order_no: int) -> Fills:
    return _fills_by_order(scope).get(order_no, Fills())


FILLED_ORDER = ORDER.extended(fills=formula("scope", "order_no", reads=[Trade])(fills_of))

DEPOSIT_AUCTION_ORDERS = orders_in(
    DEPOSIT_ORDERS, e.TradingMode.DEPOSIT_AUCTION, entity=FILLED_ORDER
)

_ENTERED_ON = Sql(lambda at: sa.func.date(at("entered_at")), types.Day(), "entered_at")

_RECEIVED = View(
    FILLED_ORDER.extended(entered_on=_ENTERED_ON),
    order=("order_no",),
    owner="counterparty_firm_id",
    session="session",
)
_MONEY_MODES = (e.TradingMode.NEGOTIATED_DEPOSIT, e.TradingMode.CREDIT)

RECEIVED_ORDERS = orders_in(_RECEIVED, *(m for m in e.ADDRESSED_MODES if m not in _MONEY_MODES))
# Borrowers' orders, which their addressee can answer with a deposit.
RECEIVED_DEPOSIT_ORDERS = orders_in(_RECEIVED, e.TradingMode.NEGOTIATED_DEPOSIT).narrowed(
    lambda at: [at("direction") == e.Direction.SELL]
)
