"""The venue's codes for the model's words."""

from vypiska.model import enums as e
from vypiska.model.trades import RefundKind
from vypiska.venues.code_lists import SHARED, CodeList, Codes, Wording
from vypiska.venues.moex_equities.order_kinds import order_kind

_Mode, _Type, _Reason = e.TradingMode, e.SecurityType, e.RejectReason

_STATUSES: dict[e.OrderStatus | e.CancelReason, str] = {
    e.OrderStatus.FILLED: "M",
    e.OrderStatus.ACTIVE: "O",
    e.OrderStatus.REJECTED: "R",
    e.OrderStatus.PENDING: "T",
    e.OrderStatus.UNFUNDED: "Q",
    **dict.fromkeys(e.CancelReason, "C"),
    **dict.fromkeys(e.WITHDRAWALS, "W"),
    e.CancelReason.DECLINED: "F",
    e.CancelReason.DISCONNECT: "D",
}
# The money-market forms have no code for a removal on disconnection; the exchange made it.
_LOAN_STATUSES = _STATUSES | {e.CancelReason.DISCONNECT: "C"}

_SECURITY_TYPES = {
    _Type.ORDINARY_SHARE: "ао",
    _Type.PREFERRED_SHARE: "ап",
    **{kind: "об" for kind in _Type if kind.endswith("_bond")},
    **{kind: "ип" for kind in _Type if kind.endswith("_fund_unit")},
    **dict.fromkeys((_Type.RDR, _Type.ADR, _Type.GDR), "др"),
    _Type.ETF: "иф",
    _Type.MORTGAGE_CERTIFICATE: "ис",
    _Type.BASKET: "кб",
    _Type.CLEARING_CERTIFICATE: "ксу",
}

_TRADE_TYPES = {
    **dict.fromkeys((_Mode.ORDER_BOOK, _Mode.BLOCK, _Mode.DERIVATIVES_DELIVERY), "T"),
    **dict.fromkeys((_Mode.NEGOTIATED, _Mode.NEGOTIATED_WITHOUT_CCP, _Mode.RFQ), "N"),
    **dict.fromkeys(e.BUYBACK_MODES, "N"),
    **dict.fromkeys(e.PLACEMENT_MODES, "P"),
    _Mode.TRANSFER: "F",
    **dict.fromkeys((_Mode.NEGOTIATED_REPO_WITHOUT_CCP, _Mode.REPO_AUCTION), "R"),
    **dict.fromkeys((_Mode.ORDER_BOOK_REPO, _Mode.SYMMETRIC_REPO_AUCTION), "H"),
    **dict.fromkeys((_Mode.ORDER_BOOK_DEPOSIT, _Mode.DEPOSIT_AUCTION), "H"),
    **dict.fromkeys((_Mode.NEGOTIATED_REPO, _Mode.NEGOTIATED_DEPOSIT), "J"),
    _Mode.COUPON_RETURN: "L",
    _Mode.BASKET_REPO: "M",
}

_REFUSALS = {
    _Reason.SELF_TRADE: ("Заявка приводит к заключению кросс-сделки", "Would make a cross trade"),
    _Reason.BAD_MARKET_MAKER_TERMS: (
        "Недопустимые реквизиты заявки маркет-мейкера",
        "Invalid terms for a market maker's order",
    ),
    _Reason.BAD_FORMAT: ("Неверный формат заявки", "Wrong format"),
    _Reason.BAD_FOR_MODE: (
        "Недопустимая комбинация реквизитов заявки в конкретных режимах/периодах",
        "Terms not allowed in this mode or period",
    ),
    _Reason.BAD_TERMS: ("Недопустимые реквизиты заявки", "Invalid terms"),
    _Reason.BAD_CLIENT: ("Недопустимый код клиента", "Invalid client code"),
    _Reason.BAD_COUNTER_ORDER: (
        "Недопустимые условия для допустимой встречной заявки",
        "Invalid conditions for a matching order",
    ),
    _Reason.CLEARING_REFUSAL: (
        "Получен отчет о невозможности регистрации заявки от Клиринговой организации",
        "Refused by the clearing house",
    ),
    _Reason.NO_PERMISSION: (
        "Недостаточно полномочий Участника торгов/Торгового идентификатора",
        "The member or the user lacks permission",
    ),
    _Reason.OVER_ORDER_LIMIT: (
        "Превышено максимальное количество заявок/объем в заявках",
        "Over the limit on the number or the size of orders",
    ),
    _Reason.NO_TRADING: ("Торги не проводятся", "No trading"),
    _Reason.OVER_MUTUAL_LIMIT: (
        "Превышены взаимные лимиты контрагентов",
        "Over the counterparties' mutual limits",
    ),
}

CODE_LISTS: dict[str, CodeList] = {
    **SHARED,
    "order_kind": order_kind,
    "session_no": Codes(
        {e.Session.MORNING: 0, e.Session.MAIN: 1, e.Session.EVENING: 2, e.Session.WEEKEND: 5}
    ),
    "doc_day_no": Codes({e.CutName.MAIN: 1, e.CutName.DAY: 2}),
    "status": Codes(_STATUSES),
    "loan_status": Codes(_LOAN_STATUSES),
    "loan_quote_status": Codes(_LOAN_STATUSES | {e.CancelReason.EXPIRED: "J"}),
    "clearing_center": Codes({e.ClearingHouseKey.NCC: "НКЦ", e.ClearingHouseKey.NSD: "НРД"}),
    "rate_type": Codes({False: "FIX", True: "FLOATING"}),
    "actual_mm": Codes({True: "Y", False: "M"}),
    "liquidity": Codes({e.Liquidity.INTERNAL: "I", e.Liquidity.ADDITIONAL: "A"}),
    "one_zero": Codes({True: 1, False: 0}),
    "violation": Codes({True: "N", False: "Y"}),
    "violation_mark": Codes({True: "-", False: "+"}),
    "security_type": Codes(_SECURITY_TYPES),
    "trade_type": Codes(_TRADE_TYPES),
    "period": Codes(
        dict.fromkeys(e.Phase, "N")
        | {
            e.Phase.PRE_TRADING: "O",
            e.Phase.OPENING_AUCTION: "S",
            e.Phase.CLOSING_AUCTION: "L",
            e.Phase.POST_TRADING: "C",
            e.Phase.DISCRETE_AUCTION: "I",
        }
    ),
    "refund_direction": Codes({True: "D", False: "C"}),
    "margin_direction": Codes({True: "D", False: "K"}),
    "refund_type": Codes({RefundKind.FIXED: "FIX", RefundKind.VARIABLE: "VAR"}),
    "bid_comment": Codes(
        dict.fromkeys(e.OrderType)
        | {
            e.OrderType.NON_COMPETITIVE: Wording(
                "Заявка по цене контрагента", "An order at the counterparty's price"
            )
        }
    ),
    # The exchange numbers the reasons in this order.
    "refusal": Codes(
        {
            reason: Wording(f"({number:03}) {ru}", f"({number:03}) {en}")
            for number, (reason, (ru, en)) in enumerate(_REFUSALS.items(), 1)
        }
    ),
}
