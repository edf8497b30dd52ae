"""Works out the earliest day whose reports a transaction's changes can reach, for each venue.

A change is taken to reach every day from that one on. Where no rule here shows that it leaves the
earlier days alone, it reaches them all.
"""

from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime, time
from functools import cached_property

import sqlalchemy as sa

from vypiska import registry
from vypiska.model import unknown_names
from vypiska.model.base import BEGINNING, VALID_FROM, Base, table_of
from vypiska.model.calendar import ONE_DAY, Calendar
from vypiska.model.changes import Changes, Row
from vypiska.model.enums import Session
from vypiska.model.participants import Membership

NEVER = date.max

# Reports read a row of these only where a day's row names it, unless the venue's `Reach` lists it.
_NAMED = ("instruments", "accounts", "clients", "logins", "settlement_codes")
# These are read only through their instrument.
_TERMS = ("contracts", "options", "legs", "listings", "coupons", "face_values", "currency_pairs")
# The column from which a row counts, where that is not `valid_from`.
_COUNTS_FROM = {
    "exchange_rates": "day",
    "benchmark_rates": "day",
    "subscriptions": "first_day",
    "requests": "first_day",
}
_UNREPORTED_COLUMNS = {"memberships": {"delivery_address"}}


@dataclass(frozen=True)
class Reach:
    """What a venue's reports show of the reference data that no row of their day names."""

    listed: Mapping[type[Base], Callable[["NewRows", Row], date]] = field(default_factory=dict)
    """For each table whose rows they list, a function that returns a new row's first such day."""
    register_closes_at: time | None = None
    """If they show changes to clients after the day has ended: until when, on the next one."""


@dataclass
class NewRows:
    """The reference data that a transaction has added to one venue."""

    connection: sa.Connection
    venue: str
    rows: Mapping[sa.Table, Sequence[Row]]
    _keys: dict[sa.Table, dict[tuple[str, ...], Row]] = field(default_factory=dict)

    def find(self, model: type[Base] | sa.Table, row: Row) -> Row | None:
        """Returns a new row with the key that `row` names, unless that key was stored before."""
        table = model if isinstance(model, sa.Table) else table_of(model)
        names = [column.name for column in table.primary_key if column.name != VALID_FROM]
        if table not in self._keys:
            self._keys[table] = self._new_keys(table, names)
        return self._keys[table].get(tuple(row[name] for name in names))

    def _new_keys(self, table: sa.Table, names: Sequence[str]) -> dict[tuple[str, ...], Row]:
        versions = defaultdict(list)
        for row in self.rows.get(table, ()):
            versions[tuple(row[name] for name in names)].append(row)
        if versions and VALID_FROM in table.c:
            key = [table.c[name] for name in names]
            counts = sa.select(sa.func.count(), *key).where(table.c.venue == self.venue)
            several = counts.group_by(*key).having(sa.func.count() > 1)
            for count, *values in self.connection.execute(several):
                if count > len(versions.get(tuple(values), ())):
                    versions.pop(tuple(values), None)
        return {key: rows[0] for key, rows in versions.items()}


def day_in(row: Row | None, column: str, otherwise: date = BEGINNING) -> date:
    """Returns the date in a row's column of dates or moments."""
    return date.fromisoformat(row[column][:10]) if row and row.get(column) else otherwise


def venues_reached(connection: sa.Connection, changes: Changes) -> list["VenueChanges"]:
    """Returns the changes by venue. Those of a table with no venue go to all that have members."""
    added: dict[str, dict[sa.Table, list[Row]]] = defaultdict(lambda: defaultdict(list))
    changed: dict[str, list[tuple[sa.Table, Row, Row]]] = defaultdict(list)
    everywhere = connection.scalars(sa.select(Membership.venue).distinct()).all()
    for table, rows in changes.added.items():
        for row in rows:
            for venue in [row["venue"]] if "venue" in row else everywhere:
                added[venue][table].append(row)
    for table, pairs in changes.changed.items():
        for old, new in pairs:
            for venue in [new["venue"]] if "venue" in new else everywhere:
                changed[venue].append((table, old, new))
    return [
        VenueChanges(NewRows(connection, venue, added[venue]), changed[venue], days)
        for venue in sorted({*added, *changed, *changes.first_days})
        for days in [changes.first_days.get(venue, {})]
    ]


