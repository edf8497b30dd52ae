"""Writes one sheet's records into its table, and explains each row that the database refuses."""

from collections import Counter
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass
from itertools import islice
from typing import Any

import sqlalchemy as sa

from vypiska.load.records import Record
from vypiska.load.sheet import Problems
from vypiska.model import referred_table, store
from vypiska.model.types import value_type

_BATCH = 2000

Row = dict[str, Any]


@dataclass
class Load:
    """What the sheets of one load share."""

    connection: sa.Connection
    problems: Problems
    refused: dict[sa.Table, list[Row]]
    """Rows that were not written. Rows that refer to them have no fault of their own."""


class TableWriter:
    def __init__(self, load: Load, table: sa.Table, names: tuple[str, ...], place: str):
        self._load, self._table, self._names, self._place = load, table, names, place
        self._connection = load.connection
        self._key = [column.name for column in table.primary_key]
        self._defaults = {column.name: store.column_default(column) for column in table.columns}
        self.counts: Counter[str] = Counter()

    def write(self, records: Iterable[Record]) -> None:
        records = iter(records)
        while batch := list(islice(records, _BATCH)):
            if not self._insert(batch):
                self._write_carefully(batch)

    def _insert(self, batch: Sequence[Record]) -> bool:
        return self._refusal(batch) is None

    def _refusal(self, batch: Sequence[Record]) -> sa.exc.DBAPIError | None:
        try:
            with self._connection.begin_nested():
                store.insert(self._connection, self._table, self._names, [v for _, v in batch])
        except (sa.exc.IntegrityError, sa.exc.DataError) as error:
            return error
        self.counts["added"] += len(batch)
        return None

    def _write_carefully(self, batch: Sequence[Record]) -> None:
        rows = [self._defaults | dict(zip(self._names, values, strict=True)) for _, values in batch]
        stored = self._stored(rows)
        new = []
        for record, row in zip(batch, rows, strict=True):
            key = tuple(row[name] for name in self._key)
            if key in stored:
                self._compare(record[0], stored[key], row)
            else:
                stored[key] = row
                new.append((record, row))
        if new and not self._insert([record for record, _ in new]):
            for record, row in new:
                if error := self._refusal([record]):
                    self._explain(record[0], row, error)

    def _stored(self, rows: Sequence[Row]) -> dict[tuple[Any, ...], Row]:
        columns = self._table.c
        query = sa.select(self._table).where(
            *(columns[name].in_({row[name] for row in rows}) for name in self._key)
        )
        found = self._connection.execute(query).mappings()
        return {tuple(row[name] for name in self._key): dict(row) for row in found}

    def _compare(self, number: int, stored: Row, row: Row) -> None:
        changed = [name for name in self._names if stored[name] != row[name]]
        self.counts["unchanged"] += not changed
        for name in changed:
            self._load.problems.add(
                f"{self._place}, row {number}, column {name}: is {self._shown(name, row)}, but"
                f" the row ({self._described(self._key, row)}) has {self._shown(name, stored)}"
            )

    def _explain(self, number: int, row: Row, error: sa.exc.DBAPIError) -> None:
        load = self._load
        load.refused.setdefault(self._table, []).append(row)
        broken = [key for key in self._table.foreign_key_constraints if self._is_broken(key, row)]
        for constraint in sorted(broken, key=lambda constraint: constraint.column_keys[-1]):
            parent, wanted = referred_table(constraint), _parent_key(constraint, row)
            if not any(_may_be(other, wanted) for other in load.refused.get(parent, ())):
                described = ", ".join(f"{name}={value}" for name, value in wanted.items())
                load.problems.add(
                    f"{self._place}, row {number}, column {constraint.column_keys[-1]}:"
                    f" the table {parent.name} has no row ({described})"
                )
        if not broken:
            cause = str(error.orig).partition("\n")[0]
            rule = cause.partition(f"ck_{self._table.name}_")[2].strip('"').replace("_", " ")
            fault = f"breaks the rule: {rule}" if rule else cause
            load.problems.add(f"{self._place}, row {number}: {fault}")

    def _is_broken(self, constraint: sa.ForeignKeyConstraint, row: Row) -> bool:
        wanted, parent = _parent_key(constraint, row), constraint.referred_table
        if None in wanted.values():
            return False
        found = sa.exists().where(*(parent.c[name] == value for name, value in wanted.items()))
        return not self._connection.scalar(sa.select(found))

    def _shown(self, name: str, row: Row) -> str:
        value = row[name]
        return "empty" if value is None else repr(value_type(self._table.c[name]).show(value))

    def _described(self, names: Sequence[str], row: Row) -> str:
        given = [name for name in names if name in self._names]
        return ", ".join(f"{name}={row[name]}" for name in given)


def _parent_key(constraint: sa.ForeignKeyConstraint, row: Row) -> Row:
    return {element.column.name: row[element.parent.name] for element in constraint.elements}


def _may_be(refused: Mapping[str, Any], wanted: Row) -> bool:
    return all(refused.get(name, value) == value for name, value in wanted.items())
