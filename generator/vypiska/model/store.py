"""Writes many rows quickly."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from functools import cache
from typing import Any

import sqlalchemy as sa

from vypiska.model import input_tables
from vypiska.model.base import Base, table_of
from vypiska.model.changes import changes_of
from vypiska.model.given_rows import POSITION, selects_of
from vypiska.model.types import LongId, Timestamp, ValueType, value_type

Values = Sequence[Any]


def column_default(column: sa.Column[Any]) -> Any:
    """Returns a column's default as a Python value, or None if it has none."""
    return column.default.arg if isinstance(column.default, sa.ColumnDefault) else None


def stored_default(column: sa.Column[Any]) -> Any:
    """Returns a column's default as a stored value."""
    return encoded(value_type(column), [column_default(column)])[0]


def encoded(kind: ValueType[Any], values: Values) -> Values:
    """Converts Python values to stored values, which are what the database driver is given."""
    if isinstance(kind, LongId | Timestamp):
        # These hardly recur.
        return [None if value is None else str(value) for value in values]
    distinct = {value: kind.encode(value) for value in set(values) if value is not None}
    return list(map(distinct.get, values))


def insert(
    connection: sa.Connection, table: sa.Table, names: tuple[str, ...], rows: Sequence[Values]
) -> None:
    """Inserts rows of Python values; columns not named take their defaults."""
    columns = [
        encoded(value_type(table.c[name]), values)
        for name, values in zip(names, zip(*rows, strict=True), strict=True)
    ]
    insert_stored(connection, table, names, columns)


def insert_stored(
    connection: sa.Connection, table: sa.Table, names: tuple[str, ...], columns: Sequence[Values]
) -> None:
    """Inserts columns of stored values; columns not named take their defaults."""
    omitted = [c for c in table.columns if c.name not in names and column_default(c) is not None]
    columns = [*columns, *([stored_default(column)] * len(columns[0]) for column in omitted)]
    names += tuple(column.name for column in omitted)
    if (keys := table.info.get("keys")) is not None:
        insert_missing(connection, keys, {c.name: columns[names.index(c.name)] for c in keys.c})
    # Straight to the driver: building SQLAlchemy's parameters would take most of the time.
    if connection.dialect.driver == "psycopg":
        _copy(connection, table, names, list(zip(*columns, strict=True)))
    else:
        _insert_selected(connection, table, dict(zip(names, columns, strict=True)))
    changes_of(connection).note_added(table, names, columns)


def insert_missing(
    connection: sa.Connection, table: sa.Table, columns: Mapping[str, Values]
) -> None:
    """Inserts columns of stored values, but for the rows whose keys are there already."""
    _insert_selected(connection, table, columns, " WHERE true ON CONFLICT DO NOTHING")


def _insert_selected(
    connection: sa.Connection, table: sa.Table, columns: Mapping[str, Values], ending: str = ""
) -> None:
    target = _target(connection.dialect, table, tuple(columns))
    for rows, values in selects_of(connection.dialect, table, columns):
        connection.exec_driver_sql(f"INSERT INTO {target} {rows}{ending}", values)


def differing(
    connection: sa.Connection, table: sa.Table, columns: Mapping[str, Values]
) -> dict[int, bool]:
    """Finds the given rows that are new, or that differ from the stored ones.

    Returns, by each such row's position, whether a row with its key is stored. `columns` holds
    stored values, those of the key among them.
    """
    dialect, key = connection.dialect, table.primary_key.columns.keys()
    quote, same = dialect.identifier_preparer.quote, "IS"
    if dialect.name != "sqlite":
        same = "IS NOT DISTINCT FROM"
    found = " AND ".join(f"t.{quote(name)} = v.{quote(name)}" for name in key)
    equal = " AND ".join(
        f"t.{quote(name)} {same} v.{quote(name)}" for name in columns if name not in key
    )
    stored = f"SELECT 1 FROM {quote(table.name)} t WHERE {found}"
    numbered, positions = {**columns, POSITION: range(len(columns[key[0]]))}, dict[int, bool]()
    for rows, values in selects_of(dialect, table, numbered):
        # For a join, SQLite would go through the whole table to make a Bloom filter.
        statement = (
            f"SELECT v.{POSITION}, EXISTS ({stored}) FROM ({rows}) v"
            f" WHERE NOT EXISTS ({stored} AND {equal or 'true'})"
        )
        positions |= {at: bool(it) for at, it in connection.exec_driver_sql(statement, values)}
    return positions


def update_stored(
    connection: sa.Connection,
    table: sa.Table,
    names: Sequence[str],
    rows: Sequence[Mapping[str, Any]],
) -> None:
    """Sets the named columns of the rows that have these rows' keys."""
    dialect, key = connection.dialect, table.primary_key.columns.keys()
    quote = dialect.identifier_preparer.quote
    new, found = (
        [f"{quote(name)} = {_placeholder(dialect)}" for name in some] for some in (names, key)
    )
    connection.exec_driver_sql(
        f"UPDATE {quote(table.name)} SET {', '.join(new)} WHERE {' AND '.join(found)}",
        [tuple([row[name] for name in (*names, *key)]) for row in rows],
    )


def _copy(
    connection: sa.Connection, table: sa.Table, names: tuple[str, ...], rows: Sequence[Values]
) -> None:
    """Inserts rows through PostgreSQL's COPY."""
    statement = f"COPY {_target(connection.dialect, table, names)} FROM STDIN"
    driver: Any = connection.connection.driver_connection
    failure = connection.dialect.loaded_dbapi.Error
    try:
        with driver.cursor() as cursor, cursor.copy(statement) as copy:
            for row in rows:
                copy.write_row(row)
    except failure as error:
        raise sa.exc.DBAPIError.instance(statement, None, error, failure) from error


def _target(dialect: sa.Dialect, table: sa.Table, names: tuple[str, ...]) -> str:
    quote = dialect.identifier_preparer.quote
    return f"{quote(table.name)} ({', '.join(map(quote, names))})"


def _placeholder(dialect: sa.Dialect) -> str:
    return "?" if dialect.paramstyle == "qmark" else "%s"


@cache
def _ranks() -> dict[sa.Table, int]:
    """Returns each table's place in an order that the foreign keys allow."""
    return {table: rank for rank, table in enumerate(input_tables().values())}


class Batch:
    """Collects rows for any tables, and writes them in an order that the foreign keys allow."""

    def __init__(self, connection: sa.Connection) -> None:
        self.connection = connection
        self._rows: dict[tuple[type[Base], tuple[str, ...]], list[Values]] = defaultdict(list)

    def add(self, model: type[Base], /, **values: Any) -> None:
        """Queues a row, given as keyword arguments."""
        self.add_row(model, values)

    def add_row(self, model: type[Base], values: Mapping[str, Any]) -> None:
        """Queues a row, given as a mapping."""
        self._rows[model, tuple(values)].append(tuple(values.values()))

    def write_now(self, model: type[Base], /, **values: Any) -> None:
        """Inserts a row at once, for one that is read back before the rest are complete."""
        insert(self.connection, table_of(model), tuple(values), [tuple(values.values())])

    def flush(self) -> None:
        """Inserts all queued rows, and empties the queue."""
        for model, names in sorted(self._rows, key=lambda shape: _ranks()[table_of(shape[0])]):
            insert(self.connection, table_of(model), names, self._rows[model, names])
        self._rows.clear()
