"""The forms, and the rows that each shows."""

from vypiska.plugin import Delimited, Form, LocalizedText, Xml
from vypiska.venues._rts.views import clients, legs, results
from vypiska.venues.orex import views
from vypiska.views import order_events, transactions
from vypiska.views.engine.declaration import View

TSV = Delimited("windows-1251")

XML = Xml("UTF-8")

_FOR_THE_DAY = LocalizedText("за Торговый день", "for the trading day")
_BEFORE_19 = LocalizedText("до 19:00", "before 19:00")


def _xml(code: str, ru: str, en: str, view: View, template: str | None = None) -> Form:
    return Form(code, LocalizedText(ru, en), view, XML, template, has_volumes=True)


def _day_and_main(
    code: str, ru: str, en: str, view: View, main_view: View | None = None
) -> tuple[Form, Form]:
    """Declares a form and its M variant. The titles have `{}` for the period."""
    day, main = ((ru.format(it.ru), en.format(it.en)) for it in (_FOR_THE_DAY, _BEFORE_19))
    return _xml(code, *day, view), _xml(f"{code}M", *main, main_view or view, template=code)


EXC01, EXC01M = _day_and_main(
    "EXC01",
    "Информация о Договорах (Фьючерсные контракты), заключенных Участником торгов {}",
    "The member's futures trades {}",
    views.FUTURES_SIDES,
)
EXC02, EXC02M = _day_and_main(
    "EXC02",
    "Информация о Договорах (Опционы), заключенных Участником торгов {}",
    "The member's option trades {}",
    views.OPTION_SIDES,
)
EXC03 = _xml(
    "EXC03",
    "Информация о Договорах, заключенных Участником торгов за Торговый день (кроме договоров ПФИ)",
    "The member's securities trades for the trading day",
    legs.SECURITY_LEGS,
)
EXC03M = _xml(
    "EXC03M",
    "Информация о Договорах, заключенных Участником торгов за исключением вечерней"
    " дополнительной торговой сессии (кроме договоров ПФИ)",
    "The member's securities trades, less the evening session",
    legs.SECURITY_LEGS,
    template="EXC03",
)
EXC21, EXC21M = _day_and_main(
    "EXC21",
    "Биржевая информация об итогах Торгов (ценные бумаги) {}",
    "Securities results {}",
    results.SECURITY_RESULTS,
)
EXC22, EXC22M = _day_and_main(
    "EXC22",
    "Биржевая информация об итогах Торгов (Опционы) {}",
    "Option results {}",
    results.OPTION_RESULTS,
    results.OPTION_RESULTS_PRICED_IN_MONEY,
)
EXC23, EXC23M = _day_and_main(
    "EXC23",
    "Биржевая информация об итогах Торгов (Фьючерсные контракты) {}",
    "Futures results {}",
    results.FUTURES_RESULTS,
)
EXC82 = _xml(
    "EXC82",
    "Уведомление о зарегистрированных кодах/кратких кодах клиентов Участника торгов"
    " и (или) Участника торгов",
    "Notice of the codes registered for the member and its clients",
    clients.CLIENT_CHANGES,
)

_MARKETS = {
    "SEC": LocalizedText("Ценные бумаги", "securities"),
    "FUT": LocalizedText("Фьючерсные контракты", "futures"),
    "OPT": LocalizedText("Опционы", "options"),
}


def _by_market(prefix: str, ru: str, en: str, *by_market: View) -> list[Form]:
    """Declares an extract's three forms, from the views of securities, futures and options."""
    return [
        Form(f"{prefix}_{code}", LocalizedText(f"{ru} ({name.ru})", f"{en}: {name.en}"), view, TSV)
        for (code, name), view in zip(_MARKETS.items(), by_market, strict=True)
    ]


ORDERS_SEC, ORDERS_FUT, ORDERS_OPT = _by_market(
    "ORDERS",
    "Выписка из реестра заявок",
    "Extract from the register of orders",
    order_events.SECURITY_ORDER_EVENTS,
    order_events.FUTURES_ORDER_EVENTS,
    order_events.OPTION_ORDER_EVENTS,
)
REJECT_SEC, REJECT_FUT, REJECT_OPT = _by_market(
    "REJECT",
    "Выписка из реестра отвергнутых Заявок",
    "Extract from the register of rejected orders",
    transactions.REJECTED_SECURITY_ORDERS,
    transactions.REJECTED_FUTURES_ORDERS,
    transactions.REJECTED_OPTION_ORDERS,
)
