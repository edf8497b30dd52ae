"""Writes a table as XLSX. A cell is a number or a date only where that keeps it exact."""

from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date, datetime, time
from decimal import Decimal
from itertools import product
from pathlib import Path
from typing import Any

import xlsxwriter

from vypiska.reports.cells import as_text
from vypiska.reports.tables import Table, TableColumn

ROWS_A_SHEET = 1_048_575
_EXACT_DIGITS = 15
_FIRST_YEAR = 1901
_MARGIN, _WIDEST = 3, 60
# A spreadsheet shows a longer whole number as 1.2E+11.
_SHOWN_DIGITS = 11


@contextmanager
def new_workbook(path: Path, **options: bool) -> Iterator[Any]:
    """Yields a workbook, and saves it if the block succeeds. A full disk raises `OSError`."""
    with path.open("wb") as file:
        book = xlsxwriter.Workbook(file, {"tmpdir": str(path.parent), "use_zip64": True, **options})
        yield book
        try:
            book.close()
        except xlsxwriter.exceptions.FileCreateError as error:
            raise error.args[0] from None


def write_xlsx(table: Table, path: Path) -> None:
    """Writes a table to `path`, going on to a new sheet whenever one is full."""
    with new_workbook(path, constant_memory=True) as book:
        dates = book.add_format({"num_format": "yyyy-mm-dd"})
        large = book.add_format({"num_format": "0.00##"})
        sheet, line = _new_sheet(book, table), 0
        widths = [len(column.name) for column in table.columns]
        for row in table:
            if line == ROWS_A_SHEET:
                sheet, line = _new_sheet(book, table), 0
            line += 1
            for index, (column, value) in enumerate(zip(table.columns, row.values(), strict=True)):
                if value is None:
                    continue
                widths[index] = max(widths[index], len(str(value)))
                if isinstance(value, int | Decimal) and _is_exact_number(column, value):
                    sheet.write_number(
                        line, index, value, large if abs(value) >= 10**_SHOWN_DIGITS else None
                    )
                elif type(value) is date and value.year >= _FIRST_YEAR:
                    sheet.write_datetime(line, index, datetime.combine(value, time.min), dates)
                else:
                    _write_text(sheet, line, index, as_text(value))
        for sheet, (index, width) in product(book.worksheets(), enumerate(widths)):
            sheet.set_column(index, index, min(width + _MARGIN, _WIDEST))


def _write_text(sheet: Any, line: int, index: int, text: str) -> None:
    if text.startswith("<r>") and text.endswith("</r>"):
        # The library would take this for its own markup, and write it unescaped.
        sheet.write_rich_string(line, index, text[:1], text[1:2], text[2:])
    else:
        sheet.write_string(line, index, text)


def _new_sheet(book: Any, table: Table) -> Any:
    earlier = len(book.worksheets())
    sheet = book.add_worksheet(f"{table.form} {earlier + 1}" if earlier else table.form)
    sheet.freeze_panes(1, 0)
    bold = book.add_format({"bold": True})
    sheet.write_row(0, 0, [column.name for column in table.columns], bold)
    return sheet


def _is_exact_number(column: TableColumn, value: int | Decimal) -> bool:
    # A long id is text, and so are the short ones beside it, or they would sort apart.
    is_long = column.scale == 0 and (column.digits or _EXACT_DIGITS) > _SHOWN_DIGITS
    is_id = is_long and _looks_like_id(column.name)
    is_shown = abs(value) < 10**_SHOWN_DIGITS or bool(column.scale)
    return is_shown and not is_id and len(Decimal(value).as_tuple().digits) <= _EXACT_DIGITS


def _looks_like_id(name: str) -> bool:
    lowered = name.lower()
    return lowered.endswith(("no", "id")) or lowered.startswith(("no_", "id_"))
