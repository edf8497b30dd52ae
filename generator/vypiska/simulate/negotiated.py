"""Trades between two firms that address their orders to each other."""

from decimal import Decimal
from typing import Any

from vypiska.model.enums import CancelReason, Direction, OrderType, TimeInForce, TradingMode
from vypiska.model.instruments import Board
from vypiska.simulate import refunds
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import PendingOrder
from vypiska.simulate.reference_data import TradedInstrument, Trader


def two_firms(state: TradingDayState) -> tuple[Trader, Trader]:
    """Returns random traders of two different firms."""
    buyer = state.any_trader()
    return buyer, state.any_trader(other_than=buyer.firm_id)


def addressed_orders(
    state: TradingDayState,
    board: Board,
    listing: TradedInstrument | None,
    firms: tuple[Trader, Trader],
    **terms: Any,
) -> list[PendingOrder]:
    """Enters two orders addressed to each other, and returns the buyer's, then the seller's."""
    reference = f"R{state.random.randrange(10**6):06}" if state.maybe(0.5) else None
    refund_rate = Decimal("0.05") if state.maybe(0.1) else None
    return [
        state.enter(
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
    state: TradingDayState,
    listing: TradedInstrument | None = None,
    firms: tuple[Trader, Trader] | None = None,
    mode: TradingMode = TradingMode.NEGOTIATED,
    **columns: Any,
) -> None:
    """Makes one negotiated trade near the last price, if the venue has a board for it.

    The instrument and the firms are drawn unless they are given. `columns` go in the trade's row.
    """
    listing = listing or state.any_listing()
    assert listing
    if not (board := state.board(listing.board.segment, mode, listing)):
        return
    price = max(listing.last_ticks + state.random.randint(-5, 5), 1) * listing.step
    quantity = listing.lot * 50 * state.random.randint(1, 10)
    if state.maybe(0.1):
        _decline(state, board, listing, price, quantity)
    firms = firms or two_firms(state)
    orders = addressed_orders(state, board, listing, firms, price=price, quantity=quantity)
    trade_no = state.trade(board, listing, price, quantity, orders, **columns)
    value = price * quantity * listing.point_value
    refunds.fixed(state, trade_no, orders[0], value, state.settle_date(board))
    if not listing.is_derivative and state.maybe(0.05):
        refunds.variable(state, trade_no, listing, price, quantity)
    for order in orders:
        state.finish(order)


def _decline(
    state: TradingDayState,
    board: Board,
    listing: TradedInstrument,
    price: Decimal,
    quantity: Decimal,
) -> None:
    """Records an addressed order that its addressee turns down."""
    firms = two_firms(state)
    offer, _ = addressed_orders(state, board, listing, firms, price=price, quantity=quantity)
    state.finish(offer, CancelReason.DECLINED)


def negotiate_everything(state: TradingDayState) -> None:
    """Makes a negotiated trade in one instrument of each kind and currency."""
    by_kind = {(item.kind, item.instrument.currency): item for item in state.listings}
    for listing in by_kind.values():
        negotiate(state, listing)


def cancelled_trade(state: TradingDayState) -> None:
    """Makes a negotiated trade that is cancelled when the session closes."""
    listing = state.any_listing(lambda listing: not listing.is_derivative)
    closes = state.midnight + state.timetable.hours[state.session].closes
    negotiate(state, listing, cancelled_at=closes, cancellation_no=next(state.numbers))


def linked_pair(state: TradingDayState) -> None:
    """Makes a sale, and a buy-back that settles a week later, under one pair number."""
    if listing := state.any_listing(lambda listing: not listing.is_derivative):
        firms, pair_no = two_firms(state), next(state.numbers)
        negotiate(state, listing, firms, pair_no=pair_no)
        later = state.calendar.shift(state.day, 5)
        negotiate(state, listing, firms[::-1], pair_no=pair_no, settle_date=later, settle_code="Y5")
