"""Loads files named after tables, all or nothing."""

import os
from collections import Counter, defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from vypiska.errors import suggestion
from vypiska.load.cells import ColumnSpec
from vypiska.load.files import sheets_in
from vypiska.load.records import RecordReader
from vypiska.load.sheet import Problems, Sheet, UnreadableError, normal_name
from vypiska.load.table_writer import Load, TableWriter
from vypiska.model import database, input_tables, store
from vypiska.model.types import value_type


@dataclass(frozen=True, kw_only=True)
class TableCount:
    """What a load did to one table."""

    table: str
    added: int = 0
    unchanged: int = 0


def load_files(db: str | os.PathLike[str], *paths: str | os.PathLike[str]) -> list[TableCount]:
    """Loads folders, CSV files and XLSX workbooks into a database, which is created if need be.

    Rows that are already there are passed over. Any problem raises a `DataError` that lists
    them all, and leaves the database as it was.
    """
    problems = Problems()
    by_table = _by_table(sheets_in([Path(path) for path in paths], problems), problems)
    with database.writing(db) as connection:
        shared = Load(connection, problems, refused={})
        counts = [
            TableCount(table=name, **_load_table(shared, table, by_table[name]))
            for name, table in input_tables().items()
            if name in by_table
        ]
        problems.raise_if_any("nothing was loaded")
    return counts


def _by_table(sheets: Sequence[Sheet], problems: Problems) -> dict[str, list[Sheet]]:
    tables = input_tables()
    found = defaultdict(list)
    for sheet in sheets:
        # What follows a dot tells several files of one table apart: trades.2026-03-31.csv.
        titles = [normal_name(title.partition(".")[0]) for title in (sheet.title, sheet.file_title)]
        if name := next((title for title in titles if title in tables), None):
            found[name].append(sheet)
        else:
            hint = suggestion(titles[1] or titles[0], list(tables))
            problems.add(f"{sheet.place}: is not named after a table{hint}")
    return found


def _load_table(shared: Load, table: sa.Table, sheets: Sequence[Sheet]) -> Counter[str]:
    counts: Counter[str] = Counter()
    refused = shared.refused.setdefault(table, [])
    for sheet in sheets:
        try:
            reader = RecordReader(sheet, list(map(_spec, table.columns)), shared.problems)
            writer = TableWriter(shared, table, reader.names, sheet.place)
            if reader.is_complete:
                writer.write(reader.records())
            # An empty row stands for any: nothing is known of the rows that were never read.
            refused += reader.refused if reader.is_complete else [{}]
            counts += writer.counts
        except UnreadableError as error:
            shared.problems.add(str(error))
            refused.append({})
    return counts


def _spec(column: sa.Column[Any]) -> ColumnSpec:
    default = store.column_default(column)
    return ColumnSpec(
        column.name,
        value_type(column),
        required=not column.nullable and default is None,
        default=default,
        is_free_text=column.info.get("free_text", False),
    )
