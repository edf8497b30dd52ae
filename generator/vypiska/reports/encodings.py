"""Checks that a document is in the encoding that it claims, and that its form wants."""

import codecs
import re

from vypiska.render.syntax import Syntax
from vypiska.render.xml_syntax import Xml
from vypiska.reports import rules
from vypiska.reports.documents import Document
from vypiska.reports.faults import FaultKind, Findings, UnreadableError
from vypiska.reports.xml_events import declared_encoding

# Almost any bytes decode as windows-1251, but these would give nonsense such as "РџСЂРё".
RUSSIAN_IN_UTF8 = re.compile(rb"(?:\xd0[\x90-\xbf]|\xd1[\x80-\x8f]){3}")


def require_claimed_encoding(document: Document, syntax: Syntax) -> None:
    """Raises `UnreadableError` if a document claims windows-1251 but has Russian in UTF-8."""
    start = next(document.chunks(), b"")
    if _claimed_encoding(start, syntax) == "cp1251" and (found := RUSSIAN_IN_UTF8.search(start)):
        line = 1 + start.count(b"\n", 0, found.start())
        message = "has text in UTF-8, not in windows-1251"
        raise UnreadableError(document.place, message, line, FaultKind.ENCODING)


def check_encoding(document: Document, syntax: Syntax, findings: Findings) -> None:
    """Adds a fault if the declared encoding is not the form's, then checks the bytes.

    Raises `UnreadableError`, as `require_claimed_encoding` does.
    """
    claimed = _claimed_encoding(next(document.chunks(), b""), syntax)
    if claimed != (wanted := codecs.lookup(syntax.encoding).name):
        # Where the exchange names an encoding for its XML at all, it is UTF-8.
        is_unspecified = wanted != "utf-8" and claimed == "utf-8"
        rule = rules.USUAL_ENCODING if is_unspecified else rules.ENCODING
        findings.add(rule, "is the encoding that it declares", 1, None, claimed, syntax.encoding)
    require_claimed_encoding(document, syntax)


def _claimed_encoding(start: bytes, syntax: Syntax) -> str:
    is_xml = isinstance(syntax, Xml)
    return declared_encoding(start) if is_xml else codecs.lookup(syntax.encoding).name
