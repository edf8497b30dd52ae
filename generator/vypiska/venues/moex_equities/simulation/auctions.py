"""Auctions: one firm offers bonds or money, others bid, and the best bids are filled."""

from dataclasses import replace
from datetime import timedelta
from decimal import Decimal
from typing import Any

from vypiska.model import enums as e
from vypiska.model.decimals import round_half_up
from vypiska.model.instruments import Board
from vypiska.model.orders import Auction
from vypiska.simulate import loans
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.pending import PendingOrder
from vypiska.simulate.reference_data import Trader

_BIDS = 4
_FILLED = 3
_TIME_TO_BID = timedelta(seconds=2)


def _announce(
    state: TradingDayState, organiser: Trader, board: Board, **columns: Any
) -> dict[str, Any]:
    """Records an auction, and returns the columns that each of its orders has."""
    number = state.next_ordinal(Auction)
    moment = state.tick().replace(microsecond=0) + _TIME_TO_BID
    state.record(
        Auction,
        auction_no=number,
        organiser_firm_id=organiser.firm_id,
        board_id=board.board_id,
        code=f"A{number % 1000:03}",
        activates_at=moment,
        settle_date=state.settle_date(board),
        **columns,
    )
    return {"auction_no": number, "activates_at": moment, "activated_at": moment}


def _has_room(state: TradingDayState) -> bool:
    """Says whether the session has enough trades left for an auction."""
    return state.full_coverage or state.trades_left > _FILLED


def place_bonds(state: TradingDayState) -> None:
    """Runs an auction that places bonds.

    Competitive bids pay their own price, and a non-competitive one pays their average.
    """
    listing = state.any_listing(lambda item: item.kind is e.InstrumentKind.BOND and item.coupons)
    board = listing and state.board(listing.board.segment, e.TradingMode.PLACEMENT_AUCTION)
    if not (listing and board and _has_room(state)):
        return
    random, organiser, settles = state.random, state.any_trader(), state.settle_date(board)
    prices = [(listing.fair_ticks + 10 * (2 - rank)) * listing.step for rank in range(_BIDS)]
    sizes = [listing.lot * 1000 * random.randint(1, 9) for _ in prices]
    taken = list(zip(prices, sizes, strict=True))[:_FILLED]
    average = round_half_up(sum(p * q for p, q in taken) / Decimal(sum(sizes[:_FILLED])), 4)
    money = Decimal(10**6 * random.randint(1, 5))
    extra = money // (average * listing.point_value_on(settles) + loans.accrued(listing, settles))
    offered = sum(sizes[:_FILLED]) + extra
    face_value = offered * listing.point_value_on(settles) / listing.face_rate * 100
    size = {"offered_value": round_half_up(face_value, 2), "non_competitive_percent": Decimal(25)}
    announced = _announce(state, organiser, board, instrument_id=listing.id, **size)
    shared = {"time_in_force": e.TimeInForce.DAY, "settle_date": settles} | announced

    def enter(trader: Trader, direction: e.Direction, **terms: Any) -> PendingOrder:
        terms = {"order_type": e.OrderType.LIMIT} | shared | terms
        return state.enter(trader, board, listing, direction, **terms)

    def bidder() -> Trader:
        return state.any_trader(other_than=organiser.firm_id)

    bids = [
        enter(bidder(), e.Direction.BUY, price=p, quantity=q)
        for p, q in zip(prices, sizes, strict=True)
    ]
    for_money = {"order_type": e.OrderType.NON_COMPETITIVE, "value": money, "quantity": extra}
    non_competitive = enter(bidder(), e.Direction.BUY, **for_money)
    offer = enter(organiser, e.Direction.SELL, price=prices[_FILLED - 1], quantity=offered)
    state.now = announced["activates_at"]
    for bid, price in [*zip(bids[:_FILLED], prices, strict=False), (non_competitive, average)]:
        state.trade(board, listing, price, bid.rest, (bid, offer))
    for order in (*bids, non_competitive, offer):
        state.finish(order, e.CancelReason.NO_MATCH if order.rest else None)


def offer_money(
    state: TradingDayState,
    mode: e.TradingMode,
    floats: bool = False,
    *,
    direction: e.Direction = e.Direction.BUY,
    against_basket: bool = False,
) -> None:
    """Runs a repo or deposit auction, whose organiser lends unless its `direction` is to sell.

    Bids at the organiser's rate or a better one are filled at their own.
    """
    is_deposit = mode is e.TradingMode.DEPOSIT_AUCTION
    needs_bond = not (is_deposit or against_basket)
    listing = state.any_listing(lambda it: it.kind is e.InstrumentKind.BOND) if needs_bond else None
    board = state.board(e.Segment.RUSSIAN, mode)
    if not (board and (listing or not needs_bond) and _has_room(state)):
        return
    organiser, terms = state.any_trader(), loans.propose(state, board, listing, floats)
    shared = _announce(state, organiser, board, instrument_id=terms.instrument_id)
    # The two best bids share a rate; the last is worse than the organiser's.
    better = Decimal("0.01") if direction is e.Direction.BUY else Decimal("-0.01")
    rates = [terms.rate + better * points for points in (25, 25, 0, -5)]
    bids = [replace(terms, rate=rate, size=state.random.randint(1, 20)) for rate in rates]
    is_restricted = floats and state.maybe(0.5)
    only = state.any_trader(other_than=organiser.firm_id) if is_restricted else None
    addressed = {"counterparty_firm_id": organiser.firm_id} if mode in e.ADDRESSED_MODES else {}
    bidders = [only or state.any_trader(other_than=organiser.firm_id) for _ in bids]
    orders = [
        loans.enter(state, bidder, bid, direction.opposite, **shared, **addressed)
        for bidder, bid in zip(bidders, bids, strict=True)
    ]
    whole = replace(terms, size=sum(bid.size for bid in bids))
    restriction = {"counterparty_firm_id": only.firm_id} if only else {}
    shown = {} if direction is e.Direction.BUY else {"visible_quantity": None}
    offer = loans.enter(state, organiser, whole, direction, **shared, **restriction, **shown)
    if state.full_coverage and mode is e.TradingMode.SYMMETRIC_REPO_AUCTION:
        # A real auction trade has no such section, but its layout has a place for one, and an
        # importer's test data must reach every place.
        offer.side_columns["derivatives_section"] = organiser.client_code[-7:]
    state.now = shared["activates_at"]
    filled = list(zip(bids, orders, strict=True))[:_FILLED]
    trades = [(loans.conclude(state, bid, (offer, order)), bid) for bid, order in filled]
    if is_deposit:
        loans.open_deposit(state, offer, trades)
    for order in (*orders, offer):
        is_filled = order in orders[:_FILLED]
        state.finish(order, None if is_filled else e.CancelReason.NO_MATCH)
