"""Streams an untrusted flat file's lines, cut into cells."""

import codecs
import csv
from collections.abc import Iterator

from vypiska.render.delimited_syntax import Csv, Delimited
from vypiska.render.flat_syntax import Flat
from vypiska.reports import limits
from vypiska.reports.documents import Document
from vypiska.reports.faults import FaultKind, UnreadableError

Line = tuple[int, list[str]]
"""A line's number and its cells."""


class UnendedLine(str):
    """A CSV file's last line, which has all its cells but no line end."""


def batches(document: Document, syntax: Flat) -> Iterator[tuple[int, list[str]]]:
    """Yields batches of lines without their LF, each after the number of its first line.

    Raises `UnreadableError`.
    """
    encoding, first_line = syntax.encoding, ""
    is_utf8 = codecs.lookup(encoding).name == "utf-8"
    decode = codecs.getincrementaldecoder("utf-8-sig" if is_utf8 else encoding)().decode
    number, unfinished = 1, ""
    for chunk in document.chunks():
        if number == 1 and not unfinished and not is_utf8 and chunk.startswith(codecs.BOM_UTF8):
            message = f"is in UTF-8, not {encoding}"
            raise UnreadableError(document.place, message, 1, FaultKind.ENCODING)
        if b"\0" in chunk:
            raise UnreadableError(document.place, "is not a text file")
        try:
            *lines, unfinished = (unfinished + decode(chunk)).split("\n")
        except UnicodeDecodeError as error:
            line = number + chunk.count(b"\n", 0, error.start)
            message = f"has bytes that are not {encoding}"
            raise UnreadableError(document.place, message, line, FaultKind.ENCODING) from None
        if len(unfinished) > limits.MAX_PIECE_BYTES:
            message = f"has a line of more than {limits.MAX_PIECE_BYTES} bytes"
            raise UnreadableError(document.place, message, number, FaultKind.UNSAFE)
        yield number, lines
        number += len(lines)
        first_line = first_line or "".join(lines[:1])
    widths = {len(cells_of(line, syntax) or ()) for line in (first_line, unfinished) if line}
    if unfinished and isinstance(syntax, Csv) and len(widths) == 1:
        yield number, [UnendedLine(unfinished)]
    elif unfinished:
        raise UnreadableError(document.place, "is cut short: its last line has no end", number)


def cells_of(line: str, syntax: Flat) -> list[str] | None:
    """Splits a line into cells. Returns None for a line of ruled text outside its tables."""
    line = line.removesuffix("\r")
    if not isinstance(syntax, Delimited):
        return [cell.strip() for cell in line.split("|")[1:-1]] if line.startswith("|") else None
    if syntax.quotes and '"' in line:
        try:
            return next(csv.reader([line], delimiter=syntax.separator))
        except csv.Error:
            return [line]
    return line.split(syntax.separator)


def has_header(syntax: Flat) -> bool:
    """Says whether a file's first line names its columns."""
    return isinstance(syntax, Delimited) and syntax.header != "none"


def rows(document: Document, syntax: Flat) -> Iterator[Line]:
    """Yields each row's line number and cells: a CSV header too, but no ruled table's headings."""
    rules = 0
    for first, lines in batches(document, syntax):
        for number, line in enumerate(lines, first):
            if isinstance(syntax, Delimited):
                yield number, cells_of(line, syntax) or []
            elif line.startswith("+-"):
                # A table has four rules, and its rows stand between the last two.
                rules += 1
            elif rules % 4 == 3 and (cells := cells_of(line, syntax)):
                yield number, cells
