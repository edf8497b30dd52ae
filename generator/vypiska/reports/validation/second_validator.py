"""Checks an XML document against its XSD again, with xmlschema, which shares no code with libxml2.

xmlschema's own lazy mode keeps every record's attributes and knows no lines. So it is given one
element at a time, from the parser that refuses DTDs, and never opens the file itself.
"""

import re
from collections.abc import Iterator
from functools import cache
from pathlib import Path
from typing import Any
from xml.etree.ElementTree import Element

from vypiska.errors import TemplateError
from vypiska.render.schema import Schema
from vypiska.reports import limits, rules
from vypiska.reports.documents import Document
from vypiska.reports.faults import FaultKind, Findings
from vypiska.reports.xml_events import TEXT, events

_ATTRIBUTE = re.compile(r"(?:missing required )?attribute '?([\w.-]+)|'([\w.-]+)' attribute")
_LONGEST_REASON = 300


def check_with_xmlschema(document: Document, schema: Schema, findings: Findings) -> None:
    """Adds the faults that xmlschema finds and that `findings` does not have yet."""
    earlier = [fault for fault in findings.verdict.faults if not fault.is_warning]
    if findings.verdict.errors > len(earlier):
        # Faults past the limit are only counted, so a new one could not be told from them.
        return
    listed = {(fault.line, fault.field) for fault in earlier}
    from_libxml2 = " ".join(fault.message for fault in earlier if fault.field is None)
    # The two validators place a fault of structure at different elements.
    has_bad_structure = any(fault.kind is FaultKind.STRUCTURE for fault in earlier)
    for line, element, reasons in _checked_elements(document, schema):
        for attribute, reason in reasons.items():
            field = f"{element.tag}@{attribute}" if attribute else element.tag
            quoted = f"'{element.tag}', attribute '{attribute}'"
            is_known = quoted in from_libxml2 if attribute else has_bad_structure
            if not is_known and (line, field) not in listed:
                rule = rules.VALUE if attribute else rules.STRUCTURE
                message = f"is refused by the second validator, xmlschema: {reason}"
                findings.add(rule, message, line, field, element.get(attribute))


def _checked_elements(
    document: Document, schema: Schema
) -> Iterator[tuple[int, Element, dict[str, str]]]:
    """Yields each element's line, the element, and why each of its faulty attributes is refused.

    A reason under the name "" is about the element's children or text.
    """
    # A parent is checked for its children's names only, so one stub serves all of a name.
    stubs = {element.name: Element(element.name) for element in schema.root.walk()}
    stack = [(0, Element(""), _compiled(schema.text, schema.path))]
    for name, attributes, line in events(document, with_text=True):
        start, element, declaration = stack[-1]
        if attributes is None:
            stack.pop()
            errors = declaration.iter_errors(element, max_depth=1) if declaration != () else ()
            yield start, element, dict(map(_attribute_and_reason, errors))
        elif name == TEXT:
            if attributes[TEXT].strip() or not len(element):
                element.text = ((element.text or "") + attributes[TEXT])[: limits.MAX_PIECE_BYTES]
        else:
            element.append(stubs.get(name, Element(name)))
            own = {k: text for k, text in attributes.items() if ":" not in k and k != "xmlns"}
            # What the schema does not declare gets (), and so does all that is inside it.
            declared = next((child for child in declaration if child.name == name), ())
            stack.append((line, Element(name, own), declared))


def _attribute_and_reason(error: Any) -> tuple[str, str]:
    reason = " ".join((error.reason or error.message).split())[:_LONGEST_REASON]
    found = _ATTRIBUTE.match(reason)
    return (found[1] or found[2] if found else ""), reason


@cache
def _compiled(xsd: str, path: Path) -> Any:
    """Compiles a schema that has its includes in it already. Raises `TemplateError`."""
    import xmlschema

    try:
        return xmlschema.XMLSchema(xsd, allow="none", defuse="always")
    except xmlschema.XMLSchemaException as error:
        reason = str(error).partition("\n")[0].rstrip(":")
        raise TemplateError(f"{path}: xmlschema cannot compile it: {reason}") from None
