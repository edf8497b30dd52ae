"""Orders that outlast their day, and are entered anew as each next one begins."""

from typing import Any

from vypiska.model.enums import CancelReason, Direction, OrderStatus, Session, TimeInForce
from vypiska.model.order_details import OrderDetails
from vypiska.model.orders import Order
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import PendingOrder
from vypiska.simulate.reference_data import TradedInstrument, Trader
from vypiska.venues.moex_derivatives.simulation.order_entry import (
    far_order,
    limit_order,
    record_details,
    ticks_out_of_reach,
)

_KEPT = ("time_in_force", "expires_on", "comment", "extra_ref")


def place(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> None:
    """Enters an order far from the market that is good for a few days."""
    last_day = state.calendar.shift(state.day, state.random.randint(1, 4))
    if listing.contract and listing.contract.last_trading_day:
        last_day = min(last_day, listing.contract.last_trading_day)
    terms = {"time_in_force": TimeInForce.GOOD_TILL_DATE, "expires_on": last_day}
    order = far_order(state, trader, listing, **terms)
    _leave_standing(state, order)
    record_details(state, order)


def renew(state: TradingDayState) -> None:
    """Enters anew the orders that stood at yesterday's close.

    A firm withdraws one that the market has come near.
    """
    yesterday = state.calendar.shift(state.day, -1)
    still_good = (Order.status == OrderStatus.ACTIVE, Order.expires_on >= state.day)
    standing = state.stored(Order, Order.trading_day == yesterday, *still_good)
    if not standing:
        return
    rows = state.stored(OrderDetails, OrderDetails.trading_day == yesterday)
    details = {row.order_no: row for row in rows}
    listings = {listing.id: listing for listing in state.listings}
    traders = {(t.client_code, t.login): t for t in state.traders}
    state.session, hours = state.timetable.periods(state.day, state.calendar)[0]
    state.now = state.midnight + hours.opens
    for previous in standing:
        listing = listings.get(previous.instrument_id or "")
        trader = traders.get((previous.client_code or "", previous.login or ""))
        if not (listing and trader and previous.price and previous.quantity):
            continue
        kept = {name: getattr(previous, name) for name in _KEPT}
        order = limit_order(
            state, trader, listing, previous.direction, previous.price, previous.quantity, **kept
        )
        above = previous.price / listing.step - listing.fair_ticks
        if (-above if previous.direction is Direction.BUY else above) < ticks_out_of_reach(listing):
            state.finish(order, CancelReason.USER)
        else:
            _leave_standing(state, order)
        earlier = details.get(previous.order_no) or OrderDetails()
        first_no = earlier.first_order_no or previous.order_no
        record_details(state, order, first_order_no=first_no, input_method=earlier.input_method)


def _leave_standing(state: TradingDayState, order: PendingOrder) -> None:
    """Writes an order as still active, or as expired if this is its last day."""
    ending: dict[str, Any] = {"status": OrderStatus.ACTIVE}
    if order.columns["expires_on"] <= state.day:
        closes = state.midnight + state.timetable.hours[Session.MAIN].closes
        ending = {
            "status": OrderStatus.CANCELLED,
            "cancel_reason": CancelReason.EXPIRED,
            "cancelled_at": max(state.tick(), closes),
        }
    state.record(Order, **order.columns | ending)
