"""Collects what one writing transaction has added, changed and removed, in stored values."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from typing import Any

import sqlalchemy as sa

from vypiska.model.base import Base, table_of
from vypiska.model.revisions import Revision

Row = Mapping[str, Any]


@dataclass
class Changes:
    """The rows that were written. Of a table that goes by days, only the earliest day is kept."""

    first_days: dict[str, dict[sa.Table, str]] = field(default_factory=lambda: defaultdict(dict))
    """For each venue and table of days, the earliest trading day that was touched."""
    added: dict[sa.Table, list[Row]] = field(default_factory=lambda: defaultdict(list))
    """The new rows of reference data, less their empty columns."""
    changed: dict[sa.Table, list[tuple[Row, Row]]] = field(
        default_factory=lambda: defaultdict(list)
    )
    """The rows of reference data before and after."""

    def note_added(
        self, table: sa.Table, names: Sequence[str], columns: Sequence[Sequence[Any]]
    ) -> None:
        """Notes new rows, which are given by column."""
        if table.metadata is not Base.metadata or table is table_of(Revision):
            return
        if "trading_day" in table.primary_key.columns:
            venues, days = (columns[names.index(name)] for name in ("venue", "trading_day"))
            for venue, day in set(zip(venues, days, strict=True)):
                self.note_day(table, venue, day)
        else:
            self.added[table] += (
                {name: value for name, value in zip(names, row, strict=True) if value is not None}
                for row in zip(*columns, strict=True)
            )

    def note_changed(self, table: sa.Table, old: Row, new: Row) -> None:
        """Notes that a stored row has taken other values."""
        if "trading_day" in table.primary_key.columns:
            self.note_day(table, new["venue"], new["trading_day"])
        else:
            self.changed[table].append((old, new))

    def note_day(self, table: sa.Table, venue: str, day: str) -> None:
        """Notes that a table's rows of a trading day were added, changed or removed."""
        days = self.first_days[venue]
        days[table] = min(day, days.get(table, day))


def changes_of(connection: sa.Connection) -> Changes:
    """Returns the changes that have been made through a connection."""
    changes: Changes = connection.info.setdefault(Changes, Changes())
    return changes
