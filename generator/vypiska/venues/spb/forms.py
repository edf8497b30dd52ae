"""The forms, and the rows that each shows."""

from dataclasses import replace

from vypiska.model.enums import Phase, Session
from vypiska.plugin import Form, LocalizedText, Xml
from vypiska.venues._rts.views import clients, legs, results
from vypiska.views.engine.declaration import formula

XML = Xml("UTF-8")


@formula("trade.session", "trade.phase?")
def _period(session: Session, phase: Phase | None) -> Session:
    """Returns the session to report. A closing auction is MAIN, even when held in the evening."""
    is_late_close = session is Session.EVENING and phase is Phase.CLOSING_AUCTION
    return Session.MAIN if is_late_close else session


_LEGS = replace(legs.SECURITY_LEGS, entity=legs.LEG.extended(period=_period))

SPB03 = Form(
    "SPB03",
    LocalizedText(
        "Выписка из реестра договоров, заключенных Участником торгов",
        "The member's trades for the trading day",
    ),
    _LEGS,
    XML,
)
SPB03M = Form(
    "SPB03M",
    LocalizedText(
        "Реестр торговых договоров основной сессии", "The member's trades, less the evening session"
    ),
    _LEGS,
    XML,
)
SPB21 = Form(
    "SPB21",
    LocalizedText("Биржевая информация об итогах торгов", "Results for the trading day"),
    results.SECURITY_RESULTS,
    XML,
)
SPB21M = Form(
    "SPB21M",
    LocalizedText(
        "Информация об итогах торгов по итогам основной торговой сессии",
        "Results of the main session",
    ),
    results.SECURITY_RESULTS,
    XML,
    template="SPB21",
)
SPB82 = Form(
    "SPB82",
    LocalizedText(
        "Уведомление о зарегистрированных кодах/кратких кодах клиентов Участника торгов"
        " и (или) Участника торгов, зарегистрированных на бирже",
        "Notice of the codes registered for the member and its clients",
    ),
    clients.TRADING_DAYS_CHANGES,
    XML,
)