@dataclass
class VenueChanges:
    """The changes that bear on one venue."""

    new: NewRows
    changed: Sequence[tuple[sa.Table, Row, Row]]
    first_days: Mapping[sa.Table, str]

    def first_day(self) -> date:
        """Returns the first day that the changes reach, or `NEVER`."""
        first = NEVER
        for day in self._days():
            if day <= BEGINNING:
                return BEGINNING
            first = min(first, day)
        # The reports of days off are made of the next working day's rows.
        return first if first == NEVER else self._calendar.shift(first, -1) + ONE_DAY

    def _days(self) -> Iterator[date]:
        yield from map(date.fromisoformat, self.first_days.values())
        for table, old, new in self.changed:
            yield self._of_changed(table, old, new)
        for table, rows in self.new.rows.items():
            yield from self.days_of_added(table, rows)

    def _of_changed(self, table: sa.Table, old: Row, new: Row) -> date:
        columns = {name for name in old if old[name] != new[name]}
        if columns <= _UNREPORTED_COLUMNS.get(table.name, set()):
            return NEVER
        if columns == {"last_day"} and self._counts_from(table, old) != NEVER:
            return min(day_in(row, "last_day", NEVER) for row in (old, new))
        return min(self._counts_from(table, old), self._counts_from(table, new))

    def days_of_added(self, table: sa.Table, rows: Iterable[Row]) -> Iterator[date]:
        """Returns the first day that each of a table's new rows reaches."""
        return (self._of_added(table, row) for row in rows)

    def _of_added(self, table: sa.Table, row: Row) -> date:
        if table.name == "calendar":
            day = day_in(row, "day")
            is_news = self._calendar.facts(day) != self._former_calendar.facts(day)
            # Settlement dates, months' ends and the next working day all look ahead.
            return BEGINNING if is_news else day
        if table.name in _TERMS and self.new.find(_table("instruments"), row):
            return NEVER
        first = self._first_shown(table, row)
        return first if first == NEVER else max(first, self._counts_from(table, row))

    def _first_shown(self, table: sa.Table, row: Row) -> date:
        """Returns the first day that may show a new row, leaving aside the days that were written.

        A foreign key keeps any other day's rows from naming it, but some names have none.
        """
        if self._reach is None:
            return BEGINNING
        if table.name in _NAMED and not self.new.find(table, row):
            return BEGINNING
        if listed := self._listed.get(table):
            first = listed(self.new, row)
        else:
            first = NEVER if table.name in _NAMED else BEGINNING
        return min(first, self._unknown.get((table.name, unknown_names.name_of(row)), NEVER))

    def _counts_from(self, table: sa.Table, row: Row) -> date:
        """Returns the first day on which a row is in force."""
        since = day_in(row, _COUNTS_FROM.get(table.name, VALID_FROM))
        if table.name == "firms":
            return max(since, self._admissions.get(row["firm_code"], NEVER))
        if table.name == "requests" and not row["is_daily"]:
            return NEVER
        if table.name == "clients" and since > BEGINNING:
            return self._first_day_at(datetime.fromisoformat(row[VALID_FROM]))
        return since

    def _first_day_at(self, moment: datetime) -> date:
        """Returns the first day whose reports know of a moment, as some do of the next morning."""
        day, calendar = moment.date(), self._calendar
        closes_at = self._reach.register_closes_at if self._reach else time.max
        if closes_at and (moment.time() < closes_at or not calendar.is_working(day)):
            return calendar.shift(day, -1)
        evening = calendar.periods(day - ONE_DAY, Session.EVENING)
        return day - ONE_DAY if any(moment <= part.ends_at for part in evening) else day

    @cached_property
    def _reach(self) -> Reach | None:
        return registry.reach_of(self.new.venue)

    @cached_property
    def _listed(self) -> dict[sa.Table, Callable[[NewRows, Row], date]]:
        listed = self._reach.listed if self._reach else {}
        return {table_of(model): function for model, function in listed.items()}

    @cached_property
    def _calendar(self) -> Calendar:
        return Calendar.read(self.new.connection, self.new.venue)

    @cached_property
    def _former_calendar(self) -> Calendar:
        added = {day_in(row, "day") for row in self.new.rows[_table("calendar")]}
        return Calendar.read(self.new.connection, self.new.venue, without=added)

    @cached_property
    def _unknown(self) -> dict[tuple[str, str], date]:
        return unknown_names.first_days(self.new.connection, self.new.venue)

    @cached_property
    def _admissions(self) -> dict[str, date]:
        """Returns the date from which each legal entity is a member."""
        first = sa.select(Membership.firm_code, sa.func.min(Membership.valid_from))
        query = first.where(Membership.venue == self.new.venue).group_by(Membership.firm_code)
        return {row[0]: row[1] for row in self.new.connection.execute(query)}


def _table(name: str) -> sa.Table:
    return Base.metadata.tables[name]
