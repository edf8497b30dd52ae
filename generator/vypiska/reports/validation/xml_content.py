"""Checks an XML document's content: quickly, and only if that fails, slowly with every fault."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from typing import Any

from lxml import etree

from vypiska.render.schema import Element
from vypiska.render.syntax import InvalidFileError
from vypiska.render.xml_syntax import validating_parser
from vypiska.reports import limits
from vypiska.reports.documents import Document
from vypiska.reports.faults import FaultKind, Findings
from vypiska.reports.layouts import FormLayout
from vypiska.reports.validation.fields import NEWER_FORMAT, FieldCheck
from vypiska.reports.xml_events import events

# lxml copies its error log each time that it is read, so a long one would be slow.
_MOST_LOGGED = 200


def check_xml(
    document: Document, layout: FormLayout, first_no: int | None, findings: Findings
) -> int:
    """Checks a document against its schema, and returns the count of its records.

    The records must be numbered from `first_no`, if that is known.
    """
    scan, refusal = _QuickScan(layout, first_no), None
    try:
        layout.syntax.validate(layout.schema, scan.chunks_of(document))
        if scan.is_conclusive:
            return scan.records
    except InvalidFileError as error:
        refusal = str(error) if scan.is_conclusive else None
    before = findings.verdict.errors
    count = _check_fields(document, layout, first_no, findings)
    _check_structure(document, layout, findings, with_fields=findings.verdict.errors == before)
    if refusal and findings.verdict.errors == before:
        findings.add(FaultKind.STRUCTURE, " ".join(refusal.split()))
    return count


@dataclass
class _QuickScan:
    """Counts records and follows their numbers in the raw bytes, without parsing them."""

    layout: FormLayout
    next_no: int | None
    records: int = 0
    is_conclusive: bool = True
    """Whether the scan can be trusted: a comment, a gap in the numbers or UTF-16 spoils it."""

    def chunks_of(self, document: Document) -> Iterator[bytes]:
        """Yields a document's chunks as it scans them, and stops at what it cannot scan."""
        record = re.compile(rf"<{self.layout.schema.record}[\s/>]".encode())
        name = self.layout.record_no
        number = name and re.compile(rf"""{name}=["'](\d{{1,20}})["']""".encode())
        rest, numbered = b"", 0
        for chunk in document.chunks():
            whole, mark, last = (rest + chunk).rpartition(b"<")
            rest = mark + last
            if len(rest) > limits.MAX_PIECE_BYTES or b"<!" in whole or b"\0" in chunk:
                self.is_conclusive = False
                return
            self.records += len(record.findall(whole))
            if number and (found := list(map(int, number.findall(whole)))):
                start = self.next_no or found[0]
                self.next_no, numbered = start + len(found), numbered + len(found)
                self.is_conclusive &= found == list(range(start, self.next_no))
            yield chunk
        self.is_conclusive &= not number or numbered == self.records


def _check_fields(
    document: Document, layout: FormLayout, next_no: int | None, findings: Findings
) -> int:
    """Checks each element's place, attributes and record number. Returns the count of records."""
    checks: dict[int, dict[str, FieldCheck]] = {}
    parents: list[Element | None] = [Element("", {}, {layout.schema.root.name: layout.schema.root})]
    count = 0
    for name, attributes, line in events(document):
        if attributes is None:
            parents.pop()
            continue
        parent = parents[-1]
        element = parent.children.get(name) if parent else None
        parents.append(element)
        if element is None:
            # What is inside a stray element is not looked at, but its records have their numbers.
            next_no = None
            if parent:
                allowed = ", ".join(parent.children) or "no element"
                findings.add(FaultKind.STRUCTURE, "does not belong here", line, name, None, allowed)
            continue
        if id(element) not in checks:
            checks[id(element)] = {
                key: FieldCheck(field, f"{name}@{key}") for key, field in element.fields.items()
            }
        _check_attributes(name, attributes, checks[id(element)], line, findings)
        if name == layout.schema.record:
            count += 1
            if layout.record_no:
                next_no = _check_number(attributes, layout.record_no, next_no, line, findings)
    return count


def _check_attributes(
    name: str,
    attributes: dict[str, str],
    checks: dict[str, FieldCheck],
    line: int,
    findings: Findings,
) -> None:
    for key, text in attributes.items():
        if key not in checks:
            if not key.startswith(("xmlns", "xsi:")):
                findings.add(FaultKind.UNKNOWN_FIELD, NEWER_FORMAT, line, f"{name}@{key}")
        elif not text:
            checks[key].report_empty(line, findings)
        elif checks[key].faults[text]:
            checks[key].report_value(text, line, findings)
    for key, check in checks.items():
        if check.field.required and key not in attributes:
            check.report_missing(line, findings)


def _check_number(
    attributes: dict[str, str], key: str, expected: int | None, line: int, findings: Findings
) -> int | None:
    """Checks a record's number, and returns the one that the next record must have.

    After a gap it goes on from the number found, so that one gap is one fault.
    """
    text = attributes.get(key, "").strip().removeprefix("+")
    if not (text.isascii() and text.isdigit() and len(text) < 100):
        return expected and expected + 1
    if expected is not None and int(text) != expected:
        findings.add(FaultKind.NUMBERING, "breaks the numbering", line, key, text, str(expected))
    return int(text) + 1


def _check_structure(
    document: Document, layout: FormLayout, findings: Findings, with_fields: bool
) -> None:
    """Adds the faults that only libxml2 finds, such as in the order and number of elements.

    Its faults of attributes are added only `with_fields`.
    """
    parser: Any = validating_parser(layout.schema)
    stray = {fault.field for fault in findings.verdict.faults if fault.kind is FaultKind.STRUCTURE}
    line, seen = 1, 0
    # libxml2's errors have no line number here, so it is fed one line at a time.
    for piece in (part for chunk in document.chunks() for part in chunk.splitlines(keepends=True)):
        failure = None
        try:
            parser.feed(piece)
        except etree.XMLSyntaxError as error:
            failure = error
        log = parser.feed_error_log
        for entry in list(log)[seen:] if len(log) > seen else ():
            subject = re.match(r"Element '([^']*)'", entry.message)
            is_about_field = "attribute '" in entry.message
            is_known = (is_about_field and not with_fields) or (subject and subject[1] in stray)
            if entry.level >= etree.ErrorLevels.ERROR and not is_known:
                kind = FaultKind.VALUE if is_about_field else FaultKind.STRUCTURE
                findings.add(kind, " ".join(entry.message.split()), line)
        seen, line = len(log), line + piece.endswith(b"\n")
        if failure or seen > _MOST_LOGGED:
            return
