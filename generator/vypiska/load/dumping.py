"""Writes the tables as the CSV files that `load` reads."""

import csv
import os
from collections.abc import Callable, Sequence
from datetime import date
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from vypiska.errors import UsageError
from vypiska.load.long_ids import unambiguous_id
from vypiska.load.spellings import escaped, unambiguous_number
from vypiska.model import database, input_tables, store
from vypiska.model.base import table_of
from vypiska.model.orders import Order
from vypiska.model.revisions import Revision
from vypiska.model.trades import TradeSide
from vypiska.model.types import Exact, Expression, LongId, Text, value_type
from vypiska.readers import checked
from vypiska.scratch import scratch_in

_GUARDS: dict[type, Callable[[str], str]] = {
    LongId: unambiguous_id,
    Exact: unambiguous_number,
    Text: escaped,
}


@checked
def dump(
    db: str | os.PathLike[str], out: str | os.PathLike[str], *, day: date | None = None
) -> dict[str, int]:
    """Writes each table that has rows as a CSV file, leaving out the columns that hold nothing.

    Args:
        db: The database: a SQLite file's path or a SQLAlchemy URL.
        out: The folder to write to, which is created if need be.
        day: Limits trades and other daily rows to this day and what its reports need.

    Returns:
        The number of rows written, by the table's name.

    Raises:
        UsageError: The folder already holds a table's file, or cannot be written to.
    """
    folder, tables = Path(out), input_tables()
    with database.reading(db) as connection:
        try:
            folder.mkdir(parents=True, exist_ok=True)
            # Files of an earlier dump would be loaded as if they were part of this one.
            if old := [name for name in tables if (folder / f"{name}.csv").exists()]:
                raise UsageError(f"{folder} already holds {old[0]}.csv; choose an empty folder")
            with scratch_in(folder) as scratch:
                counts = {
                    name: _write(
                        connection, table, _of_day(table, day), Path(scratch, f"{name}.csv")
                    )
                    for name, table in tables.items()
                }
                for file in scratch.iterdir():
                    file.replace(folder / file.name)
        except OSError as error:
            raise UsageError(f"cannot write to {folder}: {error.strerror}") from None
    return {name: count for name, count in counts.items() if count}


def _of_day(table: sa.Table, day: date | None) -> list[Expression]:
    """Returns the conditions that limit a table to the rows that a day's reports need."""
    if day is None or "trading_day" not in table.c:
        return []
    if table is table_of(Revision):
        return [(table.c.trading_day == day) | table.c.trading_day.is_(None)]
    if table.info.get("is_history"):
        return [table.c.trading_day <= day]
    if "trade_no" in table.c and "trade_day" not in table.c:
        key = sa.tuple_(table.c.venue, table.c.trading_day, table.c.trade_no)
        return [(table.c.trading_day == day) | key.in_(_trades_referred_to(day))]
    if table is table_of(Order):
        sides = sa.select(TradeSide.venue, TradeSide.trading_day, TradeSide.order_no)
        key = sa.tuple_(Order.venue, Order.trading_day, Order.order_no)
        return [
            (Order.trading_day == day) | key.in_(sides.where(*_of_day(table_of(TradeSide), day)))
        ]
    return [table.c.trading_day == day]


def _trades_referred_to(day: date) -> sa.CompoundSelect[Any]:
    """Selects the keys of the trades that a day's rows refer to.

    Earlier trades too may have a refund, a margin call or a deposit on this day.
    """
    tables = [table for table in input_tables().values() if "trade_day" in table.c]
    return sa.union(
        *(
            sa.select(t.c.venue, t.c.trade_day, t.c.trade_no).where(t.c.trading_day == day)
            for t in tables
        )
    )


def _write(
    connection: sa.Connection, table: sa.Table, where: Sequence[Expression], path: Path
) -> int:
    """Writes a table's rows in key order and returns their number; no rows make no file."""
    usage = sa.select(sa.func.count(), *map(_count_non_default, table.columns)).select_from(table)
    count, *used = connection.execute(usage.where(*where)).one()
    if not count:
        return 0
    columns = [column for column, times in zip(table.columns, used, strict=True) if times]
    formatters = list(map(_formatter, columns))
    order = [key for column in table.primary_key for key in value_type(column).sort_keys(column)]
    query = sa.select(*columns).where(*where).order_by(*order).execution_options(yield_per=2000)
    with path.open("w", encoding="utf-8", newline="") as file:
        plain = csv.writer(file, lineterminator="\n")
        quoted = csv.writer(file, lineterminator="\n", quoting=csv.QUOTE_ALL)
        plain.writerow(column.name for column in columns)
        for row in connection.execute(query):
            cells = ["" if v is None else show(v) for show, v in zip(formatters, row, strict=True)]
            # The csv module does not quote these, though they would not be read back the same.
            is_fragile = any(cell.startswith(" ") or "\r" in cell for cell in cells)
            (quoted if is_fragile else plain).writerow(cells)
    return int(count)


def _formatter(column: sa.Column[Any]) -> Callable[[Any], str]:
    """Returns what writes a column's values so that `load` takes none for a slip or a marker."""
    kind = value_type(column)
    guard = None if column.info.get("free_text") else _GUARDS.get(type(kind))
    return (lambda value: guard(kind.show(value))) if guard else kind.show


def _count_non_default(column: sa.Column[Any]) -> Expression:
    default = store.column_default(column)
    return sa.func.count(column if default is None else sa.case((column != default, 1)))
