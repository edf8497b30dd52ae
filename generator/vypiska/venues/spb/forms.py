"""The forms, and the rows that each shows."""

from dataclasses import replace

from vypiska.model.enums import Phase, Session
from vypiska.plugin import Form, LocalizedText, Xml
from vypiska.venues._rts.views import clients, legs, results
from vypiska.views.engine.declaration import View, formula

XML = Xml("UTF-8")


def _form(code: str, ru: str, en: str, view: View, template: str | None = None) -> Form:
    return Form(code, LocalizedText(ru, en), view, XML, template)


@formula("trade.session", "trade.phase?")
def _period(session: Session, phase: Phase | None) -> Session:
    """Returns the session to report. A closing auction is MAIN, even when held in the evening."""
    is_late_close = session is Session.EVENING and phase is Phase.CLOSING_AUCTION
    return Session.MAIN if is_late_close else session


_LEGS = replace(legs.SECURITY_LEGS, entity=legs.LEG.extended(period=_period))

SPB03 = _form(
    "SPB03",
    "Выписка из реестра договоров, заключенных Участником торгов",
    "The member's trades for the trading day",
    _LEGS,
)
SPB03M = _form(
    "SPB03M",
    "Реестр торговых договоров основной сессии",
    "The member's trades, less the evening session",
    _LEGS,
)
SPB21 = _form(
    "SPB21",
    "Биржевая информация об итогах торгов",
    "Results for the trading day",
    results.SECURITY_RESULTS,
)
SPB21M = _form(
    "SPB21M",
    "Информация об итогах торгов по итогам основной торговой сессии",
    "Results of the main session",
    results.SECURITY_RESULTS,
    template="SPB21",
)
SPB82 = _form(
    "SPB82",
    "Уведомление о зарегистрированных кодах/кратких кодах клиентов Участника торгов"
    " и (или) Участника торгов, зарегистрированных на бирже",
    "Notice of the codes registered for the member and its clients",
    clients.TRADING_DAYS_CHANGES,
)
