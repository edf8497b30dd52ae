"""The code lists that turn the model's values into this venue's codes."""

from vypiska.model import enums as e
from vypiska.model.trades import RefundKind
from vypiska.plugin import SHARED_CODE_LISTS, CodeList, Codes, LocalizedText
from vypiska.venues._micex.codes import REFUSALS, STATUSES
from vypiska.venues.moex_equities.order_kinds import order_kind

_Mode, _Type = e.TradingMode, e.SecurityType

# The money-market forms have no code for a removal on disconnection; the exchange made it.
_LOAN_STATUSES = STATUSES | {e.CancelReason.DISCONNECT: "C"}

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

CODE_LISTS: dict[str, CodeList] = {
    **SHARED_CODE_LISTS,
    "order_kind": order_kind,
    "session_no": Codes(
        {e.Session.MORNING: 0, e.Session.MAIN: 1, e.Session.EVENING: 2, e.Session.WEEKEND: 5}
    ),
    "doc_day_no": Codes({e.CutName.MAIN: 1, e.CutName.WEEKEND: 1, e.CutName.DAY: 2}),
    "status": Codes(STATUSES),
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
            e.OrderType.NON_COMPETITIVE: LocalizedText(
                "Заявка по цене контрагента", "An order at the counterparty's price"
            )
        }
    ),
    "refusal": Codes(REFUSALS),
}
