"""Guards over deposits and the offers that they are made of."""

from collections import defaultdict
from collections.abc import Iterator
from dataclasses import replace
from decimal import Decimal

from vypiska.model.decimals import canonical
from vypiska.venues.moex_equities.views.trade_events import DEPOSITS
from vypiska.views.engine.scope import Scope
from vypiska.views.engine.selection import scan
from vypiska.views.guards.rules import Effect, Problem

_OFFERS = replace(DEPOSITS, owner=None, where=lambda at: [at("offer.trade_no").is_not(None)])
_PATHS = (
    *("deposit_no", "firm_id", "amount", "offer.trade_no", "offer.amount"),
    *("offer.side.firm_id", "offer.side.trade.is_cancelled"),
)


def deposits_unlike_their_offers(scope: Scope) -> Iterator[Problem]:
    """Yields a problem for a deposit that has another firm's offer, or is not its offers' sum."""
    standing: dict[tuple[int, Decimal], Decimal] = defaultdict(Decimal)
    for number, own, whole, trade_no, part, lender, is_cancelled in scan(_OFFERS, scope, *_PATHS):
        if lender not in (None, own):
            place = scope.place("deposit_offers", "trade_no", deposit_no=number, trade_no=trade_no)
            text = f"that offer is {lender}'s, and the deposit is {own}'s"
            yield Problem("another firm's offer", place, text, Effect.WITHHOLDS, [own])
        elif whole is not None and not is_cancelled:
            standing[number, whole] += part
    for (number, whole), parts in standing.items():
        if parts != whole:
            text = f"is {canonical(whole)}, but its offers that stand give {canonical(parts)}"
            yield Problem("offers", scope.place("deposits", "amount", deposit_no=number), text)
