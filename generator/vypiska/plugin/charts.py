"""How a venue tells the viewer where its trades are."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

Row = dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class TradeColumns:
    """The forms that hold one market's trades, and their columns, named as `read` names them."""

    market: str
    forms: tuple[str, ...]
    """A firm's trades are in the first of these that it was sent: the later ones only repeat it."""
    instrument: str
    is_in_book: Callable[[Row], bool]
    """Only the order book's outright trades make the price."""
    size: str = "Value"
    currency: str | None = "CurrencyId"
    """The column that names the size's currency; None where the size is in contracts."""
    sides: Callable[[Row], int] = lambda row: 1
    """How many of a row's sides add to the recipient's turnover."""
    legs_of: tuple[str, ...] = ()
    """The columns that a swap's two legs share. The one that settles first is counted."""
    price: str = "Price"
    number: str = "TradeNo"
    day: str = "TradeDate"
    time: str = "TradeTime"
