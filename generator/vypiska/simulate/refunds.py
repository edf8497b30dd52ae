"""Refunds, which the seller of a negotiated trade agrees to pay the buyer."""

from datetime import date
from decimal import Decimal

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import Direction
from vypiska.model.trades import Refund, RefundKind
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import PendingOrder
from vypiska.simulate.reference_data import TradedInstrument


def fixed(
    state: TradingDayState, trade_no: int, order: PendingOrder, value: Decimal, due: date
) -> None:
    """Records the seller's refund of a percentage of `value`, if the order names a refund rate."""
    if rate := order.columns.get("refund_rate"):
        amount = round_half_up(value * rate / 100, 2)
        _record(state, trade_no, RefundKind.FIXED, Direction.SELL, amount, due, rate=rate)


def variable(
    state: TradingDayState,
    trade_no: int,
    listing: TradedInstrument,
    price: Decimal,
    quantity: Decimal,
) -> None:
    """Records a refund of the price's move since a trade, paid by the side it moved against."""
    gain = round_half_up((listing.fair_price - price) * quantity * listing.point_value, 2)
    payer, due = Direction.SELL if gain >= 0 else Direction.BUY, state.calendar.shift(state.day, 1)
    _record(state, trade_no, RefundKind.VARIABLE, payer, abs(gain), due, price=listing.fair_price)


def _record(
    state: TradingDayState,
    trade_no: int,
    kind: RefundKind,
    payer: Direction,
    amount: Decimal,
    due: date,
    **basis: Decimal,
) -> None:
    key = {"trade_day": state.day, "trade_no": trade_no, "kind": kind}
    state.record(Refund, **key, payer=payer, amount=amount, settle_date=due, **basis)
