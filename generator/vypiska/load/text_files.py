"""Reads CSV files, in the encodings and with the delimiters that spreadsheets use."""

import csv
import logging
import re
from collections.abc import Collection, Iterator, Sequence
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TextIO

from vypiska.load import limits
from vypiska.load.encodings import encoding_of
from vypiska.load.sheet import CellGrid, Lines, Sheet, UnreadableSheetError, normal_name

_log = logging.getLogger(__name__)

_DELIMITERS = ",;\t|"


def text_sheet(path: Path) -> Sheet:
    """Returns a text file as a sheet, without opening it yet."""
    return Sheet(str(path), path.stem, partial(_grid, path))


def _grid(path: Path, expected: Collection[str]) -> CellGrid:
    """Opens a file with the delimiter that shows the most expected headings in one row."""
    encoding = encoding_of(path)
    with path.open(encoding=encoding, newline="") as file:
        top = list(islice(_bounded_lines(file, path), limits.MAX_TITLE_ROWS))

    def recognised(delimiter: str) -> int:
        rows = (re.split(re.escape(delimiter), line.replace('"', "")) for line in top)
        return max((sum(normal_name(cell) in expected for cell in row) for row in rows), default=0)

    delimiter = max(_DELIMITERS, key=recognised)
    _log.debug("%s: encoding %s, delimiter %r", path, encoding, delimiter)
    return CellGrid(partial(_lines, path, encoding, delimiter), delimiter)


def _bounded_lines(file: TextIO, path: Path) -> Iterator[str]:
    number = 0
    try:
        while line := file.readline(limits.MAX_LINE_CHARACTERS + 1):
            number += 1
            if len(line) > limits.MAX_LINE_CHARACTERS:
                raise UnreadableSheetError(
                    f"{path}, row {number}: is longer than {limits.MAX_LINE_CHARACTERS} characters"
                )
            yield line
    except UnicodeError:
        raise UnreadableSheetError(
            f"{path}, after row {number}: is not all in {file.encoding}; save it again as UTF-8"
        ) from None


def _lines(path: Path, encoding: str, delimiter: str) -> Lines:
    with path.open(encoding=encoding, newline="") as file:
        reader = csv.reader(
            _bounded_lines(file, path), delimiter=delimiter, strict=True, skipinitialspace=True
        )
        number = 1
        try:
            for cells in reader:
                if reader.line_num > number and _holds_other_rows(cells, delimiter):
                    raise UnreadableSheetError(
                        f"{path}, row {number}: a quote opens a cell that runs on to row"
                        f" {reader.line_num}, and takes in what look like rows of their own;"
                        " close the quote, or double it"
                    )
                yield number, cells
                number = reader.line_num + 1
        except csv.Error as error:
            raise UnreadableSheetError(
                f"{path}, row {number}: has a stray quote ({error})"
            ) from None


def _holds_other_rows(cells: Sequence[str], delimiter: str) -> bool:
    """Says whether a cell of several lines holds the end of its own row and the start of another.

    That is what comes of an unclosed quote that meets a stray one, such as an inch mark.
    """

    def has_cells(line: str, count: int) -> bool:
        # In prose a space follows the mark; a file that is spaced so repeats its first cell.
        is_spaced = bool(cells[0]) and line.startswith(cells[0] + delimiter)
        return line.count(delimiter) - (0 if is_spaced else line.count(f"{delimiter} ")) >= count

    for position, cell in enumerate(cells):
        *earlier, last = re.split(r"\r\n?|\n", cell)
        after = len(cells) - position - 1
        if earlier and position + after and has_cells(last, position):
            return earlier[0].count(delimiter) >= after
    return False
