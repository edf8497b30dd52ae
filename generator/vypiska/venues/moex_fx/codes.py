"""The code lists that turn the model's values into this venue's codes.

Its forms have a field for each language.
"""

from vypiska.model import enums as e
from vypiska.plugin import SHARED_CODE_LISTS, CodeList, Codes, Uncoded
from vypiska.settings import Language
from vypiska.venues._micex.codes import REFUSALS, STATUSES
from vypiska.views.orders import Nature

_ALL_OR_NONE, _REST_WITHDRAWN = e.TimeInForce.FILL_OR_KILL, e.TimeInForce.IMMEDIATE_OR_CANCEL

# None stands for an order that may wait in the queue.
_BOOK_ORDERS: dict[tuple[e.OrderType, e.TimeInForce | None], str] = {
    (e.OrderType.LIMIT, None): "LS",
    (e.OrderType.LIMIT, _REST_WITHDRAWN): "LSW",
    (e.OrderType.LIMIT, _ALL_OR_NONE): "LSN",
    (e.OrderType.MARKET, None): "MS",
    (e.OrderType.MARKET, _REST_WITHDRAWN): "MS",
    (e.OrderType.MARKET, _ALL_OR_NONE): "MSN",
    (e.OrderType.AVERAGE_LIMIT, _REST_WITHDRAWN): "WSW",
    (e.OrderType.AVERAGE_LIMIT, _ALL_OR_NONE): "WSN",
}
_OUTSIDE_THE_BOOK = (*e.ADDRESSED_MODES, e.TradingMode.RFQ, e.TradingMode.PLACEMENT_AUCTION)


def _order_type(order: Nature | None, /, *, lang: Language) -> object:
    if order is None:
        return None
    if order.order_type is e.OrderType.NEGOTIATED or order.mode in _OUTSIDE_THE_BOOK:
        return "NO"
    terms = (order.order_type, None if order.rests else order.time_in_force)
    return _BOOK_ORDERS.get(terms) or Uncoded(order)


CODE_LISTS: dict[str, CodeList] = {
    **SHARED_CODE_LISTS,
    "order_type": _order_type,
    "status": Codes(STATUSES),
    "refusal_ru": Codes({reason: text.ru for reason, text in REFUSALS.items()}),
    "refusal_en": Codes({reason: text.en for reason, text in REFUSALS.items()}),
    "code_type": Codes(dict.fromkeys(e.Funds, "Client") | {e.Funds.OWN: "Trade"}),
    "session_ru": Codes(
        {
            False: "Основная сессия",
            True: "Основная сессия (урегулирование неисполненных обязательств)",
        }
    ),
    "session_en": Codes({False: "Main session", True: "Main session (settlement of defaults)"}),
    "swap_or_spot": Codes({True: "S", False: "T"}),
    "swap_or_fixing": Codes({True: "S", False: "F"}),
    "yes_only": Codes({True: "Y", False: None}),
    # By whether the trade is addressed, and whether it belongs to a swap.
    "trade_type": Codes(
        {(False, False): "T", (True, False): "N", (False, True): "S", (True, True): "W"}
    ),
    "period": Codes(
        dict.fromkeys(e.Phase, "N")
        | dict.fromkeys((e.Phase.PRE_TRADING, e.Phase.OPENING_AUCTION), "O")
        | dict.fromkeys((e.Phase.CLOSING_AUCTION, e.Phase.POST_TRADING), "C"),
        if_empty="N",
    ),
}
