"""Well-known futures under their real codes. All their terms and prices are illustrative."""

import re
from dataclasses import replace
from datetime import date
from decimal import Decimal

from vypiska.model.calendar import ONE_DAY, Calendar
from vypiska.model.enums import InstrumentKind as Kind
from vypiska.simulate import invented_instruments as invented
from vypiska.simulate.invented_instruments import InventedInstrument
from vypiska.simulate.profile import Profile
from vypiska.venues.moex_derivatives.simulation import contracts

# An asset's name, kind and price; then its future's step, units, step currency and units quoted.
_ASSETS = {
    "Si": ("Доллар США", Kind.CURRENCY, "80", "1", 1000, "RUB", 1000),
    "CNY": ("Китайский юань", Kind.CURRENCY, "11", "0.001", 1000, "RUB", 1),
    "MIX": ("Индекс МосБиржи", Kind.INDEX, "2800", "25", 100, "RUB", 100),
    "BR": ("Нефть Брэнт", Kind.COMMODITY, "70", "0.01", 10, "USD", 1),
    "RTS": ("Индекс РТС", Kind.INDEX, "1100", "10", 2, "USD", 100),
    "GOLD": ("Золото", Kind.COMMODITY, "4000", "0.1", 1, "USD", 1),
    "SBRF": ("Сбербанк", Kind.SHARE, "300", "1", 100, "RUB", 100),
    "GAZR": ("Газпром", Kind.SHARE, "130", "1", 100, "RUB", 100),
    "Eu": ("Евро", Kind.CURRENCY, "92", "1", 1000, "RUB", 1000),
}
_CODE = re.compile(r"(\w+)-(3|6|9|12)\.(\d\d)(?:M\d{6}[CP]A(\d+))?")


def _with_future(
    code: str, day: date, calendar: Calendar, price: Decimal | None = None
) -> list[InventedInstrument]:
    """Returns an asset and its nearest future. One that is not known is taken for a share."""
    other = (code, Kind.SHARE, str(price or 100), "0.01", 1, "RUB", 1)
    name, kind, worth, step, units, currency, quoted_for = _ASSETS.get(code, other)
    asset = invented.asset(code, name, kind, worth)
    return [
        asset,
        contracts.quarterly_future(asset, day, calendar, step, units, currency, quoted_for),
    ]


def _instruments(day: date, calendar: Calendar) -> list[InventedInstrument]:
    found, next_quarter = [], invented.quarterly_expiry(day, calendar) + ONE_DAY
    for rank, code in enumerate(_ASSETS, 1):
        asset, near = _with_future(code, day, calendar)
        far = _with_future(code, next_quarter, calendar)[1]
        found += [asset, replace(near, weight=4 / rank), far]
        if rank == 1:
            found += [contracts.calendar_spread(near, far), *contracts.margined_options(near)]
    return found


def named(
    code: str, price: Decimal | None, day: date, calendar: Calendar
) -> list[InventedInstrument]:
    """Returns the contract of a code like `Si-6.26` or `Si-6.26M180626CA80000`, and its parts."""
    if not (parts := _CODE.fullmatch(code)):
        return []
    asset, month, year, strike = parts.groups()
    month_begins = date(2000 + int(year), int(month), 1)
    found = _with_future(asset, month_begins, calendar, Decimal(strike) if strike else price)
    return found + (contracts.margined_options(found[1], int(strike)) if strike else [])


def moex(profile: Profile) -> Profile:
    """Returns the market with these contracts. A `coverage` day still needs the invented ones."""
    return replace(
        profile,
        instruments=_instruments,
        coverage_instruments=lambda *when: [*contracts.usual(*when), *contracts.expiring(*when)],
    )
