"""Gives each listed fault its exact line and column, and an excerpt of the text there."""

import re
from collections.abc import Collection
from contextlib import suppress
from dataclasses import replace
from itertools import count
from xml.parsers import expat

from vypiska.render.delimited_syntax import Delimited
from vypiska.render.flat_syntax import Flat
from vypiska.reports.documents import Document
from vypiska.reports.faults import Fault, Findings, UnreadableError
from vypiska.reports.flat_lines import cells_of, has_header
from vypiska.reports.layouts import FormLayout
from vypiska.reports.xml_events import declared_encoding

_EXCERPT = 200
_BEFORE = 60
_LONGEST_TAG = 16 * 1024
_TAG = re.compile(r"""<(?:"[^"]*"|'[^']*'|[^>])*>?""")
_ATTRIBUTE = re.compile(r"""([^\s=<]+)\s*=\s*(?:"[^"]*"|'[^']*')""")


def locate_faults(document: Document, layout: FormLayout, findings: Findings) -> None:
    """Adds columns and excerpts to the listed faults, reading the document again up to the last."""
    faults = findings.verdict.faults
    if not any(fault.line for fault in faults):
        return
    with suppress(UnreadableError, LookupError):
        encoding = layout.syntax.encoding
        if not isinstance(layout.syntax, Flat):
            encoding = declared_encoding(next(document.chunks()))
        tags = _tags(document, set(findings.tag_numbers.values()), encoding)
        for at, number in findings.tag_numbers.items():
            if number in tags:
                faults[at] = _in_tag(faults[at], *tags[number])
        wanted = {fault.line for fault in faults if fault.line and not fault.excerpt}
        lines = _lines(document, {1, *wanted}, encoding)
        for at, fault in enumerate(faults):
            if not fault.excerpt and fault.line in lines:
                fault = _in_row(fault, lines, layout)
                faults[at] = replace(fault, excerpt=_around(lines[fault.line or 0], fault))


def _in_row(fault: Fault, lines: dict[int, str], layout: FormLayout) -> Fault:
    """Gives a fault of a delimited file its record, and the column where its value starts."""
    syntax = layout.syntax
    if not (isinstance(syntax, Delimited) and fault.line and fault.field):
        return fault
    line, names = lines[fault.line], [column.name for column in layout.columns]
    if has_header(syntax):
        names = cells_of(lines[1].lstrip("\ufeff").strip(), syntax) or []
    record, names = fault.line - has_header(syntax) or None, [name.lower() for name in names]
    if not (fault.value and fault.field.lower() in names):
        return replace(fault, record=record)
    before = (cells_of(line, syntax) or [])[: names.index(fault.field.lower())]
    start = line.find(fault.value, sum(len(cell) + 1 for cell in before))
    return replace(fault, record=record, column=start + 1 or None)


def _in_tag(fault: Fault, line: int, column: int, tag: str) -> Fault:
    name = (fault.field or "").rpartition("@")[2]
    offset = next((found.start() for found in _ATTRIBUTE.finditer(tag) if found[1] == name), 0)
    *earlier, last = tag[:offset].split("\n")
    excerpt = " ".join(tag[max(offset - _BEFORE, 0) :][:_EXCERPT].split())
    column = len(last) + (1 if earlier else column)
    return replace(fault, line=line + len(earlier), column=column, excerpt=excerpt)


def _around(line: str, fault: Fault) -> str:
    offset = fault.column or line.find(fault.value or "")
    return line[max(offset - _BEFORE, 0) :][:_EXCERPT].strip()


def _tags(
    document: Document, wanted: Collection[int], encoding: str
) -> dict[int, tuple[int, int, str]]:
    """Returns the line, column and text of some start tags, which an earlier reading has passed."""
    parser, numbers, found = expat.ParserCreate(), count(1), dict[int, tuple[int, int, str]]()

    def start(*_: object) -> None:
        if (number := next(numbers)) in wanted:
            rest = (parser.GetInputContext() or b"")[:_LONGEST_TAG].decode(encoding, "replace")
            if tag := _TAG.match(rest):
                found[number] = parser.CurrentLineNumber, parser.CurrentColumnNumber + 1, tag[0]
        if number == max(wanted):
            raise StopIteration

    parser.StartElementHandler = start
    with suppress(StopIteration, expat.ExpatError):
        for chunk in document.chunks() if wanted else ():
            parser.Parse(chunk)
    return found


def _lines(document: Document, wanted: Collection[int], encoding: str) -> dict[int, str]:
    """Returns the beginning of some lines, by their numbers."""
    found, number, last = dict.fromkeys(wanted, b""), 1, max(wanted, default=0)
    for chunk in document.chunks():
        if number > last:
            break
        for at, piece in enumerate(chunk.split(b"\n"), number):
            if at in found:
                found[at] = (found[at] + piece)[:_LONGEST_TAG]
        number += chunk.count(b"\n")
    return {at: data.decode(encoding, "replace") for at, data in found.items()}
