"""The forms, and the rows that each shows."""

from vypiska.render.xml_syntax import Xml
from vypiska.venues.code_lists import Wording
from vypiska.venues.declaration import Form
from vypiska.views import clients, results, trades
from vypiska.views.engine.declaration import View

XML = Xml("UTF-8")

_FOR_THE_DAY = Wording("за Торговый день", "for the trading day")
_BEFORE_19 = Wording("до 19:00", "before 19:00")


def _day_and_main(code: str, title: Wording, view: View) -> tuple[Form, Form]:
    """A form and its M variant; the title has a gap for the period."""
    day, main = (
        Wording(title.ru.format(period.ru), title.en.format(period.en))
        for period in (_FOR_THE_DAY, _BEFORE_19)
    )
    return Form(code, day, view, XML), Form(f"{code}M", main, view, XML, template=code)


EXC01, EXC01M = _day_and_main(
    "EXC01",
    Wording(
        "Информация о Договорах (Фьючерсные контракты), заключенных Участником торгов {}",
        "The member's futures trades {}",
    ),
    trades.FUTURES_SIDES,
)
EXC02, EXC02M = _day_and_main(
    "EXC02",
    Wording(
        "Информация о Договорах (Опционы), заключенных Участником торгов {}",
        "The member's option trades {}",
    ),
    trades.OPTION_SIDES,
)
EXC03 = Form(
    "EXC03",
    Wording(
        "Информация о Договорах, заключенных Участником торгов за Торговый день"
        " (кроме договоров ПФИ)",
        "The member's securities trades for the trading day",
    ),
    trades.SECURITY_LEGS,
    XML,
)
EXC03M = Form(
    "EXC03M",
    Wording(
        "Информация о Договорах, заключенных Участником торгов за исключением вечерней"
        " дополнительной торговой сессии (кроме договоров ПФИ)",
        "The member's securities trades, less the evening session",
    ),
    trades.SECURITY_LEGS,
    XML,
    template="EXC03",
)
EXC21, EXC21M = _day_and_main(
    "EXC21",
    Wording("Биржевая информация об итогах Торгов (ценные бумаги) {}", "Securities results {}"),
    results.SECURITY_RESULTS,
)
EXC22, EXC22M = _day_and_main(
    "EXC22",
    Wording("Биржевая информация об итогах Торгов (Опционы) {}", "Option results {}"),
    results.OPTION_RESULTS,
)
EXC23, EXC23M = _day_and_main(
    "EXC23",
    Wording("Биржевая информация об итогах Торгов (Фьючерсные контракты) {}", "Futures results {}"),
    results.FUTURES_RESULTS,
)
EXC82 = Form(
    "EXC82",
    Wording(
        "Уведомление о зарегистрированных кодах/кратких кодах клиентов Участника торгов"
        " и (или) Участника торгов",
        "Notice of the codes registered for the member and its clients",
    ),
    clients.CLIENT_CHANGES,
    XML,
)
