"""Chooses the days that `status` looks at when it is given none, and finds those with no data."""

from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime, timedelta

from vypiska.model.calendar import dates_between
from vypiska.model.enums import CutName
from vypiska.model.stamps import stamps_of
from vypiska.plugin.declaration import Audience, Venue
from vypiska.publish.journal.dispatch import HAS_OPEN_DELIVERY
from vypiska.publish.journal.journal import IS_OUT, Journal
from vypiska.publish.planning import schedule
from vypiska.publish.planning.plan import MAILING
from vypiska.publish.planning.recipients import recipients
from vypiska.publish.planning.requests import EXTRACT
from vypiska.settings import Settings
from vypiska.views import readiness
from vypiska.views.engine.scope import Scope

_RECENT_DAYS = 5
_WEEK = timedelta(7)
_IS_SCHEDULED = f"cut NOT IN ('{EXTRACT}', '{MAILING}')"
_IS_UNFINISHED = (
    f"problems IS NOT NULL OR state IN ('reserved', 'issued') OR is_changed OR {HAS_OPEN_DELIVERY}"
    " OR id IN (SELECT archive_id FROM receipts WHERE is_rejected)"
)


class WatchedDays:
    """A venue's days from the journal's first, or from the setting `watch_from`, until today."""

    def __init__(self, venue: Venue, today: Scope, journal: Journal, settings: Settings) -> None:
        self._venue, self._today, self._journal, self._settings = venue, today, journal, settings
        last = readiness.last_trading_days(today, _RECENT_DAYS)
        began = min([*journal.days(venue.key, _IS_SCHEDULED), *last[-1:]], default=today.day)
        self._first = max(began, settings.watch_from or began)
        self.all = dates_between(self._first, today.day)
        # The weekends between the last trading days, and after them, are taken in too.
        self.recent = [day for day in self.all if last and last[0] <= day <= last[-1] + _WEEK]

    def suspect(self) -> set[date]:
        """Returns the days that may need an operator, found without planning any of them."""
        key, issued = self._venue.key, self._issued()
        stamps = stamps_of(self._today.snapshot.connection, key, self.all)
        unfinished = self._journal.days(key, _IS_UNFINISHED)
        found = {day for day in unfinished if day >= (self._settings.watch_from or day)}
        for day in self.all:
            packages, stamp = issued.get(day, []), stamps[day] or ""
            is_restamped = any(seen and stamp not in seen for *_, seen in packages)
            if is_restamped or self._lacks_package(day, {each[:2] for each in packages}):
                found.add(day)
        return found

    def missing(self, days: Sequence[date], now: datetime) -> list[date]:
        """Returns those working days that have ended with no data, and have had no packages."""
        issued = set(self._journal.days(self._venue.key, f"{IS_OUT} AND {_IS_SCHEDULED}"))
        since = readiness.first_admission(self._today)
        cuts = {p.cut for p in self._venue.packages if p.cut.name is not CutName.WEEKEND}
        scopes = (replace(self._today, day=d) for d in days if since <= d < now.date())
        return [
            scope.day
            for scope in scopes
            if scope.day not in issued
            and scope.calendar.is_working(scope.day)
            and any(now >= schedule.ready_at(scope, cut, self._settings) for cut in cuts)
            and not readiness.has_data(scope)
        ]

    def _issued(self) -> dict[date, list[tuple[str, str, str | None]]]:
        """Returns each day's issued cuts and recipients, with the stamps last compared with."""
        found: dict[date, list[tuple[str, str, str | None]]] = {}
        for day, cut, recipient, stamp in self._journal.db.execute(
            "SELECT DISTINCT day, cut, recipient, json_extract(compared_with, '$.stamp')"
            f" FROM archives WHERE venue = ? AND day >= ? AND {IS_OUT} AND {_IS_SCHEDULED}",
            (self._venue.key, str(self._first)),
        ):
            found.setdefault(date.fromisoformat(day), []).append((cut, recipient, stamp))
        return found

    def _lacks_package(self, day: date, issued: set[tuple[str, str]]) -> bool:
        """Says whether a firm has had nothing of a cut that goes to every firm, or nobody has."""
        scope = replace(self._today, day=day)
        return not issued or any(
            (package.cut.name, recipient.firm_id) not in issued
            for recipient in recipients(scope)
            for package in self._venue.packages
            if package.audience is Audience.EVERY_FIRM
            and recipient.access in package.access
            and (package.cut.name is CutName.WEEKEND) != scope.calendar.is_working(day)
        )
