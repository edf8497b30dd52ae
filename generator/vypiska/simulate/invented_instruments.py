"""Builders of invented instruments. No real issuer stands behind any of them."""

import re
from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date, timedelta
from decimal import Decimal
from itertools import pairwise
from random import Random
from typing import Any

from vypiska.model import enums as e
from vypiska.model.base import Base
from vypiska.model.calendar import Calendar
from vypiska.model.decimals import round_half_up
from vypiska.model.formulas import decimal_places
from vypiska.model.instruments import Contract, Coupon, FaceValue, Option
from vypiska.simulate import identifiers

BOND_TYPES = [kind for kind in e.SecurityType if kind.endswith("_bond")]
_COUPON_DAYS = 182
_MONTH_LETTERS = "FGHJKMNQUVXZ"


@dataclass(frozen=True)
class InventedInstrument:
    """An instrument to list, with the rows of other tables that complete it."""

    segment: e.Segment | None
    """The segment on whose main board it is listed, or None for no board."""
    price: Decimal
    columns: dict[str, Any]
    terms: Sequence[tuple[type[Base], dict[str, Any]]] = field(default_factory=list)
    weight: float | None = None
    """How often it is drawn beside the others, if that is not left to chance."""

    @property
    def id(self) -> str:
        return str(self.columns["instrument_id"])


def _security(
    code: str, short_name: str, issuer: str, country: str, **columns: Any
) -> dict[str, Any]:
    """Returns a security's row, with an ISIN and an issuer's INN that its code decides."""
    random = Random(code)
    return {
        "instrument_id": code,
        "short_name": short_name,
        "isin": identifiers.isin(country, random),
        "registration_no": f"1-01-{random.randrange(10**5):05}-A",
        "issuer_name": issuer,
        "issuer_inn": identifiers.company_inn(random),
        "quotation_list": random.choice(["Первый уровень", "Второй уровень"]),
        "face_currency": columns.get("currency", "RUB"),
        **columns,
    }


def share(
    code: str,
    name: str,
    price: str,
    step: str,
    lot: int,
    segment: e.Segment = e.Segment.RUSSIAN,
    country: str = "RU",
    **columns: Any,
) -> InventedInstrument:
    """Returns an ordinary share. `columns` override its usual terms."""
    defaults = {
        "kind": e.InstrumentKind.SHARE,
        "security_type": e.SecurityType.ORDINARY_SHARE,
        "name": f"Акции {name}",
        "lot_size": Decimal(lot),
        "price_step": Decimal(step),
        "initial_face_value": Decimal(1),
    }
    row = _security(code, name, f"ПАО «{name}»", country, **defaults | columns)
    return InventedInstrument(segment, Decimal(price), row)


