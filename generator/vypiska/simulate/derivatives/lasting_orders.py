"""Orders that outlast their day, and are entered anew as each next one begins."""

from typing import Any

from vypiska.model.enums import CancelReason, Direction, OrderStatus, Session, TimeInForce
from vypiska.model.order_details import OrderDetails
from vypiska.model.orders import Order
from vypiska.simulate.derivatives.desk import describe, far_order, limit_order, ticks_out_of_reach
from vypiska.simulate.floor import Floor, Ticket
from vypiska.simulate.world import Listing, Trader, stored

_KEPT = ("time_in_force", "expires_on", "comment", "extra_ref")


def place(floor: Floor, listing: Listing, trader: Trader) -> None:
    last_day = floor.calendar.shift(floor.day, floor.random.randint(1, 4))
    if listing.contract and listing.contract.last_trading_day:
        last_day = min(last_day, listing.contract.last_trading_day)
    terms = {"time_in_force": TimeInForce.GOOD_TILL_DATE, "expires_on": last_day}
    ticket = far_order(floor, trader, listing, **terms)
    _leave_standing(floor, ticket)
    describe(floor, ticket)


def renew(floor: Floor) -> None:
    """Those that stood at yesterday's close. A firm withdraws one that the market has come near."""
    connection, venue = floor.batch.connection, floor.profile.venue
    yesterday = floor.calendar.shift(floor.day, -1)
    still_good = (Order.status == OrderStatus.ACTIVE, Order.expires_on >= floor.day)
    standing = stored(connection, Order, venue, Order.trading_day == yesterday, *still_good)
    if not standing:
        return
    rows = stored(connection, OrderDetails, venue, OrderDetails.trading_day == yesterday)
    details = {row.order_no: row for row in rows}
    listings = {listing.id: listing for listing in floor.listings}
    traders = {(t.client_code, t.login): t for member in floor.members for t in member.traders}
    floor.session, hours = floor.profile.sittings(floor.day, floor.calendar)[0]
    floor.now = floor.midnight + hours.opens
    for order in standing:
        listing = listings.get(order.instrument_id or "")
        trader = traders.get((order.client_code or "", order.login or ""))
        if not (listing and trader and order.price and order.quantity):
            continue
        kept = {name: getattr(order, name) for name in _KEPT}
        ticket = limit_order(
            floor, trader, listing, order.direction, order.price, order.quantity, **kept
        )
        above = order.price / listing.step - listing.fair_ticks
        if (-above if order.direction is Direction.BUY else above) < ticks_out_of_reach(listing):
            floor.finish(ticket, CancelReason.USER)
        else:
            _leave_standing(floor, ticket)
        earlier = details.get(order.order_no) or OrderDetails()
        first_no = earlier.first_order_no or order.order_no
        describe(floor, ticket, first_order_no=first_no, input_method=earlier.input_method)


def _leave_standing(floor: Floor, ticket: Ticket) -> None:
    ending: dict[str, Any] = {"status": OrderStatus.ACTIVE}
    if ticket.columns["expires_on"] <= floor.day:
        ending = {
            "status": OrderStatus.CANCELLED,
            "cancel_reason": CancelReason.EXPIRED,
            "cancelled_at": max(
                floor.tick(), floor.midnight + floor.profile.hours[Session.MAIN].closes
            ),
        }
    floor.record(Order, **ticket.columns | ending)
