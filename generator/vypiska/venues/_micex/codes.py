"""The codes that the venues with the root MICEX_DOC share."""

from vypiska.model import enums as e
from vypiska.plugin import LocalizedText

_Reason = e.RejectReason

STATUSES: dict[e.OrderStatus | e.CancelReason, str] = {
    e.OrderStatus.FILLED: "M",
    e.OrderStatus.ACTIVE: "O",
    e.OrderStatus.REJECTED: "R",
    e.OrderStatus.PENDING: "T",
    e.OrderStatus.UNFUNDED: "Q",
    **dict.fromkeys(e.CancelReason, "C"),
    **dict.fromkeys(e.WITHDRAWALS, "W"),
    e.CancelReason.DECLINED: "F",
    e.CancelReason.DISCONNECT: "D",
}

_REFUSALS = {
    _Reason.SELF_TRADE: ("Заявка приводит к заключению кросс-сделки", "Would make a cross trade"),
    _Reason.BAD_MARKET_MAKER_TERMS: (
        "Недопустимые реквизиты заявки маркет-мейкера",
        "Invalid terms for a market maker's order",
    ),
    _Reason.BAD_FORMAT: ("Неверный формат заявки", "Wrong format"),
    _Reason.BAD_FOR_MODE: (
        "Недопустимая комбинация реквизитов заявки в конкретных режимах/периодах",
        "Terms not allowed in this mode or period",
    ),
    _Reason.BAD_TERMS: ("Недопустимые реквизиты заявки", "Invalid terms"),
    _Reason.BAD_CLIENT: ("Недопустимый код клиента", "Invalid client code"),
    _Reason.BAD_COUNTER_ORDER: (
        "Недопустимые условия для допустимой встречной заявки",
        "Invalid conditions for a matching order",
    ),
    _Reason.CLEARING_REFUSAL: (
        "Получен отчет о невозможности регистрации заявки от Клиринговой организации",
        "Refused by the clearing house",
    ),
    _Reason.NO_PERMISSION: (
        "Недостаточно полномочий Участника торгов/Торгового идентификатора",
        "The member or the user lacks permission",
    ),
    _Reason.OVER_ORDER_LIMIT: (
        "Превышено максимальное количество заявок/объем в заявках",
        "Over the limit on the number or the size of orders",
    ),
    _Reason.NO_TRADING: ("Торги не проводятся", "No trading"),
    _Reason.OVER_MUTUAL_LIMIT: (
        "Превышены взаимные лимиты контрагентов",
        "Over the counterparties' mutual limits",
    ),
}

# The exchange numbers the reasons in this order.
REFUSALS = {
    reason: LocalizedText(f"({number:03}) {ru}", f"({number:03}) {en}")
    for number, (reason, (ru, en)) in enumerate(_REFUSALS.items(), 1)
}
