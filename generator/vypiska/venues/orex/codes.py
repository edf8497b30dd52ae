"""The code lists that turn the model's values into this venue's codes."""

from vypiska.model import enums as e
from vypiska.plugin import CodeList, Codes, LocalizedText
from vypiska.settings import Language
from vypiska.venues._rts import codes
from vypiska.venues.orex.extract_codes import EXTRACT_CODE_LISTS
from vypiska.views.orders import ICEBERG
from vypiska.views.trades import Origin

_CIS = "Ценные бумаги иностранных эмитентов из стран СНГ"
_SEGMENTS = {
    e.Segment.RUSSIAN: ("EQR", LocalizedText("Российские ценные бумаги", "Russian securities")),
    e.Segment.FOREIGN: ("EQF", LocalizedText("Иностранные ценные бумаги", "Foreign securities")),
    e.Segment.EUROBONDS: ("EBOND", LocalizedText("Еврооблигации", "Eurobonds")),
    e.Segment.CIS: ("EQCIS", LocalizedText(_CIS, "Securities of CIS issuers")),
    e.Segment.FUTURES: ("FUTURES", LocalizedText("Фьючерсные контракты", "Futures")),
    e.Segment.OPTIONS: ("OPTION", LocalizedText("Опционы", "Options")),
}

_SECURITY_TYPES = {
    e.SecurityType.ORDINARY_SHARE: (101, "Акции обыкновенные или REIT", "Ordinary shares or REIT"),
    e.SecurityType.OPEN_FUND_UNIT: (103, "Паи открытого ПИФ", "Open-end fund units"),
    e.SecurityType.CLOSED_FUND_UNIT: (104, "Паи закрытого ПИФ", "Closed-end fund units"),
    e.SecurityType.INTERVAL_FUND_UNIT: (109, "Паи интервального ПИФ", "Interval fund units"),
    e.SecurityType.MORTGAGE_NOTE: (110, "Ипотечные Вексели", "Mortgage notes"),
    e.SecurityType.DIGITAL_CERTIFICATE: (111, "Цифровое свидетельство", "Digital certificate"),
}

_Mode = e.TradingMode
_DERIVATIVE_MODES = {
    _Mode.ORDER_BOOK: (21, "Режим основных торгов ПФИ", "Main derivatives trading"),
    _Mode.NEGOTIATED: (22, "Режим переговорных сделок ПФИ", "Negotiated derivatives trades"),
}

_ORDER_TYPES = codes.ORDER_TYPES | {
    ICEBERG: 2,
    e.OrderType.RFQ_QUOTE: 125,
    e.OrderType.RFQ_CONFIRMATION: 126,
}

_SEGMENT_IDS = {segment: code for segment, (code, _) in _SEGMENTS.items()}


def _rejected_types(*listed: int) -> Codes:
    """Returns the code list of rejected orders' types, in which only these codes are shown.

    A type that an extract's table does not list may be just why the order was rejected.
    """
    known = {kind: code for kind, code in _ORDER_TYPES.items() if code in listed}
    return Codes(dict.fromkeys(e.OrderType) | known)


CODE_LISTS: dict[str, CodeList] = {
    **codes.CODE_LISTS,
    **EXTRACT_CODE_LISTS,
    **codes.numbered("security_type", codes.SECURITY_TYPES | _SECURITY_TYPES),
    **codes.numbered("derivative_mode", _DERIVATIVE_MODES),
    "report_lang": Codes({Language.RU: "RU", Language.EN: "EN"}),
    "board_id": Codes(_SEGMENT_IDS),
    "results_board_id": Codes(_SEGMENT_IDS | {e.Segment.EUROBONDS: "BOND"}),
    "base_asset_section": Codes(_SEGMENT_IDS | {e.Segment.CURRENCIES: None}),
    "board_name": Codes({segment: name for segment, (_, name) in _SEGMENTS.items()}),
    "order_type": Codes(_ORDER_TYPES),
    "rejected_order_type": _rejected_types(1, 2, 103, 123, 124, 125, 126),
    "rejected_derivative_order_type": _rejected_types(1, 2, 103, 104),
    # EXC01 has no code for a trade made without orders.
    "futures_trade_type": Codes(codes.TRADE_TYPES | {Origin.NO_ORDERS: None}),
    "base_asset_type": Codes(
        {
            e.InstrumentKind.CURRENCY: "CURRENCY",
            e.InstrumentKind.SHARE: "SHARES",
            e.InstrumentKind.BOND: "BOND",
            e.InstrumentKind.FUTURE: "FUTURES",
            e.InstrumentKind.INDEX: "INDEX",
            e.InstrumentKind.COMMODITY: "COMMODITY",
        }
    ),
    "identifier_type": Codes({True: "ISIN", False: "SYMBOL"}),
    "delivery_type": Codes({e.Delivery.CASH: "S", e.Delivery.PHYSICAL: "D"}),
    "execution_type": Codes({e.ExerciseStyle.AMERICAN: "A", e.ExerciseStyle.EUROPEAN: "E"}),
    "margin_type": Codes({e.MarginStyle.PREMIUM: "P", e.MarginStyle.MARGINED: "M"}),
    "option_type": Codes({e.OptionType.CALL: "C", e.OptionType.PUT: "P"}),
    "access_status": Codes(
        {e.Access.ADMITTED: "A", e.Access.SUSPENDED: "N", e.Access.TERMINATED: "D"}
    ),
}
