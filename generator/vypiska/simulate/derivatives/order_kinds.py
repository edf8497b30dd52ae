"""Icebergs, addressed orders and orders that someone else removes; and the steps for all logs."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

from vypiska.model.enums import (
    CancelReason,
    Direction,
    InstrumentKind,
    OrderType,
    TimeInForce,
    TradingMode,
)
from vypiska.model.order_details import IcebergPart, MasterLogin, SessionNumber
from vypiska.simulate import correspondence, negotiated
from vypiska.simulate.derivatives import lasting_orders, refusals
from vypiska.simulate.derivatives.desk import (
    describe,
    far_order,
    limit_order,
    logged_trader,
    one_of_each_kind,
)
from vypiska.simulate.floor import Floor, Ticket
from vypiska.simulate.profile import Step
from vypiska.simulate.world import Listing, Trader, stored

Scene = Callable[[Floor, Listing, Trader], None]

_FIRST_SESSION = date(2005, 1, 3)
_ICEBERG_PARTS = 3


def _open_logs(floor: Floor) -> None:
    """Numbers the session and the master logins, and has firms subscribe."""
    weeks, weekday = divmod(abs((floor.day - _FIRST_SESSION).days), 7)
    floor.record(SessionNumber, session_no=weeks * 5 + weekday + 1)
    venue = floor.profile.venue
    known = {
        (m.firm_id, m.login): m.user_no for m in stored(floor.batch.connection, MasterLogin, venue)
    }
    masters = {
        (trader.firm_id, trader.master_login)
        for member in floor.members
        for trader in member.traders
        if trader.master_login
    }
    new = sorted(masters - known.keys())
    for number, (firm_id, login) in enumerate(new, max(known.values(), default=0) + 1):
        floor.batch.add(MasterLogin, venue=venue, firm_id=firm_id, login=login, user_no=number)
    correspondence.subscribe(floor, "fordlog", "oordlog", "errlog")


def _iceberg(floor: Floor, listing: Listing, owner: Trader) -> None:
    """It stands alone in the book, and others take it half a part at a time."""
    if listing.kind is InstrumentKind.SPREAD:
        return
    for side in Direction:
        while book := floor.books[listing, side]:
            floor.finish(book.pop(), CancelReason.USER)
    random, price = floor.random, listing.last_price
    direction, bite = random.choice(list(Direction)), listing.lot * random.randint(1, 5)
    part = 2 * bite
    iceberg = limit_order(
        floor, owner, listing, direction, price, part * _ICEBERG_PARTS, visible_quantity=part
    )
    bites = 3 if floor.shows_all else min(random.randint(1, 2 * _ICEBERG_PARTS), floor.trades_left)
    _show_part(floor, iceberg, part)
    for _ in range(bites):
        terms = {"time_in_force": TimeInForce.IMMEDIATE_OR_CANCEL, "visible_quantity": None}
        other = floor.any_trader([owner])
        taker = limit_order(floor, other, listing, direction.opposite, price, bite, **terms)
        floor.trade(listing.board, listing, price, bite, (iceberg, taker))
        floor.finish(taker)
        if iceberg.rest and not iceberg.rest % part:
            _show_part(floor, iceberg, part)
    floor.finish(iceberg, CancelReason.USER if iceberg.rest else None)
    describe(floor, iceberg)


def _show_part(floor: Floor, iceberg: Ticket, quantity: Decimal) -> None:
    floor.record(
        IcebergPart,
        order_no=iceberg.number,
        part_no=floor.profile.first_order_no + next(floor.numbers),
        shown_at=floor.now,
        quantity=quantity,
        filled_before=iceberg.columns["quantity"] - iceberg.rest,
    )


def _addressed(floor: Floor, listing: Listing, sender: Trader) -> None:
    """A pair of orders that trade, and then one that names no firm and finds none."""
    if not (board := floor.board(listing.board.segment, TradingMode.NEGOTIATED)):
        return
    firms = sender, floor.any_trader(other_than=sender.firm_id)
    price, quantity = listing.last_price, listing.lot * 10 * floor.random.randint(1, 10)
    terms: dict[str, Any] = {"price": price, "quantity": quantity, "visible_quantity": None}
    tickets = negotiated.addressed_orders(floor, board, listing, firms, **terms)
    floor.trade(board, listing, price, quantity, tickets)
    for ticket in tickets:
        floor.finish(ticket)
        describe(floor, ticket)
    if floor.maybe(0.3):
        terms |= {"order_type": OrderType.NEGOTIATED, "time_in_force": TimeInForce.DAY}
        word = f"слово{floor.random.randrange(1000)}"
        unanswered = floor.enter(sender, board, listing, Direction.BUY, match_ref=word, **terms)
        floor.finish(unanswered, CancelReason.USER)
        describe(floor, unanswered)


def _removed_by_operator(floor: Floor, listing: Listing, trader: Trader) -> None:
    """The clearing house enters an order for a member, who then has it taken off."""
    ticket = far_order(floor, trader, listing)
    floor.finish(ticket, CancelReason.OPERATOR)
    describe(floor, ticket, is_by_clearing_house=True)


def _anywhere(scene: Scene) -> Step:
    def step(floor: Floor) -> None:
        listing = floor.any_listing()
        assert listing
        scene(floor, listing, floor.any_trader())

    return step


def _show_every_kind(floor: Floor) -> None:
    trader = logged_trader(floor)
    for listing in one_of_each_kind(floor):
        for scene in _SCENES:
            scene(floor, listing, trader)


_SCENES: dict[Scene, float] = {
    _iceberg: 1.5,
    _addressed: 0.5,
    _removed_by_operator: 0.3,
    lasting_orders.place: 1,
    refusals.refuse: 4,
}

PREPARATIONS: tuple[Step, ...] = (_open_logs, lasting_orders.renew)
BUSINESS = tuple((_anywhere(scene), weight) for scene, weight in _SCENES.items())
SHOWCASE: tuple[Step, ...] = (_show_every_kind,)
WEEKEND_SHOWCASE = SHOWCASE
