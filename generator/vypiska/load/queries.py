"""Runs the mappings' SELECTs on another system's database, and keeps the results as sheets."""

import logging
import re
from collections import defaultdict
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date, datetime, time, timedelta
from decimal import Decimal
from functools import partial
from itertools import chain
from typing import Any

import sqlalchemy as sa

from vypiska.errors import DataError, UsageError, suggestion
from vypiska.load.cells import RoundedFloat, is_blank, joined
from vypiska.load.mappings import CheckedMapping, MappedSheet
from vypiska.load.sheet import CellGrid, Lines, Sheet, in_blocks, normal_name
from vypiska.load.source_database import SourceDatabase
from vypiska.model import input_tables
from vypiska.moments import parse_moment
from vypiska.settings.mapping import TableMapping
from vypiska.spool import Spool

_log = logging.getLogger(__name__)

_BATCH = 500
_PLAIN_TYPES = {type(None), str, int, bool, float, Decimal, date, datetime, time, bytes}
_PLAIN_TYPES |= {RoundedFloat}
_QUOTED = re.compile(r"""('[^']*'|"[^"]*"|--[^\n]*|/\*.*?\*/)""", re.DOTALL)
_EQUALS_DATE = re.compile(r"(?<![<>!])=\s*:date\b|:date\s*=")
_DAY_LAYOUTS = ("%d.%m.%Y", "%Y%m%d", "%d.%m.%y", "%Y-%m-%d 00:00:00", "%d.%m.%Y 0:00:00")
_POSTGRESQL_REAL = 700
_EXACT_IN_A_REAL = 2**24
_PARAMETER = re.compile(r"(?<![:\w]):([A-Za-z_]\w*)")


@dataclass(frozen=True)
class _SourceQuery:
    """What a mapping selects: its own SQL, or a table. Equal queries are run only once."""

    sql: str | None = None
    table: str | None = None
    day_heading: str | None = None


def query_sheets(
    location: str, day: date, mappings: Sequence[CheckedMapping], spool: Spool
) -> list[MappedSheet]:
    """Runs the mappings' queries for a day, and returns a sheet for each mapping.

    The rows wait in `spool`, so that the source is closed before any of them is written.
    """
    source, mapped_sheets = SourceDatabase(location), list[MappedSheet]()
    mappings = [mapping for mapping in mappings if mapping.reads_database]
    place = source.name
    with source.snapshot() as connection:
        try:
            by_query = defaultdict(list)
            for mapping in mappings or _default_mappings(connection, source):
                by_query[_source_query(mapping)].append(mapping)
            for number, (query, its_mappings) in enumerate(by_query.items()):
                first = its_mappings[0]
                what = f"table {query.table}" if query.table else f"query {first.name}"
                place = f"{source.name}, {what}"
                statements: Sequence[sa.Executable]
                if query.sql:
                    statements, is_of_day = _query_selects(connection, query.sql, day, first.name)
                else:
                    statements, is_of_day = [_table_select(connection, query, day, place)], False
                count = _fetch(connection, statements, spool, number)
                _log.info("fetched %d rows from %s", count, place)
                sheet = Sheet(place, "", partial(_grid, spool, number))
                for mapping in its_mappings:
                    # A query for one day need not select that day.
                    implies = is_of_day and "trading_day" in mapping.table.primary_key.columns
                    implied = {"trading_day": str(day)} if implies else {}
                    mapped_sheets.append(MappedSheet(sheet, mapping, its_mappings, implied))
        except (sa.exc.SQLAlchemyError, OSError) as error:
            raise UsageError(f"{place}: {source.cause(error)}") from None
    return mapped_sheets


def _default_mappings(connection: sa.Connection, source: SourceDatabase) -> list[CheckedMapping]:
    """Returns a mapping for each of the source's tables that is named after one of the model's."""
    model_tables = input_tables()
    names = [name for name in _table_names(connection, None) if name.lower() in model_tables]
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


def _source_query(mapping: CheckedMapping) -> _SourceQuery:
    if mapping.declared.query:
        return _SourceQuery(sql=mapping.declared.query.strip())
    is_daily = "trading_day" in mapping.table.primary_key.columns
    headings = mapping.specs["trading_day"].source_headings if is_daily else ()
    return _SourceQuery(table=mapping.declared.table, day_heading=next(iter(headings), None))


