"""Anonymous trading: orders rest by price and time, and match at the resting price."""

from bisect import insort
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from vypiska.model.enums import CancelReason, Direction, OrderType, Phase, TimeInForce, TradingMode
from vypiska.simulate.floor import Floor, Ticket
from vypiska.simulate.world import Listing, Trader

_DEPTH = 8
_STEPS_AWAY = (0, 1, 2, 3)
_LOTS = (1, 1, 1, 2, 2, 3, 5, 5, 10, 10, 20, 50, 100)


def trade_in_book(
    floor: Floor, listing: Listing | None = None, taker: Trader | None = None
) -> None:
    """Some orders come to rest, and one arrives that takes at least one of them."""
    listing = listing or floor.any_listing()
    assert listing
    random = floor.random
    pull = (listing.fair_ticks - listing.last_ticks) / (listing.fair_ticks / 25 + 10)
    direction = Direction.BUY if random.random() < 0.5 + pull else Direction.SELL
    book = floor.books[listing, direction.opposite]
    if floor.shows_all or taker:
        _withdraw(floor, book, lambda _: True, CancelReason.USER)
    while not book or random.random() < 0.45:
        _rest(floor, listing, direction.opposite, but=taker)

    sign = 1 if direction is Direction.BUY else -1
    is_market = random.random() < 0.1
    limit = max(book[0].ticks + sign * random.randrange(3), 1)
    taker = taker or floor.any_trader([book[0].trader])
    quantity = floor.any_of(_LOTS) * listing.lot
    crossing = [ticket for ticket in book if is_market or sign * (limit - ticket.ticks) >= 0]
    # The taker stops short of its own orders, and of more trades than the day has left.
    own = next((i for i, ticket in enumerate(crossing) if ticket.trader == taker), len(crossing))
    reach = min(own, max(floor.trades_left, 1))
    if reach < len(crossing):
        quantity = min(quantity, sum((ticket.rest for ticket in crossing[:reach]), Decimal(0)))
    may_rest = not is_market and random.random() < 0.6
    order = floor.enter(
        taker,
        listing.board,
        listing,
        direction,
        order_type=OrderType.MARKET if is_market else OrderType.LIMIT,
        time_in_force=TimeInForce.DAY if may_rest else TimeInForce.IMMEDIATE_OR_CANCEL,
        price=None if is_market else limit * listing.step,
        quantity=quantity,
        # The system values a market order at the best price that faces it.
        value=book[0].ticks * listing.step * quantity * listing.point_value if is_market else None,
    )
    _match(floor, listing, order, crossing[:reach])
    if order.rest and may_rest:
        _queue(floor, listing, order, limit)
    else:
        floor.finish(order, CancelReason.NO_MATCH if order.rest else None)


def _match(floor: Floor, listing: Listing, order: Ticket, resting: list[Ticket]) -> None:
    for maker in resting:
        if not order.rest:
            break
        listing.last_ticks = maker.ticks
        quantity = min(order.rest, maker.rest)
        floor.trade(listing.board, listing, listing.last_price, quantity, (maker, order))
        if not maker.rest:
            floor.books[listing, maker.direction].remove(maker)
            floor.finish(maker)


def _rest(floor: Floor, listing: Listing, direction: Direction, but: Trader | None) -> None:
    facing = floor.books[listing, direction.opposite]
    if direction is Direction.SELL:
        ticks = max(
            listing.last_ticks + floor.any_of(_STEPS_AWAY), facing[0].ticks + 1 if facing else 2
        )
    else:
        ticks = listing.last_ticks - floor.any_of(_STEPS_AWAY)
        ticks = max(min(ticks, facing[0].ticks - 1) if facing else ticks, 1)
        _withdraw(floor, facing, lambda ticket: ticket.ticks <= ticks, CancelReason.USER)
    makers = [maker for maker in floor.makers[listing] if maker != but]
    is_making = bool(makers) and floor.maybe(0.25)
    ticket = floor.enter(
        floor.any_of(makers) if is_making else floor.any_trader([but] if but else ()),
        listing.board,
        listing,
        direction,
        order_type=OrderType.LIMIT,
        time_in_force=TimeInForce.DAY,
        price=ticks * listing.step,
        quantity=floor.any_of(_LOTS) * listing.lot,
        is_market_maker=is_making,
        meets_obligations=abs(ticks - listing.last_ticks) < 3 if is_making else None,
    )
    _queue(floor, listing, ticket, ticks)


