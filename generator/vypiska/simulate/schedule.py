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
    is_simulated = sa.exists().where(
        Simulation.venue == Trade.venue, Simulation.trading_day == Trade.trading_day
    )
    real = connection.execute(
        sa.select(Trade.venue, Trade.trading_day).where(~is_simulated).limit(1)
    )
    for venue, day in real:
        raise UsageError(f"the database holds real trades ({venue} {day}): simulate into another")


def filled_days(connection: sa.Connection, venue: str) -> set[date]:
    queries = (sa.select(m.trading_day).where(m.venue == venue) for m in (Simulation, Closing))
    return set(connection.scalars(sa.union(*queries)))


def mark_worked(batch: Batch, venue: str, days: Collection[date]) -> None:
    stored = Calendar.read(batch.connection, venue).stored
    for day in sorted(set(days) - stored.keys()):
        batch.add(CalendarDay, venue=venue, day=day, is_working=True)
    batch.flush()
