"""XLSX workbooks, a sheet a table."""

import re
import warnings
import zipfile
from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path
from typing import Any

from vypiska.load import limits
from vypiska.load.sheet import Grid, Lines, Sheet, UnreadableError

_LITERALS = re.compile(r'"[^"]*"|\\.')


def workbook_sheets(path: Path) -> list[Sheet]:
    """A workbook's only sheet goes by the file's name too."""
    with _opened(path) as workbook:
        names = [sheet.title for sheet in workbook.worksheets if _has_cells(sheet)]
    return [
        Sheet(
            f"{path}, sheet {name}", name, partial(_grid, path, name), path.stem * (len(names) == 1)
        )
        for name in names
    ]


def _has_cells(sheet: Any) -> bool:
    sheet.reset_dimensions()
    rows = sheet.iter_rows(max_row=limits.MAX_TITLE_ROWS, values_only=True)
    return any(cell is not None for row in rows for cell in row)


def _grid(path: Path, name: str, _: object) -> Grid:
    return Grid(partial(_lines, path, name))


def _lines(path: Path, name: str) -> Lines:
    with _opened(path) as workbook:
        sheet = workbook[name]
        # Some programs write a wrong size, which would cut the table short.
        sheet.reset_dimensions()
        for number, cells in enumerate(sheet.iter_rows(), 1):
            if number > limits.MAX_SHEET_ROWS:
                raise UnreadableError(
                    f"{path}, sheet {name}: has more than {limits.MAX_SHEET_ROWS} rows"
                )
            yield number, [_value(cell) for cell in cells]


def _value(cell: Any) -> object:
    # It shows 7.5% and holds 0.075: as text, it is refused rather than guessed at.
    if type(cell.value) in (int, float) and "%" in _LITERALS.sub("", cell.number_format):
        return f"{cell.value * 100:g}%"
    # A code such as 007 may be the number 7 in a format of three zeros.
    if type(cell.value) is int and cell.value < 10**15 and set(cell.number_format) == {"0"}:
        return f"{cell.value:0{len(cell.number_format)}}"
    # Numbers are floats to a spreadsheet, however they are written in its file.
    return float(cell.value) if type(cell.value) is int else cell.value


@contextmanager
def _opened(path: Path) -> Iterator[Any]:
    import openpyxl

    try:
        with zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        allowed = max(
            path.stat().st_size * limits.MAX_WORKBOOK_EXPANSION, limits.SMALL_WORKBOOK_BYTES
        )
        if unpacked > min(allowed, limits.MAX_WORKBOOK_BYTES):
            raise UnreadableError(f"{path}: unpacks to {unpacked} bytes, which is over the limit")
        with path.open("rb") as file:
            with warnings.catch_warnings(action="ignore"):
                workbook = openpyxl.load_workbook(file, read_only=True, data_only=True)
            yield workbook
    except UnreadableError:
        raise
    # openpyxl lets through whatever its parsers raise on a damaged file.
    except Exception as error:
        raise UnreadableError(f"{path}: is not a readable XLSX workbook ({error})") from None
