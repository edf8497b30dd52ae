"""Orders that outlast their day, and are entered anew as each next one begins."""

from typing import Any

from vypiska.model.enums import CancelReason, Direction, OrderStatus, Session, TimeInForce
from vypiska.model.order_details import OrderDetails
from vypiska.model.orders import Order
from vypiska.simulate.day_state import PendingOrder, TradingDayState
from vypiska.simulate.reference_data import TradedInstrument, Trader, stored
from vypiska.venues.moex_derivatives.simulation.order_entry import (
    describe,
    far_order,
    limit_order,
    ticks_out_of_reach,
)

_KEPT = ("time_in_force", "expires_on", "comment", "extra_ref")


def place(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> None:
    last_day = state.calendar.shift(state.day, state.random.randint(1, 4))
    if listing.contract and listing.contract.last_trading_day:
        last_day = min(last_day, listing.contract.last_trading_day)
    terms = {"time_in_force": TimeInForce.GOOD_TILL_DATE, "expires_on": last_day}
    ticket = far_order(state, trader, listing, **terms)
    _leave_standing(state, ticket)
    describe(state, ticket)


def renew(state: TradingDayState) -> None:
    """Those that stood at yesterday's close. A firm withdraws one that the market has come near."""
    connection, venue = state.batch.connection, state.profile.venue
    yesterday = state.calendar.shift(state.day, -1)
    still_good = (Order.status == OrderStatus.ACTIVE, Order.expires_on >= state.day)
    standing = stored(connection, Order, venue, Order.trading_day == yesterday, *still_good)
    if not standing:
        return
    rows = stored(connection, OrderDetails, venue, OrderDetails.trading_day == yesterday)
    details = {row.order_no: row for row in rows}
    listings = {listing.id: listing for listing in state.listings}
    traders = {(t.client_code, t.login): t for member in state.members for t in member.traders}
    state.session, hours = state.profile.sittings(state.day, state.calendar)[0]
    state.now = state.midnight + hours.opens
    for order in standing:
        listing = listings.get(order.instrument_id or "")
        trader = traders.get((order.client_code or "", order.login or ""))
        if not (listing and trader and order.price and order.quantity):
            continue
        kept = {name: getattr(order, name) for name in _KEPT}
        ticket = limit_order(
            state, trader, listing, order.direction, order.price, order.quantity, **kept
        )
        above = order.price / listing.step - listing.fair_ticks
        if (-above if order.direction is Direction.BUY else above) < ticks_out_of_reach(listing):
            state.finish(ticket, CancelReason.USER)
        else:
            _leave_standing(state, ticket)
        earlier = details.get(order.order_no) or OrderDetails()
        first_no = earlier.first_order_no or order.order_no
        describe(state, ticket, first_order_no=first_no, input_method=earlier.input_method)


def _leave_standing(state: TradingDayState, ticket: PendingOrder) -> None:
    ending: dict[str, Any] = {"status": OrderStatus.ACTIVE}
    if ticket.columns["expires_on"] <= state.day:
        ending = {
            "status": OrderStatus.CANCELLED,
            "cancel_reason": CancelReason.EXPIRED,
            "cancelled_at": max(
                state.tick(), state.midnight + state.profile.hours[Session.MAIN].closes
            ),
        }
    state.record(Order, **ticket.columns | ending)
