"""The forms on market makers and rebates."""

from vypiska.model.enums import InstrumentKind, MarginStyle, OptionType
from vypiska.model.market_making import QuotedSides
from vypiska.plugin import CodeList, Codes
from vypiska.settings import Language
from vypiska.venues.moex_derivatives.forms.builders import report
from vypiska.venues.moex_derivatives.views import market_making, rebates

DAILY = (
    report(
        "mmfut",
        "Отчет о выполнении обязательств ММ по фьючерсам",
        "A market maker's quoting of futures",
        market_making.FUTURES_WINDOWS,
        "mmfut_{firm}",
    ),
    report(
        "mm_onesidespred",
        "Клиентский отчет о лимитах в нетто-обороте",
        "A market maker's net turnover and its limits",
        market_making.NET_TURNOVER,
    ),
    report(
        "mmopt_average",
        "Отчет о выполнении обязательств ММ по опционам (средний арифметический % исполнения по"
        " страйкам)",
        "A market maker's quoting of options, by series",
        market_making.SERIES_WINDOWS,
    ),
    report(
        "mmopt_strikes",
        "Отчет о выполнении обязательств ММ по опционам (в разбивке по страйкам)",
        "A market maker's quoting of options, by strike",
        market_making.STRIKE_WINDOWS,
    ),
)
MONTHLY = (
    report(
        "mmlp",
        "Отчет с информацией по оборотам ММ по конкретному инструменту",
        "A market maker's turnover on each day of the month",
        market_making.MONTH_TURNOVER,
        "mmLP_{firm}",
    ),
)
REBATES = (
    report(
        "rebate_options",
        "Отчет по маркетинговой программе по опционам",
        "Rebates on options for the month so far",
        rebates.REBATES,
        "rebate_options_{firm}",
    ),
)


def _else_not_applicable(code: str | None, /, *, lang: Language) -> str:
    return code or "N/A"


CODE_LISTS: dict[str, CodeList] = {
    "maker_kind": Codes(
        {InstrumentKind.SPREAD: "C", InstrumentKind.FUTURE: "F", InstrumentKind.OPTION: "O"}
    ),
    "maker_underlying": Codes({True: "F", False: "E"}),
    "maker_margin_style": Codes({MarginStyle.MARGINED: "M", MarginStyle.PREMIUM: "P"}),
    "maker_option_type": Codes({OptionType.CALL: "C", OptionType.PUT: "P"}),
    "else_not_applicable": _else_not_applicable,
    "quoted_sides": Codes(
        {
            QuotedSides.BOTH: "двухсторонний спред",
            QuotedSides.BID: "односторонний спред на покупку",
            QuotedSides.OFFER: "односторонний спред на продажу",
        }
    ),
}
