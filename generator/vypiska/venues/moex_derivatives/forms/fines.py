"""The forms on fees for faulty transactions."""

from vypiska.plugin import CodeList, Codes
from vypiska.venues.moex_derivatives.forms.builders import in_layout_of, report
from vypiska.venues.moex_derivatives.views import fines
from vypiska.venues.moex_derivatives.views.fines import FineReason

_BY_LOGIN = report(
    "users",
    "Информация о сборах за ошибочные транзакции, отличных от ошибок Flood Control, по каждому"
    " клиентскому логину",
    "Each login's fee for errors",
    fines.logins_fined_for(FineReason.ERRORS),
)

FORMS = (
    report(
        "tranerrfee",
        "Информация о сборах за ошибочные транзакции, отличных от ошибок Flood Control",
        "Fees for errors, by the second",
        fines.BURSTS,
    ),
    report(
        "tranerr",
        "Информация о количестве ошибочных транзакций, отличных от ошибок Flood Control",
        "Errors by the second, transaction and code",
        fines.ERROR_COUNTS,
    ),
    report(
        "tranfcfee",
        "Информация о количестве и сборах за ошибочные транзакции Flood Control",
        "Fees for flooding, by the second",
        fines.FLOODS,
    ),
    report(
        "tranfee",
        "Информация о сборах за транзакции",
        "Fees for faulty transactions, as charged",
        fines.CHARGED,
    ),
    report(
        "usersfc",
        "Информация о сборах за ошибочные транзакции Flood Control по каждому клиентскому логину",
        "Each login's fee for flooding",
        fines.logins_fined_for(FineReason.FLOODING),
        **in_layout_of(_BY_LOGIN),
    ),
    _BY_LOGIN,
)

CODE_LISTS: dict[str, CodeList] = {"fault": Codes({FineReason.ERRORS: 1, FineReason.FLOODING: 2})}
