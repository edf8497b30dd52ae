"""Remembers the names that days' rows use though the reference data lacks them.

A refused order may name anything, so these columns have no foreign key. If such a name is loaded
later, it changes that day's reports, and finding the day would take a scan of the whole history.
"""

from collections.abc import Mapping, Sequence
from datetime import date

import sqlalchemy as sa
from sqlalchemy.orm import Mapped

from vypiska.model.base import INTERNAL, Base, OfVenue, column, key, table_of
from vypiska.model.changes import Row

_KEYS = {
    "instruments": ("instrument_id",),
    "accounts": ("firm_id", "account_id"),
    "clients": ("firm_id", "client_code"),
    "logins": ("firm_id", "login"),
}
# For each table of days, the tables that it names with no foreign key, and the columns that do so.
_LOOSE: dict[str, Sequence[tuple[str, Sequence[str]]]] = {
    "rejected_orders": list(_KEYS.items()),
    "refusal_details": [("instruments", (f"only_{it}_id",)) for it in ("instrument", "underlying")],
    "trade_sides": [("logins", _KEYS["logins"])],
}


class UnknownName(OfVenue, Base):
    """A name that a day's row used when the reference data lacked it. The program keeps these."""

    __tablename__ = "unknown_names"
    __table_args__ = (INTERNAL,)

    table_name: Mapped[str] = key("The table that lacked it.")
    name: Mapped[str] = key("The code, after its firm's id if it has one.")
    first_day: Mapped[date] = column("The first trading day that uses it.")


def name_of(row: Row) -> str:
    """Returns the name of an instrument, account, client or login; empty for any other row."""
    names = next((names for names in _KEYS.values() if row.keys() >= set(names)), ())
    return " ".join(row[name] for name in names)


def first_days(connection: sa.Connection, venue: str) -> dict[tuple[str, str], date]:
    """Returns the first day of each unknown name, by its table and the name."""
    rows = connection.execute(sa.select(table_of(UnknownName)).where(UnknownName.venue == venue))
    return {(row.table_name, row.name): row.first_day for row in rows}


def collect(connection: sa.Connection, venue: str, since: Mapping[sa.Table, str] | None) -> None:
    """Stores the unknown names in each table's rows from a day on, or else in all rows."""
    tables, before = Base.metadata.tables, first_days(connection, venue)
    found = dict(before)
    for rows in (tables[name] for name in _LOOSE if since is None or tables[name] in since):
        first = date.min if since is None else date.fromisoformat(since[rows])
        for target, names in _LOOSE[rows.name]:
            columns, known = [rows.c[name] for name in names], tables[target]
            used = (
                sa.select(sa.func.min(rows.c.trading_day).label("first_day"), *columns)
                .where(rows.c.venue == venue, rows.c.trading_day >= first, columns[-1].is_not(None))
                .group_by(*columns)
                .subquery()
            )
            same = (known.c[a] == used.c[b] for a, b in zip(_KEYS[target], names, strict=True))
            query = sa.select(used).where(~sa.exists().where(known.c.venue == venue, *same))
            for day, *values in connection.execute(query):
                place = (target, " ".join(map(str, values)))
                found[place] = min(day, found.get(place, day))
    if found != before:
        connection.execute(sa.delete(UnknownName).where(UnknownName.venue == venue))
        connection.execute(
            sa.insert(table_of(UnknownName)),
            [
                {"venue": venue, "table_name": target, "name": name, "first_day": day}
                for (target, name), day in found.items()
            ],
        )
