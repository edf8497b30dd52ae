"""Orders that never reach the book."""

from decimal import Decimal
from typing import Any

from vypiska.model.enums import Direction, OrderType, RejectReason, TimeInForce, TradingMode
from vypiska.model.orders import RejectedOrder
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.reference_data import TradedInstrument, Trader

_REASONS = {
    RejectReason.CLEARING_REFUSAL: "Недостаточно средств",
    RejectReason.OVER_ORDER_LIMIT: "Объем заявки выше допустимого",
    RejectReason.NO_PERMISSION: "Нет полномочий",
}


def reject(
    state: TradingDayState,
    listing: TradedInstrument | None = None,
    mode: TradingMode | None = None,
    trader: Trader | None = None,
) -> None:
    """Records the rejection of an order that is far too large, for the book or another `mode`."""
    trader, listing = trader or state.any_trader(), listing or state.any_listing()
    assert listing
    board = state.board(listing.board.segment, mode, listing) if mode else listing.board
    if board is None:
        return
    number, reason = next(state.numbers), state.random.choice(list(_REASONS))
    columns: dict[str, Any] = {"order_type": OrderType.NEGOTIATED if mode else OrderType.LIMIT}
    if mode:
        addressee = state.any_trader(other_than=trader.firm_id)
        columns |= {"counterparty_firm_id": addressee.firm_id, "match_ref": f"R{number % 10**6}"}
    if mode is TradingMode.NEGOTIATED_REPO:
        columns["rate"] = Decimal(state.random.randint(1400, 1700)) / 100
    if state.maybe(0.1):
        columns |= {"client_order_id": f"x-{number % 10**6}", "comment": "крупный блок"}
    state.record(
        RejectedOrder,
        transaction_no=number,
        session=state.session,
        rejected_at=state.tick(),
        reason=reason,
        message=_REASONS[reason],
        **trader.columns(),
        board_id=board.board_id,
        instrument_id=listing.id,
        direction=state.random.choice(list(Direction)),
        time_in_force=TimeInForce.DAY,
        price=listing.last_price,
        quantity=listing.lot * 1_000_000,
        is_market_maker=False,
        **columns,
    )


def reject_both_kinds_of_user(state: TradingDayState) -> None:
    """Rejects an order of a sponsored user, and one of a firm that sponsors nobody."""
    for trader in state.users_of_both_kinds():
        reject(state, trader=trader)


def reject_everything(state: TradingDayState) -> None:
    """Rejects a negotiated order in each instrument, and one order for a repo."""
    for listing in state.listings:
        reject(state, listing, TradingMode.NEGOTIATED)
    security = state.any_listing(lambda item: not item.is_derivative)
    reject(state, security, TradingMode.NEGOTIATED_REPO)
