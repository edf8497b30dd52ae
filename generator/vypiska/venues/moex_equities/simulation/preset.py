"""Well-known securities under their real tickers. All their terms and prices are illustrative."""

from dataclasses import replace
from datetime import date
from decimal import Decimal

from vypiska.model.calendar import Calendar
from vypiska.model.enums import InstrumentKind, SecurityType
from vypiska.simulate.invented_instruments import InventedInstrument, bond, share
from vypiska.simulate.profile import Profile

# The ticker, the name, a price, its step and the lot; the busiest first.
_SHARES = """
    SBER Сбербанк 300 0.01 10; GAZP ГАЗПРОМ 130 0.01 10; LKOH ЛУКОЙЛ 6500 0.5 1
    T Т-Техно 3100 0.2 1; VTBR ВТБ 80 0.01 1; YDEX ЯНДЕКС 4200 0.5 1; ROSN Роснефть 450 0.05 1
    NVTK Новатэк 1150 0.2 1; GMKN ГМКНорНик 125 0.02 10; PLZL Полюс 2000 0.2 1
    TATN Татнефть 650 0.1 1; SBERP Сбербанк-п 299 0.01 10; SNGS Сургут 22 0.005 100
    SNGSP Сургут-п 45 0.005 10; MOEX МосБиржа 180 0.01 10; MGNT Магнит 3500 0.5 1
    CHMF Северсталь 1000 0.2 1; NLMK НЛМК 115 0.02 10; MAGN ММК 30 0.005 10
    MTSS МТС 215 0.05 10; AFLT Аэрофлот 60 0.01 10; ALRS АЛРОСА 45 0.01 10
    AFKS Система 15 0.001 100; RUAL РУСАЛ 33 0.005 10; PHOR ФосАгро 6600 1 1
    SIBN Газпромнф 520 0.05 1; TRNFP Транснф-п 1300 0.2 1; IRAO ИнтерРАО 3.2 0.0005 100
    HYDR РусГидро 0.45 0.0001 1000; FEES Россети 0.07 0.00002 10000; RTKM Ростелеком 62 0.01 10
    PIKK ПИК 550 0.1 1; TATNP Татнефть-п 610 0.1 1; FLOT Совкомфлот 80 0.01 10
"""
_FUNDS = (("LQDT", "Ликвидность", "1.9", "0.0001"), ("TMOS", "Фонд акций", "6.5", "0.01"))
# The code, the coupon in percent, the year of maturity and a price.
_GOVERNMENT_BONDS = (
    ("SU26238RMFS4", "7.1", 2041, "60"),
    ("SU26248RMFS3", "12.25", 2040, "88"),
    ("SU26243RMFS4", "9.8", 2038, "76"),
    ("SU26244RMFS2", "11.25", 2034, "87"),
    ("SU26241RMFS8", "9.5", 2032, "82"),
    ("SU26242RMFS6", "9", 2029, "87"),
)


def _securities(day: date) -> list[InventedInstrument]:
    found = []
    for rank, line in enumerate(_SHARES.strip().replace("\n", ";").split(";"), 1):
        code, name, price, step, lot = line.split()
        kind = SecurityType.PREFERRED_SHARE if name.endswith("-п") else SecurityType.ORDINARY_SHARE
        listed = share(code, name, price, step, int(lot), security_type=kind)
        found.append(replace(listed, weight=4 / rank))
    for code, name, price, step in _FUNDS:
        terms = {"security_type": SecurityType.ETF, "initial_face_value": None}
        found.append(share(code, name[:10], price, step, 1, **terms))  # type: ignore[arg-type]
    for month, (code, coupon, year, price) in enumerate(_GOVERNMENT_BONDS, 2):
        found.append(
            bond(
                *(code, f"ОФЗ {code[2:7]}", day, coupon),
                matures=date(max(year, day.year + 1), month, 16),
                price=price,
                price_step=Decimal("0.001"),
                security_type=SecurityType.GOVERNMENT_BOND,
                issuer_name="Минфин России",
            )
        )
    return found


def moex(profile: Profile) -> Profile:
    """Returns the market with these securities in place of the invented ones."""

    def instruments(day: date, calendar: Calendar) -> list[InventedInstrument]:
        usual = profile.instruments(day, calendar)
        return _securities(day) + [
            it for it in usual if it.columns["kind"] is InstrumentKind.BASKET
        ]

    return replace(profile, instruments=instruments)
