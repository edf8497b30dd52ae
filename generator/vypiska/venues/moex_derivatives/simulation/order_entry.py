"""What the steps that enter unusual orders share."""

from decimal import Decimal
from typing import Any

from vypiska.model.correspondence import Subscription
from vypiska.model.enums import Direction, OrderType, TimeInForce
from vypiska.model.order_details import InputMethod, OrderDetails
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import PendingOrder
from vypiska.simulate.reference_data import TradedInstrument, Trader

# The exchange's flags are listed outside the reports' specification, so these are invented.
_RESTS, _ADDRESSED, _ICEBERG = 1, 1 << 2, 1 << 47
_FEWEST_TICKS_AWAY = 40


def one_of_each_kind(state: TradingDayState) -> list[TradedInstrument]:
    """Returns the first traded instrument of each kind."""
    return list({listing.kind: listing for listing in reversed(state.listings)}.values())


def logged_trader(state: TradingDayState) -> Trader:
    """Returns a trader whose firm gets the order logs, and who has a master login, if possible."""
    subscribers = {row.firm_id for row in state.stored(Subscription)}
    return max(state.traders, key=lambda t: (t.firm_id in subscribers, bool(t.master_login)))


def limit_order(
    state: TradingDayState,
    trader: Trader,
    listing: TradedInstrument,
    direction: Direction,
    price: Decimal,
    quantity: Decimal,
    **terms: Any,
) -> PendingOrder:
    """Enters a limit order for the day on the main board. `terms` override its columns."""
    usual = {"order_type": OrderType.LIMIT, "time_in_force": TimeInForce.DAY}
    terms = usual | {"price": price, "quantity": quantity, "visible_quantity": None} | terms
    return state.enter(trader, listing.board, listing, direction, **terms)


def ticks_out_of_reach(listing: TradedInstrument) -> int:
    """Returns how far from the fair price an order must be for the day's trading to miss it."""
    return listing.fair_ticks // 10 + _FEWEST_TICKS_AWAY


def far_order(
    state: TradingDayState, trader: Trader, listing: TradedInstrument, **terms: Any
) -> PendingOrder:
    """Enters a limit order so far from the market that it will not trade."""
    away = 2 * ticks_out_of_reach(listing)
    buys = listing.fair_ticks > away and state.random.random() < 0.5
    price = (listing.fair_ticks + (-away if buys else away)) * listing.step
    direction, lots = Direction.BUY if buys else Direction.SELL, state.random.randint(1, 20)
    return limit_order(state, trader, listing, direction, price, lots * listing.lot, **terms)


def record_details(state: TradingDayState, order: PendingOrder, **details: Any) -> None:
    """Records an order's flags and input method. The same step must write the order itself."""
    mask = _RESTS
    if order.columns["order_type"] is OrderType.NEGOTIATED:
        mask |= _ADDRESSED
    if order.columns.get("visible_quantity"):
        mask |= _ICEBERG
    usual = {"status_mask": mask, "input_method": state.random.choice(list(InputMethod))}
    state.record(OrderDetails, order_no=order.number, **usual | details)
