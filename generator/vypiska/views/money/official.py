"""Restates an instrument's official prices, which are in one currency, in another."""

from typing import NamedTuple

from vypiska.model.enums import PriceUnit
from vypiska.views.engine.declaration import Record
from vypiska.views.engine.scope import Scope
from vypiska.views.money.rates import Rates

_VALUES = (
    *("admitted_quote_value", "market_price_2_value", "market_price_3_value"),
    "open_interest_value",
)
_PRICES = (
    *("close_price", "previous_close", "average_price", "admitted_quote", "market_price_2"),
    *("market_price_3", "first_current_price", "current_price", "negotiated_current_price"),
    *("clearing_price", "settlement_price", "fixing_price", "theoretical_price"),
)


class Restatement(NamedTuple):
    """A change from the currency of an instrument's main board to that of another board."""

    source: str
    target: str
    unit: PriceUnit

    def applied(self, scope: Scope, prices: Record | None) -> Record | None:
        """Returns a row of `official_prices` in the target currency, at the report's rates."""
        if prices is None or self.source == self.target:
            return prices
        rates = Rates(scope, scope.report_day)
        money = _VALUES + (_PRICES if self.unit is PriceUnit.MONEY else ())
        stated = [name for name, figure in prices.items() if figure and name in money]
        restated = {name: rates.convert(prices[name], self.source, self.target) for name in stated}
        return {**prices, **restated}
