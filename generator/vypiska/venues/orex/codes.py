"""The venue's codes for the model's words."""

from collections.abc import Mapping
from typing import Any

from vypiska.model import enums as e
from vypiska.settings import Language
from vypiska.venues.code_lists import SHARED, CodeList, Codes, Wording
from vypiska.venues.orex.extract_codes import EXTRACT_CODE_LISTS, SPECIAL_PERIODS
from vypiska.views.clients import Change
from vypiska.views.trades import Origin, Structure

_SEGMENTS = {
    e.Segment.RUSSIAN: ("EQR", Wording("Российские ценные бумаги", "Russian securities")),
    e.Segment.FOREIGN: ("EQF", Wording("Иностранные ценные бумаги", "Foreign securities")),
    e.Segment.EUROBONDS: ("EBOND", Wording("Еврооблигации", "Eurobonds")),
    e.Segment.CIS: (
        "EQCIS",
        Wording("Ценные бумаги иностранных эмитентов из стран СНГ", "Securities of CIS issuers"),
    ),
    e.Segment.FUTURES: ("FUTURES", Wording("Фьючерсные контракты", "Futures")),
    e.Segment.OPTIONS: ("OPTION", Wording("Опционы", "Options")),
}

_SECURITY_TYPES = {
    e.SecurityType.ORDINARY_SHARE: (101, "Акции обыкновенные или REIT", "Ordinary shares or REIT"),
    e.SecurityType.PREFERRED_SHARE: (102, "Акции привилегированные", "Preferred shares"),
    e.SecurityType.OPEN_FUND_UNIT: (103, "Паи открытого ПИФ", "Open-end fund units"),
    e.SecurityType.CLOSED_FUND_UNIT: (104, "Паи закрытого ПИФ", "Closed-end fund units"),
    e.SecurityType.ETF: (105, "ETF", "ETF"),
    e.SecurityType.RDR: (106, "RDR", "RDR"),
    e.SecurityType.ADR: (107, "ADR", "ADR"),
    e.SecurityType.GDR: (108, "GDR", "GDR"),
    e.SecurityType.INTERVAL_FUND_UNIT: (109, "Паи интервального ПИФ", "Interval fund units"),
    e.SecurityType.MORTGAGE_NOTE: (110, "Ипотечные Вексели", "Mortgage notes"),
    e.SecurityType.DIGITAL_CERTIFICATE: (111, "Цифровое свидетельство", "Digital certificate"),
    e.SecurityType.GOVERNMENT_BOND: (201, "Государственные Облигации", "Government bonds"),
    e.SecurityType.MUNICIPAL_BOND: (202, "Муниципальные Облигации", "Municipal bonds"),
    e.SecurityType.CENTRAL_BANK_BOND: (203, "Облигации Центрального Банка", "Central bank bonds"),
    e.SecurityType.CORPORATE_BOND: (204, "Корпоративные Облигации", "Corporate bonds"),
    e.SecurityType.BANK_BOND: (205, "Облигации Кредитной Организации", "Bank bonds"),
    e.SecurityType.EXCHANGE_BOND: (206, "Биржевые Облигации", "Exchange bonds"),
}

_Mode = e.TradingMode
_MODES = {
    _Mode.ORDER_BOOK: (1, "Режим основных торгов", "Main trading"),
    _Mode.NEGOTIATED: (2, "Режим переговорных сделок", "Negotiated trades"),
    _Mode.NEGOTIATED_REPO: (3, "Режим торгов адресное репо", "Negotiated repo"),
    _Mode.PLACEMENT_AUCTION: (4, "Режим торгов Аукцион размещения", "Placement auction"),
    _Mode.NEGOTIATED_PLACEMENT: (5, "Режим торгов Адресное размещение", "Negotiated placement"),
    _Mode.BUYBACK_AUCTION: (6, "Режим торгов Аукцион по выкупу", "Buy-back auction"),
    _Mode.NEGOTIATED_BUYBACK: (7, "Режим торгов Адресный выкуп", "Negotiated buy-back"),
    _Mode.NEGOTIATED_WITHOUT_CCP: (8, "Режим торгов РПС без ЦК", "Negotiated trades, no CCP"),
    _Mode.NEGOTIATED_REPO_WITHOUT_CCP: (
        9,
        "Режим торгов адресное репо без ЦК",
        "Negotiated repo, no CCP",
    ),
    _Mode.RFQ: (10, "Режим торгов RFQ", "RFQ"),
    _Mode.ORDER_BOOK_REPO: (12, "Режим торгов безадресное репо", "Order-book repo"),
}
_DERIVATIVE_MODES = {
    _Mode.ORDER_BOOK: (21, "Режим основных торгов ПФИ", "Main derivatives trading"),
    _Mode.NEGOTIATED: (22, "Режим переговорных сделок ПФИ", "Negotiated derivatives trades"),
}

