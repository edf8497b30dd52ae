"""The invented tariff of a stock exchange."""

from decimal import Decimal
from functools import lru_cache
from typing import Any

from vypiska.model.decimals import round_half_up

_FEE_RATES = {"exchange_fee": Decimal("0.0000575"), "clearing_fee": Decimal("0.0000425")}
_SMALLEST_FEE = Decimal("0.01")


def fees_at(rates: dict[str, Decimal], value: Decimal) -> dict[str, Any]:
    """Returns the fee on a value at each of these rates, in kopecks and at least one."""
    return {fee: max(round_half_up(value * rate, 2), _SMALLEST_FEE) for fee, rate in rates.items()}


def fees_on(value: Decimal) -> dict[str, Any]:
    """Returns the exchange's and the clearing house's fee on a value, by column name."""
    return _fees(value).copy()


@lru_cache(4096)
def _fees(value: Decimal) -> dict[str, Any]:
    return fees_at(_FEE_RATES, value)
