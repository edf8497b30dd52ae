"""A holder leaves a perpetual for the nearest dated future, and another is made to follow."""

from datetime import date
from decimal import Decimal

from vypiska.model.enums import Direction, InstrumentKind, TechnicalReason
from vypiska.simulate.floor import Floor, Ticket
from vypiska.simulate.world import Listing, Trader


def exit_perpetual(floor: Floor) -> None:
    """Only on a `coverage` day: on another, the trades that were asked for are used up."""
    perpetual = floor.shows_all and floor.any_listing(
        lambda listing: listing.contract and listing.contract.is_perpetual
    )
    if not perpetual:
        return
    held = sorted((size, key) for key, size in floor.positions.items() if key[-1] == perpetual.id)
    if not held or not held[0][0] < 0 < held[-1][0]:
        return
    (owed, short_key), (owned, long_key) = held[0], held[-1]
    short, long = (Trader(*key[:3], login="") for key in (short_key, long_key))
    quantity = min(-owed, owned, 5 * perpetual.lot)
    parties = _parties(short, long, quantity)
    parties[0].of_side["technical_reason"] = TechnicalReason.FORCED_PERPETUAL_EXIT
    _book(floor, perpetual, quantity, parties, TechnicalReason.PERPETUAL_EXIT)
    if dated := _nearest_future(floor, perpetual):
        parties = _parties(long, short, quantity)
        _book(floor, dated, quantity, parties, TechnicalReason.PERPETUAL_ROLL)


def _parties(buyer: Trader, seller: Trader, quantity: Decimal) -> list[Ticket]:
    sides = zip((buyer, seller), Direction, strict=True)
    return [Ticket(0, trader, direction, quantity, {}) for trader, direction in sides]


def _book(
    floor: Floor, listing: Listing, quantity: Decimal, parties: list[Ticket], why: TechnicalReason
) -> None:
    floor.trade(listing.board, listing, listing.fair_price, quantity, parties, technical_reason=why)


def _nearest_future(floor: Floor, perpetual: Listing) -> Listing | None:
    assert perpetual.contract
    ends: dict[Listing, date] = {
        listing: contract.last_trading_day
        for listing in floor.listings
        if listing.kind is InstrumentKind.FUTURE and (contract := listing.contract)
        if contract.underlying_id == perpetual.contract.underlying_id
        if contract.last_trading_day and contract.last_trading_day > floor.day
    }
    return min(ends, key=ends.__getitem__, default=None)
