"""Works out what a bond auction would place at each cut-off price."""

from bisect import bisect_right
from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import Decimal
from itertools import groupby

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import InstrumentKind, TradingMode
from vypiska.model.orders import Order
from vypiska.venues.moex_equities.views.auctions import BIDS
from vypiska.views import bonds
from vypiska.views.engine.declaration import View, formula
from vypiska.views.engine.scope import Scope
from vypiska.views.engine.selection import scan
from vypiska.views.money.rates import RATES_OF_REPORT
from vypiska.views.money.values import Valuation, terms_on
from vypiska.views.orders import AUCTION, in_modes

_AVERAGE_PRICE_DECIMALS = 4

PriceLevel = tuple[Decimal, Decimal]
"""A price, and the pieces bid at it."""


@dataclass(frozen=True)
class PlacedAmount:
    """The face value of some bonds that are placed, and the money that they bring."""

    face_value: Decimal
    proceeds: Decimal

    def __add__(self, other: "PlacedAmount") -> "PlacedAmount":
        return PlacedAmount(self.face_value + other.face_value, self.proceeds + other.proceeds)


@dataclass(frozen=True)
class CutOff:
    """The result that an auction would have at one cut-off price."""

    price: Decimal
    yield_percent: Decimal | None
    quantity: Decimal
    competitive: PlacedAmount
    non_competitive: PlacedAmount
    total: PlacedAmount
    average_price: Decimal
    average_yield: Decimal | None


@dataclass(frozen=True)
class AuctionVariant:
    """An auction's results at its cut-off prices, within the offered value or with no limit."""

    is_unlimited: bool
    """Whether the offered value is ignored, and every bid is filled."""
    cut_offs: list[CutOff]


@dataclass(frozen=True)
class AuctionBook:
    """The summary of an auction's bids: how many firms and bids, and the possible results."""

    bidders: int
    bids: int
    variants: list[AuctionVariant]


@dataclass(frozen=True)
class _Placement:
    """The terms of one bond auction, from which its cut-offs are worked out."""

    face_value: Decimal
    accrued: Decimal
    non_competitive_money: Sequence[Decimal]
    yield_at: Callable[[Decimal], Decimal | None]
    settled: Callable[[Decimal], Decimal]
    """The function that converts from the face value's currency to that of settlement."""

    def cut_off(self, levels: Sequence[PriceLevel]) -> CutOff:
        """Returns the result of filling these levels, and non-competitive bids at their average."""
        pieces = sum((quantity for _, quantity in levels), Decimal(0))
        exact_average = sum(price * quantity for price, quantity in levels) / pieces
        average = round_half_up(exact_average, _AVERAGE_PRICE_DECIMALS)
        cost = self._cost(average)
        extra = sum((money // cost for money in self.non_competitive_money), Decimal(0))
        proceeds = sum((self._cost(price) * quantity for price, quantity in levels), Decimal(0))
        competitive = PlacedAmount(pieces * self.face_value, proceeds)
        non_competitive = PlacedAmount(extra * self.face_value, extra * cost)
        price, quantity = levels[-1]
        sums = (competitive, non_competitive, competitive + non_competitive)
        return CutOff(price, self.yield_at(price), quantity, *sums, average, self.yield_at(average))

    def within(self, limit: Decimal, levels: Sequence[PriceLevel]) -> Iterator[CutOff]:
        """Yields a cut-off for each price until the offer runs out; the last may be partial."""
        for index, (price, quantity) in enumerate(levels):
            pieces = self._most_pieces(limit, levels[:index], price, int(quantity))
            if pieces:
                yield self.cut_off([*levels[:index], (price, Decimal(pieces))])
            if pieces < quantity:
                return

    def _most_pieces(
        self, limit: Decimal, better: Sequence[PriceLevel], price: Decimal, bid: int
    ) -> int:
        """Returns how many of the pieces bid at `price` fit the limit, after the better bids."""

        def placed(pieces: int) -> Decimal:
            return self.cut_off([*better, (price, Decimal(pieces))]).total.face_value

        return bid if placed(bid) <= limit else bisect_right(range(1, bid + 1), limit, key=placed)

    def _cost(self, price: Decimal) -> Decimal:
        """Returns what one bond costs at a price, with its accrued interest."""
        return self.settled(price / 100 * self.face_value + self.accrued)


_AUCTION = ("auction_no", "offered_value", "settle_date", "instrument_id", "paid_face_value")
_BOND = ("instrument.maturity_date", "instrument.initial_face_value")


@formula("scope", *_AUCTION, "valuation", *_BOND, reads=[Order])
def _book(
    scope: Scope,
    auction_no: int,
    offered: Decimal,
    settle_date: date,
    bond: str,
    face_value: Decimal,
    valuation: Valuation,
    maturity: date,
    initial_face_value: Decimal,
) -> AuctionBook:
    """Returns an auction's bids summed by price, and its results at each cut-off."""
    bids = list(scan(BIDS, scope, "price", "quantity", "value", "firm_id", auction_no=auction_no))
    priced = [(price, quantity) for price, quantity, *_ in bids if price and quantity]
    levels = [
        (price, sum((quantity for _, quantity in same), Decimal(0)))
        for price, same in groupby(priced, key=lambda bid: bid[0])
    ]
    placement = _Placement(
        face_value,
        bonds.accrued_interest(scope, bond, settle_date) or Decimal(0),
        [value for price, _, value, _ in bids if price is None and value],
        lambda price: bonds.effective_yield(
            scope, bond, maturity, initial_face_value, price, settle_date
        ),
        valuation.convert,
    )
    variants = [
        AuctionVariant(False, list(placement.within(offered, levels))),
        AuctionVariant(True, [placement.cut_off(levels)] if levels else []),
    ]
    return AuctionBook(len({firm_id for *_, firm_id in bids}), len(bids), variants)


BOND_AUCTIONS = View(
    AUCTION.extended(
        **terms_on("settle_date"),
        rates=RATES_OF_REPORT,
        book=_book,
        variants=formula("book", reads=[Order])(lambda book: book.variants),
    ),
    order=("auction_no",),
    owner="organiser_firm_id",
    where=lambda at: [
        in_modes(at, TradingMode.PLACEMENT_AUCTION),
        at("instrument.kind") == InstrumentKind.BOND,
    ],
)
