"""The terms of currency pairs and swaps."""

from datetime import date

from vypiska.model.currency_market import CurrencyPair
from vypiska.model.enums import InstrumentKind
from vypiska.model.types import Expression
from vypiska.views.engine.declaration import Entity, PathResolver, formula, lookup
from vypiska.views.engine.scope import Scope
from vypiska.views.instruments import CURRENCY


@formula("scope", "fixing_days")
def _fixing_date(scope: Scope, days: int) -> date:
    return scope.calendar.shift(scope.day, days)


PAIR = lookup(
    Entity(CurrencyPair, lot_names=lookup(CURRENCY, "lot_currency"), fixing_date=_fixing_date),
    "instrument_id",
)


def is_swap(at: PathResolver) -> Expression:
    """Returns SQL for whether the row's instrument is a swap."""
    return at("instrument.kind").is_not_distinct_from(InstrumentKind.SWAP)


def is_fixing(at: PathResolver) -> Expression:
    """Returns SQL for whether the row's instrument is traded at a fixing's rate."""
    return at("pair.fixing_days").is_not(None)
