"""The codes of the tab-separated extracts, many of which differ from the XML forms'."""

from decimal import Decimal

from vypiska.model import enums as e
from vypiska.model.orders import Instruction
from vypiska.plugin import CodeList, Codes
from vypiska.settings import Language
from vypiska.venues._rts.codes import SPECIAL_PERIODS
from vypiska.views.order_events import OrderProgress

_Mode, _Reason, _Validity = e.TradingMode, e.CancelReason, e.TimeInForce

_OUTRIGHT_MODES = {
    _Mode.ORDER_BOOK: "MAIN",
    _Mode.NEGOTIATED: "ADDRESS",
    _Mode.NEGOTIATED_WITHOUT_CCP: "ADDRESS",
}

_VALIDITIES = {
    _Validity.DAY: "DAY",
    _Validity.GOOD_TILL_CANCELLED: "GTC",
    _Validity.GOOD_TILL_DATE: "GTD",
    _Validity.IMMEDIATE_OR_CANCEL: "IOC",
    _Validity.FILL_OR_KILL: "FOK",
    _Validity.EXTENDED_DAY: "XH",
    _Validity.ON_CLOSE: "OC",
    _Validity.ON_OPEN: "OO",
}

_STATUS_REASONS: dict[e.CancelReason | OrderProgress, str] = {
    _Reason.USER: "USER_CANCEL",
    _Reason.USER_MASS: "USER_MASS_CANCEL",
    _Reason.BROKER: "BROKER_CANCEL",
    _Reason.BROKER_MASS: "BROKER_MASS_CANCEL",
    _Reason.DISCONNECT: "DISCONNECT",
    _Reason.EXPIRED: "EXPIRED",
    _Reason.SESSION_END: "SESSION",
    _Reason.OPERATOR: "OPERATOR",
    _Reason.NO_MATCH: "EXPIRED_NOTRADES",
    _Reason.SELF_TRADE: "EXPIRED_CROSSTRADE",
    _Reason.CROSSED_BOOK: "EXPIRED_ORDERBOOK_CROSS",
    _Reason.DECLINED: "CTRPARTY_DECLINE",
    _Reason.EXTERNAL_REJECTION: "EXT_REJECTED",
    _Reason.EXTERNAL_EXPIRY: "EXT_EXPIRED",
    _Reason.MOVED_TO_RFQ: "CANCEL_FOR_RFQ",
}


def _if_whole(number: Decimal | None, /, *, lang: Language) -> Decimal | None:
    return number if number is not None and number == number.to_integral_value() else None


def _quote_currency(unit: e.PriceUnit | str | None, /, *, lang: Language) -> str | None:
    return "PCT" if unit is e.PriceUnit.PERCENT else unit


EXTRACT_CODE_LISTS: dict[str, CodeList] = {
    "action": Codes(
        {
            e.OrderAction.ENTRY: "New",
            e.OrderAction.FILL: "Exec",
            e.OrderAction.CANCELLATION: "Cancel",
        }
    ),
    "is_address": Codes({True: "ADDRESS", False: "AUCTION"}),
    # N is defined as "the flag was not given".
    "market_maker_flag": Codes({True: "Y", False: "N"}, if_empty="N"),
    "quote_currency": _quote_currency,
    "order_mode": Codes(
        _OUTRIGHT_MODES
        | {
            _Mode.NEGOTIATED_REPO: "ADDRESS_REPO",
            _Mode.NEGOTIATED_REPO_WITHOUT_CCP: "ADDRESS_REPO",
            _Mode.ORDER_BOOK_REPO: "NONADDRESS_REPO",
            _Mode.RFQ: "RFQ",
            _Mode.NEGOTIATED_PLACEMENT: "ADDRESS_IPO",
        }
    ),
    "order_period": Codes(SPECIAL_PERIODS | {e.Phase.EXTRA_LIQUIDITY_ONLY: "EXTRA_ONLY"}),
    "order_status": Codes(
        {
            OrderProgress.NEW: "NEW",
            OrderProgress.FILLED: "FILLED",
            OrderProgress.PARTLY_FILLED: "PARTFILLED",
            OrderProgress.REST_CANCELLED: "PARTCANCELLED",
            OrderProgress.CANCELLED: "CANCELLED",
        }
    ),
    "status_reason": Codes(_STATUS_REASONS | {_Reason.NO_COLLATERAL: "LM_NOTENOUGHDEPOSIT"}),
    "security_status_reason": Codes(_STATUS_REASONS | {OrderProgress.FILLED: "FILLED"}),
    # A move asks for an order on new terms.
    "rejected_action": Codes(
        dict.fromkeys((Instruction.ENTRY, Instruction.MOVE), "New")
        | dict.fromkeys((Instruction.CANCELLATION, Instruction.MASS_CANCELLATION), "Cancel")
    ),
    "time_in_force": Codes(_VALIDITIES),
    # What the venue has no code for may be just why it rejected an order, so that is left empty.
    "rejected_time_in_force": Codes(dict.fromkeys(_Validity) | _VALIDITIES),
    "rejected_mode": Codes(
        dict.fromkeys(_Mode) | _OUTRIGHT_MODES | dict.fromkeys(e.REPO_MODES, "REPO")
    ),
    "rejected_derivative_mode": Codes(dict.fromkeys(_Mode) | _OUTRIGHT_MODES),
    "if_whole": _if_whole,
    "reject_reason": Codes(
        dict.fromkeys(e.RejectReason, "1=EXCHANGE_RULES_VIOLATION")
        | {e.RejectReason.CLEARING_REFUSAL: "0=CLEARING_RULES_VIOLATION"}
    ),
}
