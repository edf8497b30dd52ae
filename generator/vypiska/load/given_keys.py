"""Tracks the keys that the input has given so far, in temporary tables to keep memory flat."""

from collections import defaultdict
from collections.abc import Collection, Sequence
from typing import Any

import sqlalchemy as sa

from vypiska.load.rows import Key, key_names, with_keys
from vypiska.model import store, types


def table_of_keys(
    connection: sa.Connection, purpose: str, table: sa.Table, *more: sa.Column[Any]
) -> sa.Table:
    """Creates a temporary table with another's key columns."""
    keys = sa.Table(
        f"{purpose}_{table.name}",
        sa.MetaData(),
        *(sa.Column(column.name, column.type, primary_key=True) for column in table.primary_key),
        *more,
        prefixes=["TEMPORARY"],
        postgresql_on_commit="DROP",
        sqlite_with_rowid=False,
    )
    keys.create(connection)
    return keys


class GivenKeys:
    """The keys that the input has given for one table, each with the columns given for it."""

    def __init__(self, connection: sa.Connection, table: sa.Table) -> None:
        self._connection, self._key = connection, key_names(table)
        self._column_sets: list[frozenset[str]] = []
        column_set = sa.Column("column_set", types.Count, primary_key=True)
        self.table = table_of_keys(connection, "given", table, column_set)

    def columns_given(self, keys: Collection[Key]) -> dict[Key, frozenset[str]]:
        """Returns, by key, the columns for which earlier rows of the input gave values."""
        found: dict[Key, frozenset[str]] = defaultdict(frozenset)
        for row in with_keys(self._connection, list(self.table.columns), self._key, keys):
            found[tuple(row[name] for name in self._key)] |= self._column_sets[row["column_set"]]
        return dict(found)

    def add(self, keys: Sequence[Sequence[Any]], columns: frozenset[str]) -> None:
        """Records that the input gave these columns for some rows, whose keys come by column."""
        if columns not in self._column_sets:
            self._column_sets.append(columns)
        if keys:
            values = [*keys, [self._column_sets.index(columns)] * len(keys[0])]
            by_name = dict(zip((*self._key, "column_set"), values, strict=True))
            store.insert_missing(self._connection, self.table, by_name)
