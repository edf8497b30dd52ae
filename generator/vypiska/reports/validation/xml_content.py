"""Checks an XML document's content: quickly, and only if that fails, slowly with every fault."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, replace
from functools import cache
from pathlib import Path
from typing import Any

from lxml import etree

from vypiska.errors import UsageError
from vypiska.render.schema import Element, Field, FieldKind, Schema
from vypiska.render.syntax import InvalidFileError
from vypiska.render.xml_syntax import validating_parser
from vypiska.reports import limits, rules
from vypiska.reports.documents import Document
from vypiska.reports.faults import FaultKind, Findings
from vypiska.reports.layouts import FormLayout
from vypiska.reports.validation.fields import FieldCheck, meant_name, report_unknown
from vypiska.reports.xml_events import UnclosedError, events

# lxml copies its error log each time that it is read, so a long one would be slow.
_MOST_LOGGED = 200
_ZONE = r"(?:Z|[+-]\d\d:\d\d)"
_ZONE_OR_FRACTION = re.compile(rf"(?:{_ZONE}|\.\d+{_ZONE}?)\s*$")
# Signs of what an XSD passes and the exchanges do not. A document with one is checked slowly.
# Each pattern begins with a fixed text, to be found quickly.
_BEYOND_XSD = [
    re.compile(pattern.encode())
    for pattern in (
        rf":\d\d(?:\.\d|{_ZONE})",  # A time with a fraction or a zone.
        "24:00:00",
        rf"-\d\d(?:{_ZONE}|(?<=[\d-]\d{{4}}-\d\d)-)",  # A date with a zone, or a year not YYYY.
        # A value that is empty, or that ends in a space. D0 A0 is a Cyrillic letter in UTF-8.
        *(rf"{quote}(?<=[\s\xa0{quote}].)(?<!\xd0\xa0.)" for quote in "\"'"),
        "&#(?!3[49];)",  # Any of those, spelt with a reference to a character other than a quote.
    )
]
_TIMES = (FieldKind.DATE, FieldKind.TIME, FieldKind.MOMENT)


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
    listed, unlisted = len(findings.verdict.faults), findings.verdict.unlisted
    try:
        count = _check_fields(document, layout, first_no, findings)
    except UnclosedError:
        # After an unclosed element all the rest seems misplaced, so those faults are withdrawn.
        del findings.verdict.faults[listed:]
        findings.verdict.errors, findings.verdict.unlisted = before, unlisted
        findings.tag_numbers = {}
        raise
    finally:
        findings.tag_number = findings.record = None
    _check_structure(document, layout, findings, with_fields=findings.verdict.errors == before)
    if refusal and findings.verdict.errors == before:
        findings.add(rules.STRUCTURE, " ".join(refusal.split()))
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
            self.is_conclusive &= not any(pattern.search(whole) for pattern in _BEYOND_XSD)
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
    count, tags = 0, 0
    for name, attributes, line in events(document):
        if attributes is None:
            parents.pop()
            continue
        findings.tag_number = tags = tags + 1
        is_record = name == layout.schema.record
        if is_record or not any(each and each.name == layout.schema.record for each in parents):
            findings.record = count + 1 if is_record else None
        parent = parents[-1]
        element = parent.children.get(name) if parent else None
        parents.append(element)
        if element is None:
            # What is inside a stray element is not looked at, but its records have their numbers.
            next_no = None
            if parent:
                allowed = ", ".join(parent.children) or "no element"
                findings.add(rules.STRUCTURE, "does not belong here", line, name, None, allowed)
            continue
        if id(element) not in checks:
            checks[id(element)] = {
                key: FieldCheck(field, f"{name}@{key}") for key, field in element.fields.items()
            }
        _check_attributes(name, attributes, checks[id(element)], line, findings)
        if is_record:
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
    misspelt = set()
    for key, text in attributes.items():
        if key not in checks:
            if not key.startswith(("xmlns", "xsi:")):
                misspelt.add(meant := meant_name(key, checks.keys() - attributes.keys()))
                report_unknown(key, f"{name}@{key}", meant, line, findings)
        elif not text:
            checks[key].report_empty(line, findings)
        elif checks[key].faults[text]:
            checks[key].report_value(text, line, findings)
        elif _is_iso_time(checks[key].field) and _ZONE_OR_FRACTION.search(text):
            message, allowed = "has a zone or a fraction", _ZONE_OR_FRACTION.sub("", text)
            findings.add(rules.PLAIN_TIME, message, line, f"{name}@{key}", text, allowed)
    for key, check in checks.items():
        if check.field.required and key not in attributes and key not in misspelt:
            check.report_missing(line, findings)


def _is_iso_time(field: Field) -> bool:
    return field.kind in _TIMES and not field.layout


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
        findings.add(rules.NUMBERING, "breaks the numbering", line, key, text, str(expected))
    return int(text) + 1


def _check_structure(
    document: Document, layout: FormLayout, findings: Findings, with_fields: bool
) -> None:
    """Adds the faults that only libxml2 finds, such as in the order and number of elements.

    Its faults of attributes are added only `with_fields`.
    """
    stray = {fault.field for fault in findings.verdict.faults if fault.kind is FaultKind.STRUCTURE}
    for line, message in _libxml2_errors(document, layout.schema, findings):
        subject = re.match(r"Element '([^']*)'", message)
        is_about_field = "attribute '" in message
        if not ((is_about_field and not with_fields) or (subject and subject[1] in stray)):
            findings.add(rules.VALUE if is_about_field else rules.STRUCTURE, message, line)


class GivenSchemas:
    """The exchange's own `CODE.xsd` files, from anywhere below a folder."""

    def __init__(self, folder: Path) -> None:
        self._folder, self._compiled = folder, cache(_compiled_schema)
        # Of several with one name, the first counts.
        self._paths = {path.name.lower(): path for path in sorted(folder.rglob("*"), reverse=True)}

    def check(self, document: Document, layout: FormLayout, findings: Findings) -> None:
        """Checks a document against its form's file, or warns that there is none."""
        name = f"{layout.form.code}.xsd"
        if (path := self._paths.get(name.lower())) is None:
            message = f"is not checked by {self._folder}, which has no {name}"
            findings.add(rules.HAS_OWN_SCHEMA, message)
            return
        schema = replace(layout.schema, validator=self._compiled(path))
        for line, message in _libxml2_errors(document, schema, findings):
            findings.add(rules.OWN_SCHEMA, f"is refused by {path.name}: {message}", line)


