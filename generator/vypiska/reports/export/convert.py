"""Turns reports into files of other formats."""

import os
from collections.abc import Callable
from functools import partial
from pathlib import Path
from typing import IO

from vypiska.errors import ArgumentError, UsageError, suggestion
from vypiska.readers import checked
from vypiska.reports.atomic_write import atomic_write
from vypiska.reports.export.parquet import write_parquet
from vypiska.reports.export.text import write_csv, write_jsonl
from vypiska.reports.export.workbook import write_xlsx
from vypiska.reports.tables import Table, read, tables_in
from vypiska.settings import Settings

_TEXT: dict[str, Callable[[Table, IO[str]], None]] = {"csv": write_csv, "jsonl": write_jsonl}
_BINARY = {"xlsx": write_xlsx, "parquet": write_parquet}


@checked
def convert(
    path: str | os.PathLike[str],
    to: str,
    out: str | os.PathLike[str] | IO[str],
    *,
    form: str | None = None,
    settings: Settings | None = None,
    all_records: bool = False,
    source: bool = False,
) -> list[Path]:
    """Writes the table that `read` gives in another format.

    Args:
        path: A file, an archive or a folder of reports.
        to: `csv`, `jsonl`, `xlsx` or `parquet`.
        out: A file; a text stream, for `csv` and `jsonl`; or a folder, which gets a file for each
            form. A path that is not there yet is a folder if it has no suffix.
        form: The code of the form to write, where `path` holds several.
        settings: The overrides, the CSV dialect and the keys for sealed files.
        all_records: Whether to give the records that a correction or a later cut replaces too.
        source: Whether to add the column `source_file`.

    Returns the files written: none for a stream. A file that cannot be read raises `DataError`.
    """
    to, formats = to.lower(), [*_TEXT, *_BINARY]
    if to not in formats:
        raise UsageError(f"there is no format {to}{suggestion(to, formats)}")
    one_table = partial(
        read, path, form=form, settings=settings, all_records=all_records, source=source
    )
    if not isinstance(out, str | os.PathLike):
        if to not in _TEXT:
            raise ArgumentError(f"{to} needs a file as `out`")
        _TEXT[to](one_table(), out)
        return []
    target = Path(out)
    if target.is_dir() or not (target.suffix or target.exists()):
        tables = tables_in(Path(path), form, settings or Settings(), all_records, source)
        files = {target / f"{table.form}.{to}": table for table in tables}
    else:
        files = {target: one_table()}
    if any(file.exists() and file.samefile(path) for file in files):
        raise ArgumentError(f"{path} would be written over; choose another `out`")
    for file, table in files.items():
        with atomic_write(file) as scratch:
            write_table(table, to, scratch)
    return list(files)


def write_table(table: Table, to: str, path: Path) -> None:
    """Writes a table to a file in the format `to`."""
    if to in _BINARY:
        return _BINARY[to](table, path)
    with path.open("w", encoding="utf-8", newline="") as file:
        return _TEXT[to](table, file)
