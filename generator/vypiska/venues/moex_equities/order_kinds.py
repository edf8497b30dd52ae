"""Works out `OrdTypeCode`: the kind of an order, as the trading rules name it."""

from vypiska.model.enums import (
    Direction,
    InstrumentKind,
    OrderType,
    Phase,
    TimeInForce,
    TradingMode,
)
from vypiska.plugin import Uncoded
from vypiska.settings import Language
from vypiska.views.orders import Nature

_BY_MODE = {
    TradingMode.BLOCK: "ND",
    TradingMode.DERIVATIVES_DELIVERY: "NDE",
    TradingMode.BASKET_REPO: "ARC",
    TradingMode.CREDIT: "ACR",
}


def order_kind(order: Nature | None, /, *, lang: Language) -> object:
    """Returns an order's code, or `Uncoded` if the rules have none for it."""
    return order and (_BY_MODE.get(order.mode) or _by_terms(order) or Uncoded(order))


def _by_terms(order: Nature) -> str | None:
    """Returns the code of an order in a mode that has several."""
    is_market, lends = order.order_type is OrderType.MARKET, order.direction is Direction.BUY
    match order.mode:
        case TradingMode.ORDER_BOOK | TradingMode.PLACEMENT_AUCTION | TradingMode.BUYBACK_AUCTION:
            return _in_the_book(order)
        case TradingMode.NEGOTIATED_PLACEMENT:
            return "AO" if order.is_addressed else "NO"
        case TradingMode.NEGOTIATED_BUYBACK:
            return "AB" if order.is_addressed else "NB"
        case TradingMode.NEGOTIATED | TradingMode.NEGOTIATED_WITHOUT_CCP | TradingMode.RFQ:
            return "AN" if order.is_addressed else "NNP" if order.rests else "NNW"
        case TradingMode.NEGOTIATED_REPO_WITHOUT_CCP | TradingMode.REPO_AUCTION:
            by_collateral = {InstrumentKind.SHARE: "ARS", InstrumentKind.BOND: "ARB"}
            return by_collateral.get(order.instrument_kind or InstrumentKind.BASKET, "ARC")
        case TradingMode.NEGOTIATED_DEPOSIT if lends:
            return "ACF"
        case TradingMode.ORDER_BOOK_DEPOSIT | TradingMode.DEPOSIT_AUCTION if lends:
            return "NCSF" if is_market else "NCLF"
        case TradingMode.NEGOTIATED_REPO | TradingMode.NEGOTIATED_DEPOSIT:
            return "AC" if order.is_addressed else "NCP" if order.rests else "NCW"
        case TradingMode.TRANSFER | TradingMode.COUPON_RETURN:
            return None
        case _:
            # What is left is the repo book, where a deposit's borrower trades too.
            return "NCS" if is_market else "NCM" if order.is_market_maker else "NCL"


def _in_the_book(order: Nature) -> str | None:
    """Returns the code of an order in the order book, or in a placement or buy-back auction."""
    at_close = order.phase is Phase.CLOSING_AUCTION or order.order_type is OrderType.CLOSING_AUCTION
    if order.order_type is OrderType.CLOSING_OFFSET:
        return "NE"
    if order.phase is Phase.POST_TRADING:
        return "NP"
    if order.order_type is OrderType.NON_COMPETITIVE:
        return "NSC"
    if order.order_type is OrderType.MARKET or not order.has_price:
        return "NSE" if at_close else "NSQ" if order.has_quantity else "NSC"
    if order.time_in_force is TimeInForce.BOOK_OR_CANCEL:
        return "NLO"
    average = "W" if order.order_type is OrderType.AVERAGE_LIMIT else ""
    if at_close:
        return f"NLE{average}"
    if order.is_price_support:
        return f"NPM{average}"
    if order.is_market_maker:
        return f"NM{average}"
    return f"NLP{average}" if order.rests else f"NLW{average}"
