"""A holder leaves a perpetual for the nearest dated future, and another is made to follow."""

from datetime import date
from decimal import Decimal

from vypiska.model.enums import Direction, InstrumentKind, TechnicalReason
from vypiska.simulate.day_state import PendingOrder, TradingDayState
from vypiska.simulate.reference_data import TradedInstrument, Trader


def exit_perpetual(state: TradingDayState) -> None:
    """Only on a `coverage` day: on another, the trades that were asked for are used up."""
    perpetual = state.shows_all and state.any_listing(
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
    parties = _parties(short, long, quantity)
    parties[0].of_side["technical_reason"] = TechnicalReason.FORCED_PERPETUAL_EXIT
    _book(state, perpetual, quantity, parties, TechnicalReason.PERPETUAL_EXIT)
    if dated := _nearest_future(state, perpetual):
        parties = _parties(long, short, quantity)
        _book(state, dated, quantity, parties, TechnicalReason.PERPETUAL_ROLL)


def _parties(buyer: Trader, seller: Trader, quantity: Decimal) -> list[PendingOrder]:
    sides = zip((buyer, seller), Direction, strict=True)
    return [PendingOrder(0, trader, direction, quantity, {}) for trader, direction in sides]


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
