"""Trades agreed by a match code, and those of a section that has files of its own."""

from vypiska.model.enums import Direction, OrderType, TimeInForce, TradingMode
from vypiska.model.sections import Section
from vypiska.simulate import negotiated, order_book
from vypiska.simulate.floor import Floor
from vypiska.simulate.world import Listing, Trader, in_force


def match_by_code(
    floor: Floor, listing: Listing | None = None, traders: tuple[Trader, Trader] | None = None
) -> None:
    """Neither order names the other firm: they meet because they bear the same code."""
    listing = listing or floor.any_listing()
    assert listing
    if not (board := floor.board(listing.board.segment, TradingMode.NEGOTIATED)):
        return
    price, quantity = listing.last_price, listing.lot * 10 * floor.random.randint(1, 10)
    terms = {
        "order_type": OrderType.NEGOTIATED,
        "time_in_force": TimeInForce.DAY,
        "match_ref": f"M{floor.random.randrange(10**6):06}",
    }
    tickets = [
        floor.enter(trader, board, listing, direction, price=price, quantity=quantity, **terms)
        for trader, direction in zip(traders or negotiated.two_firms(floor), Direction, strict=True)
    ]
    floor.trade(board, listing, price, quantity, tickets)
    for ticket in tickets:
        floor.finish(ticket)


def _reporting_trader(floor: Floor) -> Trader:
    """Of a section that has ordered its own files; of any, if none has."""
    reporting = {
        section.client_code
        for section in in_force(floor.batch.connection, Section, floor.profile.venue, floor.day)
        if section.reports_from
        and section.reports_from <= floor.day <= (section.reports_until or floor.day)
    }
    traders = (trader for member in floor.members for trader in member.traders)
    return next((t for t in traders if t.client_code in reporting), None) or floor.any_trader()


def trade_for_a_reporting_section(floor: Floor) -> None:
    """It buys and sells each kind of contract, in the book and outside it."""
    trader = _reporting_trader(floor)
    kinds = {(listing.kind, listing.instrument.currency): listing for listing in floor.listings}
    perpetuals = [item for item in floor.listings if item.contract and item.contract.is_perpetual]
    for listing in (*kinds.values(), *perpetuals[:1]):
        pair = (trader, floor.any_trader(other_than=trader.firm_id))
        negotiated.negotiate(floor, listing, pair)
        match_by_code(floor, listing, pair[::-1])
        order_book.cross(floor, listing, listing.last_price, listing.lot, pair)
