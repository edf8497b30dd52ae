"""Checks that a document is in the encoding that its form wants, and that it claims."""

import codecs
import re

from vypiska.render.xml_syntax import Xml
from vypiska.reports.faults import FaultKind, Findings
from vypiska.reports.recognition import Recognised
from vypiska.reports.xml_events import declared_encoding

# Any bytes are windows-1251, but there these would be nonsense such as "РџСЂРё".
_RUSSIAN_IN_UTF8 = re.compile(rb"(?:\xd0[\x90-\xbf]|\xd1[\x80-\x8f]){3}")


def check_encoding(item: Recognised, findings: Findings) -> bool:
    """Returns whether its text can be trusted."""
    syntax, start = item.layout.syntax, next(item.document.chunks(), b"")
    wanted = codecs.lookup(syntax.encoding).name
    claimed = declared_encoding(start) if isinstance(syntax, Xml) else wanted
    if claimed != wanted:
        # Where the exchange names an encoding for its XML at all, it is UTF-8.
        is_open = wanted != "utf-8" and claimed == "utf-8"
        message = "is the encoding that it declares"
        findings.add(
            FaultKind.ENCODING, message, 1, None, claimed, syntax.encoding, is_warning=is_open
        )
    if claimed == "cp1251" and (found := _RUSSIAN_IN_UTF8.search(start)):
        line = 1 + start.count(b"\n", 0, found.start())
        findings.add(FaultKind.ENCODING, "has text in UTF-8", line, allowed=syntax.encoding)
        return False
    return True
