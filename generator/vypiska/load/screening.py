"""Checks reference data that fits its table, but would spoil folders or days already issued."""

from collections.abc import Iterator
from dataclasses import dataclass
from datetime import date

import sqlalchemy as sa

from vypiska import registry
from vypiska.load import rows
from vypiska.load.rows import Row, Undated
from vypiska.model.base import BEGINNING, VALID_FROM, table_of
from vypiska.model.changes import changes_of
from vypiska.model.days import CalendarDay, Closing
from vypiska.model.file_names import folded
from vypiska.model.orders import Order
from vypiska.model.participants import Membership
from vypiska.model.reach import day_in, venues_reached
from vypiska.model.results import OfficialPrice
from vypiska.model.sections import Section
from vypiska.model.trades import Trade


@dataclass(frozen=True)
class _Naming:
    """A column whose values become the names of folders or files."""

    column: str
    within: tuple[str, ...]
    only_with: str
    """The column that a row must fill to get a name."""
    shared: str
    """What the name is given to, for messages: a folder or a file."""


_NAMINGS = {
    table_of(Membership): _Naming("firm_id", ("venue",), "firm_id", "folder"),
    table_of(Section): _Naming("client_code", ("venue", "firm_id"), "reports_from", "file"),
}


class Screen:
    """The checks of one load. It must be made before the load writes anything."""

    def __init__(self, connection: sa.Connection) -> None:
        self._connection = connection
        members = connection.scalars(sa.select(Membership.venue).distinct()).all()
        self._running = {venue for venue in members if _has_trading_days(connection, venue)}
        self._names: dict[sa.Table, dict[tuple[str, ...], dict[str, str]]] = {}
        """For each folded name, its spellings, each with the row that has it."""

    def covers(self, table: sa.Table) -> bool:
        """Says whether a table's rows must pass `faults` one by one."""
        return table in _NAMINGS

    def faults(
        self, table: sa.Table, place: str, row: Row, *, is_new: bool
    ) -> Iterator[tuple[str, str]]:
        """Yields each column that keeps a row from being written, with the reason."""
        is_late = table is table_of(Membership) and is_new and row["venue"] in self._running
        if is_late and isinstance(row[VALID_FROM], Undated):
            text = (
                f"is needed, since {row['venue']} already has trading days; give the date"
                f" from which {row['firm_id']} is admitted, or it would get packages for them"
            )
            yield VALID_FROM, text
        naming = _NAMINGS[table]
        if row[naming.only_with] is None:
            return
        name, spellings = row[naming.column], self._spellings(table, row)
        # A spelling that is stored stays open to new versions, so that it can be ended.
        if spellings and name not in spellings:
            other, where = next(iter(spellings.items()))
            text = (
                f"{name!r} differs only in letter case from {other!r} in {where};"
                f" they would share a {naming.shared} on Windows and macOS"
            )
            yield naming.column, text
        else:
            spellings.setdefault(name, place)

    def _spellings(self, table: sa.Table, row: Row) -> dict[str, str]:
        """Returns the known spellings of a row's name."""
        naming = _NAMINGS[table]
        if table not in self._names:
            self._names[table] = {}
            key = [*naming.within, naming.column]
            named = sa.select(*table.c[*key]).where(table.c[naming.only_with].is_not(None))
            for stored in rows.fetch(self._connection, named):
                place = f"the stored row ({rows.described(stored, key)})"
                self._spellings(table, stored)[stored[naming.column]] = place
        group = (*(row[name] for name in naming.within), folded(row[naming.column]))
        return self._names[table].setdefault(group, {})

    def undated_warnings(self) -> Iterator[str]:
        """Yields a warning for each table whose new, undated rows may show in earlier reports."""
        if not self._running:
            return
        for changes in venues_reached(self._connection, changes_of(self._connection)):
            venue = changes.new.venue
            if venue not in self._running or registry.reach_of(venue) is None:
                continue
            for table, added in changes.new.rows.items():
                undated = [row for row in added if day_in(row, VALID_FROM, date.max) == BEGINNING]
                days = changes.days_of_added(table, undated)
                early = [row for row, day in zip(undated, days, strict=True) if day == BEGINNING]
                if early and table is not table_of(Membership):
                    yield (
                        f"{table.name}: {len(early)} of the new rows, such as"
                        f" ({rows.described(early[0], rows.key_names(table)[:-1])}), have no"
                        f" valid_from, so earlier days' reports of {venue} may change"
                    )


def _has_trading_days(connection: sa.Connection, venue: str) -> bool:
    signs = [sa.exists().where(m.venue == venue) for m in (Closing, Trade, Order, OfficialPrice)]
    worked = sa.exists().where(CalendarDay.venue == venue, CalendarDay.is_working)
    return bool(connection.scalar(sa.select(sa.or_(*signs, worked))))
