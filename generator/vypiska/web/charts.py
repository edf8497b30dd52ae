"""Places a chart's marks, in percent of its plot. The templates draw them as SVG."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor

from vypiska.web.trading import Tick

MOST_BARS = 12
_PRICE_STEPS, _HOUR_STEPS = 4, 6


@dataclass(frozen=True)
class TurnoverBars:
    """A bar chart of turnover, with the count and the total of the firms that have no bar."""

    bars: list[tuple[str, Decimal, float]]
    """The largest firms, each with its turnover and its length."""
    others: int
    others_total: Decimal


@dataclass(frozen=True)
class PriceCurve:
    """A price chart: its SVG path, its points, and the labels of its two axes."""

    path: str
    points: list[tuple[float, float, Tick]]
    hours: list[tuple[float, str]]
    levels: list[tuple[float, Decimal]]


def bars_of(turnover: Mapping[str, Decimal], is_wanted: Callable[[str], bool]) -> TurnoverBars:
    """Returns the chart of the wanted firms with the largest turnover, on the scale of all."""
    ranked = sorted(turnover.items(), key=lambda item: (-item[1], item[0]))
    shown = dict([item for item in ranked if is_wanted(item[0])][:MOST_BARS])
    top, rest = ranked[0][1] or 1, [size for firm, size in ranked if firm not in shown]
    bars = [(firm, size, max(float(100 * size / top), 0)) for firm, size in shown.items()]
    return TurnoverBars(bars, len(rest), sum(rest, Decimal()))


def curve_of(minutes: Mapping[int, Tick]) -> PriceCurve:
    """Returns the chart of an instrument's price, from the last trade of each minute."""
    prices = [tick.price for tick in minutes.values()]
    step = _round_step(
        (max(prices) - min(prices) or abs(prices[0]) / 100 or 1) / Decimal(_PRICE_STEPS)
    )
    low, high = ceil(min(prices) / step) - 1, floor(max(prices) / step) + 1
    first, last = min(minutes) // 60, max(minutes) // 60 + 1

    def x(minute: int) -> float:
        return round(100 * (minute / 60 - first) / (last - first), 2)

    def y(price: Decimal) -> float:
        return round(float(100 * (high - price / step) / (high - low)), 2)

    points = [(x(minute), y(tick.price), tick) for minute, tick in sorted(minutes.items())]
    # A price holds until the next trade, so the line goes in steps.
    path = "M{} {}".format(*points[0][:2]) + "".join(f"H{x}V{y}" for x, y, _ in points[1:])
    hours = range(first, last + 1, ceil((last - first) / _HOUR_STEPS))
    return PriceCurve(
        path,
        points,
        [(x(hour * 60), f"{hour:02}:00") for hour in hours],
        [(y(level * step), level * step) for level in range(low, high + 1)],
    )


def _round_step(rough: Decimal) -> Decimal:
    """Returns the least step of 1, 2 or 5 times a power of ten that is not below `rough`."""
    steps = (Decimal(digit).scaleb(rough.adjusted()).normalize() for digit in (1, 2, 5, 10))
    return next(step for step in steps if step >= rough)
