"""The forms, and the rows that each shows."""

from vypiska.plugin import Form, LocalizedText, Xml
from vypiska.venues.moex_fx.views import extra_fees, orders, trades
from vypiska.views import transactions
from vypiska.views.engine.declaration import View

XML = Xml("windows-1251")


def _form(code: str, ru: str, en: str, view: View, split_by: tuple[str, ...] = ()) -> Form:
    return Form(code, LocalizedText(ru, en), view, XML, split_by=split_by)


CUX22 = _form("CUX22", "Выписка из реестра заявок", "Orders", orders.ORDERS)
CUX23 = _form(
    "CUX23",
    "Выписка из реестра сделок",
    "Trades, with the legs of swaps",
    trades.SETTLING_SIDES,
    split_by=("trade.is_due_today",),
)
CUX33 = _form(
    "CUX33",
    "Выписка из реестра сделок (сделки аналитического учета)",
    "Swaps and fixing trades",
    trades.SWAP_AND_FIXING_SIDES,
)
CUX24 = _form("CUX24", "Выписка из реестра транзакций", "Transactions", transactions.TRANSACTIONS)
CUX34 = _form(
    "CUX34",
    "Выписка из реестра транзакций идентификаторов спонсируемого доступа",
    "Transactions of sponsored-access users",
    orders.SPONSORED_TRANSACTIONS,
)
CUX16 = _form(
    "CUX16",
    "Отчет по обязательствам Участника торгов по Дополнительному Комиссионному Сбору (ДКС)",
    "The extra fee on hyperactive trading",
    extra_fees.EXTRA_FEES,
)
