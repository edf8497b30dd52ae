"""The invented tariff of a stock exchange."""

from decimal import Decimal
from functools import lru_cache
from typing import Any

from vypiska.model.decimals import round_half_up

_FEE_RATES = {"exchange_fee": Decimal("0.0000575"), "clearing_fee": Decimal("0.0000425")}
_SMALLEST_FEE = Decimal("0.01")


def fees_on(value: Decimal) -> dict[str, Any]:
    """Returns the exchange's and the clearing house's fee on a value, by column name."""
    return _fees(value).copy()


@lru_cache(4096)
def _fees(value: Decimal) -> dict[str, Any]:
    return {
        name: max(round_half_up(value * rate, 2), _SMALLEST_FEE)
        for name, rate in _FEE_RATES.items()
    }
