"""Invented exchange rates and benchmarks."""

from collections.abc import Mapping
from datetime import date
from decimal import Decimal
from random import Random

import sqlalchemy as sa

from vypiska.model.calendar import Calendar
from vypiska.model.instruments import Currency
from vypiska.model.results import BenchmarkRate, ExchangeRate
from vypiska.model.store import Batch
from vypiska.simulate.reference_data import stored

BENCHMARK, BENCHMARK_RATE = "RUONIA", Decimal(15)

_CURRENCIES = {
    "RUB": ("Российский рубль", "Russian rouble", None),
    "USD": ("Доллар США", "US dollar", 80),
    "CNY": ("Китайский юань", "Chinese yuan", 11),
}


def publish(batch: Batch, day: date, calendar: Calendar) -> None:
    """Stores what is missing of a day's rates, and of the previous one's, which days off use."""
    connection = batch.connection
    named = {row.currency for row in stored(connection, Currency, "")}
    for code, (name, name_en, _) in _CURRENCIES.items():
        if code not in named:
            batch.add(Currency, currency=code, name=name, name_en=name_en)
    for each in (calendar.shift(day, -1), day):
        known = roubles_per_unit(connection, each)
        for code, (*_, rate) in _CURRENCIES.items():
            if rate and code not in known:
                drift = Decimal(Random(f"{each}:{code}").randrange(9900, 10100)) / 10000
                batch.add(ExchangeRate, day=each, currency=code, rate=rate * drift)
    key = (BenchmarkRate.day == day, BenchmarkRate.benchmark == BENCHMARK)
    if not stored(connection, BenchmarkRate, "", *key):
        batch.add(BenchmarkRate, day=day, benchmark=BENCHMARK, rate=BENCHMARK_RATE)
    batch.flush()


def roubles_per_unit(connection: sa.Connection, day: date) -> dict[str, Decimal]:
    """Returns roubles for one unit of each currency."""
    rows = stored(connection, ExchangeRate, "", ExchangeRate.day == day)
    return {"RUB": Decimal(1)} | {row.currency: row.rate for row in rows}


def cross(rates: Mapping[str, Decimal], source: str | None, target: str) -> Decimal:
    """Returns what a unit of `source` is worth in `target`.

    It returns 1 if a rate is missing, and leaves it to the reports to complain of that.
    """
    if source is None or source not in rates or target not in rates:
        return Decimal(1)
    return rates[source] / rates[target]
