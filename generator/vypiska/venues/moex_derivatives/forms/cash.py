"""The forms on cash, payments, charges and collateral."""

from vypiska.plugin import CodeList
from vypiska.venues.moex_derivatives.forms.builders import for_sections, in_layout_of, member_report
from vypiska.venues.moex_derivatives.views import cash, collateral

_CLEARED = member_report("mon", "Отчет по деньгам БФ/РФ", "Cash after the clearing", cash.CLEARED)
_SETTLED = member_report(
    "monsettl",
    "Отчет по деньгам БФ/РФ по итогам Расчетной сессии",
    "Cash after the settlement",
    cash.SETTLED,
    **in_layout_of(_CLEARED),
)
_PAYMENTS = member_report("pay", "Отчет по платежам", "Payments", cash.PAYMENTS)
_CHARGES = member_report(
    "charges",
    "Отчет о начисленных комиссиях, штрафах и иных обязательствах по РФ/БФ",
    "Fees, fines and other charges",
    cash.CHARGES,
)

CLEARED = (
    _CLEARED,
    for_sections(_CLEARED, "moncl", "Отчет по деньгам клиентов", view=cash.CLEARED_OF_SECTION),
    member_report(
        "moncb",
        "Движение денежных средств с учетом курса ЦБ",
        "Collateral in currencies and other assets",
        collateral.HOLDINGS,
    ),
    _PAYMENTS,
    for_sections(_PAYMENTS, "paycl", "Отчет по клиентским платежам"),
    member_report(
        "paycb",
        "Отчет по платежам РФ",
        "Deposits and withdrawals of currencies and other assets",
        cash.ASSET_PAYMENTS,
    ),
    _CHARGES,
    for_sections(
        _CHARGES,
        "chargescl",
        "Отчет о начисленных комиссиях, штрафах и иных обязательствах по клиентам",
    ),
)
SETTLED = (
    _SETTLED,
    for_sections(
        _SETTLED,
        "monsettlcl",
        "Отчет по деньгам клиента по итогам Расчетной сессии",
        view=cash.SETTLED_OF_SECTION,
    ),
)

CODE_LISTS: dict[str, CodeList] = {}
