"""The orders that fill the order logs: icebergs, addressed ones, and those an operator removes."""

from collections.abc import Callable
from datetime import date
from decimal import Decimal
from typing import Any

from vypiska.model import enums as e
from vypiska.model.order_details import IcebergPart, MasterLogin, SessionNumber
from vypiska.simulate import correspondence, negotiated
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import PendingOrder
from vypiska.simulate.profile import Step
from vypiska.simulate.reference_data import TradedInstrument, Trader
from vypiska.venues.moex_derivatives.simulation import lasting_orders, order_entry, refusals

TraderStep = Callable[[TradingDayState, TradedInstrument, Trader], None]
"""A step that is told which instrument and trader to use."""

_FIRST_SESSION = date(2005, 1, 3)
_ICEBERG_PARTS = 3


def _open_logs(state: TradingDayState) -> None:
    """Numbers the session and the master logins, and has firms subscribe."""
    weeks, weekday = divmod(abs((state.day - _FIRST_SESSION).days), 7)
    state.record(SessionNumber, session_no=weeks * 5 + weekday + 1)
    known = {(m.firm_id, m.login): m.user_no for m in state.stored(MasterLogin)}
    masters = {(t.firm_id, t.master_login) for t in state.traders if t.master_login}
    new = sorted(masters - known.keys())
    for number, (firm_id, login) in enumerate(new, max(known.values(), default=0) + 1):
        state.add(MasterLogin, firm_id=firm_id, login=login, user_no=number)
    correspondence.subscribe(state, "fordlog", "oordlog", "errlog")


def _iceberg(state: TradingDayState, listing: TradedInstrument, owner: Trader) -> None:
    """Enters an iceberg order in an emptied book, and has others take half a part at a time."""
    if listing.kind is e.InstrumentKind.SPREAD:
        return
    for side in e.Direction:
        while book := state.order_books[listing, side]:
            state.finish(book.pop(), e.CancelReason.USER)
    random, price = state.random, listing.last_price
    direction, fill = random.choice(list(e.Direction)), listing.lot * random.randint(1, 5)
    part = 2 * fill
    iceberg = order_entry.limit_order(
        state, owner, listing, direction, price, part * _ICEBERG_PARTS, visible_quantity=part
    )
    most = 2 * _ICEBERG_PARTS
    fills = 3 if state.full_coverage else min(random.randint(1, most), state.trades_left)
    _show_part(state, iceberg, part)
    for _ in range(fills):
        terms = {"time_in_force": e.TimeInForce.IMMEDIATE_OR_CANCEL, "visible_quantity": None}
        other = state.any_trader([owner])
        taker = order_entry.limit_order(
            state, other, listing, direction.opposite, price, fill, **terms
        )
        state.trade(listing.board, listing, price, fill, (iceberg, taker))
        state.finish(taker)
        if iceberg.rest and not iceberg.rest % part:
            _show_part(state, iceberg, part)
    state.finish(iceberg, e.CancelReason.USER if iceberg.rest else None)
    order_entry.record_details(state, iceberg)


def _show_part(state: TradingDayState, iceberg: PendingOrder, quantity: Decimal) -> None:
    """Records that the next part of an iceberg order has become visible."""
    state.record(
        IcebergPart,
        order_no=iceberg.number,
        part_no=state.first_order_no + next(state.numbers),
        shown_at=state.now,
        quantity=quantity,
        filled_before=iceberg.columns["quantity"] - iceberg.rest,
    )


def _addressed(state: TradingDayState, listing: TradedInstrument, sender: Trader) -> None:
    """Enters two addressed orders that trade, and at times an unanswered one that names no firm."""
    if not (board := state.board(listing.board.segment, e.TradingMode.NEGOTIATED)):
        return
    firms = sender, state.any_trader(other_than=sender.firm_id)
    price, quantity = listing.last_price, listing.lot * 10 * state.random.randint(1, 10)
    terms: dict[str, Any] = {"price": price, "quantity": quantity, "visible_quantity": None}
    orders = negotiated.addressed_orders(state, board, listing, firms, **terms)
    state.trade(board, listing, price, quantity, orders)
    for order in orders:
        state.finish(order)
        order_entry.record_details(state, order)
    if state.maybe(0.3):
        terms |= {"order_type": e.OrderType.NEGOTIATED, "time_in_force": e.TimeInForce.DAY}
        word = f"слово{state.random.randrange(1000)}"
        unanswered = state.enter(sender, board, listing, e.Direction.BUY, match_ref=word, **terms)
        state.finish(unanswered, e.CancelReason.USER)
        order_entry.record_details(state, unanswered)


def _removed_by_operator(state: TradingDayState, listing: TradedInstrument, trader: Trader) -> None:
    """Records an order that the clearing house enters for a member, and an operator removes."""
    order = order_entry.far_order(state, trader, listing)
    state.finish(order, e.CancelReason.OPERATOR)
    order_entry.record_details(state, order, is_by_clearing_house=True)


def _at_random(trader_step: TraderStep) -> Step:
    """Returns a step that runs `trader_step` with a random instrument and trader."""

    def step(state: TradingDayState) -> None:
        listing = state.any_listing()
        assert listing
        trader_step(state, listing, state.any_trader())

    return step


def _enter_every_kind(state: TradingDayState) -> None:
    trader = order_entry.logged_trader(state)
    for listing in order_entry.one_of_each_kind(state):
        for trader_step in _WEIGHTS:
            trader_step(state, listing, trader)


_WEIGHTS: dict[TraderStep, float] = {
    _iceberg: 1.5,
    _addressed: 0.5,
    _removed_by_operator: 0.3,
    lasting_orders.place: 1,
    refusals.refuse: 4,
}

PREPARATIONS: tuple[Step, ...] = (_open_logs, lasting_orders.renew)
TYPICAL_STEPS = tuple((_at_random(trader_step), weight) for trader_step, weight in _WEIGHTS.items())
COVERAGE_STEPS: tuple[Step, ...] = (_enter_every_kind,)
