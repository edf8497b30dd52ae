"""Finds rows by key and names them in messages, with their values in stored form."""

from collections import defaultdict
from collections.abc import Collection, Iterator, Mapping, Sequence
from typing import Any

import sqlalchemy as sa

from vypiska.model import store, types
from vypiska.model.base import BEGINNING
from vypiska.model.types import Expression, value_type

Row = dict[str, Any]
Key = tuple[Any, ...]


class Undated(str):
    """The stored value of a `valid_from` that was left out, as against one that was written."""

    __slots__ = ()


def stored_value(kind: types.ValueType[Any], value: object) -> Any:
    """Returns a cell's value, or a column's default, in stored form."""
    stored = None if value is None else kind.encode(value)
    # Only the default is this very object, so `is` tells it from the same date in a cell.
    return Undated(stored) if value is BEGINNING else stored


def key_names(table: sa.Table) -> list[str]:
    return table.primary_key.columns.keys()


def defaults(table: sa.Table) -> Row:
    """Returns each column's default in stored form."""
    return {c.name: stored_value(value_type(c), store.column_default(c)) for c in table.columns}


def shown(value: object) -> str | None:
    """Returns a stored value as the text that a dump has, or None if it is empty."""
    if isinstance(value, bool):
        return str(value).lower()
    return None if value is None else str(value)


def described(row: Mapping[str, Any], names: Sequence[str]) -> str:
    """Returns some of a row's columns for a message, as `name=value, name=value`."""
    return ", ".join(f"{name}={shown(row[name])}" for name in names)


def equals(column: sa.ColumnClause[Any], stored: object) -> Expression:
    """Returns the SQL condition that a column holds a stored value."""
    value: object = value_type(column).decode(stored)
    return column == value


def fetch(connection: sa.Connection, query: sa.Select[*tuple[Any, ...]]) -> Iterator[Row]:
    """Yields the rows of a query of the model's columns, in stored values."""
    columns = list(query.selected_columns)
    names, kinds = query.selected_columns.keys(), list(map(value_type, columns))
    undecoded = query.with_only_columns(*(value_type(c).fetched(c) for c in columns))
    for batch in connection.execute(undecoded).partitions(500):
        stored = map(_as_stored, kinds, zip(*batch, strict=True))
        yield from (dict(zip(names, row, strict=True)) for row in zip(*stored, strict=True))


def _as_stored(kind: types.ValueType[Any], fetched: Sequence[Any]) -> Sequence[Any]:
    """Normalises fetched flags, moments and decimals, which each database spells its own way."""
    if type(kind) not in (types.Flag, types.Timestamp, types.Exact):
        return fetched
    distinct = {raw: kind.encode(kind.decode(raw)) for raw in set(fetched) if raw is not None}
    return list(map(distinct.get, fetched))


def with_keys(
    connection: sa.Connection,
    columns: Sequence[sa.Column[Any]],
    key: Sequence[str],
    wanted: Collection[Key],
) -> Iterator[Row]:
    """Yields `columns` of the rows whose values in the `key` columns are among `wanted`."""
    if not wanted:
        return
    table = columns[0].table
    # One IN list a query: several would be multiplied out, and a list of tuples uses no index.
    listed = max(range(len(key)), key=lambda at: len({values[at] for values in wanted}))
    others = [table.c[name] for name in key if name != key[listed]]
    groups = defaultdict(list)
    decode = value_type(table.c[key[listed]]).decode
    for values in wanted:
        groups[values[:listed] + values[listed + 1 :]].append(decode(values[listed]))
    for shared, values_listed in groups.items():
        where = [*map(equals, others, shared), table.c[key[listed]].in_(values_listed)]
        yield from fetch(connection, sa.select(*columns).where(*where))
