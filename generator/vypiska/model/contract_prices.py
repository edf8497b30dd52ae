"""A contract's price in roubles, as the derivatives market rounds it."""

from decimal import Decimal, localcontext

from vypiska.model.decimals import round_half_up

_NOTIONAL = 1_000_000


def step_price(point_value_rub: Decimal, step: Decimal) -> Decimal:
    """Returns what one price step is worth in roubles."""
    return round_half_up(point_value_rub * step, 5)


def roubles_a_point(step_price_rub: Decimal, step: Decimal) -> Decimal:
    """Returns what one point of price is worth in roubles, from the step's worth."""
    return round_half_up(step_price_rub / step, 5)


def trade_price(price: Decimal, roubles_a_point: Decimal) -> Decimal:
    """Returns a price in points as roubles."""
    return round_half_up(price * roubles_a_point, 5)


def contract_value(price: Decimal, roubles_a_point: Decimal) -> Decimal:
    """Returns one contract's value to the kopeck. Variation margin is the difference of two."""
    return round_half_up(price * roubles_a_point, 2)


def discounted_notional(rate: Decimal, days: int) -> Decimal | None:
    """Returns the price of a future quoted in percent a year, `days` before its execution."""
    with localcontext(prec=40):
        daily = 1 + rate / 36500
        return round_half_up(_NOTIONAL / daily**days, 5) if daily > 0 else None
