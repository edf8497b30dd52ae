"""Orders and trades that are still being made, and so are not yet in the database."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import timedelta
from decimal import Decimal
from typing import Any

from vypiska.model.enums import Direction
from vypiska.model.instruments import Board
from vypiska.simulate.reference_data import TradedInstrument, Trader

ORDERS_AHEAD = timedelta(milliseconds=1)
"""How long before a replayed or scripted trade its orders are entered."""


@dataclass(slots=True, eq=False)
class PendingOrder:
    """An order that has not been written yet, because its fate is still open."""

    number: int
    """The order's number, or 0 for a party that trades with no order."""
    trader: Trader
    direction: Direction
    rest: Decimal
    """The quantity that is still unfilled."""
    columns: dict[str, Any]
    ticks: int = 0
    """Its price in price steps, once it rests in an order book."""
    has_traded: bool = False
    side_columns: dict[str, Any] = field(default_factory=dict)
    """Further columns for the sides of its trades."""


@dataclass(slots=True)
class PendingTrade:
    """A trade that is being written, as a venue's hooks see it."""

    board: Board
    listing: TradedInstrument
    price: Decimal
    quantity: Decimal
    parties: Sequence[PendingOrder]
    """In an order book, the one that rested comes first."""
    columns: dict[str, Any]
    """The other columns of its row. It starts with those that the step gave."""
    number: int = 0

    @property
    def value(self) -> Decimal:
        """Returns the trade's value in money, unrounded."""
        return self.price * self.quantity * self.listing.point_value


def without_orders(buyer: Trader, seller: Trader) -> list[PendingOrder]:
    """Returns the two parties of a trade that the clearing house makes with no orders."""
    sides = zip((buyer, seller), Direction, strict=True)
    return [PendingOrder(0, trader, direction, Decimal(0), {}) for trader, direction in sides]
