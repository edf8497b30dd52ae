"""A holder leaves a perpetual for the nearest dated future, and another is made to follow."""

from datetime import date
from decimal import Decimal

from vypiska.model.enums import InstrumentKind, TechnicalReason
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import PendingOrder, without_orders
from vypiska.simulate.reference_data import TradedInstrument, Trader


def exit_perpetual(state: TradingDayState) -> None:
    """Moves the largest long holder of a perpetual, and the largest short one, to a dated future.

    It runs only on a `coverage` day: on another, the trades that were asked for are used up.
    """
    perpetual = state.full_coverage and state.any_listing(
        lambda listing: listing.contract and listing.contract.is_perpetual
    )
    if not perpetual:
        return
    held = sorted((size, key) for key, size in state.positions.items() if key[-1] == perpetual.id)
    if not held or not held[0][0] < 0 < held[-1][0]:
        return
    (owed, short_key), (owned, long_key) = held[0], held[-1]
    short, long = (Trader(*key[:3], login="") for key in (short_key, long_key))
    quantity = min(-owed, owned, 5 * perpetual.lot)
    parties = without_orders(short, long)
    parties[0].side_columns["technical_reason"] = TechnicalReason.FORCED_PERPETUAL_EXIT
    _book(state, perpetual, quantity, parties, TechnicalReason.PERPETUAL_EXIT)
    if dated := _nearest_future(state, perpetual):
        parties = without_orders(long, short)
        _book(state, dated, quantity, parties, TechnicalReason.PERPETUAL_ROLL)


def _book(
    state: TradingDayState,
    listing: TradedInstrument,
    quantity: Decimal,
    parties: list[PendingOrder],
    why: TechnicalReason,
) -> None:
    state.trade(listing.board, listing, listing.fair_price, quantity, parties, technical_reason=why)


def _nearest_future(state: TradingDayState, perpetual: TradedInstrument) -> TradedInstrument | None:
    assert perpetual.contract
    ends: dict[TradedInstrument, date] = {
        listing: contract.last_trading_day
        for listing in state.listings
        if listing.kind is InstrumentKind.FUTURE and (contract := listing.contract)
        if contract.underlying_id == perpetual.contract.underlying_id
        if contract.last_trading_day and contract.last_trading_day > state.day
    }
    return min(ends, key=ends.__getitem__, default=None)
