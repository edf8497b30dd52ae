"""The forms, and the rows that each shows."""

from vypiska.model.market_making import Programme
from vypiska.plugin import Form, LocalizedText, Syntax, TextTable, Xml
from vypiska.venues.moex_equities.views import (
    auctions,
    cut_offs,
    fills,
    notices,
    quotes,
    trade_events,
    trade_kinds,
)
from vypiska.venues.moex_equities.views.market_making import days_of, month_of
from vypiska.views import orders, trades, transactions
from vypiska.views.engine.declaration import View

XML = Xml("windows-1251")
TEXT = TextTable("windows-1251")


def _form(
    code: str,
    ru: str,
    en: str,
    view: View,
    *split_by: str,
    syntax: Syntax = XML,
    is_notice: bool = False,
) -> Form:
    return Form(code, LocalizedText(ru, en), view, syntax, split_by=split_by, is_notice=is_notice)


def _of_one_firm(code: str, ru: str, en: str, view: View) -> Form:
    """Declares an XML form whose header names one firm, so each sub-firm gets its own."""
    return Form(code, LocalizedText(ru, en), view, XML, is_per_firm=True)


SEM02 = _form("SEM02", "Выписка из реестра заявок", "Orders", orders.SECURITY_ORDERS)
SEM03 = _form("SEM03", "Выписка из реестра сделок", "Trades", trade_kinds.CLASSIFIED_SIDES)
SEM02FT = _form(
    "SEM02FT",
    "Выписка из реестра заявок в Режиме торгов «РЕПО с ЦК – Симметричный аукцион»",
    "Orders in symmetric repo auctions",
    orders.SYMMETRIC_AUCTION_ORDERS,
    "session",
)
SEM03FT = _form(
    "SEM03FT",
    "Выписка из реестра сделок в Режиме торгов «РЕПО с ЦК – Симметричный аукцион»",
    "The organiser's trades in symmetric repo auctions",
    auctions.SYMMETRIC_AUCTION_SIDES,
    "trade.session",
)
SEM05FT = _form(
    "SEM05FT",
    "Информация об Участниках торгов, чьи заявки допустимые встречные в Режиме торгов «РЕПО с "
    "ЦК – Симметричный аукцион»",
    "The organiser's counterparties in symmetric repo auctions",
    auctions.SYMMETRIC_AUCTION_SIDES,
    "trade.session",
)
SEM02Q = _form(
    "SEM02Q", "Выписка из реестра котировок", "Firm quotes", orders.FIRM_QUOTES, "session"
)
SEM02TQ = _form(
    "SEM02TQ",
    "Выписка из реестра котировок РПС",
    "Quotes for negotiated trades",
    quotes.NEGOTIATED_QUOTES,
)
SEM02CQ = _form(
    "SEM02CQ",
    "Выписка из реестра котировок кредитных договоров",
    "Quotes for credits",
    quotes.CREDIT_QUOTES,
)
SEM02DQ = _form(
    "SEM02DQ",
    "Выписка из реестра котировок депозитных договоров",
    "Quotes for deposits",
    quotes.DEPOSIT_QUOTES,
)
SEM02RQ = _form(
    "SEM02RQ", "Выписка из реестра котировок РЕПО", "Quotes for repos", quotes.REPO_QUOTES
)
SEM17 = _form(
    "SEM17",
    "Выписка по обязательствам Участника торгов по уплате возмещения",
    "Refunds to pay and to receive",
    trade_events.SECURITY_REFUNDS,
)
SEM25 = _form(
    "SEM25",
    "Уведомление о необходимости внесения компенсационного взноса",
    "Margin calls on repos",
    trade_events.MARGIN_CALLS,
)
SEM26 = _form(
    "SEM26",
    "Уведомление об изменении расчетных параметров сделки РЕПО в связи с выплатой купонного "
    "дохода и/или погашением части основного долга (проведением амортизационной выплаты) по "
    "облигациям",
    "Changes to repos on a coupon or an amortisation",
    trade_events.COUPON_ADJUSTMENTS,
)
SEM11 = _form(
    "SEM11",
    "Сводный реестр заявок",
    "Bids in a placement or a buy-back",
    auctions.PLACEMENT_BIDS,
    *auctions.REGISTER_KEY,
)
SEM09 = _form(
    "SEM09",
    "Сводный реестр заявок (Тип № 2)",
    "A bond auction's results at each cut-off price",
    cut_offs.BOND_AUCTIONS,
    "auction_no",
)
SEM03A = _form(
    "SEM03A",
    "Выписка из реестра сделок при размещении/выкупе",
    "The issuer's trades in placements and buy-backs",
    auctions.PLACEMENT_SIDES,
)
DMO02 = _form(
    "DMO02",
    "Выписка из реестра заявок, поданных на аукционе РЕПО",
    "Bids in repo auctions",
    auctions.REPO_BIDS,
)
DMO09 = _form(
    "DMO09",
    "Сводный реестр заявок, поданных на аукционе РЕПО",
    "Demand in repo auctions, by rate",
    auctions.REPO_DEMAND,
)
DMO06 = _form(
    "DMO06",
    "Выписка из реестра сделок, заключенных на аукционе РЕПО",
    "The organiser's trades in repo auctions",
    auctions.REPO_AUCTION_SIDES,
)
SEM02D = _form(
    "SEM02D",
    "Выписка из реестра заявок на заключение депозитных договоров",
    "Orders for deposits",
    orders.DEPOSIT_ORDERS,
)
SEM03D = _form(
    "SEM03D", "Выписка из реестра предложений", "Offers of deposits", trades.DEPOSIT_OFFERS
)
SEM04D = _form(
    "SEM04D", "Выписка из реестра сделок по депозитным договорам", "Deposits", trade_events.DEPOSITS
)
SEM02DFT = _form(
    "SEM02DFT",
    "Выписка из реестра заявок на заключение депозитных договоров по итогам аукциона в Режиме "
    "торгов «Депозиты с ЦК – Аукцион»",
    "The organiser's orders in deposit auctions",
    fills.DEPOSIT_AUCTION_ORDERS,
)
SEM03DFT = _form(
    "SEM03DFT",
    "Выписка из реестра предложений по итогам аукциона в Режиме торгов «Депозиты с ЦК – Аукцион»",
    "The organiser's offers in deposit auctions",
    auctions.DEPOSIT_AUCTION_RESULTS,
)
SEM05DFT = _form(
    "SEM05DFT",
    "Информация об Участниках торгов, чьи заявки допустимые встречные в Режиме торгов «Депозиты"
    " с ЦК – Аукцион»",
    "The organiser's counterparties in deposit auctions",
    auctions.DEPOSIT_AUCTION_SIDES,
)
SEM02CR = _form(
    "SEM02CR",
    "Выписка из реестра заявок на заключение кредитных договоров",
    "Orders for credits",
    orders.CREDIT_ORDERS,
)
SEM03CR = _form(
    "SEM03CR", "Выписка из реестра сделок по кредитным договорам", "Credits", trades.CREDIT_SIDES
)
SEM17CR = _form(
    "SEM17CR",
    "Выписка по обязательствам Участника торгов по уплате возмещения по кредитным договорам",
    "Refunds on credits",
    trade_events.CREDIT_REFUNDS,
)
SEM80 = _form(
    "SEM80",
    "Ежедневный отчет об исполнении обязательств маркет-мейкеров",
    "A market maker's day, checked over the whole session",
    days_of(Programme.WHOLE_SESSION),
)
SEM85 = _of_one_firm(
    "SEM85",
    "Ежедневный отчет об исполнении обязательств маркет-мейкеров",
    "A market maker's day, checked by intervals",
    days_of(Programme.INTERVALS, "interval.period"),
)
SEM81 = _form(
    "SEM81",
    "Ежемесячный отчет о величине вознаграждения маркет-мейкеров",
    "A market maker's monthly reward, checked over whole sessions",
    month_of(Programme.WHOLE_SESSION),
)
SEM86 = _of_one_firm(
    "SEM86",
    "Ежемесячный отчет о величине вознаграждения маркет-мейкеров",
    "A market maker's monthly reward, checked by intervals",
    month_of(Programme.INTERVALS),
)
SEM87 = _of_one_firm(
    "SEM87",
    "Ежемесячный отчет о величине вознаграждения маркет-мейкеров по облигациям",
    "A market maker's monthly reward in bonds",
    month_of(Programme.BONDS),
)
SEM30 = _of_one_firm(
    "SEM30",
    "Отчет об исполнении обязательств маркет-мейкера",
    "A market maker's month, by quoting time",
    month_of(Programme.QUOTING_TIME),
)
SEM31 = _of_one_firm(
    "SEM31",
    "Отчет об исполнении обязательств маркет-мейкера денежного рынка",
    "A money-market maker's month",
    month_of(Programme.MONEY_MARKET),
)
SEM04 = _form("SEM04", "Выписка из реестра транзакций", "Transactions", transactions.TRANSACTIONS)
SEM42 = _form(
    "SEM42",
    "Выписка из реестра транзакций SMA-пользователей",
    "Transactions of sponsored-access users",
    transactions.SPONSORED_TRANSACTIONS,
)

# The exchange gives its text-only forms no codes; these are the project's.
NEGORDERS = _form(
    "NEGORDERS",
    "Выписка из реестра полученных адресных заявок",
    "Negotiated orders received",
    fills.RECEIVED_ORDERS,
    syntax=TEXT,
)
NEGDEPOSITS = _form(
    "NEGDEPOSITS",
    "Выписка из реестра полученных адресных заявок на заключение депозитных договоров",
    "Negotiated orders received for deposits",
    fills.RECEIVED_DEPOSIT_ORDERS,
    syntax=TEXT,
)
ERRNOTICE = _form(
    "ERRNOTICE",
    "Уведомление об ошибке",
    "Notice of an error",
    notices.ERROR_NOTICES,
    "notice_no",
    syntax=TEXT,
    is_notice=True,
)
