"""Reads CSV files, in the encodings and with the delimiters that spreadsheets use."""

import csv
import logging
import re
from collections.abc import Collection, Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import partial
from itertools import chain, islice, repeat, takewhile
from pathlib import Path
from typing import TextIO

from vypiska.load import limits
from vypiska.load.sheet import (
    BLOCK_ROWS,
    Block,
    Blocks,
    CellGrid,
    Line,
    Sheet,
    UnreadableSheetError,
    normal_name,
)

_log = logging.getLogger(__name__)

_DELIMITERS = ",;\t|"
_NOT_TEXT = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b")
_ENCODINGS = ["utf_8", "utf_16", "utf_16_le", "utf_16_be", "cp1251", "cp866"]
_SAMPLE_BYTES = 64 * 1024
_NAME_IT = "name its encoding with --encoding"


def text_sheet(path: Path, encoding: str | None) -> Sheet:
    """Returns a text file as a sheet, without opening it yet."""
    return Sheet(str(path), path.stem, partial(_grid, path, encoding))


def _encoding_of(path: Path) -> str:
    """Returns a file's encoding, going by the first stretch of it that is not plain ASCII."""
    with path.open("rb") as file:
        if file.peek().startswith(_NOT_TEXT):
            raise UnreadableSheetError(f"{path}: is not a text file; save it as CSV or XLSX")
        blocks = iter(partial(file.read, _SAMPLE_BYTES), b"")
        sample = next((each for each in blocks if not each.isascii() or b"\0" in each), b"")
        if not sample:
            return "utf-8"
        # The sample must not end inside a letter.
        pairs = islice(iter(partial(file.read, 2), b""), _SAMPLE_BYTES)
        sample += b"".join(takewhile(lambda pair: max(bytes(pair)) > 127, pairs))
    from charset_normalizer import from_bytes

    # The detector expects prose and scores a table as noise, so its threshold is lifted. UTF-8 is
    # preferred, since a short table in it fits windows-1251 as well.
    matches = from_bytes(sample, cp_isolation=_ENCODINGS, threshold=1.0)
    match = min(matches, key=lambda each: each.encoding != "utf_8", default=None)
    if match is None or match.encoding == "cp866":
        raise UnreadableSheetError(f"{path}: is not in UTF-8, UTF-16 or windows-1251; {_NAME_IT}")
    return match.encoding


def _grid(path: Path, encoding: str | None, expected: Collection[str]) -> CellGrid:
    """Opens a file with the delimiter that shows the most expected headings in one row."""
    encoding = encoding or _encoding_of(path)
    with path.open(encoding=encoding, newline="") as file:
        top = _LineReader(file, path).take(limits.MAX_TITLE_ROWS)

    def recognised(delimiter: str) -> int:
        rows = (line.replace('"', "").split(delimiter, limits.MAX_COLUMNS) for line in top)
        return max((sum(normal_name(cell) in expected for cell in row) for row in rows), default=0)

    delimiter = max(_DELIMITERS, key=recognised)
    _log.debug("%s: encoding %s, delimiter %r", path, encoding, delimiter)
    return CellGrid(partial(_blocks, path, encoding, delimiter), delimiter)


class _LineReader:
    """Reads a file's lines, and refuses one that is too long or in another encoding."""

    def __init__(self, file: TextIO, path: Path) -> None:
        self._file, self.path, self.count = file, path, 0

    def take(self, count: int) -> list[str]:
        """Returns the next lines, with their ends; fewer than `count` at the file's end."""
        most = limits.MAX_LINE_CHARACTERS
        try:
            lines = list(filter(None, map(self._file.readline, repeat(most + 1, count))))
        except UnicodeError:
            fault = f"is not all in {self._file.encoding}; save it again as UTF-8, or {_NAME_IT}"
            raise UnreadableSheetError(f"{self.path}, after row {self.count}: {fault}") from None
        if max(map(len, lines), default=0) > most:
            row = self.count + next(n for n, line in enumerate(lines, 1) if len(line) > most)
            raise UnreadableSheetError(f"{self.path}, row {row}: is longer than {most} characters")
        if lines and not self.count:
            lines[0] = lines[0].removeprefix("\ufeff")
        self.count += len(lines)
        return lines


@dataclass(frozen=True)
class _BareBlock(Block):
    """Lines with no quotes and no padding, which one `split` cuts into all their cells."""

    rows: Sequence[str]
    delimiter: str

    def lines(self) -> Iterable[Line]:
        rows = (_narrowed(row.rstrip("\r\n").split(self.delimiter)) for row in self.rows)
        return zip(self.numbers, rows, strict=True)

    def columns(self, width: int) -> Sequence[Sequence[object]] | None:
        if set(map(str.count, self.rows, repeat(self.delimiter))) != {width - 1}:
            return None
        cells = self.delimiter.join(map(str.rstrip, self.rows, repeat("\r\n"))).split(
            self.delimiter
        )
        return [cells[at::width] for at in range(width)]


def _blocks(path: Path, encoding: str, delimiter: str, after: int) -> Blocks:
    """Yields the rows that follow the one numbered `after`, in blocks."""
    with path.open(encoding=encoding, newline="") as file:
        reader = _LineReader(file, path)
        if after > 0:
            list(_rows(reader.take(after), reader, delimiter))
        while lines := reader.take(limits.MAX_TITLE_ROWS if after < 0 else BLOCK_ROWS):
            text = delimiter.join(["", *lines])
            if '"' in text or f"{delimiter} " in text:
                yield Block(*zip(*_rows(lines, reader, delimiter), strict=True))
            else:
                yield _BareBlock(
                    range(reader.count - len(lines) + 1, reader.count + 1), lines, delimiter
                )


def _rows(lines: Sequence[str], reader: _LineReader, delimiter: str) -> Iterator[Line]:
    """Yields the rows that begin in the lines just taken, reading on to the end of the last."""
    before, size = reader.count - len(lines), 0
    number = before + 1

    def counted() -> Iterator[str]:
        nonlocal size
        for line in chain(lines, chain.from_iterable(iter(partial(reader.take, 1), []))):
            if (size := size + len(line)) > limits.MAX_ROW_CHARACTERS:
                raise csv.Error(f"the row runs on for over {limits.MAX_ROW_CHARACTERS} characters")
            yield line

    parser = csv.reader(counted(), delimiter=delimiter, strict=True, skipinitialspace=True)
    try:
        while parser.line_num < len(lines):
            cells, size = next(parser), 0
            last = before + parser.line_num
            if last > number and _holds_other_rows(cells, delimiter):
                raise UnreadableSheetError(
                    f"{reader.path}, row {number}: a quote opens a cell that runs on to row {last},"
                    " and takes in what look like rows of their own; close the quote, or double it"
                )
            yield number, _narrowed(cells)
            number = last + 1
    except csv.Error as error:
        fault = f"has a stray quote ({error})"
        raise UnreadableSheetError(f"{reader.path}, row {number}: {fault}") from None


def _narrowed(cells: list[str]) -> list[str]:
    """Returns a row with, of its cells past the limit, only the first that holds anything."""
    most = limits.MAX_COLUMNS
    if len(cells) <= most:
        return cells
    return [*cells[:most], *islice(filter(str.strip, cells[most:]), 1)]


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
