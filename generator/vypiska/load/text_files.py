"""CSV files, in the encodings and with the delimiters that spreadsheets use."""

import codecs
import csv
import re
from collections.abc import Collection, Iterator
from contextlib import suppress
from functools import partial
from itertools import islice
from pathlib import Path
from typing import TextIO

from vypiska.load import limits
from vypiska.load.sheet import Grid, Lines, Sheet, UnreadableError, normal_name

_DELIMITERS = ",;\t|"
_BLOCK = 1024 * 1024


def text_sheet(path: Path) -> Sheet:
    return Sheet(str(path), path.stem, partial(_grid, path))


def _grid(path: Path, expected: Collection[str]) -> Grid:
    encoding = _encoding(path)
    with path.open(encoding=encoding, newline="") as file:
        top = list(islice(_bounded_lines(file, path), limits.MAX_TITLE_ROWS))

    def recognised(delimiter: str) -> int:
        rows = (re.split(re.escape(delimiter), line.replace('"', "")) for line in top)
        return max((sum(normal_name(cell) in expected for cell in row) for row in rows), default=0)

    delimiter = max(_DELIMITERS, key=recognised)
    return Grid(partial(_lines, path, encoding, delimiter), delimiter)


def _encoding(path: Path) -> str:
    with path.open("rb") as file:
        start = file.read(4096)
        if start.startswith((b"PK\x03\x04", b"\xd0\xcf\x11\xe0", b"%PDF", b"\x1f\x8b")):
            raise UnreadableError(f"{path}: is not a text file; save it as CSV or XLSX")
        if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
            return "utf-16"
        if start.count(0) > len(start) // 8:
            return "utf-16-le" if start[1::2].count(0) > start[::2].count(0) else "utf-16-be"
        if start.startswith(codecs.BOM_UTF8):
            return "utf-8-sig"
        # Russian text in windows-1251 is never valid UTF-8, but it may first occur far down.
        file.seek(0)
        decoder, seen_utf8 = codecs.getincrementaldecoder("utf-8")(), False
        try:
            while block := file.read(_BLOCK):
                seen_utf8 |= not decoder.decode(block).isascii()
            decoder.decode(b"", final=True)
        except UnicodeDecodeError as error:
            with suppress(UnicodeDecodeError):
                seen_utf8 |= bool(re.search("[а-я]{3}", error.object[: error.start].decode()))
            if not seen_utf8:
                return "cp1251"
    return "utf-8"


def _bounded_lines(file: TextIO, path: Path) -> Iterator[str]:
    number = 0
    try:
        while line := file.readline(limits.MAX_LINE_CHARACTERS + 1):
            number += 1
            if len(line) > limits.MAX_LINE_CHARACTERS:
                raise UnreadableError(
                    f"{path}, row {number}: is longer than {limits.MAX_LINE_CHARACTERS} characters"
                )
            yield line
    except UnicodeError:
        raise UnreadableError(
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
                yield number, cells
                number = reader.line_num + 1
        except csv.Error as error:
            raise UnreadableError(f"{path}, row {number}: has a stray quote ({error})") from None
