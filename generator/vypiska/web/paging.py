"""Reads one page of a report's records, with no more work than that page needs."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from functools import partial
from itertools import islice

from vypiska.render.delimited_syntax import Delimited
from vypiska.render.xml_syntax import Xml
from vypiska.reports import flat_lines, limits
from vypiska.reports.documents import Document
from vypiska.reports.faults import UnreadableError
from vypiska.reports.recognition import Recognised
from vypiska.reports.records import Record, Texts, records
from vypiska.reports.report import Report

PAGE = 100
SEARCH_STEP = 50_000
"""The most records that one request looks through."""


@dataclass(frozen=True)
class RecordPage:
    """The records that one request found, and how far it looked."""

    found: list[tuple[int, list[Texts]]]
    """Each record's ordinal in the whole report, and its rows."""
    end: int
    """The ordinal of the last record that was looked at."""
    places: dict[int, tuple[int, int]]
    """The index of each found record's volume, and its line there, by its ordinal."""


def page_of(
    report: Report, counts: Sequence[int], after: int, text: str = "", column: str = ""
) -> RecordPage:
    """Skips `after` records, then returns a page of those that contain `text`.

    `counts` has the count of records in each volume. With `column`, only that one is searched.
    """
    found, places, end, wanted = [], {}, after, text.casefold()
    for end, (volume, record) in enumerate(
        islice(_records_after(report, counts, after), SEARCH_STEP), after + 1
    ):
        for row in record.rows:
            held = row.get(column, "") if column else "\0".join(row.values())
            if wanted in held.casefold():
                found.append((end, record.rows))
                places[end] = volume, record.line
                break
        if len(found) == PAGE:
            break
    return RecordPage(found, end, places)


def _records_after(
    report: Report, counts: Sequence[int], after: int
) -> Iterator[tuple[int, Record]]:
    """Yields the records past the first `after`, each with its volume's index.

    It opens no volume that lies before them.
    """
    for index, (volume, count) in enumerate(zip(report.volumes, counts, strict=True)):
        if after < count:
            yield from ((index, record) for record in _of_volume(volume, after))
        after = max(after - count, 0)


def _of_volume(volume: Recognised, after: int) -> Iterator[Record]:
    """Returns a volume's records past `after`. One-line records are skipped without parsing."""
    layout, syntax = volume.layout, volume.layout.syntax
    if after and isinstance(syntax, Delimited):
        chunks = partial(
            _skipping_lines, volume.document, after, b"", flat_lines.has_header(syntax)
        )
    elif after and isinstance(syntax, Xml) and not layout.elements[layout.schema.record].children:
        chunks = partial(
            _skipping_lines, volume.document, after, f"<{layout.schema.record} ".encode()
        )
    else:
        return islice(records(volume.document, layout), after, None)
    rest = records(replace(volume.document, chunks=chunks), layout)
    return (Record(line + after, rows) for line, rows in rest)


def _skipping_lines(
    document: Document, count: int, mark: bytes, has_header: bool = False
) -> Iterator[bytes]:
    """Yields the document's bytes, less the first `count` lines that have the mark."""
    chunks, unfinished = document.chunks(), b""
    for chunk in chunks:
        *lines, unfinished = (unfinished + chunk).split(b"\n")
        if len(unfinished) > limits.MAX_PIECE_BYTES:
            raise UnreadableError(document.place, "is not as it was issued: a line is too long")
        kept = []
        for line in lines:
            if count and mark in line and not has_header:
                count -= 1
            else:
                kept.append(line + b"\n")
            has_header = False
        if piece := b"".join(kept) + (b"" if count else unfinished):
            yield piece
        if not count:
            break
    yield from chunks
