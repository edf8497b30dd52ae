"""The currencies and other assets that each holder has lodged, and what they are worth."""

from datetime import date
from decimal import Decimal

from vypiska.model.cash import CollateralAsset, CollateralBalance, CollateralRate, Payment
from vypiska.model.results import ExchangeRate
from vypiska.venues.moex_derivatives.views.holder_totals import (
    OF_HOLDER,
    as_stored,
    net,
    stored_today,
    totals_by_holder,
    unless_hidden,
    zero_where_empty,
)
from vypiska.views.engine.declaration import Entity, Formula, View, formula, lookup
from vypiska.views.engine.scope import Scope
from vypiska.views.money.rates import ROUBLE, Rates


@formula("scope", "day", reads=[ExchangeRate])
def _previous_rates(scope: Scope, day: date) -> Rates:
    return Rates(scope, scope.calendar.shift(day, -1))


@formula("rates", "terms.currency?")
def _official_rate(rates: Rates, currency: str | None) -> Decimal:
    """Returns the central bank's rate of an asset. That of a security or a metal is 0."""
    return rates.of(currency) if currency else Decimal(0)


def _official_worth(quantity: str, rates: str) -> Formula:
    """Returns a formula for a quantity's worth in roubles at the central bank's rates."""

    @formula(quantity, "terms.currency?", rates)
    def worth(units: Decimal, currency: str | None, of_day: Rates) -> Decimal:
        return of_day.convert(units, currency, ROUBLE) if currency else Decimal(0)

    return worth


def _worth(quantity: str, rate: str) -> Formula:
    """Returns a formula for a quantity times its rate."""

    @formula(quantity, f"{rate}?")
    def worth(units: Decimal, price: Decimal | None) -> Decimal | None:
        """Returns 0 for a quantity of 0, even where the rate is not known."""
        if price is None:
            return None if units else units
        return units * price

    return worth


_SOURCES = [
    as_stored(stored_today(CollateralBalance, False), "opening_quantity", "premium_value"),
    as_stored(stored_today(Payment, False, Payment.quantity.is_not(None)), "quantity"),
]
_HOLDING = Entity(
    totals_by_holder(
        "collateral_balances", _SOURCES, False, by=["asset"], states=["opening_quantity"]
    ),
    **OF_HOLDER,
    **zero_where_empty("premium_value", reads=[CollateralBalance]),
    **zero_where_empty("quantity", reads=[Payment]),
    terms=lookup(Entity(CollateralAsset), "asset"),
    valuation=lookup(Entity(CollateralRate), "day", "asset"),
    opening=net("opening_quantity", reads=[CollateralBalance]),
    closing=net("opening", "quantity"),
    rates=formula("scope", "day", reads=[ExchangeRate])(Rates),
    previous_rates=_previous_rates,
    official_rate=_official_rate,
    official_opening=_official_worth("opening", "previous_rates"),
    official_change=_official_worth("quantity", "rates"),
    official_closing=_official_worth("closing", "rates"),
    value=_worth("closing", "valuation.rate"),
)

HOLDINGS = View(_HOLDING, order=("level", "holder", "asset"), owner="firm_id", where=unless_hidden)
