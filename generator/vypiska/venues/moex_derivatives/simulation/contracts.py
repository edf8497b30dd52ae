"""The invented contracts. Each is executed at the clearing of its last trading day."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from vypiska.model import enums as e
from vypiska.model.calendar import ONE_DAY, Calendar
from vypiska.model.instruments import Contract, Leg
from vypiska.simulate import invented_instruments as invented

_Kind = e.InstrumentKind
_INDEX = invented.asset("GLOB", "Индекс GLOB", _Kind.INDEX, "2800")
_SHARE = invented.asset("VLGN", "ВолгаНефть", _Kind.SHARE, "250")
_OIL = invented.asset("OILX", "Нефть OILX", _Kind.COMMODITY, "70")
_DOLLAR = invented.asset("USD", "Доллар США", _Kind.CURRENCY, "80")
_SECTIONS = {
    _Kind.INDEX: "Индексы",
    _Kind.SHARE: "Акции",
    _Kind.COMMODITY: "Товары",
    _Kind.CURRENCY: "Валюта",
}
_UNDATED = dict.fromkeys(("first_trading_day", "last_trading_day", "expiry_date", "execution_date"))


def with_changes(
    base: invented.InventedInstrument, columns: dict[str, Any], **terms: Any
) -> invented.InventedInstrument:
    """Returns a copy of a contract with other `columns` of its instrument, and other `terms`."""
    (_, contract), *others = base.terms
    changed = (Contract, contract | terms)
    return replace(base, columns=base.columns | columns, terms=[changed, *others])


def _named(code: str, name: str) -> dict[str, Any]:
    return {"instrument_id": code, "short_name": code, "name": name}


def quarterly_future(
    underlying: invented.InventedInstrument,
    day: date,
    calendar: Calendar,
    step: str,
    units: int,
    currency: str = "RUB",
    quoted_for: int = 1,
) -> invented.InventedInstrument:
    """Returns the nearest quarterly future on an asset, executed on its last trading day."""
    expiry = invented.quarterly_expiry(day, calendar)
    return with_changes(
        invented.future(underlying, day, calendar, step, units, currency, quoted_for),
        {},
        first_trading_day=calendar.shift(expiry, -250),
        execution_date=expiry,
        market_section=_SECTIONS[underlying.columns["kind"]],
        is_in_spread_group=underlying is _INDEX,
    )


def calendar_spread(
    near: invented.InventedInstrument, far: invented.InventedInstrument
) -> invented.InventedInstrument:
    """Returns a calendar spread, whose buyer sells the near month and buys the far one."""
    names = _named(f"{near.id}-{far.id.rpartition('-')[2]}", "Календарный спред")
    spread = with_changes(near, names | {"kind": _Kind.SPREAD}, is_in_spread_group=None)
    legs = [
        (Leg, {"leg_no": number, "leg_instrument_id": leg.id, "ratio": Decimal(ratio)})
        for number, leg, ratio in ((1, near, -1), (2, far, 1))
    ]
    return replace(spread, terms=[*spread.terms, *legs])


def _premium_options(
    underlying: invented.InventedInstrument, like: invented.InventedInstrument
) -> list[invented.InventedInstrument]:
    in_cash = with_changes(like, {}, delivery=e.Delivery.CASH)
    return invented.options(underlying, in_cash, [int(underlying.price)], e.MarginStyle.PREMIUM)


def margined_options(
    underlying: invented.InventedInstrument, strike: int | None = None
) -> list[invented.InventedInstrument]:
    """Returns a call and a put on a future, by default at the money."""
    delivered = with_changes(underlying, {}, delivery=e.Delivery.PHYSICAL, underlying_quantity=1)
    return invented.options(
        underlying, delivered, [strike or int(underlying.price)], e.MarginStyle.MARGINED
    )


def _collateral(currency: invented.InventedInstrument) -> invented.InventedInstrument:
    names = _named(f"{currency.id}_CLT", f"Профиль актива {currency.id}")
    contract = {"underlying_id": currency.id, "delivery": e.Delivery.CASH}
    row = names | {"kind": _Kind.COLLATERAL}
    return invented.InventedInstrument(None, currency.price, row, [(Contract, contract)])


def usual(day: date, calendar: Calendar) -> list[invented.InventedInstrument]:
    """Returns the contracts that any day lists, with their underlyings."""
    near = quarterly_future(_INDEX, day, calendar, "0.5", 10)
    far = quarterly_future(
        _INDEX, invented.quarterly_expiry(day, calendar) + ONE_DAY, calendar, "0.5", 10
    )
    names = _named(f"{_INDEX.id}F", "Вечный фьючерс на Индекс GLOB")
    perpetual = with_changes(near, names, **_UNDATED, is_perpetual=True, is_in_spread_group=False)
    on_share = quarterly_future(_SHARE, day, calendar, "0.05", 100)
    on_oil = quarterly_future(_OIL, day, calendar, "0.01", 10, "USD")
    return [
        *(_INDEX, _SHARE, _OIL, _DOLLAR),
        *(near, far, perpetual, on_share, on_oil),
        calendar_spread(near, far),
        _collateral(_DOLLAR),
        *margined_options(near),
        *_premium_options(_SHARE, on_share),
        *_premium_options(_OIL, on_oil),
    ]


def expiring(day: date, calendar: Calendar) -> list[invented.InventedInstrument]:
    """Returns futures and options that expire on this day and on the next.

    Each is listed the day before, so that a run of days carries positions into its last one.
    """
    found = []
    for last_day in (day, calendar.shift(day, 1)):
        dates = dict.fromkeys(_UNDATED, last_day)
        dates["first_trading_day"] = calendar.shift(last_day, -1)
        code = f"{_SHARE.id[:2]}{last_day:%d}-{last_day.month}.{last_day:%y}"
        names = _named(code, f"Фьючерс на ВолгаНефть {last_day:%d.%m.%Y}")
        short = with_changes(quarterly_future(_SHARE, day, calendar, "0.05", 100), names, **dates)
        found += [short, *margined_options(short)]
    return found
