"""Anonymous trading: orders rest by price and time, and match at the resting price."""

from bisect import insort
from collections.abc import Callable
from datetime import timedelta
from decimal import Decimal
from math import sqrt
from typing import Any

from vypiska.model.enums import (
    CancelReason,
    Direction,
    InstrumentKind,
    OrderType,
    Phase,
    TimeInForce,
    TradingMode,
)
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import PendingOrder
from vypiska.simulate.reference_data import TradedInstrument, Trader

_DEPTH = 8
_REACH = 6
"""How many steps the book may lag behind the market."""
_TRADING_DAY = timedelta(hours=14)
# A day's standard deviation. Its range is then about 1.6 times this.
_VOLATILITY = {
    InstrumentKind.SHARE: 0.008,
    InstrumentKind.FUTURE: 0.007,
    InstrumentKind.CURRENCY_PAIR: 0.004,
    InstrumentKind.BOND: 0.0015,
}
_STEPS_AWAY = (0, 1, 2, 3)
_LOTS = (1, 1, 1, 2, 2, 3, 5, 5, 10, 10, 20, 50, 100)


def trade_in_book(
    state: TradingDayState, listing: TradedInstrument | None = None, taker: Trader | None = None
) -> None:
    """Adds some resting orders to a book, then one order that trades with at least one of them.

    The instrument and the `taker`, who sends that last order, are drawn unless they are given.
    """
    listing = listing or state.any_listing()
    assert listing
    random = state.random
    _move_market(state, listing)
    direction = Direction.BUY if random.random() < 0.5 else Direction.SELL
    book = state.order_books[listing, direction.opposite]
    if state.full_coverage or taker:
        _withdraw(state, book, lambda _: True, CancelReason.USER)
    while not book or random.random() < 0.45:
        _rest(state, listing, direction.opposite, but=taker)

    sign = 1 if direction is Direction.BUY else -1
    is_market = random.random() < 0.1
    limit = max(book[0].ticks + sign * random.randrange(3), 1)
    taker = taker or state.any_trader([book[0].trader])
    quantity = state.any_of(_LOTS) * listing.lot
    crossing = [resting for resting in book if is_market or sign * (limit - resting.ticks) >= 0]
    # The taker stops short of its own orders, and of more trades than the day has left.
    own = next((i for i, resting in enumerate(crossing) if resting.trader == taker), len(crossing))
    reach = min(own, max(state.trades_left, 1))
    if reach < len(crossing):
        quantity = min(quantity, sum((resting.rest for resting in crossing[:reach]), Decimal(0)))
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


def _move_market(state: TradingDayState, listing: TradedInstrument) -> None:
    """Lets the price walk for the time since it last did, and withdraws the orders left behind."""
    days = (state.now - (listing.moved_at or state.now)) / _TRADING_DAY
    # A uniform step with a normal one's variance, since a normal draw may differ between machines.
    shock = (state.random.random() - 0.5) * sqrt(12 * min(abs(days), 0.1))
    listing.middle_ticks *= 1 + _VOLATILITY.get(listing.kind, 0) * shock
    listing.moved_at, middle = state.now, max(round(listing.middle_ticks), 1)
    if abs(listing.last_ticks - middle) > _REACH:
        listing.last_ticks = middle
        for direction in Direction:
            book = state.order_books[listing, direction]
            _withdraw(state, book, lambda it: abs(it.ticks - middle) > _REACH, CancelReason.USER)


def _match(
    state: TradingDayState,
    listing: TradedInstrument,
    order: PendingOrder,
    resting: list[PendingOrder],
) -> None:
    """Fills an order from the resting ones in turn, each at its own price."""
    for maker in resting:
        if not order.rest:
            break
        listing.last_ticks = maker.ticks
        quantity = min(order.rest, maker.rest)
        state.trade(listing.board, listing, listing.last_price, quantity, (maker, order))
        if not maker.rest:
            state.order_books[listing, maker.direction].remove(maker)
            state.finish(maker)


