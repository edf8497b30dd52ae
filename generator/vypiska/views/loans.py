"""The terms that repos, deposits and credits share, in orders, quotes and trades alike."""

from datetime import date
from decimal import Decimal

from vypiska.model.loans import CollateralSet, Loan, LoanOrder
from vypiska.views.engine.declaration import Entity, First, Member, formula, lookup


@formula("rate", "benchmark?")
def is_floating(rate: Decimal, benchmark: str | None) -> bool:
    return benchmark is not None


def days_between(return_date: date, settle_date: date) -> int:
    return (return_date - settle_date).days


def with_interest(value: Decimal, accrued_interest: Decimal | None) -> Decimal:
    return value + (accrued_interest or 0)


LOAN_TERMS: dict[str, Member] = {
    "is_floating": is_floating,
    "is_open_dated": formula("notice_days")(lambda _: True),
    "collateral_set": lookup(Entity(CollateralSet), "collateral_set_id"),
}

LOAN = Entity(Loan, **LOAN_TERMS)
LOAN_ORDER = Entity(LoanOrder, **LOAN_TERMS)

# The members of an order or a trade that has a link `loan`.
AS_LOAN: dict[str, Member] = {
    "priced_amount": formula("value", "accrued_interest?")(with_interest),
    "amount": First("loan.amount", "priced_amount"),
    "loan_amount": formula("amount", "loan.return_date")(lambda amount, _: amount),
    "term_days": formula("loan.return_date", "settle_date")(days_between),
}
