"""The forms on trades in futures, options and spreads."""

from vypiska.model.enums import TechnicalReason as Reason
from vypiska.plugin import CodeList, Codes, Form
from vypiska.settings import Language
from vypiska.venues.moex_derivatives.forms.builders import for_sections, in_layout_of, report
from vypiska.venues.moex_derivatives.views import trades
from vypiska.venues.moex_derivatives.views.trades import Matching, SpreadLeg


def _family(
    code: str, views: trades.TradeViews, en: str, firm: str, client: str
) -> tuple[Form, ...]:
    """Declares four forms: a firm's and a section's, then the same two for a day off.

    `firm` and `client` are the Russian titles, with `{}` where a day off is mentioned.
    """
    cleared = report(code, firm.format(""), en, views.cleared, f"{code}_{{firm}}")
    weekend = report(
        f"{code}_trade",
        firm.format(" в ДСВД"),
        f"{en} on a day off",
        views.of_day_off,
        f"{code}_trade_{{firm}}",
        **in_layout_of(cleared),
    )
    of_section = for_sections(cleared, f"{code}cl", client.format(""))
    stem = f"{code}cl_trade_{{section}}"
    weekend_of_section = for_sections(weekend, f"{code}cl_trade", client.format(" в ДСВД"), stem)
    return cleared, of_section, weekend, weekend_of_section


_FAMILIES = (
    _family(
        "f04",
        trades.FUTURES,
        "Trades in futures",
        "Отчет о торгах фьючерсными контрактами{} по РФ/БФ",
        "Клиентский о торгах фьючерсными контрактами{}",
    ),
    _family(
        "o04",
        trades.OPTIONS,
        "Trades in options",
        "Отчет о торгах опционными контрактами{} по РФ/БФ",
        "Клиентский о торгах опционными контрактами{}",
    ),
    _family(
        "multilegf04",
        trades.SPREADS,
        "Trades in spreads",
        "Отчет о связанных сделках{} по РФ/БФ",
        "Отчет о связанных сделках{} по клиентам",
    ),
)
CLEARED = tuple(form for family in _FAMILIES for form in family[:2])
WEEKEND = tuple(form for family in _FAMILIES for form in family[2:])


def _counterparty(named: object, /, *, lang: Language) -> object:
    """Returns the counterparty's code. Those who met by a code know only the clearing centre."""
    return "CCNC" if named is Matching.BY_CODE else named


_ANY_CONTRACT = {
    Matching.ANONYMOUS: 0,
    Reason.OPTION_EXERCISE: 1,
    Matching.ADDRESSED: 2,
    Reason.POSITION_TRANSFER: 2,
    Reason.BALANCING: 3,
}

CODE_LISTS: dict[str, CodeList] = {
    "futures_trade_type": Codes(
        {
            **_ANY_CONTRACT,
            Reason.FUTURE_EXECUTION: 11,
            SpreadLeg(1, is_on_request=False): 14,
            SpreadLeg(2, is_on_request=False): 15,
            Reason.COLLATERAL_TRANSFER: 17,
            Matching.ON_REQUEST: 18,
            SpreadLeg(1, is_on_request=True): 19,
            SpreadLeg(2, is_on_request=True): 20,
            Reason.CROSS_DEFAULT: 21,
            Reason.FORCED_CLOSE: 22,
            Reason.FAILED_DELIVERY: 23,
            Reason.PERPETUAL_EXIT: 24,
            Reason.FORCED_PERPETUAL_EXIT: 25,
            Reason.PERPETUAL_ROLL: 26,
            Matching.BY_CODE: 27,
            Matching.AT_SETTLEMENT: 28,
        }
    ),
    "option_trade_type": Codes(
        {
            **_ANY_CONTRACT,
            Reason.OPTION_EXPIRY: 4,
            Matching.ON_REQUEST: 5,
            Reason.CROSS_DEFAULT: 6,
            Reason.FORCED_CLOSE: 7,
            Matching.BY_CODE: 8,
        }
    ),
    "spread_trade_type": Codes(
        dict.fromkeys(Matching, 3) | {Matching.ADDRESSED: 2, Matching.BY_CODE: 4}
    ),
    "trade_counterparty": _counterparty,
}
