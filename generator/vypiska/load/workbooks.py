"""Reads XLSX workbooks, in which each sheet holds one table."""

import re
import zipfile
import zlib
from collections import defaultdict
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from datetime import datetime, timedelta
from decimal import Decimal
from functools import cache, partial
from itertools import pairwise
from pathlib import Path
from xml.parsers import expat

from vypiska.load import limits
from vypiska.load.sheet import CellGrid, Lines, Sheet, UnreadableSheetError, in_blocks
from vypiska.load.workbook_parts import OverLimitError, Parts, TextPieces, unescaped

_LITERALS = re.compile(r'"[^"]*"|[\\_*].|\[(?![hms]+\])[^]]*\]')
_REFERENCE = re.compile(r"\$?([A-Z]{1,3})\$?(\d+)")
_MICROSECONDS_A_DAY = 86_400 * 10**6
_DAMAGE = (
    *(OSError, EOFError, ValueError, LookupError, ArithmeticError, RuntimeError, TypeError),
    *(zipfile.BadZipFile, zlib.error, expat.ExpatError),
)


@dataclass(frozen=True)
class _Worksheet:
    """Where one sheet is, and what its workbook says of all its cells."""

    path: Path
    name: str
    part: str
    epoch: datetime
    is_calculated: bool
    """False if its program asks for the formulas to be worked out on opening."""

    @property
    def place(self) -> str:
        return f"{self.path}, sheet {self.name}"


def workbook_sheets(path: Path) -> list[Sheet]:
    """Returns a workbook's sheets that are not empty. An only sheet goes by the file's name too."""
    with _opened(path) as parts:
        sheets = [each for each in _worksheets(path, parts) if _has_values(each, parts)]
    file_title = path.stem * (len(sheets) == 1)
    return [Sheet(each.place, each.name, partial(_grid, each), file_title) for each in sheets]


def _worksheets(path: Path, parts: Parts) -> Iterator[_Worksheet]:
    elements = [(tag, item) for tag, item, _ in parts.few_elements(parts.book)]
    flags = {name for _, item in elements for name, on in item.items() if on in ("1", "true")}
    epoch = datetime(1904, 1, 1) if "date1904" in flags else datetime(1899, 12, 30)
    links = parts.links(parts.book)
    for sheet in (item for tag, item in elements if tag == "sheet"):
        kind, part = links[next(value for name, value in sheet.items() if name.endswith(":id"))]
        if kind == "worksheet":
            yield _Worksheet(path, sheet["name"], part, epoch, "fullCalcOnLoad" not in flags)


def _has_values(sheet: _Worksheet, parts: Parts) -> bool:
    return any(cells for _, cells in _saved_rows(sheet, parts))


def _grid(sheet: _Worksheet, _: object) -> CellGrid:
    return CellGrid(partial(in_blocks, partial(_lines, sheet)))


def _lines(sheet: _Worksheet) -> Lines:
    """Yields a sheet's rows. A cell that is merged down a column gives its value to each."""
    with _opened(sheet.path) as parts:
        saved = dict[int, tuple[int, object]]()
        merges, last = _merges(sheet, parts), 0
        for number, cells in _saved_rows(sheet, parts):
            for column, last_row in merges.get(number, ()):
                saved[column] = last_row, cells.get(column)
            if cells:
                yield from ((blank, ()) for blank in range(last + 1, number))
                cells |= {at: value for at, (until, value) in saved.items() if number <= until}
                yield (last := number), list(map(cells.get, range(max(cells) + 1)))


def _merges(sheet: _Worksheet, parts: Parts) -> dict[int, list[tuple[int, int]]]:
    """Returns the column and the last row of each cell that is merged downwards, by its row."""
    merges, count = defaultdict(list), 0
    # Merges are listed after the cells. A second parse is slow, so the bytes are searched first.
    chunks = pairwise(chunk for each in ([b""], parts.chunks(sheet.part)) for chunk in each)
    if any(b"mergeCell" in before[-9:] + chunk for before, chunk in chunks):
        for tag, item, _ in parts.elements(sheet.part):
            if tag == "mergeCell" and ":" in item["ref"]:
                (letters, first), (_, last) = _REFERENCE.findall(item["ref"])
                if last != first and _column(letters) < limits.MAX_COLUMNS:
                    merges[int(first)].append((_column(letters), int(last)))
                    if (count := count + 1) > limits.MAX_SHEET_ROWS:
                        raise OverLimitError(f"has more than {limits.MAX_SHEET_ROWS} merged cells")
    return merges


