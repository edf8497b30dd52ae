"""Declares where the viewer's charts find a venue's trades."""

from collections.abc import Callable
from dataclasses import dataclass
from typing import Any

Row = dict[str, Any]


@dataclass(frozen=True, kw_only=True)
class TradeColumns:
    """The forms that hold one market's trades, and their columns, named as `read` names them."""

    market: str
    forms: tuple[str, ...]
    """The forms' codes. Only the first that a firm was sent is read: later ones repeat it."""
    instrument: str
    is_in_book: Callable[[Row], bool]
    """Says whether a row is an outright trade in the order book. Only those make the price."""
    size: str = "Value"
    currency: str | None = "CurrencyId"
    """The column that names the size's currency; None where the size is in contracts."""
    sides: Callable[[Row], int] = lambda row: 1
    """Returns how many of a row's sides add to the recipient's turnover."""
    legs_of: tuple[str, ...] = ()
    """The columns that a swap's two legs share. The one that settles first is counted."""
    price: str = "Price"
    number: str = "TradeNo"
    day: str = "TradeDate"
    time: str = "TradeTime"
