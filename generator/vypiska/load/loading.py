"""Loads files, or another system's database, all or nothing."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from pathlib import Path
from tempfile import TemporaryDirectory

import sqlalchemy as sa

from vypiska.errors import UsageError
from vypiska.load.audit_log import RevisionLog
from vypiska.load.files import sheets_in
from vypiska.load.given_keys import GivenKeys
from vypiska.load.mappings import MappedSheet, file_feeds, routes_of
from vypiska.load.queries import query_feeds
from vypiska.load.records import RecordReader
from vypiska.load.replacing import remove_the_rest
from vypiska.load.sheet import Problems, UnreadableSheetError
from vypiska.load.state import Load
from vypiska.load.table_writer import TableWriter
from vypiska.model import database, input_tables
from vypiska.readers import checked
from vypiska.settings import Settings

_LOAD_LOCK = int.from_bytes(b"vypiska")


@dataclass(frozen=True, kw_only=True)
class TableCount:
    """What a load did to one table, in rows."""

    table: str
    added: int = 0
    updated: int = 0
    removed: int = 0
    unchanged: int = 0


@checked
def load_files(
    db: str | os.PathLike[str],
    *paths: str | os.PathLike[str],
    update: bool = False,
    replace_day: date | None = None,
    settings: Settings | None = None,
) -> list[TableCount]:
    """Loads folders, CSV files and XLSX workbooks into a database, which is created if need be.

    Rows that are already there are passed over. One that differs needs `update`, which changes
    the columns given, or `replace_day`, which makes that day's rows those of the input. Either
    keeps the old values in the table `revisions`. Any problem raises a `DataError` that lists
    them all, and leaves the database as it was.
    """
    if not paths:
        raise UsageError("give a file or a folder to load")
    settings, problems = settings or Settings(), Problems()
    routes = routes_of(settings.load)
    feeds = file_feeds(sheets_in([Path(path) for path in paths], problems), routes, problems)
    return _load(db, feeds, problems, update, replace_day, settings)


@checked
def load_database(
    db: str | os.PathLike[str],
    source: str | os.PathLike[str],
    day: date,
    *,
    update: bool = False,
    replace_day: date | None = None,
    settings: Settings | None = None,
) -> list[TableCount]:
    """Loads a day from another system's database, a SQLAlchemy URL or a SQLite file's path.

    The mappings in `settings` say what to select. The source is only read. The rest is as in
    `load_files`.
    """
    if replace_day not in (None, day):
        raise UsageError(f"the rows of {day} cannot replace those of {replace_day}")
    settings = settings or Settings()
    routes = routes_of(settings.load)
    with TemporaryDirectory(prefix="vypiska-") as scratch:
        feeds = query_feeds(os.fspath(source), day, routes, Path(scratch))
        return _load(db, feeds, Problems(), update, replace_day, settings)


def _load(
    db: str | os.PathLike[str],
    feeds: Sequence[MappedSheet],
    problems: Problems,
    update: bool,
    replace_day: date | None,
    settings: Settings,
) -> list[TableCount]:
    tables = input_tables().values()
    by_table = {t: its for t in tables if (its := [f for f in feeds if f.route.table is t])}
    with database.writing(db) as connection:
        if connection.dialect.name == "postgresql":
            # Loads take turns, as on SQLite: else the old values on record could be stale.
            connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_LOAD_LOCK})")
        revisions = RevisionLog(connection, settings.operator_name())
        replaced = replace_day.isoformat() if replace_day else None
        load = Load(connection, problems, revisions, update, replaced)
        for table, its_feeds in by_table.items():
            if load.updates(table) or load.replaces(table):
                load.given[table] = GivenKeys(connection, table)
            for feed in its_feeds:
                _load_sheet(load, table, feed)
        # After a problem, rows that the input has might be taken for gone.
        if replace_day and not problems.count:
            remove_the_rest(load, replace_day, by_table)
        problems.raise_if_any("nothing was loaded")
        revisions.flush()
    return [TableCount(table=t.name, **load.counts[t]) for t in tables if t in load.counts]


def _load_sheet(load: Load, table: sa.Table, feed: MappedSheet) -> None:
    layout = feed.layout(is_partial=load.updates(table) and not load.replaces(table))
    try:
        reader = RecordReader(feed.sheet, layout, load.problems)
        if reader.is_complete:
            TableWriter(load, table, reader).write()
        load.refused[table] += reader.refused if reader.is_complete else [{}]
    except UnreadableSheetError as error:
        load.problems.add(str(error))
        load.refused[table].append({})
