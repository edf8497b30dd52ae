"""What the steps that enter unusual orders share."""

from decimal import Decimal
from typing import Any

from vypiska.model.correspondence import Subscription
from vypiska.model.enums import Direction, OrderType, TimeInForce
from vypiska.model.order_details import InputMethod, OrderDetails
from vypiska.simulate.floor import Floor, Ticket
from vypiska.simulate.world import Listing, Trader, stored

# The exchange's flags are listed outside the reports' specification, so these are invented.
_RESTS, _ADDRESSED, _ICEBERG = 1, 1 << 2, 1 << 47
_FEWEST_TICKS_AWAY = 40


def one_of_each_kind(floor: Floor) -> list[Listing]:
    return list({listing.kind: listing for listing in reversed(floor.listings)}.values())


def logged_trader(floor: Floor) -> Trader:
    """One whose firm gets the logs, with a master login if there is such a one."""
    orders = stored(floor.batch.connection, Subscription, floor.profile.venue)
    subscribers = {order.firm_id for order in orders}
    traders = (trader for member in floor.members for trader in member.traders)
    return max(traders, key=lambda t: (t.firm_id in subscribers, bool(t.master_login)))


def limit_order(
    floor: Floor,
    trader: Trader,
    listing: Listing,
    direction: Direction,
    price: Decimal,
    quantity: Decimal,
    **terms: Any,
) -> Ticket:
    usual = {"order_type": OrderType.LIMIT, "time_in_force": TimeInForce.DAY}
    terms = usual | {"price": price, "quantity": quantity, "visible_quantity": None} | terms
    return floor.enter(trader, listing.board, listing, direction, **terms)


def ticks_out_of_reach(listing: Listing) -> int:
    """How far from its fair price an order must be for the day's trading to leave it alone."""
    return listing.fair_ticks // 10 + _FEWEST_TICKS_AWAY


def far_order(floor: Floor, trader: Trader, listing: Listing, **terms: Any) -> Ticket:
    away = 2 * ticks_out_of_reach(listing)
    buys = listing.fair_ticks > away and floor.random.random() < 0.5
    price = (listing.fair_ticks + (-away if buys else away)) * listing.step
    direction, lots = Direction.BUY if buys else Direction.SELL, floor.random.randint(1, 20)
    return limit_order(floor, trader, listing, direction, price, lots * listing.lot, **terms)


def describe(floor: Floor, ticket: Ticket, **details: Any) -> None:
    """For an order that is written within the same step."""
    mask = _RESTS
    if ticket.columns["order_type"] is OrderType.NEGOTIATED:
        mask |= _ADDRESSED
    if ticket.columns.get("visible_quantity"):
        mask |= _ICEBERG
    usual = {"status_mask": mask, "input_method": floor.random.choice(list(InputMethod))}
    floor.record(OrderDetails, order_no=ticket.number, **usual | details)
