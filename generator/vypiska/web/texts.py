"""Reads chosen lines of a document's own text."""

import codecs
from collections.abc import Collection, Iterator
from contextlib import suppress

from vypiska.reports.documents import Document
from vypiska.reports.faults import UnreadableError
from vypiska.reports.xml_events import declared_encoding, looks_like_xml

LONGEST_LINE = 4000
_SHOWN_IN = ("utf-8", "utf-16", "cp1251", "cp866", "koi8-r")


def lines_of(document: Document, numbers: Collection[int], encoding: str) -> dict[int, str]:
    """Returns the lines with these numbers, each cut to `LONGEST_LINE`, and reads no further."""
    decode = codecs.getincrementaldecoder(encoding)("replace").decode
    found: dict[int, str] = {}
    at, first, last = 1, min(numbers, default=0), max(numbers, default=0)
    for chunk in document.chunks():
        text = decode(chunk)
        ends = text.count("\n")
        for number, piece in enumerate(text.split("\n"), at) if at + ends >= first else ():
            if number in numbers and (piece or number < at + ends):
                found[number] = (found.get(number, "") + piece)[: LONGEST_LINE + 1]
        at += ends
        if at > last:
            break
    return {number: _tidied(line) for number, line in found.items()}


def excerpt(document: Document, numbers: Collection[int]) -> dict[int, str]:
    """Returns these lines of an upload, guessing its encoding; none if it is damaged."""
    with suppress(UnreadableError, UnicodeError):
        return lines_of(document, numbers, next(_encodings(next(document.chunks(), b""))))
    return {}


def _encodings(start: bytes) -> Iterator[str]:
    """Yields the encodings that a file may be in, the likeliest first.

    Russian text in another encoding is hardly ever valid UTF-8.
    """
    with suppress(UnicodeDecodeError):
        if not codecs.getincrementaldecoder("utf-8")().decode(start).isascii():
            yield "utf-8"
    if looks_like_xml(start) and (declared := declared_encoding(start)) in _SHOWN_IN:
        yield declared
    yield "cp1251"


def _tidied(line: str) -> str:
    line = line.removesuffix("\r").removeprefix("\ufeff").replace("\0", "\ufffd")
    return line[:LONGEST_LINE] + "…" * (len(line) > LONGEST_LINE)
