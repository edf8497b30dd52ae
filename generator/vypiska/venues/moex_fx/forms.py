"""The forms, and the rows that each shows."""

from vypiska.plugin import Form, LocalizedText, Xml
from vypiska.venues.moex_fx.views import extra_fees, orders, trades
from vypiska.views import transactions

XML = Xml("windows-1251")

CUX22 = Form("CUX22", LocalizedText("Выписка из реестра заявок", "Orders"), orders.ORDERS, XML)
CUX23 = Form(
    "CUX23",
    LocalizedText("Выписка из реестра сделок", "Trades, with the legs of swaps"),
    trades.SETTLING_SIDES,
    XML,
    split_by=("trade.is_due_today",),
)
CUX33 = Form(
    "CUX33",
    LocalizedText(
        "Выписка из реестра сделок (сделки аналитического учета)", "Swaps and fixing trades"
    ),
    trades.SWAP_AND_FIXING_SIDES,
    XML,
)
CUX24 = Form(
    "CUX24",
    LocalizedText("Выписка из реестра транзакций", "Transactions"),
    transactions.TRANSACTIONS,
    XML,
)
CUX34 = Form(
    "CUX34",
    LocalizedText(
        "Выписка из реестра транзакций идентификаторов спонсируемого доступа",
        "Transactions of sponsored-access users",
    ),
    orders.SPONSORED_TRANSACTIONS,
    XML,
)
CUX16 = Form(
    "CUX16",
    LocalizedText(
        "Отчет по обязательствам Участника торгов по Дополнительному Комиссионному Сбору (ДКС)",
        "The extra fee on hyperactive trading",
    ),
    extra_fees.EXTRA_FEES,
    XML,
)
