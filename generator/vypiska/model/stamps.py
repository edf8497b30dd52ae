"""Stamps, which tell without rendering a day whether its reports may have changed."""

import secrets
from bisect import bisect_right
from collections.abc import Iterable
from datetime import date

import sqlalchemy as sa
from sqlalchemy.orm import Mapped

from vypiska.model import unknown_names
from vypiska.model.base import BEGINNING, INTERNAL, Base, OfVenue, column, key, table_of
from vypiska.model.changes import changes_of
from vypiska.model.reach import NEVER, venues_reached


class Stamp(OfVenue, Base):
    """The last write that reached a venue's days, up to the next row's. The program keeps these."""

    __tablename__ = "stamps"
    __table_args__ = (INTERNAL,)

    first_day: Mapped[date] = key("The first day that it reached.")
    token: Mapped[str] = column("A random text, which is that write's own.")


def stamps_of(
    connection: sa.Connection, venue: str, days: Iterable[date]
) -> dict[date, str | None]:
    """Returns each day's stamp, or None if the venue has not been written since a migration.

    A stamp changes whenever the data of the day's reports may have, and no two databases share one
    unless one is the other's copy. A day off goes by its own date.
    """
    query = sa.select(Stamp.first_day, Stamp.token).where(Stamp.venue == venue)
    stored = connection.execute(query.order_by(Stamp.first_day)).all()
    starts = [row.first_day for row in stored]
    tokens = [None, *(row.token for row in stored)]
    return {day: tokens[bisect_right(starts, day)] for day in days}


def stamp_changes(connection: sa.Connection) -> None:
    """Gives a new stamp to each day that the transaction's changes can reach."""
    token = secrets.token_hex(16)
    stamped = set(connection.scalars(sa.select(Stamp.venue).distinct()))
    for changes in venues_reached(connection, changes_of(connection)):
        venue = changes.new.venue
        # A venue's first stamp covers all its days, so that those of a migrated database get one.
        first = changes.first_day() if venue in stamped else BEGINNING
        unknown_names.collect(connection, venue, changes.first_days if venue in stamped else None)
        if first != NEVER:
            connection.execute(
                sa.delete(Stamp).where(Stamp.venue == venue, Stamp.first_day >= first)
            )
            connection.execute(
                sa.insert(table_of(Stamp)), {"venue": venue, "first_day": first, "token": token}
            )
