"""Which days are simulated, and the calendar rows that they need."""

from collections.abc import Collection
from datetime import date

import sqlalchemy as sa

from vypiska.errors import UsageError
from vypiska.model.calendar import Calendar
from vypiska.model.days import CalendarDay, Closing, Simulation
from vypiska.model.store import Batch
from vypiska.model.trades import Trade


def require_no_real_trades(connection: sa.Connection) -> None:
    """Raises UsageError if the database holds a trade of a day that was not simulated."""
    is_simulated = sa.exists().where(
        Simulation.venue == Trade.venue, Simulation.trading_day == Trade.trading_day
    )
    real = sa.select(Trade.venue, Trade.trading_day).where(~is_simulated).limit(1)
    for venue, day in connection.execute(real):
        raise UsageError(f"the database holds real trades ({venue} {day}): simulate into another")


def filled_days(connection: sa.Connection, venue: str) -> set[date]:
    """Returns the days on which a venue has been simulated, or has a closing."""
    queries = (sa.select(m.trading_day).where(m.venue == venue) for m in (Simulation, Closing))
    return set(connection.scalars(sa.union(*queries)))


def mark_worked(batch: Batch, venue: str, days: Collection[date]) -> None:
    """Stores these days as working days, unless the venue's calendar has rows for them."""
    stored = Calendar.read(batch.connection, venue).stored
    for day in sorted(set(days) - stored.keys()):
        batch.add(CalendarDay, venue=venue, day=day, is_working=True)
    batch.flush()
