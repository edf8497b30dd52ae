"""The codes that all forms with the root RTS_DOC have in common."""

from collections.abc import Mapping
from typing import Any

from vypiska.model import enums as e
from vypiska.plugin import SHARED_CODE_LISTS, CodeList, Codes, LocalizedText
from vypiska.venues._rts.views.clients import ClientChange
from vypiska.views.trades import Origin, Structure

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

SPECIAL_PERIODS: dict[e.Phase, str | None] = dict.fromkeys(e.Phase) | {
    e.Phase.CLOSING_AUCTION: "CLOSE",
    e.Phase.EXTRA_LIQUIDITY: "EXTRA",
    e.Phase.HIGH_EXTRA_LIQUIDITY: "EXTRA_HIGH",
    e.Phase.NO_EXTRA_LIQUIDITY: "NO EXTRA",
    e.Phase.AFTERMARKET_LIQUIDITY: "EXTRA_AFTERMARKET",
}

TRADE_TYPES = {Origin.ORDER_BOOK: "T", Origin.ADDRESSED_ORDERS: "N", Origin.NO_ORDERS: "D"}

# The other security types are worded differently by each venue.
SECURITY_TYPES = {
    e.SecurityType.PREFERRED_SHARE: (102, "Акции привилегированные", "Preferred shares"),
    e.SecurityType.ETF: (105, "ETF", "ETF"),
    e.SecurityType.RDR: (106, "RDR", "RDR"),
    e.SecurityType.ADR: (107, "ADR", "ADR"),
    e.SecurityType.GDR: (108, "GDR", "GDR"),
    e.SecurityType.GOVERNMENT_BOND: (201, "Государственные Облигации", "Government bonds"),
    e.SecurityType.MUNICIPAL_BOND: (202, "Муниципальные Облигации", "Municipal bonds"),
    e.SecurityType.CENTRAL_BANK_BOND: (203, "Облигации Центрального Банка", "Central bank bonds"),
    e.SecurityType.CORPORATE_BOND: (204, "Корпоративные Облигации", "Corporate bonds"),
    e.SecurityType.BANK_BOND: (205, "Облигации Кредитной Организации", "Bank bonds"),
    e.SecurityType.EXCHANGE_BOND: (206, "Биржевые Облигации", "Exchange bonds"),
}

ORDER_TYPES: dict[Any, int | None] = {
    e.OrderType.MARKET: 1,
    e.OrderType.LIMIT: 2,
    e.OrderType.NEGOTIATED: 103,
    e.OrderType.EXTRA_LIQUIDITY: 104,
    e.OrderType.CLOSING_AUCTION: 123,
    e.OrderType.CLOSING_OFFSET: 124,
    # The forms have these orders' trading modes, but no code for the orders themselves.
    e.OrderType.NON_COMPETITIVE: None,
    e.OrderType.RFQ_QUOTE: None,
    e.OrderType.RFQ_CONFIRMATION: None,
}


def numbered(name: str, entries: Mapping[Any, tuple[int, str, str]]) -> dict[str, CodeList]:
    """Returns two code lists from one table: `name` gives the number, `name`_name the wording."""
    return {
        name: Codes({value: number for value, (number, _, _) in entries.items()}),
        f"{name}_name": Codes(
            {value: LocalizedText(ru, en) for value, (_, ru, en) in entries.items()}
        ),
    }


_Reason = e.TechnicalReason

CODE_LISTS: dict[str, CodeList] = {
    **SHARED_CODE_LISTS,
    **numbered("trade_mode", _MODES),
    "trade_period": Codes(
        {e.Session.MORNING: "MORN", e.Session.MAIN: "MAIN", e.Session.EVENING: "EVE"}
    ),
    "special_period": Codes(SPECIAL_PERIODS),
    "trade_type": Codes(TRADE_TYPES),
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
    "client_change": Codes(
        {ClientChange.ADDED: "A", ClientChange.UPDATED: "U", ClientChange.DELETED: "D"}
    ),
}
