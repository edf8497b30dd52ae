"""The forms, and the rows that each shows."""

from vypiska.render.xml_syntax import Xml
from vypiska.venues.code_lists import Wording
from vypiska.venues.declaration import Form
from vypiska.views import clients, legs, results

XML = Xml("UTF-8")

SPB03 = Form(
    "SPB03",
    Wording(
        "Выписка из реестра договоров, заключенных Участником торгов",
        "The member's trades for the trading day",
    ),
    legs.SECURITY_LEGS,
    XML,
)
SPB03M = Form(
    "SPB03M",
    Wording(
        "Реестр торговых договоров основной сессии", "The member's trades, less the evening session"
    ),
    legs.SECURITY_LEGS,
    XML,
)
SPB21 = Form(
    "SPB21",
    Wording("Биржевая информация об итогах торгов", "Results for the trading day"),
    results.SECURITY_RESULTS,
    XML,
)
SPB21M = Form(
    "SPB21M",
    Wording(
        "Информация об итогах торгов по итогам основной торговой сессии",
        "Results of the main session",
    ),
    results.SECURITY_RESULTS,
    XML,
    template="SPB21",
)
SPB82 = Form(
    "SPB82",
    Wording(
        "Уведомление о зарегистрированных кодах/кратких кодах клиентов Участника торгов"
        " и (или) Участника торгов, зарегистрированных на бирже",
        "Notice of the codes registered for the member and its clients",
    ),
    clients.CLIENT_CHANGES,
    XML,
)
