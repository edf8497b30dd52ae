"""Trades agreed by a match code, and those of a section that has files of its own."""

from vypiska.model.enums import Direction, OrderType, TimeInForce, TradingMode
from vypiska.model.sections import Section
from vypiska.simulate import negotiated, order_book
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.reference_data import TradedInstrument, Trader


def match_by_code(
    state: TradingDayState,
    listing: TradedInstrument | None = None,
    traders: tuple[Trader, Trader] | None = None,
) -> None:
    """Makes a negotiated trade whose orders name no firm, and meet by bearing the same code."""
    listing = listing or state.any_listing()
    assert listing
    if not (board := state.board(listing.board.segment, TradingMode.NEGOTIATED)):
        return
    price, quantity = listing.last_price, listing.lot * 10 * state.random.randint(1, 10)
    terms = {
        "order_type": OrderType.NEGOTIATED,
        "time_in_force": TimeInForce.DAY,
        "match_ref": f"M{state.random.randrange(10**6):06}",
    }
    orders = [
        state.enter(trader, board, listing, direction, price=price, quantity=quantity, **terms)
        for trader, direction in zip(traders or negotiated.two_firms(state), Direction, strict=True)
    ]
    state.trade(board, listing, price, quantity, orders)
    for order in orders:
        state.finish(order)


def _reporting_trader(state: TradingDayState) -> Trader:
    """Returns a trader of a section that has ordered its own files, or any if none has."""
    reporting = {
        section.client_code
        for section in state.in_force(Section)
        if section.reports_from
        and section.reports_from <= state.day <= (section.reports_until or state.day)
    }
    traders = (trader for trader in state.traders if trader.client_code in reporting)
    return next(traders, None) or state.any_trader()


def trade_for_a_reporting_section(state: TradingDayState) -> None:
    """Has a section with its own files buy and sell each kind of contract, on and off the book."""
    trader = _reporting_trader(state)
    kinds = {(listing.kind, listing.instrument.currency): listing for listing in state.listings}
    perpetuals = [item for item in state.listings if item.contract and item.contract.is_perpetual]
    for listing in (*kinds.values(), *perpetuals[:1]):
        pair = (trader, state.any_trader(other_than=trader.firm_id))
        negotiated.negotiate(state, listing, pair)
        match_by_code(state, listing, pair[::-1])
        order_book.cross(state, listing, listing.last_price, listing.lot, pair)
