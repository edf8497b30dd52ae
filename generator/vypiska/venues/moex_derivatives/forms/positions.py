"""The forms on positions in futures and options."""

from vypiska.model.enums import InstrumentKind
from vypiska.plugin import CodeList, Codes
from vypiska.venues.moex_derivatives.forms.builders import for_sections, member_report
from vypiska.venues.moex_derivatives.views import positions

_FUTURES = member_report(
    "fpos", "Отчет по фьючерсным позициям РФ/БФ", "Positions in futures", positions.IN_FUTURES
)
_OPTIONS = member_report(
    "opos", "Отчет по опционным позициям РФ/БФ", "Positions in options", positions.IN_OPTIONS
)

CLEARED = (
    _FUTURES,
    for_sections(
        _FUTURES,
        "fposcl",
        "Отчет по фьючерсным позициям клиентов",
        view=positions.IN_FUTURES_OF_SECTION,
    ),
    _OPTIONS,
    for_sections(
        _OPTIONS,
        "oposcl",
        "Отчет по опционным позициям клиентов",
        view=positions.IN_OPTIONS_OF_SECTION,
    ),
    member_report(
        "riskpos",
        "Информация о позиционном состоянии по инструментам",
        "Positions in all instruments",
        positions.IN_ANYTHING,
    ),
)

CODE_LISTS: dict[str, CodeList] = {
    "position_kind": Codes(
        {InstrumentKind.FUTURE: "F", InstrumentKind.OPTION: "O", InstrumentKind.COLLATERAL: "K"}
    )
}
