"""A venue's working days and sessions: its stored rows, laid over the shipped ones."""

import csv
from collections.abc import Collection, Mapping, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from functools import cache
from typing import Any, NamedTuple

import sqlalchemy as sa

from vypiska.model.base import Base, table_of
from vypiska.model.days import CalendarDay, SessionHours
from vypiska.model.enums import Session
from vypiska.model.store import column_default
from vypiska.model.types import value_type
from vypiska.resources import CALENDARS, shipped_folders

ONE_DAY = timedelta(days=1)

Row = Mapping[str, Any]


class Period(NamedTuple):
    """One unbroken run of a session."""

    starts_at: datetime
    ends_at: datetime


@dataclass(frozen=True)
class Calendar:
    """Tells on which dates a venue trades and settles, and when its sessions run."""

    stored: Mapping[date, bool]
    """Whether each date that the database lists is a working one."""
    days: Mapping[date, Row]
    """The rows of `calendar`, stored or shipped."""
    hours: Sequence[Row]
    """The rows of `session_hours` by precedence: stored before shipped, and the latest first."""
    shipped_years: frozenset[int]
    """The years that the shipped calendar covers. Others follow the state's holidays."""

    @classmethod
    def read(
        cls, connection: sa.Connection, venue: str, *, without: Collection[date] = ()
    ) -> "Calendar":
        """Reads a venue's stored calendar, less the days in `without`, over the shipped one."""
        days: dict[date, Row] = {row["day"]: row for row in _shipped(CalendarDay, venue)}
        shipped_years = frozenset(day.year for day in days)
        stored = [r for r in _stored(connection, CalendarDay, venue) if r["day"] not in without]
        for row in stored:
            given = {name: value for name, value in row.items() if value is not None}
            days[row["day"]] = {**days.get(row["day"], row), **given}
        hours = [
            row
            for rows in (_stored(connection, SessionHours, venue), _shipped(SessionHours, venue))
            for row in sorted(rows, key=lambda row: row["valid_from"], reverse=True)
        ]
        return cls({row["day"]: row["is_working"] for row in stored}, days, hours, shipped_years)

    def is_working(self, day: date) -> bool:
        """Says whether the date has an ordinary trading day."""
        if day in self.days:
            return bool(self.days[day]["is_working"])
        if day.year in self.shipped_years:
            return day.weekday() < 5
        # The exchanges close on the year's last day even where the state works.
        return is_public_working_day(day) and (day.month, day.day) != (12, 31)

    def has_weekend_session(self, day: date) -> bool:
        """Says whether the date is a day off on which the venue trades."""
        stated = self.days.get(day, {}).get("has_weekend_session")
        if stated is None:
            stated = self._hours(Session.WEEKEND, day) and (
                day.weekday() > 4 or day.year not in self.shipped_years
            )
        return bool(stated) and not self.is_working(day)

    def facts(self, day: date) -> tuple[bool, bool, bool]:
        """Says whether the date is worked, has a weekend session, and is barred from settling."""
        is_barred = self.days.get(day, {}).get("settles") is False
        return self.is_working(day), self.has_weekend_session(day), is_barred

    def shift(self, day: date, working_days: int) -> date:
        """Returns the date that many working days later, or earlier if negative."""
        step = ONE_DAY if working_days > 0 else -ONE_DAY
        for _ in range(abs(working_days)):
            day += step
            while not self.is_working(day):
                day += step
        return day

    def settle_date(self, day: date, working_days: int) -> date:
        """Returns the date that many working days later, or the next one on which trades settle."""
        day = self.shift(day, working_days)
        while self.days.get(day, {}).get("settles") is False:
            day = self.shift(day, 1)
        return day

    def ends_month(self, day: date) -> bool:
        """Says whether the next working day is in another month."""
        return self.shift(day, 1).month != day.month

    def periods(self, day: date, session: Session) -> list[Period]:
        """Returns when a session of a trading day runs: the weekend's, once on each of its days."""
        if session is Session.WEEKEND:
            days_off = dates_between(self.shift(day, -1) + ONE_DAY, day - ONE_DAY)
            dates = [(each, each) for each in days_off if self.has_weekend_session(each)]
        else:
            dates = [(day, self.shift(day, -1) if self.is_on_eve(session, day) else day)]
        return [
            _period(held_on, hours["starts_at"], hours["ends_at"])
            for as_of, held_on in dates
            if (hours := self._hours(session, as_of))
        ]

    def is_on_eve(self, session: Session, day: date) -> bool:
        """Says whether a trading day's session runs on the working day before it."""
        return bool((hours := self._hours(session, day)) and hours["is_on_eve"])

    def sessions(self, day: date) -> list[Session]:
        """Returns all sessions in the order in which they run in a trading day."""
        return sorted(Session, key=lambda session: not self.is_on_eve(session, day))

    def _hours(self, session: Session, day: date) -> Row | None:
        """Returns the row of a session's hours that is in force on a date."""
        in_force = (r for r in self.hours if r["session"] is session and r["valid_from"] <= day)
        return next(in_force, None)


def dates_between(first: date, last: date) -> list[date]:
    """Returns every date from `first` to `last`, both included."""
    return [first + ONE_DAY * offset for offset in range((last - first).days + 1)]


def is_public_working_day(day: date) -> bool:
    """Says whether the date is worked by the state's calendar, which is not the exchanges'."""
    return bool(_public_holidays().is_working_day(day))


@cache
def _public_holidays() -> Any:
    import holidays

    return holidays.country_holidays("RU")


def _period(day: date, starts_at: time, ends_at: time) -> Period:
    last_day = day + ONE_DAY if ends_at <= starts_at else day
    return Period(datetime.combine(day, starts_at), datetime.combine(last_day, ends_at))


def _stored(connection: sa.Connection, model: type[Base], venue: str) -> list[Row]:
    table = table_of(model)
    rows = connection.execute(sa.select(table).where(table.c.venue == venue))
    return [dict(row) for row in rows.mappings()]


@cache
def _shipped(model: type[Base], venue: str) -> list[Row]:
    """Returns the rows of a venue's shipped file, which is one that `load` reads too."""
    table = table_of(model)
    paths = (root / venue / f"{table.name}.csv" for root in shipped_folders(CALENDARS))
    lines = next((path.read_text("utf-8").splitlines() for path in paths if path.is_file()), [])
    return [
        {
            c.name: value_type(c).parse(row[c.name]) if row[c.name] else column_default(c)
            for c in table.columns
        }
        for row in csv.DictReader(lines)
    ]
