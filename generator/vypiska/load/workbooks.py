"""Reads XLSX workbooks, in which each sheet holds one table."""

import re
import warnings
import zipfile
from collections.abc import Generator, Iterator
from contextlib import closing, contextmanager
from functools import partial
from itertools import islice
from pathlib import Path
from typing import Any

from vypiska.load import limits
from vypiska.load.sheet import CellGrid, Lines, Sheet, UnreadableSheetError

_LITERALS = re.compile(r'"[^"]*"|\\.')


def workbook_sheets(path: Path) -> list[Sheet]:
    """Returns a workbook's sheets that are not empty. An only sheet goes by the file's name too."""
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
    rows = sheet.iter_rows(values_only=True)
    return any(cell is not None for row in islice(rows, limits.MAX_SHEET_ROWS) for cell in row)


def _grid(path: Path, name: str, _: object) -> CellGrid:
    return CellGrid(partial(_lines, path, name))


def _lines(path: Path, name: str) -> Lines:
    place = f"{path}, sheet {name}"
    with closing(_rows(path, name)) as rows, closing(_rows(path, name, formulas=True)) as formulas:
        for number, cells in rows:
            if number > limits.MAX_SHEET_ROWS:
                raise UnreadableSheetError(f"{place}: has more than {limits.MAX_SHEET_ROWS} rows")
            # The second reading is begun only if a cell needs it.
            if unsaved := [cell.column for cell in cells if _may_be_unsaved(cell)]:
                written = next(row for at, row in formulas if at == number)
                for cell in (written[column - 1] for column in unsaved):
                    if cell.data_type == "f":
                        raise UnreadableSheetError(
                            f"{place}, cell {cell.coordinate}: is a formula with no saved value;"
                            " open the workbook in a spreadsheet and save it"
                        )
            yield number, [_value(cell) for cell in cells]


def _rows(
    path: Path, name: str, *, formulas: bool = False
) -> Generator[tuple[int, Any], None, None]:
    with _opened(path, formulas=formulas) as workbook:
        sheet = workbook[name]
        # Some programs write a wrong size, which would cut the table short.
        sheet.reset_dimensions()
        yield from enumerate(sheet.iter_rows(), 1)


def _may_be_unsaved(cell: Any) -> bool:
    """Says whether a cell is in the file, but has neither a value nor a formula's empty text."""
    return cell.value is None and cell.data_type == "n" and hasattr(cell, "column")


def _value(cell: Any) -> object:
    """Returns a cell's value, as text where its number format changes what it means."""
    # A percentage shows 7.5% and holds 0.075: as text, it is refused, not guessed at.
    if type(cell.value) in (int, float) and "%" in _LITERALS.sub("", cell.number_format):
        return f"{cell.value * 100:g}%"
    # A code such as 007 may be the number 7 in a format of three zeros.
    if type(cell.value) is int and cell.value < 10**15 and set(cell.number_format) == {"0"}:
        return f"{cell.value:0{len(cell.number_format)}}"
    # Numbers are floats to a spreadsheet, however they are written in its file.
    return float(cell.value) if type(cell.value) is int else cell.value


@contextmanager
def _opened(path: Path, *, formulas: bool = False) -> Iterator[Any]:
    """Opens a workbook that is within the size limits, with saved values or with formulas."""
    import openpyxl

    try:
        with zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
        allowed = max(
            path.stat().st_size * limits.MAX_WORKBOOK_EXPANSION, limits.SMALL_WORKBOOK_BYTES
        )
        if unpacked > min(allowed, limits.MAX_WORKBOOK_BYTES):
            raise UnreadableSheetError(
                f"{path}: unpacks to {unpacked} bytes, which is over the limit"
            )
        with path.open("rb") as file:
            with warnings.catch_warnings(action="ignore"):
                workbook = openpyxl.load_workbook(file, read_only=True, data_only=not formulas)
            yield workbook
    except UnreadableSheetError:
        raise
    # openpyxl lets through whatever its parsers raise on a damaged file.
    except Exception as error:
        raise UnreadableSheetError(f"{path}: is not a readable XLSX workbook ({error})") from None
