"""Adds up a day's turnover and prices from the latest edition of each firm's trades."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date, time
from decimal import Decimal
from typing import NamedTuple

from vypiska import registry
from vypiska.errors import VypiskaError
from vypiska.model.decimals import EXACT
from vypiska.model.enums import CutName
from vypiska.plugin.charts import TradeColumns
from vypiska.reports.report import Row
from vypiska.web.output_store import OutputStore
from vypiska.web.packages import Archive, DayPackages


class TradeArchive(NamedTuple):
    """An archive that holds trades, with their form and the columns to read."""

    columns: TradeColumns
    archive: Archive
    form: str


class Tick(NamedTuple):
    """A trade's time, number and price, which sort in that order."""

    time: time
    number: Decimal
    price: Decimal


@dataclass
class Trading:
    """A day's turnover and prices, as far as they have been added up."""

    turnover: dict[str, dict[str, Decimal]] = field(default_factory=dict)
    """The turnover by a market and its currency, as in `Securities, RUB`, and then by firm."""
    prices: dict[str, dict[int, Tick]] = field(default_factory=dict)
    """The last trade of each minute, by instrument. A trade's second side changes nothing."""
    left_out: set[str] = field(default_factory=set)
    """The firms with an archive that could not be read."""

    def add(self, columns: TradeColumns, firm: str, day: date, rows: Iterable[Row]) -> None:
        """Adds one firm's trades. Of a swap, only the leg that settles first counts as turnover."""
        near_legs: dict[tuple[object, ...], Row] = {}
        for row in rows:
            if (
                columns.is_in_book(row)
                and columns.price in row
                and row.get(columns.day, day) == day
            ):
                self._add_price(columns, row)
            if columns.legs_of and columns.legs_of[0] in row:
                swap = tuple(map(row.get, columns.legs_of))
                near_legs[swap] = min(near_legs.get(swap, row), row, key=_settle_date)
            else:
                self._add_size(columns, firm, row)
        for row in near_legs.values():
            self._add_size(columns, firm, row)

    def _add_size(self, columns: TradeColumns, firm: str, row: Row) -> None:
        sides, size = columns.sides(row), row.get(columns.size)
        unit = row.get(columns.currency) if columns.currency else "contracts"
        if sides and unit and isinstance(size, int | Decimal):
            firms = self.turnover.setdefault(f"{columns.market}, {unit}", {})
            firms[firm] = EXACT.fma(Decimal(size), sides, firms.get(firm, 0))

    def _add_price(self, columns: TradeColumns, row: Row) -> None:
        moment, number, price = row.get(columns.time), row.get(columns.number), row[columns.price]
        if isinstance(moment, time) and isinstance(number, int | Decimal):
            # One security may trade in two currencies.
            unit = row.get(columns.currency or "CurrencyId")
            name = (
                f"{row.get(columns.instrument)}, {unit}"
                if unit
                else str(row.get(columns.instrument))
            )
            minutes, minute = self.prices.setdefault(name, {}), moment.hour * 60 + moment.minute
            tick = Tick(moment, Decimal(number), Decimal(str(price)))
            minutes[minute] = max(minutes.get(minute, tick), tick)


def _settle_date(leg: Row) -> str:
    return str(leg.get("SettleDate"))


def trade_archives(day: DayPackages) -> list[TradeArchive]:
    """Returns the archives with the day's trades. Extracts and mailings only repeat those."""
    cuts = {package.cut.name for package in registry.declared_venue(day.venue).packages}
    sent: dict[str, dict[str, list[Archive]]] = defaultdict(lambda: defaultdict(list))
    for package in day.packages:
        if package.latest and package.cut in cuts:
            for form in {member.form for member in package.latest.members}:
                sent[package.recipient][form].append(package.latest)
    return [source for forms in sent.values() for source in _of_firm(day.venue, forms)]


def _of_firm(venue: str, sent: dict[str, list[Archive]]) -> Iterator[TradeArchive]:
    """Yields a firm's archives with trades: for each market, of the first form that it was sent."""
    for columns in registry.charts_of(venue):
        for form in [form for form in columns.forms if form in sent][:1]:
            for archive in sent[form]:
                if any(member.form == form and member.records for member in archive.members):
                    yield TradeArchive(columns, archive, form)


def awaiting_trades(day: DayPackages) -> list[str]:
    """Returns the firms with a package of trades that has no edition, as when it is withheld."""
    forms = {form for columns in registry.charts_of(day.venue) for form in columns.forms}
    return sorted({p.recipient for p in day.packages if not p.latest and forms & set(p.forms)})


def covered_in_part(day: DayPackages, sources: Sequence[TradeArchive]) -> list[str]:
    """Returns the firms whose trades are known only up to the main session's end."""
    declared = registry.declared_venue(day.venue).packages
    later = {form.code for it in declared if it.cut.name is CutName.DAY for form in it.forms}
    # A firm with no evening trades may get nothing more, so any firm's package of the day's cut
    # shows that the day is over.
    is_over = any(package.latest and package.cut == CutName.DAY for package in day.packages)
    return sorted(
        {
            archive.recipient
            for columns, archive, form in sources
            if archive.cut == CutName.MAIN
            and columns.forms[0] in later
            and (form != columns.forms[0] or not is_over)
        }
    )


def trading_in(store: OutputStore, sources: Sequence[TradeArchive]) -> Trading:
    """Adds up the archives' trades. A firm with one that cannot be read has no turnover."""
    trading = Trading()
    for columns, archive, form in sources:
        wanted = [listed for listed in archive.reports.values() if listed.first.form == form]
        try:
            with store.opened(archive, wanted) as reports:
                rows = (row for report in reports for row in report.rows())
                trading.add(columns, archive.recipient, archive.day, rows)
        except VypiskaError:
            trading.left_out.add(archive.recipient)
    # A part of a firm's turnover would pass for the whole.
    whole = {
        series: {firm: size for firm, size in firms.items() if firm not in trading.left_out}
        for series, firms in trading.turnover.items()
    }
    trading.turnover = {series: firms for series, firms in whole.items() if firms}
    return trading