def _rest(
    state: TradingDayState, listing: TradedInstrument, direction: Direction, but: Trader | None
) -> None:
    """Adds a limit order near the last price that does not cross, from any trader except `but`."""
    facing = state.order_books[listing, direction.opposite]
    if direction is Direction.SELL:
        ticks = listing.last_ticks + state.any_of(_STEPS_AWAY)
        ticks = max(ticks, facing[0].ticks + 1 if facing else 2)
    else:
        ticks = listing.last_ticks - state.any_of(_STEPS_AWAY)
        ticks = max(min(ticks, facing[0].ticks - 1) if facing else ticks, 1)
        _withdraw(state, facing, lambda order: order.ticks <= ticks, CancelReason.USER)
    makers = [maker for maker in state.makers[listing] if maker != but]
    is_making = bool(makers) and state.maybe(0.25)
    order = state.enter(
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
    _queue(state, listing, order, ticks)


def _queue(
    state: TradingDayState, listing: TradedInstrument, order: PendingOrder, ticks: int
) -> None:
    """Puts an order in its book by price and time; cancels the worst if the book is too deep."""
    order.ticks = ticks
    book = state.order_books[listing, order.direction]
    sign = -1 if order.direction is Direction.BUY else 1
    insort(book, order, key=lambda resting: sign * resting.ticks)
    if len(book) > _DEPTH:
        state.finish(book.pop(), CancelReason.USER)


def _withdraw(
    state: TradingDayState,
    book: list[PendingOrder],
    chosen: Callable[[PendingOrder], bool],
    reason: CancelReason,
) -> None:
    """Cancels the orders in a book for which `chosen` is true."""
    for order in [order for order in book if chosen(order)]:
        book.remove(order)
        state.finish(order, reason)


def checkpoint(state: TradingDayState) -> None:
    """Writes the queued rows to the database in the middle of a session.

    A trade can be written only with its orders, so part-filled ones are cancelled first.
    """
    for book in state.order_books.values():
        _withdraw(state, book, lambda order: order.has_traded, CancelReason.USER)
    state.batch.flush()


def clear_books(state: TradingDayState) -> None:
    """Cancels every resting order, as at the end of a session."""
    for book in state.order_books.values():
        _withdraw(state, book, lambda _: True, CancelReason.SESSION_END)


def empty_book(state: TradingDayState, listing: TradedInstrument) -> None:
    """Withdraws every order that rests in an instrument's book."""
    for direction in Direction:
        _withdraw(state, state.order_books[listing, direction], lambda _: True, CancelReason.USER)


def cross(
    state: TradingDayState,
    listing: TradedInstrument,
    price: Decimal,
    quantity: Decimal,
    traders: tuple[Trader, Trader],
    order_terms: dict[str, Any] | None = None,
    **columns: Any,
) -> None:
    """Empties an instrument's book, then makes one trade at a price between two whole orders."""
    empty_book(state, listing)
    first = state.random.choice(list(Direction))
    terms = {"order_type": OrderType.LIMIT, "time_in_force": TimeInForce.DAY} | (order_terms or {})
    size = {"price": price, "quantity": quantity}
    orders = [
        state.enter(trader, listing.board, listing, direction, **size, **terms)
        for trader, direction in zip(traders, (first, first.opposite), strict=True)
    ]
    state.trade(listing.board, listing, price, quantity, orders, **columns)
    for order in orders:
        state.finish(order)


def two_traders(state: TradingDayState) -> tuple[Trader, Trader]:
    """Returns two different random traders, who may be of one firm."""
    first = state.any_trader()
    return first, state.any_trader([first])


def trade_everything(state: TradingDayState) -> None:
    """Trades each instrument in its order book."""
    for listing in state.listings:
        trade_in_book(state, listing)


def trade_within_one_firm(state: TradingDayState) -> None:
    """Makes a trade between two traders of the same firm, if any firm has two."""
    member = next((member for member in state.members if len(member.traders) > 1), None)
    if member:
        listing, traders = state.listings[0], (member.traders[0], member.traders[-1])
        cross(state, listing, listing.last_price, listing.lot, traders)


def trade_in_every_subaccount(state: TradingDayState) -> None:
    """Has each trader of the first firm trade in the book, so that every subaccount is used."""
    for trader in state.members[0].traders:
        trade_in_book(state, state.any_listing(lambda listing: not listing.is_derivative), trader)


def closing_auction(state: TradingDayState) -> None:
    """Makes one trade in a security in the closing auction."""
    if listing := state.any_listing(lambda listing: not listing.is_derivative):
        phase = Phase.CLOSING_AUCTION
        terms = {"order_type": OrderType.CLOSING_AUCTION, "time_in_force": TimeInForce.ON_CLOSE}
        price, quantity, traders = listing.last_price, listing.lot * 10, two_traders(state)
        cross(state, listing, price, quantity, traders, terms | {"phase": phase}, phase=phase)


def deliver_a_future(state: TradingDayState) -> None:
    """Makes the trade in shares that delivers an expired future of another market."""
    listing = state.listings[0]
    if board := state.board(listing.board.segment, TradingMode.DERIVATIVES_DELIVERY):
        price, quantity = listing.fair_price, listing.lot * 100
        terms = {"order_type": OrderType.LIMIT, "price": price, "quantity": quantity}
        parties = zip(two_traders(state), Direction, strict=True)
        orders = [state.enter(t, board, listing, direction, **terms) for t, direction in parties]
        for order in orders:
            order.side_columns["derivatives_section"] = order.trader.client_code[-7:]
        state.trade(board, listing, price, quantity, orders)
        for order in orders:
            state.finish(order)
