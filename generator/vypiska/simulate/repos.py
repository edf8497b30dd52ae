"""Repos: a sale now and a buy-back later, at a price that carries the interest."""

from decimal import Decimal

from vypiska.model import formulas
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import Direction, InstrumentKind, TechnicalReason, TradingMode
from vypiska.model.trades import Repo
from vypiska.simulate.floor import Floor, Ticket
from vypiska.simulate.negotiated import addressed_orders, two_firms
from vypiska.simulate.world import Listing


def repo(
    floor: Floor, listing: Listing | None = None, reason: TechnicalReason | None = None
) -> None:
    listing = listing or floor.any_listing(lambda listing: not listing.is_derivative)
    board = listing and floor.board(listing.board.segment, TradingMode.NEGOTIATED_REPO)
    if not (listing and board):
        return
    random, firms = floor.random, two_firms(floor)
    price, quantity = listing.last_price, listing.lot * 100 * random.randint(1, 20)
    rate = Decimal(random.randint(1400, 1700)) / 100
    starts = floor.settle_date(board)
    ends = floor.calendar.shift(starts, random.choice([1, 1, 5, 10]))
    accrued, accrued_at_end = (
        formulas.accrued_interest(listing.coupons, day) or 0 for day in (starts, ends)
    )
    lent = price * listing.point_value + accrued
    returned = lent * (1 + rate / 100 * (ends - starts).days / 365)
    return_price = round_half_up((returned - accrued_at_end) / listing.point_value, 6)
    if reason:
        tickets = [Ticket(0, t, d, quantity, {}) for t, d in zip(firms, Direction, strict=True)]
    else:
        tickets = addressed_orders(floor, board, listing, firms, price=price, quantity=quantity)
    trade_no = floor.trade(board, listing, price, quantity, tickets, technical_reason=reason)
    floor.record(Repo, trade_no=trade_no, rate=rate, return_date=ends, return_price=return_price)
    for ticket in tickets if not reason else ():
        floor.finish(ticket)


def bond_repo(floor: Floor) -> None:
    repo(floor, floor.any_listing(lambda listing: listing.kind is InstrumentKind.BOND))


def default_repo(floor: Floor) -> None:
    """The clearing house rolls over what a member has failed to deliver."""
    repo(floor, reason=TechnicalReason.MEMBER_DEFAULT_REPO)
