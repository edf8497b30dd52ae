"""The Bank of Russia's rates, and the members that convert at them."""

from dataclasses import dataclass
from datetime import date
from decimal import Decimal

import sqlalchemy as sa
from sqlalchemy.orm import aliased

from vypiska.errors import Place
from vypiska.model import types
from vypiska.model.calendar import ONE_DAY, is_public_working_day
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import Session
from vypiska.model.results import ExchangeRate
from vypiska.model.sql import RoundedProduct
from vypiska.views.engine import declaration as d
from vypiska.views.engine.scope import REPORT_DAY, Scope, parameter, remembered

ROUBLE = "RUB"


def _latest_rate(currency: object, first: object, last: object) -> types.Query:
    return (
        sa.select(ExchangeRate.rate)
        .where(ExchangeRate.currency == currency, ExchangeRate.day.between(first, last))
        .order_by(ExchangeRate.day.desc())
        .limit(1)
    )


_RATE = _latest_rate(*map(sa.bindparam, ("currency", "first", "last")))


@remembered
def _earliest_in_force(scope: Scope, day: date) -> date:
    """Returns the earliest date whose rate still holds on `day`.

    The bank sets none on a day off, so the last one stays: on the day off itself, even the rate of
    the working day before it.
    """

    def is_worked(each: date) -> bool:
        return scope.calendar.is_working(each) and is_public_working_day(each)

    worked = day - ONE_DAY
    while not is_worked(worked):
        worked -= ONE_DAY
    return worked + ONE_DAY if is_worked(day) else worked


_FIRST_IN_FORCE = parameter(
    "first_rate_day", types.Day(), lambda scope: _earliest_in_force(scope, scope.report_day)
)


@remembered
def _stored_rate(scope: Scope, currency: str, day: date) -> Decimal | None:
    first = _earliest_in_force(scope, day)
    rate: Decimal | None = scope.execute(_RATE, currency=currency, first=first, last=day).scalar()
    return rate


@dataclass(frozen=True)
class Rates:
    """The rates that are in force on one day."""

    # The underscore hides the database from templates, which run in a sandbox.
    _scope: Scope
    day: date

    def published(self, currency: str) -> Decimal | None:
        """Returns roubles for one unit, if that is stored. The rouble itself has no rate."""
        return None if currency == ROUBLE else _stored_rate(self._scope, currency, self.day)

    def of(self, currency: str) -> Decimal:
        """Returns roubles for one unit. Raises `RefusalError` if the rate is not stored."""
        rate = Decimal(1) if currency == ROUBLE else self.published(currency)
        if rate is None:
            place = Place("exchange_rates", {"day": self.day, "currency": currency})
            raise d.RefusalError(f"{place}: is missing, and an amount must be converted at it")
        return rate

    def convert(self, amount: Decimal, source: str, target: str) -> Decimal:
        """Returns an amount in another currency, through both rouble rates and unrounded."""
        if source == target or not amount:
            return amount
        return amount * self.of(source) / self.of(target)


_EARLIER = aliased(ExchangeRate)
_LATEST_TWO = (
    sa.select(
        ExchangeRate.currency,
        ExchangeRate.day,
        ExchangeRate.rate,
        sa.select(_EARLIER.rate)
        .where(_EARLIER.currency == ExchangeRate.currency, _EARLIER.day < ExchangeRate.day)
        .order_by(_EARLIER.day.desc())
        .limit(1)
        .scalar_subquery(),
    )
    .where(ExchangeRate.day.between(_FIRST_IN_FORCE, REPORT_DAY))
    .order_by(ExchangeRate.currency, ExchangeRate.day)
)


def latest_two_rates(scope: Scope) -> list[tuple[str, date, Decimal, Decimal]]:
    """Returns each currency's rate that is in force, with its date, and the one before it."""
    return [tuple(row) for row in scope.execute(_LATEST_TWO) if row[-1] is not None]


RATES_OF_REPORT = d.formula("scope", "venue", reads=[ExchangeRate])(
    lambda scope, _: Rates(scope, scope.report_day)
)


def rates_when_made(moment: str) -> dict[str, d.Member]:
    """Returns the members `rate_day` and `rates` of an order or a trade made at the path `moment`.

    The rates are its trading day's, but in a weekend session those of its own date.
    """

    def day(at: d.PathResolver) -> types.Expression:
        is_on_day_off = at("session") == Session.WEEKEND
        return sa.case((is_on_day_off, sa.func.date(at(moment))), else_=at("trading_day"))

    return {
        "rate_day": d.Sql(day, types.Day(), moment),
        "rates": d.formula("scope", "rate_day", reads=[ExchangeRate])(Rates),
    }


def converted(amount: str, source: str, target: str, rates: str = "rates") -> d.Formula:
    """Returns a member that converts; all the arguments are paths.

    An amount whose `source` currency is not stored is taken to be in the `target` one.
    """

    @d.formula(amount, f"{source}?", target, rates)
    def convert(figure: Decimal, given: str | None, wanted: str, today: Rates) -> Decimal:
        return today.convert(figure, given or wanted, wanted)

    return convert


def in_roubles(
    amount: str, source: str, rates: str = "rates", *, is_paid: bool = False
) -> d.Formula:
    """Returns a member that converts to roubles; whole kopecks, if it `is_paid`."""

    @d.formula(amount, f"{source}?", rates)
    def convert(figure: Decimal, given: str | None, today: Rates) -> Decimal:
        roubles = today.convert(figure, given or ROUBLE, ROUBLE)
        return round_half_up(roubles, 2) if is_paid else roubles

    return convert


def from_roubles(amount: str, target: str, rates: str = "rates") -> d.Formula:
    """Returns a member that converts an amount of roubles."""
    return d.formula(amount, target, rates)(
        lambda figure, wanted, today: today.convert(figure, ROUBLE, wanted)
    )


def paid_in_roubles(amount: types.Expression, currency: types.Expression) -> types.Expression:
    """Returns SQL that converts to kopecks, for amounts that the database adds up.

    With no rate it has no value, so a guard must refuse that.
    """
    rate = _latest_rate(currency, _FIRST_IN_FORCE, REPORT_DAY).correlate_except(ExchangeRate)
    converted_amount = RoundedProduct(amount, rate.scalar_subquery())
    return sa.case((currency != ROUBLE, converted_amount), else_=amount)
