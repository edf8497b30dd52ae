"""A plausible option price in exact arithmetic: a smooth curve over the intrinsic value."""

from datetime import date
from decimal import Decimal

from vypiska.model.enums import OptionType
from vypiska.model.instruments import Option

VOLATILITY = Decimal(32)


def price_and_delta(
    option: Option, underlying_price: Decimal, day: date, expiry: date | None
) -> tuple[Decimal, Decimal]:
    """Returns an option's price and delta on a day, at the one volatility that all options have."""
    sign = 1 if option.option_type is OptionType.CALL else -1
    moneyness = sign * (underlying_price - (option.strike or underlying_price))
    years = Decimal(max((expiry - day).days, 1) if expiry else 90) / 365
    # At the money this gives the usual approximation, 0.4 x price x volatility x root of time.
    spread = Decimal("0.8") * underlying_price * VOLATILITY / 100 * years.sqrt()
    root = (moneyness**2 + spread**2).sqrt()
    return (moneyness + root) / 2, sign * (1 + moneyness / root) / 2
