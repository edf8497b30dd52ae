"""Runs the mappings' SELECTs on another system's database, and keeps the answers as sheets."""

import pickle
import re
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import partial
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from vypiska.errors import UsageError, suggestion
from vypiska.load.mappings import CheckedMapping, MappedSheet
from vypiska.load.sheet import CellGrid, Lines, Sheet, normal_name
from vypiska.load.source_database import SourceDatabase
from vypiska.model import input_tables
from vypiska.settings.mapping import TableMapping

_BATCH = 2000
_PLAIN_TYPES = {type(None), str, int, bool, float, Decimal, date, datetime, time, bytes}
_QUOTED = re.compile(r"""('[^']*'|"[^"]*"|--[^\n]*|/\*.*?\*/)""", re.DOTALL)
_PARAMETER = re.compile(r"(?<![:\w]):([A-Za-z_]\w*)")


@dataclass(frozen=True)
class _Question:
    """Routes that ask the same question share its answer."""

    query: str | None = None
    table: str | None = None
    day_heading: str | None = None


def query_feeds(
    location: str, day: date, routes: Sequence[CheckedMapping], scratch: Path
) -> list[MappedSheet]:
    """The answers wait in `scratch`, so that the source is let go before any row is written."""
    source, feeds = SourceDatabase(location), list[MappedSheet]()
    routes = [route for route in routes if route.reads_database]
    asked = source.name
    with source.snapshot() as connection:
        try:
            by_question = defaultdict(list)
            for route in routes or _namesakes(connection, source):
                by_question[_question(route)].append(route)
            for number, (question, its_routes) in enumerate(by_question.items()):
                first, spool = its_routes[0], scratch / str(number)
                what = f"table {question.table}" if question.table else f"query {first.name}"
                asked = f"{source.name}, {what}"
                statement: sa.Executable
                if question.query:
                    statement, is_of_day = _own_select(question.query, day, first.name)
                else:
                    statement, is_of_day = _table_select(connection, question, day, asked), False
                _spool(connection, statement, spool)
                sheet = Sheet(asked, "", partial(_grid, spool))
                for route in its_routes:
                    # A query for one day need not select that day.
                    implies = is_of_day and "trading_day" in route.table.primary_key.columns
                    implied = {"trading_day": str(day)} if implies else {}
                    feeds.append(MappedSheet(sheet, route, its_routes, implied))
        except sa.exc.SQLAlchemyError as error:
            raise UsageError(f"{asked}: {source.cause(error)}") from None
        except OSError as error:
            raise UsageError(f"cannot keep the source's rows in {scratch}: {error}") from None
    return feeds


def _namesakes(connection: sa.Connection, source: SourceDatabase) -> list[CheckedMapping]:
    """With no mapping, the source's tables are those that bear the model's names."""
    ours = input_tables()
    names = [name for name in _table_names(connection, None) if name.lower() in ours]
    if not names:
        raise UsageError(
            f"no mapping under [load] has a table or a query,"
            f" and no table of {source.name} is named after one of vypiska's"
        )
    return [CheckedMapping(name.lower(), TableMapping(table=name)) for name in names]


def _table_names(connection: sa.Connection, schema: str | None) -> list[str]:
    inspector = sa.inspect(connection)
    names = [*inspector.get_table_names(schema), *inspector.get_view_names(schema)]
    if connection.dialect.name == "postgresql":
        names += inspector.get_materialized_view_names(schema)
    return names


def _question(route: CheckedMapping) -> _Question:
    if route.mapping.query:
        return _Question(query=route.mapping.query.strip())
    is_daily = "trading_day" in route.table.primary_key.columns
    headings = route.specs["trading_day"].fed_by if is_daily else ()
    return _Question(table=route.mapping.table, day_heading=next(iter(headings), None))


def _own_select(query: str, day: date, setting: str) -> tuple[sa.TextClause, bool]:
    """Also says whether the query takes the date."""
    parts = _QUOTED.split(query)
    code = " ".join(parts[::2]).strip().removesuffix(";")
    if ";" in code or not re.match(r"(?i)[\s(]*(select|with)\b", code):
        raise UsageError(f"{setting}.query must be one SELECT")
    names = set(_PARAMETER.findall(code))
    if unknown := sorted(names - {"date"}):
        raise UsageError(f"{setting}.query has :{unknown[0]}, but the only parameter is :date")
    # SQLAlchemy would take a colon in quotes for a parameter, and miss the one in `:date::text`.
    parts[1::2] = [part.replace(":", r"\:") for part in parts[1::2]]
    parts[::2] = [_PARAMETER.sub(":date ", part).replace(";", "") for part in parts[::2]]
    values = [sa.bindparam(name, day, sa.Date()) for name in names]
    return sa.text("".join(parts)).bindparams(*values), bool(names)


def _table_select(
    connection: sa.Connection, question: _Question, day: date, place: str
) -> sa.Select[Any]:
    schema, _, name = (question.table or "").rpartition(".")
    names = _table_names(connection, schema or None)
    found = name if name in names else {n.lower(): n for n in names}.get(name.lower())
    if found is None:
        raise UsageError(f"{place}: there is no such table{suggestion(name, names)}")
    everything: sa.Select[Any] = sa.select(sa.literal_column("*")).select_from(
        sa.table(found, schema=schema or None)
    )
    if question.day_heading is None:
        return everything
    with connection.execute(everything.where(sa.false())) as nothing:
        columns = {normal_name(column): column for column in tuple(nothing.keys())}
    if question.day_heading not in columns:
        hint = suggestion(question.day_heading, list(columns))
        raise UsageError(f"{place}: has no column {question.day_heading} to find the day by{hint}")
    # A range, because their day may be kept as its midnight.
    name, end = columns[question.day_heading], day + timedelta(days=day < date.max)
    if connection.dialect.name == "postgresql":
        # It compares no text with a date, but gives a literal the column's own type.
        start, stop = (sa.literal_column(f"'{bound}'", sa.Text()) for bound in (day, end))
        return everything.where(sa.column(name) >= start, sa.column(name) < stop)
    return everything.where(sa.column(name, sa.Date()) >= day, sa.column(name, sa.Date()) < end)


def _spool(connection: sa.Connection, statement: sa.Executable, path: Path) -> None:
    streamed = {"stream_results": True}
    with connection.execute(statement, execution_options=streamed) as rows, path.open("wb") as file:
        pickle.dump([tuple(rows.keys())], file)
        for batch in rows.partitions(_BATCH):
            pickle.dump([_plain(row) for row in batch], file)


def _plain(row: Sequence[object]) -> tuple[object, ...]:
    """A driver's own kinds of value, such as a UUID, count as their text."""
    if _PLAIN_TYPES.issuperset(map(type, row)):
        return tuple(row)
    cells = (bytes(cell) if isinstance(cell, memoryview | bytearray) else cell for cell in row)
    return tuple(cell if type(cell) in _PLAIN_TYPES else str(cell) for cell in cells)


def _grid(path: Path, _: object) -> CellGrid:
    return CellGrid(partial(_lines, path), is_query=True)


def _lines(path: Path) -> Lines:
    number = 0
    with path.open("rb") as file:
        while file.peek(1):
            batch = pickle.load(file)
            yield from enumerate(batch, number)
            number += len(batch)
