"""Writes a day's payments and charges, under the clearing house's numbers and reasons."""

from datetime import date
from decimal import Decimal
from enum import Enum
from itertools import count
from typing import Any

from vypiska.model.cash import Charge, Payment, PaymentType
from vypiska.simulate.day_state import TradingDayState
from vypiska.venues.moex_derivatives.simulation.day_totals import SectionKey

# A number has ten digits: five for the day, and five within it.
_EPOCH, _NUMBERS_PER_DAY = date(1990, 1, 1), 10**5


class PaymentReason(Enum):
    """Why money moves, as a code and a title.

    The codes are invented: the real list is not published with the formats.
    """

    DEPOSIT = 1, "Внесение денежных средств"
    WITHDRAWAL = 2, "Возврат денежных средств"
    ASSET_DEPOSIT = 3, "Внесение обеспечения"
    ASSET_WITHDRAWAL = 4, "Возврат обеспечения"
    REVALUATION = 5, "Переоценка обеспечения"
    EXCHANGE_FEE = 11, "Биржевой сбор"
    CLEARING_FEE = 12, "Комиссия Клирингового центра"
    EXECUTION_FEE = 13, "Комиссия за исполнение"
    TRANSACTION_FEE = 14, "Сбор за ошибочные транзакции"
    LATE_DELIVERY = 15, "Пени за просрочку исполнения"
    FAILED_DELIVERY = 16, "Неустойка за неисполнение"
    PERPETUAL_EXIT = 17, "Платеж по выходу из вечного фьючерса"

    def __init__(self, code: int, title: str) -> None:
        self.code, self.title = code, title


class PaymentWriter:
    """A writer of one day's payments and charges, which numbers them in one sequence."""

    def __init__(self, state: TradingDayState) -> None:
        self._state = state
        self._numbers = count((state.day - _EPOCH).days * _NUMBERS_PER_DAY + 1)
        known = {row.type_code for row in state.stored(PaymentType)}
        for reason in PaymentReason:
            if reason.code not in known:
                state.add(PaymentType, type_code=reason.code, name=reason.title)

    def pay(
        self, section: SectionKey, reason: PaymentReason, amount: Decimal, **columns: Any
    ) -> None:
        """Records a payment into a section, or out of it if negative. It skips a zero."""
        if amount:
            entry = _entry(section, reason, amount)
            self._state.record(Payment, payment_no=next(self._numbers), **entry, **columns)

    def charge(
        self, section: SectionKey, reason: PaymentReason, owed: Decimal | None, note: str
    ) -> None:
        """Records what a section owes as a negative charge. It skips a zero or None."""
        if owed:
            entry = _entry(section, reason, -owed)
            self._state.record(Charge, charge_no=next(self._numbers), **entry, comment=note)


def _entry(section: SectionKey, reason: PaymentReason, amount: Decimal) -> dict[str, Any]:
    firm_id, code = section
    return {"firm_id": firm_id, "client_code": code, "type_code": reason.code, "amount": amount}
