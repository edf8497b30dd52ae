"""The pairs and swaps that are listed where the user has loaded none."""

from dataclasses import replace
from datetime import date
from decimal import Decimal
from typing import Any

from vypiska.model.calendar import Calendar
from vypiska.model.currency_market import CurrencyPair
from vypiska.model.enums import InstrumentKind, Segment
from vypiska.model.instruments import Currency, Leg
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.invented_instruments import InventedInstrument

FIXING, WEIGHTED_AVERAGE = "USDRUB_FIX0", "USDRUB_WAP0"

_PRICES = {"USD": "80", "CNY": "11", "EUR": "92"}
_VALUE_DATES = ("TOD", "TOM", "SPT")
_NAMES = {
    "EUR": ("Евро", "Euro"),
    "KZT": ("Казахстанский тенге", "Kazakhstani tenge"),
    "GLD": ("Золото", "Gold"),
}


def _pair(
    code: str, price: str, step: str, days: int, lot: int = 1000, **terms: Any
) -> InventedInstrument:
    """Returns a currency pair that settles in `days`. Its code starts with the two currencies."""
    columns = {
        "instrument_id": code,
        "kind": InstrumentKind.CURRENCY_PAIR,
        "short_name": code if len(code) <= 10 else code.replace("_", ""),
        "currency": code[3:6],
        "lot_size": Decimal(lot),
        "price_step": Decimal(step),
    }
    terms |= {"lot_currency": code[:3], "settlement_days": days}
    # A fixing has no book of prices, and so no main board.
    segment = None if "fixing_days" in terms else Segment.CURRENCIES
    return InventedInstrument(segment, Decimal(price), columns, [(CurrencyPair, terms)])


def _swap(
    code: str, price: str, near: InventedInstrument, far: InventedInstrument, **terms: Any
) -> InventedInstrument:
    """Returns a swap, whose buyer sells the near leg and buys the far one."""
    columns = near.columns | {
        "instrument_id": code,
        "kind": InstrumentKind.SWAP,
        "short_name": code,
        "lot_size": Decimal(100_000),
        "price_step": Decimal("0.0001"),
    }
    legs = [
        (Leg, {"leg_no": number, "leg_instrument_id": leg.id, "ratio": Decimal(ratio)})
        for number, leg, ratio in ((1, near, -1), (2, far, 1))
    ]
    pair = (CurrencyPair, near.terms[0][1] | terms)
    return InventedInstrument(Segment.CURRENCIES, Decimal(price), columns, [pair, *legs])


def offered(day: date, calendar: Calendar) -> list[InventedInstrument]:
    """Returns the invented pairs, fixings and swaps."""
    today, tomorrow = _pair("USDRUB_TOD", "80", "0.0025", 0), _pair("USDRUB_TOM", "80", "0.0025", 1)
    in_a_week = _pair("USDRUB_LTV", "80.2", "0.0001", 6, is_derivative=True)
    return [
        *(today, tomorrow, in_a_week),
        replace(_pair("CNYRUB_TOD", "11", "0.0005", 0), weight=3),
        replace(_pair("CNYRUB_TOM", "11", "0.0005", 1), weight=10),
        _pair("EURUSD_SPT", "1.15", "0.00001", 2),
        _pair("KZTRUB_TOM", "16", "0.0025", 1, lot=10_000, quote_units=Decimal(100)),
        _pair("GLDRUB_TOM", "9500", "0.1", 1, lot=1),
        *(_pair(code, "80", "0.0001", 1, fixing_days=0) for code in (FIXING, WEIGHTED_AVERAGE)),
        _swap("USD_TODTOM", "0.03", today, tomorrow),
        _swap("USD_TOM1W", "0.2", tomorrow, in_a_week, is_derivative=True),
    ]


def named(
    code: str, price: Decimal | None, day: date, calendar: Calendar
) -> list[InventedInstrument]:
    """Returns the pair or the swap that a code such as `CNYRUB_SPT` or `CNY_TODTOM` stands for."""
    currencies, _, value_dates = code.partition("_")
    if currencies[:3] in _PRICES and value_dates == "TODTOM":
        legs = [
            named(f"{currencies[:3]}RUB_{leg}", None, day, calendar)[0] for leg in ("TOD", "TOM")
        ]
        return [*legs, _swap(code, str(price or "0.005"), legs[0], legs[1])]
    if currencies[:3] in _PRICES and currencies[3:] == "RUB" and value_dates in _VALUE_DATES:
        usual = str(price or _PRICES[currencies[:3]])
        return [_pair(code, usual, "0.0005", _VALUE_DATES.index(value_dates))]
    return []


def name_currencies(state: TradingDayState) -> None:
    """Adds the names that are missing of the currencies and metals that only this market trades."""
    named = {row.currency for row in state.stored(Currency)}
    for code, (name, name_en) in _NAMES.items():
        if code not in named:
            state.batch.add(Currency, currency=code, name=name, name_en=name_en)
