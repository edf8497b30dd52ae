"""Trades between two firms that address their orders to each other."""

from decimal import Decimal
from typing import Any

from vypiska.model.enums import CancelReason, Direction, OrderType, TimeInForce, TradingMode
from vypiska.model.instruments import Board
from vypiska.simulate import refunds
from vypiska.simulate.floor import Floor, Ticket
from vypiska.simulate.world import Listing, Trader


def two_firms(floor: Floor) -> tuple[Trader, Trader]:
    buyer = floor.any_trader()
    return buyer, floor.any_trader(other_than=buyer.firm_id)


def addressed_orders(
    floor: Floor, board: Board, listing: Listing | None, firms: tuple[Trader, Trader], **terms: Any
) -> list[Ticket]:
    """The buyer's order, then the seller's."""
    reference = f"R{floor.random.randrange(10**6):06}" if floor.maybe(0.5) else None
    refund_rate = Decimal("0.05") if floor.maybe(0.1) else None
    return [
        floor.enter(
            sender,
            board,
            listing,
            direction,
            order_type=OrderType.NEGOTIATED,
            time_in_force=TimeInForce.DAY,
            counterparty_firm_id=addressee.firm_id,
            address_code=_address_code(sender),
            counterparty_address_code=_address_code(addressee),
            match_ref=reference,
            refund_rate=refund_rate,
            **terms,
        )
        for (sender, addressee), direction in zip((firms, firms[::-1]), Direction, strict=True)
    ]


def _address_code(trader: Trader) -> str:
    return f"OTC{trader.login[-9:]}"


def negotiate(
    floor: Floor,
    listing: Listing | None = None,
    firms: tuple[Trader, Trader] | None = None,
    **columns: Any,
) -> None:
    listing = listing or floor.any_listing()
    assert listing
    if not (board := floor.board(listing.board.segment, TradingMode.NEGOTIATED)):
        return
    price = max(listing.last_ticks + floor.random.randint(-5, 5), 1) * listing.step
    quantity = listing.lot * 50 * floor.random.randint(1, 10)
    if floor.maybe(0.1):
        _decline(floor, board, listing, price, quantity)
    firms = firms or two_firms(floor)
    tickets = addressed_orders(floor, board, listing, firms, price=price, quantity=quantity)
    trade_no = floor.trade(board, listing, price, quantity, tickets, **columns)
    value = price * quantity * listing.point_value
    refunds.fixed(floor, trade_no, tickets[0], value, floor.settle_date(board))
    if not listing.is_derivative and floor.maybe(0.05):
        refunds.variable(floor, trade_no, listing, price, quantity)
    for ticket in tickets:
        floor.finish(ticket)


def _decline(
    floor: Floor, board: Board, listing: Listing, price: Decimal, quantity: Decimal
) -> None:
    offer, _ = addressed_orders(
        floor, board, listing, two_firms(floor), price=price, quantity=quantity
    )
    floor.finish(offer, CancelReason.DECLINED)


def negotiate_everything(floor: Floor) -> None:
    """One instrument of each kind and currency."""
    for listing in {
        (item.kind, item.instrument.currency): item for item in floor.listings
    }.values():
        negotiate(floor, listing)


def cancelled_trade(floor: Floor) -> None:
    listing = floor.any_listing(lambda listing: not listing.is_derivative)
    closes = floor.midnight + floor.profile.hours[floor.session].closes
    negotiate(floor, listing, cancelled_at=closes, cancellation_no=next(floor.numbers))


def linked_pair(floor: Floor) -> None:
    """A sale and a buy-back a week later, under one number."""
    if listing := floor.any_listing(lambda listing: not listing.is_derivative):
        firms, pair_no = two_firms(floor), next(floor.numbers)
        negotiate(floor, listing, firms, pair_no=pair_no)
        later = {"settle_date": floor.calendar.shift(floor.day, 5), "settle_code": "Y5"}
        negotiate(floor, listing, firms[::-1], pair_no=pair_no, **later)
