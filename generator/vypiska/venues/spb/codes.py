"""The code lists that turn the model's values into this venue's codes."""

from vypiska.model.enums import OrderType, SecurityType, Segment
from vypiska.plugin import CodeList, Codes, LocalizedText
from vypiska.venues._rts import codes
from vypiska.views.orders import ICEBERG

_SEGMENTS = {
    Segment.RUSSIAN: ("EQR", 1, LocalizedText("Российские ЦБ", "Russian securities")),
    Segment.FOREIGN: ("EQF", 2, LocalizedText("Иностранные ЦБ", "Foreign securities")),
    Segment.EUROBONDS: ("BOND", 5, LocalizedText("Еврооблигации", "Eurobonds")),
    # The published name is longer than SPB03's field.
    Segment.CIS: (
        "EQCIS",
        6,
        LocalizedText("Иностранные ЦБ эмитентов СНГ", "Securities of CIS issuers"),
    ),
}

_SECURITY_TYPES = {
    SecurityType.ORDINARY_SHARE: (101, "Акции обыкновенные", "Ordinary shares"),
    SecurityType.OPEN_FUND_UNIT: (103, "Пай открытого ПИФ", "Open-end fund unit"),
    SecurityType.CLOSED_FUND_UNIT: (104, "Пай закрытого ПИФ", "Closed-end fund unit"),
    SecurityType.INTERVAL_FUND_UNIT: (109, "Пай интервального ПИФ", "Interval fund unit"),
    SecurityType.MORTGAGE_NOTE: (110, "Ипотечный Вексель", "Mortgage note"),
}

CODE_LISTS: dict[str, CodeList] = {
    **codes.CODE_LISTS,
    **codes.numbered("security_type", codes.SECURITY_TYPES | _SECURITY_TYPES),
    "document_type": Codes(
        {code: code for code in ("SPB03", "SPB03M", "SPB21", "SPB82")} | {"SPB21M": "SPB21"}
    ),
    "board_id": Codes({segment: code for segment, (code, _, _) in _SEGMENTS.items()}),
    "board_type": Codes({segment: number for segment, (_, number, _) in _SEGMENTS.items()}),
    "board_name": Codes({segment: name for segment, (_, _, name) in _SEGMENTS.items()}),
    "order_type": Codes(
        codes.ORDER_TYPES | {OrderType.HIDDEN: 100, ICEBERG: 101, OrderType.HIDDEN_DYNAMIC: 102}
    ),
}