_SEGMENT_IDS = {segment: code for segment, (code, _) in _SEGMENTS.items()}
_TRADE_TYPES = {Origin.ORDER_BOOK: "T", Origin.ADDRESSED_ORDERS: "N", Origin.NO_ORDERS: "D"}


def _numbered(name: str, entries: Mapping[Any, tuple[int, str, str]]) -> dict[str, CodeList]:
    """Two lists from one table: `name` gives the number, and `name`_name the wording."""
    return {
        name: Codes({value: number for value, (number, _, _) in entries.items()}),
        f"{name}_name": Codes({value: Wording(ru, en) for value, (_, ru, en) in entries.items()}),
    }


_Reason = e.TechnicalReason

CODE_LISTS: dict[str, CodeList] = {
    **SHARED,
    **EXTRACT_CODE_LISTS,
    **_numbered("security_type", _SECURITY_TYPES),
    **_numbered("trade_mode", _MODES),
    **_numbered("derivative_mode", _DERIVATIVE_MODES),
    "report_lang": Codes({Language.RU: "RU", Language.EN: "EN"}),
    "board_id": Codes(_SEGMENT_IDS),
    "results_board_id": Codes(_SEGMENT_IDS | {e.Segment.EUROBONDS: "BOND"}),
    "board_name": Codes({segment: name for segment, (_, name) in _SEGMENTS.items()}),
    "trade_period": Codes(
        {e.Session.MORNING: "MORN", e.Session.MAIN: "MAIN", e.Session.EVENING: "EVE"}
    ),
    "special_period": Codes(SPECIAL_PERIODS),
    "order_type": Codes(
        {
            e.OrderType.MARKET: 1,
            e.OrderType.LIMIT: 2,
            e.OrderType.NEGOTIATED: 103,
            e.OrderType.EXTRA_LIQUIDITY: 104,
            e.OrderType.CLOSING_AUCTION: 123,
            e.OrderType.CLOSING_OFFSET: 124,
            e.OrderType.RFQ_QUOTE: 125,
            e.OrderType.RFQ_CONFIRMATION: 126,
        }
    ),
    "trade_type": Codes(_TRADE_TYPES),
    # EXC01 has no code for a trade made without orders.
    "futures_trade_type": Codes(_TRADE_TYPES | {Origin.NO_ORDERS: None}),
    "trade_instrument_type": Codes(
        {
            Structure.OUTRIGHT_PARTLY_COLLATERALISED: 3,
            Structure.REPO: 4,
            Structure.LINKED_PAIR: 5,
            Structure.OUTRIGHT_FULLY_COLLATERALISED: 9,
        }
    ),
    "technical_type": Codes(
        {
            _Reason.MEMBER_DEFAULT_REPO: 1,
            _Reason.MEMBER_DEFAULT_SALE: 2,
            _Reason.CLEARING_HOUSE_DEFAULT_REPO: 3,
            _Reason.CLEARING_HOUSE_DEFAULT_SALE: 4,
            _Reason.ASSET_BORROWING: 5,
            _Reason.FORCED_CLOSE: 6,
            _Reason.POSITION_TRANSFER: 7,
            _Reason.OPTION_EXERCISE: 9,
        }
    ),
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
    "client_change": Codes({Change.ADDED: "A", Change.UPDATED: "U", Change.DELETED: "D"}),
    "access_status": Codes(
        {e.Access.ADMITTED: "A", e.Access.SUSPENDED: "N", e.Access.TERMINATED: "D"}
    ),
}
