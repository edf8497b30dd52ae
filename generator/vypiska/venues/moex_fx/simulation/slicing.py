"""How the trading system slices an algorithmic package into orders. Volumes are in lots."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor

Draw = Callable[[int, int], int]
"""A random whole number between two bounds, both included."""


@dataclass(frozen=True)
class Slicing:
    iterations: int
    least: int
    """The smallest order."""
    randomness: Decimal
    """From 0, for even slices, to 1, for ones within half of the average."""

    @property
    def deviation(self) -> Decimal:
        return (self.randomness.exp() - 1) / (Decimal(1).exp() - 1)

    def volume(self, iteration: int, rest: int, draw: Draw) -> int:
        """Of the order at an iteration, counted from 1, when `rest` is still unfilled."""
        planned = min(self.iterations - iteration + 1, rest // self.least)
        average = rest // planned if planned else rest
        if average < self.least:
            return 0
        lowest = max(floor(average * (1 - self.deviation / 2)), self.least)
        highest = ceil(average * (1 + self.deviation / 2))
        # Each later iteration keeps its smallest order, and a rest too small for one goes now.
        volume = min(draw(lowest, highest), rest - self.least * max(planned - 1, 0))
        return volume if rest - volume >= self.least else rest
