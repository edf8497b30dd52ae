"""Loads files, or another system's database, all or nothing."""

import logging
import os
from collections.abc import Sequence
from dataclasses import astuple, dataclass
from datetime import date
from pathlib import Path

import sqlalchemy as sa

from vypiska.errors import UsageError
from vypiska.load.audit_log import RevisionLog
from vypiska.load.files import sheets_in
from vypiska.load.given_keys import GivenKeys
from vypiska.load.lots import in_pieces
from vypiska.load.mappings import MappedSheet, check_mappings, map_sheets
from vypiska.load.queries import query_sheets
from vypiska.load.records import RecordReader
from vypiska.load.replacing import remove_missing_rows
from vypiska.load.screening import Screen
from vypiska.load.sheet import Problems, UnreadableSheetError
from vypiska.load.state import LoadState
from vypiska.load.table_writer import TableWriter
from vypiska.model import database, input_tables
from vypiska.readers import checked
from vypiska.settings import Settings
from vypiska.spool import Spool, SpoolError

_log = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class TableCount:
    """The numbers of rows that a load added, changed, removed and left alone in one table."""

    table: str
    """The table's name."""
    added: int = 0
    """How many rows were new."""
    updated: int = 0
    """How many stored rows were changed."""
    removed: int = 0
    """How many rows of a replaced day were removed."""
    unchanged: int = 0
    """How many rows of the input were already stored just as given."""


@checked
def load_files(
    db: str | os.PathLike[str],
    *paths: str | os.PathLike[str],
    update: bool = False,
    replace_day: date | None = None,
    settings: Settings | None = None,
) -> list[TableCount]:
    """Loads folders, CSV files and XLSX workbooks into a database, all or nothing.

    Rows that are already there are passed over. One that differs needs `update` or `replace_day`;
    either keeps the old values in the table `revisions`.

    Args:
        db: The database, which is created if need be: a SQLite file's path or a SQLAlchemy URL.
        *paths: The files and folders. A file or sheet is named after its table, or has a mapping.
        update: Lets the input change stored rows, in the columns that it gives.
        replace_day: Makes this day's stored rows those of the input, removing the others.
        settings: The mappings, any `encoding`, and the operator's name for `revisions`.

    Returns:
        The counts of rows for each table that was read or changed.

    Raises:
        DataError: The input has problems, which it lists. The database is left as it was.
    """
    if not paths:
        raise UsageError("give a file or a folder to load")
    settings, problems = settings or Settings(), Problems()
    mappings = check_mappings(settings)
    mapped_sheets = map_sheets(
        sheets_in([Path(path) for path in paths], problems, settings.encoding), mappings, problems
    )
    return _load(db, mapped_sheets, problems, update, replace_day, settings)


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
    """Loads a day from another system's database, all or nothing, as `load_files` does files.

    Args:
        db: The database, which is created if need be: a SQLite file's path or a SQLAlchemy URL.
        source: The other system's database, given in the same way. It is only read.
        day: The trading day to select, which a mapping's query gets as `:date`.
        update: Lets the source change stored rows, in the columns that it gives.
        replace_day: Makes the day's stored rows those of the source. If given, it must be `day`.
        settings: The mappings that say what to select, and the operator's name for `revisions`. If
            no mapping has a table or a query, the tables named after vypiska's are read.

    Returns:
        The counts of rows for each table that was read or changed.

    Raises:
        UsageError: The source cannot be opened, or a query fails.
        DataError: The rows have problems, which it lists. The database is left as it was.
    """
    if replace_day not in (None, day):
        raise UsageError(f"the rows of {day} cannot replace those of {replace_day}")
    settings = settings or Settings()
    mappings = check_mappings(settings)
    try:
        with Spool() as spool:
            mapped_sheets = query_sheets(os.fspath(source), day, mappings, spool)
            return _load(db, mapped_sheets, Problems(), update, replace_day, settings)
    except SpoolError as error:
        raise UsageError(str(error)) from None


def _load(
    db: str | os.PathLike[str],
    mapped_sheets: Sequence[MappedSheet],
    problems: Problems,
    update: bool,
    replace_day: date | None,
    settings: Settings,
) -> list[TableCount]:
    """Writes the sheets in one transaction, each table after those that it refers to."""
    tables = input_tables().values()
    by_table = {
        t: its for t in tables if (its := [f for f in mapped_sheets if f.mapping.table is t])
    }
    with database.writing(db) as connection:
        revisions = RevisionLog(connection, settings.operator_name())
        replaced = replace_day.isoformat() if replace_day else None
        load = LoadState(connection, problems, revisions, Screen(connection), update, replaced)
        for table, its_sheets in by_table.items():
            if load.updates(table) or load.replaces(table):
                load.given[table] = GivenKeys(connection, table)
            for mapped in its_sheets:
                _load_sheet(load, table, mapped)
        # After a problem some rows went unread, and would be removed as if the input lacked them.
        if replace_day and not problems.count:
            remove_missing_rows(load, replace_day, by_table)
        problems.raise_if_any("nothing was loaded")
        revisions.flush()
        warnings = list(load.screen.undated_warnings())
    for warning in warnings:
        _log.warning("%s", warning)
    counts = [TableCount(table=t.name, **load.counts[t]) for t in tables if t in load.counts]
    for count in counts:
        _log.info("loaded %s: %d added, %d updated, %d removed, %d unchanged", *astuple(count))
    return counts


def _load_sheet(load: LoadState, table: sa.Table, mapped: MappedSheet) -> None:
    layout = mapped.layout(is_partial=load.updates(table) and not load.replaces(table))
    try:
        reader = RecordReader(mapped.sheet, layout, load.problems)
        if reader.is_complete:
            count = TableWriter(load, table, reader).write(
                in_pieces(load, reader, mapped.mapping.declared.in_lots)
            )
            _log.info("read %s: %d rows for %s", reader.place, count, table.name)
        load.refused[table] += reader.refused if reader.is_complete else [{}]
    except UnreadableSheetError as error:
        load.problems.add(str(error))
        load.refused[table].append({})
