"""The extra fee on the day's busiest senders of orders. The tariff is invented."""

from collections import defaultdict
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model.currency_market import ExtraFee, ExtraFeePart
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import TradingMode
from vypiska.model.orders import Order
from vypiska.model.participants import Client
from vypiska.model.sql import AsText, ExactSum
from vypiska.model.trades import Trade, TradeSide
from vypiska.simulate.day_state import TradingDayState

_PERSONS_CHARGED = 3
_MARKET_MAKER_WEIGHT = Decimal("0.5")
_PLAN_FACTOR = Decimal("1.2")
_FEES_PER_FREE_ORDER = 20
_PRICE_OF_AN_ORDER = Decimal("0.1")

Code = tuple[str, str | None]
"""A firm's id, and its client's code."""


def charge(state: TradingDayState) -> None:
    """Records the extra fee of the persons who sent the most orders, with a part for each code."""
    state.batch.flush()
    orders, fees = _weighted_orders(state), _fees(state)
    persons: dict[tuple[str, str], list[Code]] = defaultdict(list)
    for client in state.in_force(Client):
        if client.details and (code := (client.firm_id, client.client_code)) in orders:
            persons[client.firm_id, client.details].append(code)
    busiest = sorted(persons, key=lambda person: -sum(orders[code] for code in persons[person]))
    accounts = {member.firm_id: member.traders[0].account_id for member in state.members}
    for firm_id, person in busiest[:_PERSONS_CHARGED]:
        key, codes = {"firm_id": firm_id, "person": person}, persons[firm_id, person]
        parts = [_figures(orders[code], fees.get(code, Decimal(0))) for code in codes]
        for number, ((_, client_code), part) in enumerate(zip(codes, parts, strict=True), 1):
            state.record(ExtraFeePart, **key, part_no=number, client_code=client_code, **part)
        totals = {name: sum((part[name] for part in parts), Decimal(0)) for name in parts[0]}
        state.record(
            ExtraFee,
            **key,
            **totals,
            indicative_amount=_amount(totals["order_count"], totals["indicative_fees"]),
            amount=_amount(totals["order_count"], totals["counted_fees"]),
            cash_account=accounts[firm_id],
        )


def _figures(orders: Decimal, fees: Decimal) -> dict[str, Decimal]:
    return {
        "order_count": round_half_up(orders, 0),
        "indicative_fees": fees,
        "counted_fees": round_half_up(fees * _PLAN_FACTOR, 2),
    }


def _amount(orders: Decimal, fees: Decimal) -> Decimal:
    """Returns the fee on the orders beyond those that the trading fees make free."""
    return max(orders - fees // _FEES_PER_FREE_ORDER, Decimal(0)) * _PRICE_OF_AN_ORDER


def _weighted_orders(state: TradingDayState) -> dict[Code, Decimal]:
    """Returns the number of each client's orders, of which a market maker's count half."""
    kinds = (Order.firm_id, Order.client_code, Order.is_market_maker)
    query = sa.select(*kinds, sa.func.count()).filter_by(**state.day_key).group_by(*kinds)
    found: dict[Code, Decimal] = defaultdict(Decimal)
    for firm_id, client_code, is_making, count in state.batch.connection.execute(query):
        found[firm_id, client_code] += count * (_MARKET_MAKER_WEIGHT if is_making else 1)
    return dict(found)


def _fees(state: TradingDayState) -> dict[Code, Decimal]:
    """Returns each client's exchange fees on order-book trades, except on swaps."""
    books = [board.board_id for board in state.boards if board.mode is TradingMode.ORDER_BOOK]
    codes = (TradeSide.firm_id, TradeSide.client_code)
    query = (
        sa.select(*codes, AsText(ExactSum(TradeSide.exchange_fee)))
        .join_from(TradeSide, Trade)
        .where(Trade.venue == state.venue, Trade.trading_day == state.day)
        .where(Trade.board_id.in_(books), Trade.parent_trade_no.is_(None))
        .group_by(*codes)
    )
    rows = state.batch.connection.execute(query)
    return {(firm_id, client_code): Decimal(total or 0) for firm_id, client_code, total in rows}
