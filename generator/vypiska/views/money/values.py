"""What an order or a trade is worth. Every figure here is in the row's `price_currency`."""

import re
from datetime import date
from decimal import Decimal
from typing import NamedTuple

import sqlalchemy as sa

from vypiska.model import formulas, types
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import InstrumentKind, PriceUnit
from vypiska.model.instruments import Coupon
from vypiska.views import bonds
from vypiska.views.engine.declaration import Coalesce, Formula, Member, PathResolver, Sql, formula
from vypiska.views.engine.scope import Scope
from vypiska.views.money.rates import ROUBLE, Rates

_DAYS_IN_CODE = re.compile(r"[A-Z](\d\d?)(/.*)?")


class Valuation(NamedTuple):
    """The terms that turn a price into money.

    One unit of price, on one piece, is worth `point` in the currency `source`. Results are in
    `currency`, converted at `rates`.
    """

    point: Decimal
    source: str
    currency: str
    rates: Rates

    def convert(self, amount: Decimal) -> Decimal:
        """Returns an amount of `source` in `currency`."""
        return self.rates.convert(amount, self.source, self.currency)

    def worth(self, price: Decimal) -> Decimal:
        """Returns a price as money, with its sign."""
        return self.convert(price * self.point)

    def worth_in_roubles(self, price: Decimal) -> Decimal:
        """Returns a price as roubles, with its sign."""
        return self.rates.convert(price * self.point, self.source, ROUBLE)

    def in_roubles(self, value: Decimal) -> Decimal:
        """Returns an amount of `currency` in roubles."""
        return self.rates.convert(value, self.currency, ROUBLE)

    def value(self, price: Decimal, pieces: Decimal) -> Decimal:
        """Returns a value, which has no sign, since a direction goes with it."""
        return abs(self.worth(price * pieces))


def _face_value(day: str) -> Formula:
    """Returns a member with a bond's face value on the path `day`, after amortisations."""

    @formula("instrument.initial_face_value?", "scope", "instrument_id", day, recurs=True)
    def on_day(initial: Decimal | None, scope: Scope, bond: str, paid_on: date) -> Decimal | None:
        return formulas.face_value_on(initial, bonds.amortisations(scope, bond), paid_on) or None

    return on_day


def _point(face_value: str) -> Formula:
    """Returns a member with what one unit of price is worth on one piece.

    The face value that is paid for is the one on the settlement date, not today's.
    """

    @formula(f"{face_value}?", "instrument.price_unit", "instrument.point_value?", recurs=True)
    def point(face: Decimal | None, unit: PriceUnit, usual: Decimal | None) -> Decimal | None:
        return formulas.point_value(unit, face, None, None) if unit is PriceUnit.PERCENT else usual

    return point


def valuation(point: str, point_currency: str, currency: str) -> Formula:
    """Returns the member that gives a `Valuation`, for a row that has `rates`."""

    @formula(point, f"{point_currency}?", currency, "rates", recurs=True)
    def build(worth: Decimal, source: str | None, target: str, rates: Rates) -> Valuation:
        return Valuation(worth, source or target, target, rates)

    return build


def _interest(day: str) -> Formula:
    """Returns a member with the accrued interest on one bond, on the path `day`.

    It is rounded in the face value's currency, before any conversion.
    """
    member = formula("scope", "instrument_id", day, reads=[Coupon], recurs=True)
    return member(bonds.accrued_interest)


def _on_all_pieces(on_one: str) -> Formula:
    """Returns a member that multiplies an amount on one bond by the quantity, and converts it."""

    @formula(on_one, "quantity", "instrument.own_face_currency", "price_currency", "rates")
    def total(each: Decimal, pieces: Decimal, source: str, target: str, rates: Rates) -> Decimal:
        return rates.convert(each * pieces, source, target)

    return total


def terms_on(day: str, prefix: str = "") -> dict[str, Member]:
    """Returns the members `paid_face_value` and `valuation` of what settles on the path `day`."""
    face_value, point = f"{prefix}paid_face_value", f"{prefix}point"
    return {
        face_value: _face_value(day),
        point: _point(face_value),
        f"{prefix}valuation": valuation(point, "instrument.point_currency", "price_currency"),
    }


def part_settling_on(day: str, price: str, prefix: str = "") -> dict[str, Member]:
    """Returns the members that value a price which is paid on a day; both are paths.

    Their names start with `prefix`, so that a repo can have them for each of its parts.
    """
    return terms_on(day, prefix) | {
        f"{prefix}derived_value": formula(price, "quantity", f"{prefix}valuation")(
            lambda each, pieces, terms: terms.value(each, pieces)
        ),
        f"{prefix}interest_on_one": _interest(day),
        f"{prefix}derived_interest": _on_all_pieces(f"{prefix}interest_on_one"),
    }


@formula("scope", "trading_day", "settle_code?", recurs=True)
def _due_by_code(scope: Scope, day: date, code: str | None) -> date:
    """Returns the settlement date that a code such as `Y2` implies, or else the trading day."""
    days = _DAYS_IN_CODE.fullmatch(code or "")
    return scope.calendar.settle_date(day, int(days[1])) if days else day


# The members of a row that has a board, a price, a quantity and `rates`.
VALUED: dict[str, Member] = {
    "due_by_code": _due_by_code,
    "paid_on": Coalesce("due_by_code"),
    **part_settling_on("paid_on", "price"),
    "value": Coalesce("derived_value"),
}


@formula("settle_date", "derived_interest")
def _interest_if_dated(_: date, interest: Decimal) -> Decimal:
    """Returns the derived interest, only for a row that has a settlement date.

    A settlement code is too weak a ground for a figure that changes every day.
    """
    return interest


# The members of such a row that has a settlement date too.
VALUED_WITH_INTEREST: dict[str, Member] = VALUED | {
    "paid_on": Coalesce("settle_date", "due_by_code"),
    "accrued_interest": _interest_if_dated,
}


def sum_of_given(*amounts: Decimal | None) -> Decimal | None:
    """Returns the sum of the amounts that are not empty; None if all are."""
    given = [amount for amount in amounts if amount is not None]
    return sum(given, Decimal(0)) if given else None


def with_interest(value: Decimal, accrued_interest: Decimal | None) -> Decimal:
    """Returns a value plus its accrued interest, if it has any."""
    return value + (accrued_interest or 0)


def with_paid_interest(value: Decimal, accrued_interest: Decimal | None) -> Decimal:
    """Returns an amount that, in kopecks, is the sum of its two parts as a form shows them."""
    return value + round_half_up(accrued_interest or Decimal(0), 2)


def _foreign_price_currency(at: PathResolver) -> types.Expression:
    """Returns SQL for a security's own currency, unless that is the rouble.

    The rouble is what a row has if it says nothing, so it gives way to the board's currency.
    """
    is_security = at("instrument.kind").in_((InstrumentKind.SHARE, InstrumentKind.BOND))
    return sa.case((is_security, sa.func.nullif(at("instrument.currency"), ROUBLE)))


# For the venues on which a security may be priced in one currency and settled in another.
PRICED_IN_OWN_CURRENCY: dict[str, Member] = {
    "foreign_price_currency": Sql(_foreign_price_currency, types.Text(), "instrument.currency"),
    "price_currency": Coalesce("listing.currency", "foreign_price_currency", "currency"),
}


@formula("valued_price", "quantity", "pair.quote_units")
def value_of_currency(rate: Decimal, pieces: Decimal, quote_units: Decimal) -> Decimal:
    """Returns the value of a trade in a currency pair, whose price may be for 100 units or more."""
    return abs(rate) * pieces / quote_units
