"""The terms that repos, deposits and credits share, in orders, quotes and trades alike."""

from datetime import date
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.loans import CollateralSet, Loan, LoanOrder
from vypiska.model.results import BenchmarkRate
from vypiska.model.sql import ExactAdd
from vypiska.views.engine.declaration import Coalesce, Entity, Member, Sql, formula, lookup
from vypiska.views.money.values import with_paid_interest


@formula("rate", "benchmark?")
def is_floating(rate: Decimal, benchmark: str | None) -> bool:
    """Says whether a loan's rate is a spread over a benchmark."""
    return benchmark is not None


def days_between(return_date: date, settle_date: date) -> int:
    return (return_date - settle_date).days


def rate_in_full(
    rate: types.Expression, benchmark: types.Expression, day: types.Expression
) -> types.Expression:
    """Returns SQL for a fixed rate, or for a floating one's spread with its benchmark's value."""
    its_value = sa.select(BenchmarkRate.rate).where(
        BenchmarkRate.day == day, BenchmarkRate.benchmark == benchmark
    )
    floating = ExactAdd(rate, its_value.correlate_except(BenchmarkRate).scalar_subquery())
    return sa.case((benchmark.is_(None), rate), else_=floating)


# `full_rate` is for a form that has no field for a benchmark. Its first two inputs are there only
# so that a fault can name the cell that is missing.
FULL_RATE: dict[str, Member] = {
    "benchmark_value": lookup(Entity(BenchmarkRate), "trading_day", "benchmark"),
    "full_rate": formula("rate", "benchmark_value.rate?", "summed_rate?", rounds=False)(
        lambda _, __, summed: summed
    ),
}

LOAN_TERMS: dict[str, Member] = FULL_RATE | {
    "is_floating": is_floating,
    "is_open_dated": formula("notice_days")(lambda _: True),
    "collateral_set": lookup(Entity(CollateralSet), "collateral_set_id"),
    "summed_rate": Sql(
        lambda at: rate_in_full(at("rate"), at("benchmark"), at("trading_day")),
        types.Exact(),
        "rate",
    ),
}

LOAN = Entity(Loan, **LOAN_TERMS)
LOAN_ORDER = Entity(LoanOrder, **LOAN_TERMS)

DISCOUNTS = ("discount", "lower_discount", "upper_discount")
LOAN_FIGURES = tuple(f"loan.{name}" for name in ("rate", *DISCOUNTS))
"""The paths of a loan's figures whose decimal places a MOEX form states."""

# The members of an order or a trade that has a link `loan`.
AS_LOAN: dict[str, Member] = {
    "priced_amount": formula("value", "accrued_interest?")(with_paid_interest),
    "amount": Coalesce("loan.amount", "priced_amount"),
    "loan_amount": formula("amount", "loan.return_date")(lambda amount, _: amount),
    "term_days": formula("loan.return_date", "settle_date")(days_between),
}
