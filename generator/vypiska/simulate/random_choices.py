"""A day's random choices: who trades, in what, and with how much detail."""

from bisect import bisect
from collections.abc import Callable, Collection, Sequence
from dataclasses import dataclass
from itertools import accumulate
from random import Random
from typing import TypeVar

from vypiska.simulate.reference_data import MemberFirm, TradedInstrument, Trader

T = TypeVar("T")


@dataclass(eq=False, kw_only=True)
class RandomChoices:
    """A source of random choices among a day's firms and instruments."""

    random: Random
    members: Sequence[MemberFirm]
    listings: Sequence[TradedInstrument]
    full_coverage: bool = False
    """Whether every optional detail is filled in, not just now and then."""

    def __post_init__(self) -> None:
        self.traders = [trader for member in self.members for trader in member.traders]
        self._with_all_details = [trader for trader in self.traders if trader.has_all_details]
        self._member_weights = list(accumulate(member.weight for member in self.members))
        self._listing_weights = list(accumulate(listing.weight for listing in self.listings))

    def maybe(self, chance: float) -> bool:
        """Returns True with this probability, and always under full coverage."""
        return self.random.random() < chance or self.full_coverage

    # `any_of` and `weighted` run for every order, in a third of the time of Random's methods.
    def any_of(self, items: Sequence[T]) -> T:
        """Returns a random item."""
        return items[int(self.random.random() * len(items))]

    def weighted(self, items: Sequence[T], running_weights: Sequence[float]) -> T:
        """Returns a random item, given the running totals of the items' weights."""
        mark = self.random.random() * running_weights[-1]
        return items[bisect(running_weights, mark, 0, len(items) - 1)]

    def any_listing(
        self, suits: Callable[[TradedInstrument], object] | None = None
    ) -> TradedInstrument | None:
        """Returns an instrument drawn by weight, or any that `suits`; None if none does."""
        if suits is None:
            return self.weighted(self.listings, self._listing_weights)
        suitable = [listing for listing in self.listings if suits(listing)]
        return self.random.choice(suitable) if suitable else None

    def users_of_both_kinds(self) -> list[Trader]:
        """Returns a sponsored user, and one of a firm that sponsors nobody, where there are such.

        Their transactions are in different forms.
        """
        sponsored = [trader for trader in self.traders if trader.master_login]
        sponsors = {trader.firm_id for trader in sponsored}
        others = [member.traders[0] for member in self.members if member.firm_id not in sponsors]
        return sponsored[:1] + others[:1]

    def any_trader(self, but: Collection[Trader] = (), *, other_than: str = "") -> Trader:
        """Returns a random trader who is not one of `but`, nor of the firm `other_than`.

        There must be such a trader. Under full coverage, one with all details is preferred.
        """
        if self.full_coverage:
            detailed = self._with_all_details
            if suitable := [t for t in detailed if t not in but and t.firm_id != other_than]:
                return self.random.choice(suitable)
        while True:
            trader = self.any_of(self.weighted(self.members, self._member_weights).traders)
            if trader not in but and trader.firm_id != other_than:
                return trader
