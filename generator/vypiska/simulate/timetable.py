"""When a simulated venue trades, and which sessions each of its cuts covers."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, replace
from datetime import date, timedelta

from vypiska.model.calendar import Calendar
from vypiska.model.enums import CutName, Session


@dataclass(frozen=True)
class Hours:
    """When a session opens and closes, and its share of the day's trades.

    Times count from the trading day's midnight, so that a session may run past the next.
    """

    opens: timedelta
    closes: timedelta
    percent_of_trades: int


@dataclass(frozen=True, kw_only=True)
class Timetable:
    """A venue's sessions and cuts."""

    hours: Mapping[Session, Hours]
    cuts: Mapping[CutName, Sequence[Session]]
    """The sessions of each cut. One with none closes with the day, and has no control totals."""

    @property
    def midday(self) -> timedelta:
        """Returns the middle of the main session."""
        main = self.hours[Session.MAIN]
        return (main.opens + main.closes) / 2

    def periods(self, day: date, calendar: Calendar) -> list[tuple[Session, Hours]]:
        """Returns a trading day's sessions in their order; the weekend's, once for each day off."""
        found = []
        for session in (item for item in calendar.sessions(day) if item in self.hours):
            hours = self.hours[session]
            for period in calendar.periods(day, session):
                offset = period.starts_at.date() - day
                shifted = replace(hours, opens=hours.opens + offset, closes=hours.closes + offset)
                found.append((session, shifted))
        return found

    def halves(self) -> tuple[str, str]:
        """Returns the Russian names of the day's parts before and after `midday`."""
        clock = str(self.midday)[:5]
        return f"до {clock}", f"с {clock}"


def at(hours: int, minutes: int = 0) -> timedelta:
    """Returns a time of day as an offset from midnight. `hours` may be 24 or more."""
    return timedelta(hours=hours, minutes=minutes)
