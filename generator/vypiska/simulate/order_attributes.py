"""The details that a trader or the trading system adds to an order."""

from collections.abc import Mapping
from datetime import datetime
from decimal import Decimal
from random import Random
from typing import Any

from vypiska.model.enums import Liquidity, TimeInForce, TradingMode
from vypiska.model.instruments import Board

_COMMENTS = ("ребалансировка", "алго VWAP", "поручение 17/3", "hedge", "по телефону")
_REFUND_RATE = Decimal("0.05")


def order_attributes(
    random: Random, serial: int, now: datetime, board: Board, terms: Mapping[str, Any]
) -> dict[str, Any]:
    """Returns the optional columns that only some orders have, such as references and comments."""
    price, quantity = terms.get("price"), terms.get("quantity")
    is_in_book = board.mode is TradingMode.ORDER_BOOK
    is_deferred = terms.get("time_in_force") is TimeInForce.DAY and not is_in_book
    is_open = is_in_book or board.mode is TradingMode.SYMMETRIC_REPO_AUCTION
    rests = is_open and terms.get("time_in_force") is TimeInForce.DAY
    return {
        "exchange_order_no": serial * 10 + 1,
        "client_order_id": f"c-{serial % 10**6}",
        "extra_ref": str(serial % 10**4),
        "external_ref": f"gw{serial % 7}",
        "comment": random.choice(_COMMENTS),
        "initial_price": price,
        "visible_quantity": quantity // 2
        if rests and price and quantity and quantity > 1
        else None,
        "liquidity": Liquidity.INTERNAL if is_in_book else None,
        "match_ref": None if is_in_book else f"R{serial % 10**6}",
        "refund_rate": None if is_in_book else _REFUND_RATE,
        "activates_at": now.replace(microsecond=0) if is_deferred else None,
        "activated_at": now if is_deferred else None,
    }