def _saved_rows(sheet: _Worksheet, parts: Parts) -> Iterator[tuple[int, dict[int, object]]]:
    """Yields each row's number and its values by column; all past the limit share a column."""
    cells: dict[int, object] = {}
    number, column, count, rows = 0, -1, 0, 0
    pieces, value, is_formula = TextPieces(), "", False
    for tag, item, text in parts.elements(sheet.part):
        if tag == "v":
            value = text
        elif tag == "c":
            letters = item.get("r", "").rstrip("0123456789")
            column, count = _column(letters) if letters else column + 1, count + 1
            if count > limits.MAX_SHEET_COLUMNS:
                raise OverLimitError(f"has a row of more than {limits.MAX_SHEET_COLUMNS} cells")
            is_unsaved = not value and item.get("t") not in ("str", "inlineStr")
            if is_formula and (is_unsaved or (value == "0" and not sheet.is_calculated)):
                raise UnreadableSheetError(
                    f"{sheet.place}, cell {item.get('r')}: is a formula with no saved value;"
                    " open the workbook in a spreadsheet and save it"
                )
            if value:
                cells[min(column, limits.MAX_COLUMNS)] = _value(value, item, sheet, parts)
            value, is_formula = "", False
        elif tag == "row":
            number, rows = int(float(item.get("r", number + 1))), rows + 1
            if max(number, rows) > limits.MAX_SHEET_ROWS:
                raise UnreadableSheetError(
                    f"{sheet.place}: has more than {limits.MAX_SHEET_ROWS} rows"
                )
            yield number, cells
            cells, column, count = {}, -1, 0
        elif tag == "f":
            is_formula = True
        elif tag == "is":
            value = pieces.take()
        else:
            pieces.see(tag, text)


@cache
def _column(letters: str) -> int:
    """Returns a column's index from its letters: 0 for A."""
    if not (len(letters) <= 3 and letters.isascii() and letters.isupper()):
        raise ValueError(f"{letters[:10]!r} is not a column")
    return sum((ord(each) - ord("@")) * 26**at for at, each in enumerate(reversed(letters))) - 1


def _value(saved: str, cell: dict[str, str], sheet: _Worksheet, parts: Parts) -> object:
    """Returns a cell's value, as text where its number format changes what it means."""
    match cell.get("t", "n"):
        case "s":
            return parts.shared_texts[int(saved)]
        case "b":
            return saved in ("1", "true")
        case "str":
            return unescaped(saved)
        case kind if kind != "n":
            return saved
    formats, style = parts.number_formats, int(cell.get("s", 0))
    shape, number = _shape(formats[style] if style < len(formats) else ""), float(saved)
    # A percentage shows 7.5% and holds 0.075: as text, it is refused, not guessed at.
    if "%" in shape:
        return f"{number * 100:g}%"
    # A code such as 007 may be the number 7 in a format of three zeros.
    if set(shape) == {"0"} and number.is_integer() and number < 10**15:
        return f"{int(number):0{len(shape)}}"
    if re.search("[dmyhs]", shape) and 0 <= number < (datetime.max - sheet.epoch).days + 1:
        moment = sheet.epoch + _duration(saved)
        is_time = number < 1 and re.search("[hs]", shape) and "y" not in shape
        return moment.time() if is_time else moment
    return number


@cache
def _shape(number_format: str) -> str:
    """Returns the part of a number format that says what kind of number it shows."""
    return _LITERALS.sub("", number_format).lower().partition(";")[0]


def _duration(days: str) -> timedelta:
    """Returns a saved number of days as the roundest time that its digits allow."""
    saved = Decimal(days)
    exact = saved * _MICROSECONDS_A_DAY
    last_digit = Decimal(_MICROSECONDS_A_DAY).scaleb(int(saved.as_tuple().exponent))
    # A float holds a date's time to about a microsecond.
    doubt = min(max(last_digit * Decimal("0.6"), Decimal("0.9")), Decimal(500))
    rounded = (round(exact / unit) * unit for unit in (10**6, 1000, 100, 10, 1))
    return timedelta(microseconds=next(each for each in rounded if abs(each - exact) <= doubt))


@contextmanager
def _opened(path: Path) -> Iterator[Parts]:
    """Opens a workbook that is within the size limits."""
    try:
        with zipfile.ZipFile(path) as archive:
            unpacked = sum(member.file_size for member in archive.infolist())
            packed = path.stat().st_size
            allowed = max(packed * limits.MAX_WORKBOOK_EXPANSION, limits.SMALL_WORKBOOK_BYTES)
            if unpacked > min(allowed, limits.MAX_WORKBOOK_BYTES):
                raise OverLimitError(f"unpacks to {unpacked} bytes, which is over the limit")
            yield Parts(archive)
    except OverLimitError as error:
        raise UnreadableSheetError(f"{path}: {error}") from None
    except _DAMAGE as error:
        raise UnreadableSheetError(f"{path}: is not a readable XLSX workbook ({error})") from None