def _query_selects(
    connection: sa.Connection, query: str, day: date, setting: str
) -> tuple[list[sa.TextClause], bool]:
    """Returns a mapping's SQL with each spelling of `:date` to try, and whether it has `:date`."""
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
    statement = sa.text("".join(parts))
    if not names:
        return [statement], False
    spellings: list[object] = [day]
    # SQLite has no dates, and finds a day only as it is spelt. A server would refuse to compare.
    if connection.dialect.name == "sqlite" and ":date" not in _EQUALS_DATE.sub("", code):
        spellings += [*map(day.strftime, _DAY_LAYOUTS), int(f"{day:%Y%m%d}")]
    return [statement.bindparams(date=spelling) for spelling in spellings], True


def _table_select(
    connection: sa.Connection, query: _SourceQuery, day: date, place: str
) -> sa.Select[Any]:
    """Returns a SELECT of a source's table, limited to the day if it fills a daily table."""
    schema, _, name = (query.table or "").rpartition(".")
    names = _table_names(connection, schema or None)
    found = name if name in names else {n.lower(): n for n in names}.get(name.lower())
    if found is None:
        raise UsageError(f"{place}: there is no such table{suggestion(name, names)}")
    everything: sa.Select[Any] = sa.select(sa.literal_column("*")).select_from(
        sa.table(found, schema=schema or None)
    )
    if query.day_heading is None:
        return everything
    with connection.execute(everything.where(sa.false())) as nothing:
        columns = {normal_name(column): column for column in tuple(nothing.keys())}
    if query.day_heading not in columns:
        hint = suggestion(query.day_heading, list(columns))
        raise UsageError(f"{place}: has no column {query.day_heading} to find the day by{hint}")
    column = sa.column(columns[query.day_heading], sa.types.NullType())
    days = everything.with_only_columns(column).where(column.is_not(None))
    if not isinstance(connection.scalar(days.limit(1)), date):
        return everything.where(column.in_(_spellings_of(day, connection, days, place)))
    # A range, because the source's day may be kept as its midnight.
    typed, end = sa.type_coerce(column, sa.Date()), day + timedelta(days=day < date.max)
    return everything.where(typed >= day, typed < end)


def _spellings_of(
    day: date, connection: sa.Connection, days: sa.Select[Any], place: str
) -> list[sa.BindParameter[Any]]:
    """Returns the values that mean a day, in a column that keeps its days as text or numbers."""
    found, unread = [], None
    for value in connection.scalars(days.distinct(), execution_options={"stream_results": True}):
        try:
            if parse_moment(joined([value])).date() == day:
                found.append(sa.literal(value))
        except ValueError as error:
            unread = unread if is_blank(value) else f"{place}: the day {str(value)[:40]!r} {error}"
    if unread and not found:
        raise DataError(unread)
    if unread:
        _log.warning("%s; its rows are passed over", unread)
    return found


def _fetch(
    connection: sa.Connection, statements: Sequence[sa.Executable], spool: Spool, group: int
) -> int:
    """Streams the header and rows of the first statement that has any into a group of the spool.

    Returns the number of rows.
    """
    count = 0
    for statement in statements:
        with connection.execute(statement, execution_options={"stream_results": True}) as rows:
            if statement is statements[0]:
                spool.append([tuple(rows.keys())], group)
            kinds = [column[1] for column in rows.cursor.description or ()]
            reals = {at for at, kind in enumerate(kinds) if kind == _POSTGRESQL_REAL}
            for batch in rows.partitions(_BATCH):
                spool.append(
                    [_plain(_marked(row, reals) if reals else row) for row in batch], group
                )
                count += len(batch)
        if count:
            break
    return count


def _marked(row: Sequence[Any], reals: Collection[int]) -> list[object]:
    """Returns a row in which each number that its `real` column must have rounded is marked."""
    return [
        RoundedFloat(cell) if at in reals and abs(cell or 0) > _EXACT_IN_A_REAL - 1 else cell
        for at, cell in enumerate(row)
    ]


def _plain(row: Sequence[object]) -> tuple[object, ...]:
    """Returns a row in standard types: a driver's own, such as a UUID, become their text."""
    if _PLAIN_TYPES.issuperset(map(type, row)):
        return tuple(row)
    cells = (bytes(cell) if isinstance(cell, memoryview | bytearray) else cell for cell in row)
    return tuple(cell if type(cell) in _PLAIN_TYPES else str(cell) for cell in cells)


def _grid(spool: Spool, group: int, _: object) -> CellGrid:
    return CellGrid(partial(in_blocks, partial(_lines, spool, group)), is_query=True)


def _lines(spool: Spool, group: int) -> Lines:
    yield from enumerate(chain.from_iterable(spool.items(group)))