def _compiled_schema(path: Path) -> etree.XMLSchema:
    try:
        parser = etree.XMLParser(resolve_entities=False, no_network=True)
        return etree.XMLSchema(etree.parse(path, parser))
    except (etree.LxmlError, OSError) as error:
        raise UsageError(f"{path} cannot be used as a schema: {error}") from None


def _libxml2_errors(
    document: Document, schema: Schema, findings: Findings
) -> Iterator[tuple[int, str]]:
    """Yields the line and the message of each error, and notes it if they are too many."""
    parser: Any = validating_parser(schema)
    line, seen = 1, 0
    # libxml2's errors have no line number here, so it is fed one line at a time.
    for piece in (part for chunk in document.chunks() for part in chunk.splitlines(keepends=True)):
        has_failed = False
        try:
            parser.feed(piece)
        except etree.XMLSyntaxError:
            has_failed = True
        log = parser.feed_error_log
        for entry in list(log)[seen:] if len(log) > seen else ():
            if entry.level >= etree.ErrorLevels.ERROR:
                yield line, " ".join(entry.message.split())
        seen, line = len(log), line + piece.endswith(b"\n")
        if has_failed or seen > _MOST_LOGGED:
            findings.verdict.stopped_early |= seen > _MOST_LOGGED
            return
