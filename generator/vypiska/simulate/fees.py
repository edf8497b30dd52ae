"""The fees on a trade: Moscow Exchange's published rates, and an invented one for loans."""

from decimal import Decimal
from functools import lru_cache
from typing import Any

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import InstrumentKind

# In percent of the value: moex.com/s428 for securities, and moex.com/s402 for futures.
MAKER, TAKER, EACH_SIDE, LOAN = Decimal(0), Decimal("0.03"), Decimal("0.015"), Decimal("0.001")
_BY_UNDERLYING = {
    InstrumentKind.CURRENCY: Decimal("0.00154"),
    InstrumentKind.BOND: Decimal("0.0055"),
    InstrumentKind.INDEX: Decimal("0.0022"),
    InstrumentKind.COMMODITY: Decimal("0.0044"),
}
_ON_SHARES = Decimal("0.0066")
_PARTS = {"exchange_fee": Decimal("0.00575"), "clearing_fee": Decimal("0.00425")}
_SMALLEST_FEE = Decimal("0.01")


def fees_at(rates: dict[str, Decimal], value: Decimal) -> dict[str, Any]:
    """Returns the fee on a value at each of these rates. One that is charged is at least 0.01."""
    return {
        fee: max(round_half_up(value * rate, 2), _SMALLEST_FEE) if rate else Decimal(0)
        for fee, rate in rates.items()
    }


def fees_on(value: Decimal, percent: Decimal) -> dict[str, Any]:
    """Returns the exchange's and the clearing house's parts of a fee, by column name."""
    return _fees(value, percent).copy()


@lru_cache(4096)
def _fees(value: Decimal, percent: Decimal) -> dict[str, Any]:
    return fees_at({fee: part * percent for fee, part in _PARTS.items()}, value)


def percent_on_contract(underlying: InstrumentKind | None) -> Decimal:
    """Returns each side's fee on a contract, by the kind of asset that is behind it."""
    return _BY_UNDERLYING.get(underlying or InstrumentKind.SHARE, _ON_SHARES)
