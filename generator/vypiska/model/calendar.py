"""Working days."""

from collections.abc import Mapping
from dataclasses import dataclass
from datetime import date, timedelta

import sqlalchemy as sa

from vypiska.model.days import CalendarDay

ONE_DAY = timedelta(days=1)


@dataclass(frozen=True)
class Calendar:
    """A venue's stored days, over a week that runs from Monday to Friday."""

    stored: Mapping[date, bool]

    @classmethod
    def read(cls, connection: sa.Connection, venue: str) -> "Calendar":
        query = sa.select(CalendarDay.day, CalendarDay.is_working).where(CalendarDay.venue == venue)
        return cls({row.day: row.is_working for row in connection.execute(query)})

    def is_working(self, day: date) -> bool:
        return self.stored.get(day, day.weekday() < 5)

    def shift(self, day: date, working_days: int) -> date:
        """The date that many working days later, or earlier if negative."""
        step = ONE_DAY if working_days > 0 else -ONE_DAY
        for _ in range(abs(working_days)):
            day += step
            while not self.is_working(day):
                day += step
        return day

    def ends_month(self, day: date) -> bool:
        return self.shift(day, 1).month != day.month


def dates_between(first: date, last: date) -> list[date]:
    return [first + ONE_DAY * offset for offset in range((last - first).days + 1)]
