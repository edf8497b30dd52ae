"""The currencies and other assets that each holder has lodged, and what they are worth."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from vypiska.model.cash import CollateralAsset, CollateralBalance, CollateralRate, Payment
from vypiska.model.results import ExchangeRate
from vypiska.views.derivatives.ledgers import (
    OF_HOLDER,
    as_stored,
    ledger,
    net,
    stored_today,
    unless_hidden,
    zero_where_empty,
)
from vypiska.views.engine.declaration import Entity, Formula, View, formula, lookup
from vypiska.views.engine.scope import Scope
from vypiska.views.prices import rouble_rate


def _official_rate(days_back: int) -> Formula:
    @formula("scope", "day", "terms.currency?", reads=[ExchangeRate])
    def rate(scope: Scope, day: date, currency: str | None) -> Decimal | None:
        """A security or a metal counts as nothing at the central bank's rates."""
        then = replace(scope, day=scope.calendar.shift(day, -days_back))
        return rouble_rate(then, currency) if currency else Decimal(0)

    return rate


def _worth(quantity: str, rate: str) -> Formula:
    @formula(quantity, f"{rate}?")
    def worth(units: Decimal, price: Decimal | None) -> Decimal | None:
        """No units are worth nothing, even where the rate is not known."""
        if price is None:
            return None if units else units
        return units * price

    return worth


_SOURCES = [
    as_stored(stored_today(CollateralBalance, False), "opening_quantity", "premium_value"),
    as_stored(stored_today(Payment, False, Payment.quantity.is_not(None)), "quantity"),
]
_HOLDING = Entity(
    ledger("collateral_balances", _SOURCES, False, by=["asset"], states=["opening_quantity"]),
    **OF_HOLDER,
    **zero_where_empty("premium_value", reads=[CollateralBalance]),
    **zero_where_empty("quantity", reads=[Payment]),
    terms=lookup(Entity(CollateralAsset), "asset"),
    valuation=lookup(Entity(CollateralRate), "day", "asset"),
    opening=net("opening_quantity", reads=[CollateralBalance]),
    closing=net("opening", "quantity"),
    official_rate=_official_rate(days_back=0),
    previous_official_rate=_official_rate(days_back=1),
    official_opening=_worth("opening", "previous_official_rate"),
    official_change=_worth("quantity", "official_rate"),
    official_closing=_worth("closing", "official_rate"),
    value=_worth("closing", "valuation.rate"),
)

HOLDINGS = View(_HOLDING, order=("level", "holder", "asset"), owner="firm_id", where=unless_hidden)
