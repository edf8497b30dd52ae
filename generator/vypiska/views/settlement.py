"""Derives what a trade need not store: its settlement date, and a loan's second part."""

from calendar import isleap
from dataclasses import replace
from datetime import date, timedelta
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.calendar import dates_between
from vypiska.model.decimals import round_half_up
from vypiska.model.instruments import Board
from vypiska.model.sql import AsDate, AsText, PositionIn
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import VENUE, Scope, parameter, remembered
from vypiska.views.engine.selection import scan
from vypiska.views.money.values import Valuation

_LONGEST_CYCLE = 9
_LOOKS_BACK = timedelta(366)
_DATE_WIDTH = len("2026-03-31")


@remembered
def _schedule(scope: Scope) -> tuple[str, str]:
    """Returns the working days around the scope's, and the day on which each one's dues settle.

    They are two texts of dates in step, so that SQL can count working days by position.
    """
    calendar = scope.calendar
    known_from = date(min({*calendar.shipped_years, scope.day.year}), 1, 1)
    span = dates_between(
        max(scope.day - _LOOKS_BACK, known_from), calendar.shift(scope.day, _LONGEST_CYCLE)
    )
    days = [day for day in span if calendar.is_working(day)]
    return "".join(map(str, days)), "".join(str(calendar.settle_date(day, 0)) for day in days)


_WORKING_DAYS = parameter("working_days", types.Text(), lambda scope: _schedule(scope)[0])
_SETTLING_DAYS = parameter("settling_days", types.Text(), lambda scope: _schedule(scope)[1])


def _settle_date(trade: d.Columns, _: d.PathResolver) -> types.Expression:
    """Returns SQL for the stored date, or else the one that a code such as Y1 or Y0/Y1 gives."""
    of_board = sa.select(Board.settle_code).where(
        Board.venue == VENUE, Board.board_id == trade.board_id
    )
    code = sa.func.coalesce(trade.settle_code, of_board.correlate_except(Board).scalar_subquery())
    cycles = {f"{n}{end}": n for n in range(_LONGEST_CYCLE + 1) for end in ("", "/")}
    whens: list[tuple[types.Expression, types.Expression]] = [
        (sa.literal_column(f"'{text}'"), sa.literal_column(str(n))) for text, n in cycles.items()
    ]
    days = sa.case(*whens, value=sa.func.substr(code, 2, 2))
    today = sa.func.nullif(PositionIn(_WORKING_DAYS, AsText(trade.trading_day)), 0)
    due = sa.func.substr(_SETTLING_DAYS, today + days * _DATE_WIDTH, _DATE_WIDTH)
    return sa.func.coalesce(trade.settle_date, AsDate(sa.func.nullif(due, "")))


SETTLE_DATE = d.Adjusted(_settle_date, ("trades.settle_code", "boards.settle_code"))


@d.formula("amount", "loan.rate", "settle_date", "loan.return_date", "loan.benchmark?")
def _amount_by_rate(
    lent: Decimal, rate: Decimal, starts: date, ends: date, benchmark: str | None
) -> Decimal | None:
    """Returns a fixed-rate loan with its interest, each day being a 365th or a 366th of a year.

    A loan within one day earns a day's interest.
    """
    days = dates_between(starts + timedelta(1), ends) or [ends]
    years = sum(Decimal(1) / (365 + isleap(day.year)) for day in days)
    return None if benchmark else round_half_up(lent * (1 + rate / 100 * years), 2)


@d.formula("amount_due", "return_accrued_interest?", "quantity", "return_valuation")
def _price_by_amount(
    amount: Decimal, interest: Decimal | None, pieces: Decimal, terms: Valuation
) -> Decimal:
    return (amount - round_half_up(interest or Decimal(0), 2)) / terms.worth(pieces)


def with_second_part(trade: d.Entity) -> d.Entity:
    """Returns a trade with `derived_return_price` and `derived_return_amount`.

    They have values only for a loan that stores no return price. Each is read by a query of its
    own, so that the rows of other trades need not carry its many inputs.
    """
    loans = d.View(
        trade.extended(
            amount_by_rate=_amount_by_rate,
            amount_due=d.Coalesce("loan.return_amount", "amount_by_rate"),
            price_by_amount=_price_by_amount,
        ),
        order=(),
    )

    def derived(path: str) -> d.Formula:
        @d.formula("unpriced_loan_no", "scope", "trading_day", recurs=True)
        def read(trade_no: int, scope: Scope, day: date) -> Decimal | None:
            ((figure,),) = scan(loans, replace(scope, day=day), path, trade_no=trade_no)
            return figure  # type: ignore[no-any-return]

        return read

    return trade.extended(
        unpriced_loan_no=d.Sql(
            lambda at: sa.case((at("loan.return_price").is_(None), at("loan.trade_no"))),
            types.LongId(),
            "loan.return_price",
        ),
        derived_return_price=derived("price_by_amount"),
        derived_return_amount=derived("amount_due"),
    )
