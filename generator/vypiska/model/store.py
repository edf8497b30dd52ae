"""Writes many rows quickly."""

from collections import defaultdict
from collections.abc import Sequence
from functools import cache
from typing import Any

import sqlalchemy as sa

from vypiska.model import input_tables
from vypiska.model.base import Base, table_of
from vypiska.model.types import value_type

Values = Sequence[Any]


def column_default(column: sa.Column[Any]) -> Any:
    return column.default.arg if isinstance(column.default, sa.ColumnDefault) else None


def insert(
    connection: sa.Connection, table: sa.Table, names: tuple[str, ...], rows: Sequence[Values]
) -> None:
    """Inserts rows of Python values; columns not named take their defaults."""
    omitted = [c for c in table.columns if c.name not in names and column_default(c) is not None]
    columns = [
        _encode(table.c[name], values)
        for name, values in zip(names, zip(*rows, strict=True), strict=True)
    ]
    columns += [_encode(column, [column_default(column)]) * len(rows) for column in omitted]
    names += tuple(column.name for column in omitted)
    if (keys := table.info.get("keys")) is not None:
        key_names = tuple(keys.columns.keys())
        key_rows = list(zip(*(columns[names.index(name)] for name in key_names), strict=True))
        statement = _statement(connection.dialect, keys, key_names)
        connection.exec_driver_sql(f"{statement} ON CONFLICT DO NOTHING", key_rows)
    # Straight to the driver: building SQLAlchemy's parameters would take most of the time.
    statement = _statement(connection.dialect, table, names)
    connection.exec_driver_sql(statement, list(zip(*columns, strict=True)))


def _encode(column: sa.Column[Any], values: Values) -> list[Any]:
    encode = value_type(column).encode
    encoded = {value: encode(value) for value in set(values) if value is not None}
    return list(map(encoded.get, values))


def _statement(dialect: sa.Dialect, table: sa.Table, names: tuple[str, ...]) -> str:
    quote = dialect.identifier_preparer.quote
    marks = ", ".join(["?" if dialect.paramstyle == "qmark" else "%s"] * len(names))
    return f"INSERT INTO {quote(table.name)} ({', '.join(map(quote, names))}) VALUES ({marks})"


@cache
def _ranks() -> dict[sa.Table, int]:
    return {table: rank for rank, table in enumerate(input_tables().values())}


class Batch:
    """Collects rows for any tables, and writes them in an order that the foreign keys allow."""

    def __init__(self, connection: sa.Connection) -> None:
        self.connection = connection
        self._rows: dict[tuple[type[Base], tuple[str, ...]], list[Values]] = defaultdict(list)

    def add(self, model: type[Base], /, **values: Any) -> None:
        self._rows[model, tuple(values)].append(tuple(values.values()))

    def write_now(self, model: type[Base], /, **values: Any) -> None:
        """For a row that will be read back before the rest are complete."""
        insert(self.connection, table_of(model), tuple(values), [tuple(values.values())])

    def flush(self) -> None:
        for model, names in sorted(self._rows, key=lambda shape: _ranks()[table_of(shape[0])]):
            insert(self.connection, table_of(model), names, self._rows[model, names])
        self._rows.clear()