def coupon_schedule(
    since: date, matures: date, face: Decimal, rate: Decimal, amortises: bool = False
) -> list[Any]:
    """Returns the rows of half-yearly coupons that cover the time from a date until maturity."""
    periods = -((since - matures).days // _COUPON_DAYS)
    paydays = [matures - timedelta(_COUPON_DAYS * n) for n in range(periods, -1, -1)]
    terms: list[Any] = []
    for starts_on, paid_on in pairwise(paydays):
        amount = round_half_up(face * rate / 100 * _COUPON_DAYS / 365, 2)
        terms.append((Coupon, {"starts_on": starts_on, "paid_on": paid_on, "amount": amount}))
        if amortises and face > 600:
            face -= 100
            terms.append((FaceValue, {"repaid_on": paid_on, "face_value": face}))
    return terms


def security_named(code: str, price: Decimal | None, day: date) -> InventedInstrument:
    """Returns a security for a code that nothing else knows: a bond if it looks like one's."""
    step = Decimal(1).scaleb(-max(decimal_places(price or Decimal(1)), 2))
    if re.match(r"SU\d{5}|RU000", code):
        kind = e.SecurityType.GOVERNMENT_BOND if code[0] == "S" else e.SecurityType.CORPORATE_BOND
        return bond(code, code[:10], day, "12", price_step=step, security_type=kind)
    return share(code, code[:10], str(price or 100), str(step), 1)


def bond(
    code: str,
    name: str,
    day: date,
    coupon_rate: str,
    segment: e.Segment = e.Segment.RUSSIAN,
    country: str = "RU",
    *,
    amortises: bool = False,
    days_to_coupon: int = 60,
    matures: date | None = None,
    price: str = "97.5",
    **columns: Any,
) -> InventedInstrument:
    """Returns a bond with half-yearly coupons, issued three periods before its next coupon.

    One that amortises repays a tenth of its face value with each of its first four coupons.
    """
    first = day + timedelta(days_to_coupon - 3 * _COUPON_DAYS)
    matures = matures or first + timedelta(14 * _COUPON_DAYS)
    terms = coupon_schedule(first, matures, Decimal(1000), Decimal(coupon_rate), amortises)
    defaults = {
        "kind": e.InstrumentKind.BOND,
        "security_type": e.SecurityType.CORPORATE_BOND,
        "name": f"Облигации {name}",
        "price_unit": e.PriceUnit.PERCENT,
        "price_step": Decimal("0.01"),
        "initial_face_value": Decimal(1000),
        "maturity_date": matures,
    }
    row = _security(code, name, f"АО «{name}»", country, **defaults | columns)
    return InventedInstrument(segment, Decimal(price), row, terms)


def asset(code: str, name: str, kind: e.InstrumentKind, price: str) -> InventedInstrument:
    """Returns an underlying asset, which is not traded itself."""
    row = {"instrument_id": code, "short_name": name, "kind": kind}
    return InventedInstrument(None, Decimal(price), row)


def quarterly_expiry(day: date, calendar: Calendar) -> date:
    """Returns the next quarterly expiry: a third Thursday, or the working day before it."""
    year, month = day.year, -(-day.month // 3) * 3
    while True:
        first = date(year, month, 15)
        thursday = first + timedelta((3 - first.weekday()) % 7)
        expiry = calendar.shift(thursday + timedelta(1), -1)
        if expiry >= day:
            return expiry
        year, month = (year + 1, 3) if month == 12 else (year, month + 3)


def future(
    underlying: InventedInstrument,
    day: date,
    calendar: Calendar,
    step: str,
    units: int,
    currency: str = "RUB",
    quoted_for: int = 1,
) -> InventedInstrument:
    """Returns the nearest quarterly future on `units` of an underlying, named as `Si-6.26`.

    Its price is that of `quoted_for` units, and its step is valued in `currency`.
    """
    expiry = quarterly_expiry(day, calendar)
    is_share = underlying.columns["kind"] is e.InstrumentKind.SHARE
    row = {
        "instrument_id": f"{underlying.id}-{expiry.month}.{expiry:%y}",
        "kind": e.InstrumentKind.FUTURE,
        "short_name": f"{underlying.id[:2]}{_MONTH_LETTERS[expiry.month - 1]}{expiry.year % 10}",
        "name": f"Фьючерс на {underlying.columns['short_name']} {expiry:%m.%Y}",
        "price_unit": e.PriceUnit.POINTS,
        "price_step": Decimal(step),
    }
    contract = {
        "underlying_id": underlying.id,
        "delivery": e.Delivery.PHYSICAL if is_share else e.Delivery.CASH,
        "underlying_quantity": Decimal(units),
        "step_price": Decimal(step) * units / quoted_for,
        "step_currency": currency,
        "first_trading_day": calendar.shift(expiry, -130),
        "last_trading_day": expiry,
        "expiry_date": expiry,
        "execution_date": calendar.shift(expiry, 1),
    }
    return InventedInstrument(
        e.Segment.FUTURES, underlying.price * quoted_for, row, [(Contract, contract)]
    )


def options(
    underlying: InventedInstrument,
    like: InventedInstrument,
    strikes: list[int],
    style: e.MarginStyle,
    *,
    has_short_id: bool = False,
) -> list[InventedInstrument]:
    """Returns a call and a put at each strike, with the dates and sizes of the future `like`.

    Each is named as `Si-6.26M180626CA80000`, or for forms that allow 12 characters as `SiM6C80000`.
    """
    contract = like.terms[0][1] | {"underlying_id": underlying.id}
    currency = contract.pop("step_currency")
    is_margined = style is e.MarginStyle.MARGINED
    exercise = e.ExerciseStyle.AMERICAN if is_margined else e.ExerciseStyle.EUROPEAN
    shared = {"margin_style": style, "exercise_style": exercise, "strike_currency": currency}

    def option(kind: e.OptionType, strike: int) -> InventedInstrument:
        series = f"{'PM'[is_margined]}{contract['expiry_date']:%d%m%y}"
        long_id = f"{like.id}{series}{kind[0].upper()}{'EA'[is_margined]}{strike}"
        short_id = f"{like.columns['short_name']}{kind[0].upper()}{strike}"
        row = {
            "instrument_id": short_id if has_short_id else long_id,
            "kind": e.InstrumentKind.OPTION,
            "short_name": f"{like.columns['short_name']} {kind} {strike}",
            "currency": currency,
            "price_unit": e.PriceUnit.POINTS,
            "price_step": like.columns["price_step"],
        }
        own = {"option_type": kind, "strike": Decimal(strike), **shared}
        terms = [(Contract, contract), (Option, own)]
        return InventedInstrument(e.Segment.OPTIONS, underlying.price, row, terms)

    return [option(kind, strike) for strike in strikes for kind in e.OptionType]
