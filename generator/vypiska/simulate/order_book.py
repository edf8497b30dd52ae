"""Anonymous trading: orders rest by price and time, and match at the resting price."""

from bisect import insort
from collections.abc import Callable
from decimal import Decimal
from typing import Any

from vypiska.model.enums import CancelReason, Direction, OrderType, Phase, TimeInForce, TradingMode
from vypiska.simulate.day_state import PendingOrder, TradingDayState
from vypiska.simulate.reference_data import TradedInstrument, Trader

_DEPTH = 8
_STEPS_AWAY = (0, 1, 2, 3)
_LOTS = (1, 1, 1, 2, 2, 3, 5, 5, 10, 10, 20, 50, 100)


def trade_in_book(
    state: TradingDayState, listing: TradedInstrument | None = None, taker: Trader | None = None
) -> None:
    """Some orders come to rest, and one arrives that takes at least one of them."""
    listing = listing or state.any_listing()
    assert listing
    random = state.random
    pull = (listing.fair_ticks - listing.last_ticks) / (listing.fair_ticks / 25 + 10)
    direction = Direction.BUY if random.random() < 0.5 + pull else Direction.SELL
    book = state.books[listing, direction.opposite]
    if state.shows_all or taker:
        _withdraw(state, book, lambda _: True, CancelReason.USER)
    while not book or random.random() < 0.45:
        _rest(state, listing, direction.opposite, but=taker)

    sign = 1 if direction is Direction.BUY else -1
    is_market = random.random() < 0.1
    limit = max(book[0].ticks + sign * random.randrange(3), 1)
    taker = taker or state.any_trader([book[0].trader])
    quantity = state.any_of(_LOTS) * listing.lot
    crossing = [ticket for ticket in book if is_market or sign * (limit - ticket.ticks) >= 0]
    # The taker stops short of its own orders, and of more trades than the day has left.
    own = next((i for i, ticket in enumerate(crossing) if ticket.trader == taker), len(crossing))
    reach = min(own, max(state.trades_left, 1))
    if reach < len(crossing):
        quantity = min(quantity, sum((ticket.rest for ticket in crossing[:reach]), Decimal(0)))
    may_rest = not is_market and random.random() < 0.6
    order = state.enter(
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
    _match(state, listing, order, crossing[:reach])
    if order.rest and may_rest:
        _queue(state, listing, order, limit)
    else:
        state.finish(order, CancelReason.NO_MATCH if order.rest else None)


def _match(
    state: TradingDayState,
    listing: TradedInstrument,
    order: PendingOrder,
    resting: list[PendingOrder],
) -> None:
    for maker in resting:
        if not order.rest:
            break
        listing.last_ticks = maker.ticks
        quantity = min(order.rest, maker.rest)
        state.trade(listing.board, listing, listing.last_price, quantity, (maker, order))
        if not maker.rest:
            state.books[listing, maker.direction].remove(maker)
            state.finish(maker)


def _rest(
    state: TradingDayState, listing: TradedInstrument, direction: Direction, but: Trader | None
) -> None:
    facing = state.books[listing, direction.opposite]
    if direction is Direction.SELL:
        ticks = max(
            listing.last_ticks + state.any_of(_STEPS_AWAY), facing[0].ticks + 1 if facing else 2
        )
    else:
        ticks = listing.last_ticks - state.any_of(_STEPS_AWAY)
        ticks = max(min(ticks, facing[0].ticks - 1) if facing else ticks, 1)
        _withdraw(state, facing, lambda ticket: ticket.ticks <= ticks, CancelReason.USER)
    makers = [maker for maker in state.makers[listing] if maker != but]
    is_making = bool(makers) and state.maybe(0.25)
    ticket = state.enter(
        state.any_of(makers) if is_making else state.any_trader([but] if but else ()),
        listing.board,
        listing,
        direction,
        order_type=OrderType.LIMIT,
        time_in_force=TimeInForce.DAY,
        price=ticks * listing.step,
        quantity=state.any_of(_LOTS) * listing.lot,
        is_market_maker=is_making,
        meets_obligations=abs(ticks - listing.last_ticks) < 3 if is_making else None,
    )
    _queue(state, listing, ticket, ticks)


def _queue(
    state: TradingDayState, listing: TradedInstrument, ticket: PendingOrder, ticks: int
) -> None:
    ticket.ticks = ticks
    book = state.books[listing, ticket.direction]
    sign = -1 if ticket.direction is Direction.BUY else 1
    insort(book, ticket, key=lambda resting: sign * resting.ticks)
    if len(book) > _DEPTH:
        state.finish(book.pop(), CancelReason.USER)


def _withdraw(
    state: TradingDayState,
    book: list[PendingOrder],
    chosen: Callable[[PendingOrder], bool],
    reason: CancelReason,
) -> None:
    for ticket in [ticket for ticket in book if chosen(ticket)]:
        book.remove(ticket)
        state.finish(ticket, reason)


def checkpoint(state: TradingDayState) -> None:
    """Writes what has happened. A trade needs its orders written, so part-filled ones go now."""
    for book in state.books.values():
        _withdraw(state, book, lambda ticket: ticket.has_traded, CancelReason.USER)
    state.batch.flush()


def clear_books(state: TradingDayState) -> None:
    for book in state.books.values():
        _withdraw(state, book, lambda _: True, CancelReason.SESSION_END)


def cross(
    state: TradingDayState,
    listing: TradedInstrument,
    price: Decimal,
    quantity: Decimal,
    traders: tuple[Trader, Trader],
    order_terms: dict[str, Any] | None = None,
    **columns: Any,
) -> None:
    """One trade at a given price, between two orders that fill each other whole."""
    for direction in Direction:
        _withdraw(state, state.books[listing, direction], lambda _: True, CancelReason.USER)
    first = state.random.choice(list(Direction))
    terms = {"order_type": OrderType.LIMIT, "time_in_force": TimeInForce.DAY} | (order_terms or {})
    tickets = [
        state.enter(
            trader, listing.board, listing, direction, price=price, quantity=quantity, **terms
        )
        for trader, direction in zip(traders, (first, first.opposite), strict=True)
    ]
    state.trade(listing.board, listing, price, quantity, tickets, **columns)
    for ticket in tickets:
        state.finish(ticket)


def two_traders(state: TradingDayState) -> tuple[Trader, Trader]:
    first = state.any_trader()
    return first, state.any_trader([first])


def trade_everything(state: TradingDayState) -> None:
    for listing in state.listings:
        trade_in_book(state, listing)


def trade_within_one_firm(state: TradingDayState) -> None:
    member = next((member for member in state.members if len(member.traders) > 1), None)
    if member:
        listing, traders = state.listings[0], (member.traders[0], member.traders[-1])
        cross(state, listing, listing.last_price, listing.lot, traders)


def trade_in_every_subaccount(state: TradingDayState) -> None:
    for trader in state.members[0].traders:
        trade_in_book(state, state.any_listing(lambda listing: not listing.is_derivative), trader)


def closing_auction(state: TradingDayState) -> None:
    if listing := state.any_listing(lambda listing: not listing.is_derivative):
        phase = Phase.CLOSING_AUCTION
        terms = {"order_type": OrderType.CLOSING_AUCTION, "time_in_force": TimeInForce.ON_CLOSE}
        price, traders = listing.last_price, two_traders(state)
        cross(
            state, listing, price, listing.lot * 10, traders, terms | {"phase": phase}, phase=phase
        )


def deliver_a_future(state: TradingDayState) -> None:
    """Shares change hands because a future on them, held on another market, has expired."""
    listing = state.listings[0]
    if board := state.board(listing.board.segment, TradingMode.DERIVATIVES_DELIVERY):
        price, quantity = listing.fair_price, listing.lot * 100
        terms = {"order_type": OrderType.LIMIT, "price": price, "quantity": quantity}
        parties = zip(two_traders(state), Direction, strict=True)
        tickets = [state.enter(t, board, listing, direction, **terms) for t, direction in parties]
        for ticket in tickets:
            ticket.of_side["derivatives_section"] = ticket.trader.client_code[-7:]
        state.trade(board, listing, price, quantity, tickets)
        for ticket in tickets:
            state.finish(ticket)
