"""How the trading system slices an algorithmic package into orders. Volumes are in lots."""

from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from math import ceil, floor

Draw = Callable[[int, int], int]
"""A function that returns a random whole number between two bounds, both included."""


@dataclass(frozen=True)
class Slicing:
    """The parameters by which one package is sliced."""

    iterations: int
    least: int
    """The smallest volume of an order."""
    randomness: Decimal
    """How much slices vary: from 0, for even ones, to 1, for ones within half of the average."""

    @property
    def deviation(self) -> Decimal:
        """Returns the width of the range that a slice is drawn from, as a share of the average."""
        return (self.randomness.exp() - 1) / (Decimal(1).exp() - 1)

    def volume(self, iteration: int, rest: int, draw: Draw) -> int:
        """Returns the order's volume at an iteration, counted from 1, when `rest` is unfilled."""
        planned = min(self.iterations - iteration + 1, rest // self.least)
        average = rest // planned if planned else rest
        if average < self.least:
            return 0
        lowest = max(floor(average * (1 - self.deviation / 2)), self.least)
        highest = ceil(average * (1 + self.deviation / 2))
        # Each later iteration keeps its smallest order, and a rest too small for one goes now.
        volume = min(draw(lowest, highest), rest - self.least * max(planned - 1, 0))
        return volume if rest - volume >= self.least else rest
