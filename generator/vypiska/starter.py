"""Writes a workbook to type a first day into."""

import os
import tomllib
from pathlib import Path
from typing import Any

import sqlalchemy as sa

from vypiska import registry
from vypiska.errors import ArgumentError, UsageError
from vypiska.model import input_tables, types
from vypiska.readers import checked
from vypiska.reports.atomic_write import atomic_write
from vypiska.reports.export.workbook import new_workbook

# As text, a long id is not rounded and a code keeps its leading zeros.
_CELL_FORMATS = {
    types.Text: "@",
    types.LongId: "@",
    types.Day: "yyyy-mm-dd",
    types.Timestamp: "yyyy-mm-dd hh:mm:ss",
}
_WIDTH = 20
_ROWS_WITH_CHOICES = 10_000
_LONGEST_CHOICE_LIST = 255


@checked
def write_starter(out: str | os.PathLike[str], *, venue: str = "orex") -> Path:
    """Writes an XLSX workbook with one trade and the tables that it needs, a sheet each.

    `load_files` reads it as it is, or with more rows. Returns the file's path.

    Args:
        out: The file to write. One that exists is never replaced.
        venue: The key of the venue that the trade is made on.
    """
    (key,) = registry.venue_keys([venue])
    source = registry.folder_of(key) / "starter.toml"
    if not source.is_file():
        raise UsageError(f"the venue {key} offers no starter")
    path, tables = Path(out), input_tables()
    if path.suffix.lower() != ".xlsx":
        raise UsageError(f"{path}: a workbook's name ends in .xlsx")
    if path.exists():
        raise ArgumentError(f"{path} is already there; choose another `out`")
    with atomic_write(path) as scratch, new_workbook(scratch) as book:
        for name, given in tomllib.loads(source.read_text("utf-8")).items():
            rows = [{"venue": key} | row if "venue" in tables[name].c else row for row in given]
            sheet = book.add_worksheet(name)
            sheet.freeze_panes(1, 0)
            for index, heading in enumerate(rows[0]):
                _prepare_column(book, sheet, index, tables[name].c[heading])
                sheet.write_column(1, index, [row[heading] for row in rows])
    return path


def _prepare_column(book: Any, sheet: Any, index: int, column: sa.Column[Any]) -> None:
    """Gives a sheet's column its heading, its cell format, and a drop-down list if it has one."""
    kind = types.value_type(column)
    cells = book.add_format({"num_format": _CELL_FORMATS.get(type(kind), "General")})
    sheet.set_column(index, index, _WIDTH, cells)
    sheet.write_string(0, index, column.name, book.add_format({"bold": True}))
    sheet.write_comment(0, index, column.comment, {"x_scale": 2})
    choices = [option.value for option in kind.options] if isinstance(kind, types.Choice) else []
    if isinstance(kind, types.VenueKey):
        choices = registry.venue_keys()
    if 0 < len(",".join(choices)) <= _LONGEST_CHOICE_LIST:
        rule = {"validate": "list", "source": choices}
        sheet.data_validation(1, index, _ROWS_WITH_CHOICES, index, rule)
