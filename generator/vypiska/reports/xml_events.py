"""Streams an untrusted XML document's tags, with their lines."""

import codecs
import re
from collections.abc import Iterator
from xml.parsers import expat

from vypiska.reports import limits
from vypiska.reports.documents import Document
from vypiska.reports.faults import FaultKind, UnreadableError

Event = tuple[str, dict[str, str] | None, int]
"""An element's name, its attributes and its line; None for attributes marks its end."""

TEXT = "#text"
"""The name of an event for character data, and of its one attribute, which holds the data."""

_DECLARED = re.compile(rb"""<\?xml[^>]*encoding\s*=\s*["']([^"']*)""")
_CUT_SHORT = {
    expat.errors.codes[message]
    for message in (
        expat.errors.XML_ERROR_NO_ELEMENTS,
        expat.errors.XML_ERROR_UNCLOSED_TOKEN,
        expat.errors.XML_ERROR_PARTIAL_CHAR,
    )
}
_MISMATCH = expat.errors.codes[expat.errors.XML_ERROR_TAG_MISMATCH]
_BARE_SIGN = {
    expat.errors.codes[message]
    for message in (expat.errors.XML_ERROR_INVALID_TOKEN, expat.errors.XML_ERROR_UNDEFINED_ENTITY)
}


class UnclosedError(UnreadableError):
    """An element that lacks its end, so that all after it seems to stand inside it."""


def looks_like_xml(start: bytes) -> bool:
    """Says whether a file's first bytes open a tag, after any BOM and white space."""
    is_wide = start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE))
    text = start.decode("utf-16" if is_wide else "utf-8-sig", "ignore")
    return text.lstrip().startswith("<")


def declared_encoding(start: bytes) -> str:
    """Returns Python's name for the encoding that a document's first bytes declare."""
    if start.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    found = _DECLARED.match(start.removeprefix(codecs.BOM_UTF8))
    name = found[1].decode("ascii", "replace") if found else "utf-8"
    try:
        return codecs.lookup(name).name
    except (LookupError, ValueError):
        return name


def events(
    document: Document, piece: int | None = None, *, with_text: bool = False
) -> Iterator[Event]:
    """Yields an event for each start and end tag, and `with_text` for the text between them.

    It parses `piece` bytes at a time, so a reader of just the beginning asks for a small one.
    Raises `UnreadableError`, also for a DTD and for anything over the limits.
    """
    parser, pending, opened = expat.ParserCreate(), list[Event](), list[Event]()

    def refuse(message: str) -> None:
        line = parser.CurrentLineNumber
        raise UnreadableError(document.place, message, line, FaultKind.UNSAFE)

    def start(name: str, attributes: dict[str, str]) -> None:
        if len(opened) >= limits.MAX_DEPTH:
            refuse(f"has elements nested more than {limits.MAX_DEPTH} deep")
        opened.append((name, attributes, parser.CurrentLineNumber))
        pending.append(opened[-1])

    def end(name: str) -> None:
        opened.pop()
        pending.append((name, None, 0))

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.StartDoctypeDeclHandler = lambda *_: refuse("has a DTD, which no report has")
    if with_text:
        parser.buffer_text = True
        parser.CharacterDataHandler = lambda text: pending.append((TEXT, {TEXT: text}, 0))
    fed, previous = 0, b""
    for chunk in _pieces(document, piece):
        fed += len(chunk)
        try:
            parser.Parse(chunk, not chunk)
        except expat.ExpatError as error:
            yield from pending
            if error.code == _MISMATCH:
                name, _, line = opened[-1]
                message = f"{name} is not closed before the end tag at line {error.lineno}"
                raise UnclosedError(document.place, message, line) from None
            around = (previous + chunk)[max(parser.ErrorByteIndex - fed, -len(previous + chunk)) :]
            raise _ill_formed(document, error, around[:4]) from None
        except (LookupError, ValueError):
            message = "declares an encoding that cannot be read"
            raise UnreadableError(document.place, message, 1, FaultKind.ENCODING) from None
        if fed - max(parser.CurrentByteIndex, 0) > limits.MAX_PIECE_BYTES:
            refuse(f"has a tag or a comment of more than {limits.MAX_PIECE_BYTES} bytes")
        yield from pending
        pending.clear()
        previous = chunk


def _pieces(document: Document, size: int | None) -> Iterator[bytes]:
    """Yields a document's bytes in pieces of at most `size`, then an empty one to mark the end."""
    for chunk in document.chunks():
        step = size or len(chunk)
        yield from (chunk[at : at + step] for at in range(0, len(chunk), step))
    yield b""


def _ill_formed(document: Document, error: expat.ExpatError, at_fault: bytes) -> UnreadableError:
    """Returns the error that explains expat's: a cut file, a wrong encoding or bad syntax."""
    place, line = document.place, error.lineno
    if error.code in _CUT_SHORT:
        return UnreadableError(place, "is cut short: it ends before its last tag", line)
    encoding = declared_encoding(next(document.chunks()))
    if encoding in ("utf-8", "cp1251") and at_fault.decode(encoding, "replace")[:1] == "\ufffd":
        message = f"has bytes that are not {encoding}, which it claims to be in"
        return UnreadableError(place, message, line, FaultKind.ENCODING)
    message = f"is not well-formed XML: {expat.ErrorString(error.code)}"
    if error.code in _BARE_SIGN:
        message += '; inside a value, write & as &amp;, < as &lt; and " as &quot;'
    return UnreadableError(place, message, line, column=error.offset + 1)
