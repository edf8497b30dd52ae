"""Builds the files that an importer must accept."""

import codecs
import re
from decimal import Decimal
from itertools import cycle

from vypiska.model.decimals import canonical
from vypiska.render.schema import Element
from vypiska.render.xml_syntax import Xml
from vypiska.testkit import values
from vypiska.testkit.both_sides import both_sides
from vypiska.testkit.cases import Baseline, BuiltCase, CaseFile, by_name, first_records, require
from vypiska.testkit.multi_file_cases import (
    correction,
    sent_twice,
    two_cuts,
    volumes,
    with_enough_records,
)
from vypiska.testkit.nodes import DocumentNode, Verbatim
from vypiska.testkit.samples import Sample

_SPECIAL_TEXTS = ("\"A\" & <b> 'c' &amp; ]]>", "«Ёж» №1 — 5€ 漢😀 a\\n", "=1+1,a;b\tc\r\nd  e'--%s")
_MIN_PROSE_LENGTH = 20
"""The least length of a field of prose. A shorter text field is taken for a code."""


def typical(baseline: Baseline) -> BuiltCase:
    """Builds the generated document, unchanged."""
    return BuiltCase("A day as the exchange sends it.", [CaseFile.of(baseline.whole)])


def empty(baseline: Baseline) -> BuiltCase:
    """Builds a file with no records."""
    sample = first_records(baseline, 0)
    if not sample.fits_schema():
        # Its blocks are mandatory, and stand with nothing in them.
        sample = first_records(baseline, 1)
        sample.parent_of(sample.records[0]).children.clear()
        sample.renumber()
    for slot in sample.data_slots():
        if slot.source.startswith("first.") and not slot.field.required:
            slot.put(None)
    require(sample.fits_schema(), "the schema demands at least one record")
    return BuiltCase("A day with no records.", [CaseFile.of(sample)])


def mandatory_only(baseline: Baseline) -> BuiltCase:
    """Builds a file of one record, with no optional field or element."""
    sample = first_records(baseline, 1)
    for slot in sample.slots():
        if not slot.field.required:
            slot.put(None)
    # Only the schema's validator knows which of a record's elements may be left out.
    for node in list(sample.records[0].walk()):
        for child in (children := node.children):
            node.children = [other for other in children if other is not child]
            children = node.children if sample.fits_schema() else children
        node.children = children
    return BuiltCase("Every optional field is absent.", [CaseFile.of(sample)])


def every_field(baseline: Baseline) -> BuiltCase:
    """Builds a file of one record in which every field has a value."""
    description = "Every field has a value, even those that no real record has together."
    return BuiltCase(description, [CaseFile.of(filled(baseline))])


def filled(baseline: Baseline) -> Sample:
    """Returns a document of one record, with every element and field present."""
    sample = first_records(baseline, 1)
    _add_elements(sample.root, sample.layout.schema.root)
    for slot in sample.slots():
        # The one exception is the remark that the report is empty.
        if slot.value in (None, "") and "document.is_empty" not in slot.source:
            example = baseline.examples.get((slot.node.name, slot.field.name))
            day = sample.name_parts.day
            slot.put(values.ordinary(slot.field, day) if example is None else example)
    return sample


def _add_elements(node: DocumentNode, element: Element) -> None:
    """Adds below `node` each element that the schema allows and the document lacks."""
    present = {child.name for child in node.children}
    if wrapper := next(filter(element.may_skip, element.children.values()), None):
        if wrapper.name not in present:
            node.children = [DocumentNode(wrapper.name, children=node.children)]
    elif absent := [DocumentNode(name) for name in element.children if name not in present]:
        order = list(element.children)
        node.children = sorted(node.children + absent, key=lambda child: order.index(child.name))
    for child in node.children:
        if child.name:
            _add_elements(child, element.children[child.name])


def longest(baseline: Baseline) -> BuiltCase:
    """Builds a file with the longest text and the largest number in each field."""
    sample = filled(baseline)
    for slot in sample.data_slots():
        if values.is_free_text(slot.field):
            slot.put(values.letters(slot.field))
        elif values.is_free_number(slot.field):
            slot.put(values.largest(slot.field))
    description = "The longest text and the largest number that each field allows."
    return BuiltCase(description, [CaseFile.of(sample)])


def smallest(baseline: Baseline) -> BuiltCase:
    """Builds a file in which each fraction is one unit of its last decimal place."""
    sample = filled(baseline)
    slots = [s for s in sample.data_slots() if values.is_free_number(s.field) and s.field.scale]
    require(slots, "no field has decimal places")
    for slot in slots:
        slot.put(values.smallest(slot.field))
    return BuiltCase("Each fraction is one unit of its last place.", [CaseFile.of(sample)])


def escapes(baseline: Baseline) -> BuiltCase:
    """Builds a file whose text has quotes, markup, separators and rare characters."""
    sample = with_enough_records(baseline).with_records(range(len(_SPECIAL_TEXTS)))
    texts = [slot for slot in sample.data_slots() if values.is_free_text(slot.field)]
    require(texts, "no field holds text")
    widths = [slot.field.max_length or _MIN_PROSE_LENGTH for slot in texts]
    least = min(_MIN_PROSE_LENGTH, max(widths))
    wide = sorted((s for s, width in zip(texts, widths, strict=True) if width >= least), key=str)
    for slot, text in zip(wide, cycle(_SPECIAL_TEXTS)):
        slot.put(values.fitted_text(slot.field, text, sample.layout.syntax.barred))
    description = "Text with quotes, markup, separators and rare characters, as the file allows."
    return BuiltCase(description, [CaseFile.of(sample)])


def respelt(baseline: Baseline) -> BuiltCase:
    """Builds an XML file with the same values, spelt in other ways that XML allows."""
    sample = first_records(baseline, 2)
    require(isinstance(sample.layout.syntax, Xml), "only XML has other spellings")
    rows = sample.rows()
    for slot in sample.data_slots():
        if isinstance(slot.value, Decimal) and slot.field.scale and not slot.field.values:
            whole, _, fraction = canonical(slot.value).partition(".")
            slot.put(Verbatim(f"{whole}.{fraction.ljust(slot.field.scale, '0')}"))

    def reordered(found: re.Match[str]) -> str:
        return "".join(f"\n\t{item}" for item in re.findall(r'\S+="[^"]*"', found[0])[::-1])

    prolog, _, body = sample.text().partition("\n")
    body = re.sub(r'(?: \S+="[^"]*")+', reordered, body).replace('"', "'")
    comment = f"<!-- <{sample.layout.schema.record}/> is no record here. -->"
    data = sample.layout.syntax.encode(f"{prolog}\n{comment}\n{body}".replace("\n", "\r\n"))
    mark = codecs.BOM_UTF8 if codecs.lookup(sample.layout.syntax.encoding).name == "utf-8" else b""
    description = "Padded decimals, single quotes, attributes in reverse and a comment."
    return BuiltCase(description, [CaseFile(sample.name, mark + data, rows)])


GOOD = by_name(
    *(typical, empty, mandatory_only, every_field, longest, smallest, escapes, respelt),
    *(volumes, correction, sent_twice, two_cuts, both_sides),
)
"""The builder of each case to accept, by the case's name."""