def _queue(floor: Floor, listing: Listing, ticket: Ticket, ticks: int) -> None:
    ticket.ticks = ticks
    book = floor.books[listing, ticket.direction]
    sign = -1 if ticket.direction is Direction.BUY else 1
    insort(book, ticket, key=lambda resting: sign * resting.ticks)
    if len(book) > _DEPTH:
        floor.finish(book.pop(), CancelReason.USER)


def _withdraw(
    floor: Floor, book: list[Ticket], chosen: Callable[[Ticket], bool], reason: CancelReason
) -> None:
    for ticket in [ticket for ticket in book if chosen(ticket)]:
        book.remove(ticket)
        floor.finish(ticket, reason)


def checkpoint(floor: Floor) -> None:
    """Writes what has happened. A trade needs its orders written, so part-filled ones go now."""
    for book in floor.books.values():
        _withdraw(floor, book, lambda ticket: ticket.has_traded, CancelReason.USER)
    floor.batch.flush()


def clear_books(floor: Floor) -> None:
    for book in floor.books.values():
        _withdraw(floor, book, lambda _: True, CancelReason.SESSION_END)


def cross(
    floor: Floor,
    listing: Listing,
    price: Decimal,
    quantity: Decimal,
    traders: tuple[Trader, Trader],
    order_terms: dict[str, Any] | None = None,
    **columns: Any,
) -> None:
    """One trade at a given price, between two orders that fill each other whole."""
    for direction in Direction:
        _withdraw(floor, floor.books[listing, direction], lambda _: True, CancelReason.USER)
    first = floor.random.choice(list(Direction))
    terms = {"order_type": OrderType.LIMIT, "time_in_force": TimeInForce.DAY} | (order_terms or {})
    tickets = [
        floor.enter(
            trader, listing.board, listing, direction, price=price, quantity=quantity, **terms
        )
        for trader, direction in zip(traders, (first, first.opposite), strict=True)
    ]
    floor.trade(listing.board, listing, price, quantity, tickets, **columns)
    for ticket in tickets:
        floor.finish(ticket)


def two_traders(floor: Floor) -> tuple[Trader, Trader]:
    first = floor.any_trader()
    return first, floor.any_trader([first])


def trade_everything(floor: Floor) -> None:
    for listing in floor.listings:
        trade_in_book(floor, listing)


def trade_within_one_firm(floor: Floor) -> None:
    member = next((member for member in floor.members if len(member.traders) > 1), None)
    if member:
        listing, traders = floor.listings[0], (member.traders[0], member.traders[-1])
        cross(floor, listing, listing.last_price, listing.lot, traders)


def trade_in_every_subaccount(floor: Floor) -> None:
    for trader in floor.members[0].traders:
        trade_in_book(floor, floor.any_listing(lambda listing: not listing.is_derivative), trader)


def closing_auction(floor: Floor) -> None:
    if listing := floor.any_listing(lambda listing: not listing.is_derivative):
        phase = Phase.CLOSING_AUCTION
        terms = {"order_type": OrderType.CLOSING_AUCTION, "time_in_force": TimeInForce.ON_CLOSE}
        price, traders = listing.last_price, two_traders(floor)
        cross(
            floor, listing, price, listing.lot * 10, traders, terms | {"phase": phase}, phase=phase
        )


def deliver_a_future(floor: Floor) -> None:
    """Shares change hands because a future on them, held on another market, has expired."""
    listing = floor.listings[0]
    if board := floor.board(listing.board.segment, TradingMode.DERIVATIVES_DELIVERY):
        price, quantity = listing.fair_price, listing.lot * 100
        terms = {"order_type": OrderType.LIMIT, "price": price, "quantity": quantity}
        parties = zip(two_traders(floor), Direction, strict=True)
        tickets = [floor.enter(t, board, listing, direction, **terms) for t, direction in parties]
        for ticket in tickets:
            ticket.of_side["derivatives_section"] = ticket.trader.client_code[-7:]
        floor.trade(board, listing, price, quantity, tickets)
        for ticket in tickets:
            floor.finish(ticket)
