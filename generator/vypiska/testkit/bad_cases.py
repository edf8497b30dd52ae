"""Files that an importer must refuse. Each has one fault, and is sound but for that."""

import codecs
import re
from datetime import timedelta

from vypiska.plugin.code_lists import NO_DATA
from vypiska.render.delimited_syntax import Delimited
from vypiska.render.flat_syntax import Flat
from vypiska.render.schema import Field
from vypiska.render.xml_syntax import Xml
from vypiska.reports.faults import FaultKind
from vypiska.reports.flat_lines import has_header
from vypiska.testkit import bad_values, values
from vypiska.testkit.bad_values import spoilable
from vypiska.testkit.cases import (
    BuiltCase,
    CaseFile,
    InapplicableError,
    Maker,
    Specimen,
    records_of,
    refused,
    require,
)
from vypiska.testkit.multi_file_cases import a_few, in_volumes
from vypiska.testkit.nodes import DocumentNode, Verbatim
from vypiska.testkit.samples import Sample

_ONLY_XML = "the form is not XML"
_STRANGER = "NewField"


def _xml(specimen: Specimen) -> Sample:
    require(isinstance(specimen.short.layout.syntax, Xml), _ONLY_XML)
    return records_of(specimen, 2)


def zero_bytes(specimen: Specimen) -> BuiltCase:
    syntax = specimen.short.layout.syntax
    require(
        has_header(syntax) if isinstance(syntax, Delimited) else True, "that is an empty report"
    )
    return refused(FaultKind.UNREADABLE, "The file has no bytes.", specimen.short, b"")


def truncated(specimen: Specimen) -> BuiltCase:
    data = (sample := specimen.short).data().rstrip(b"\r\n")
    # In the middle of its last line.
    end = (data.rfind(b"\n") + len(data) + 1) // 2
    return refused(FaultKind.UNREADABLE, "The file breaks off before its end.", sample, data[:end])


def bare_ampersand(specimen: Specimen) -> BuiltCase:
    _xml(specimen)
    sample, slot = spoilable(specimen, values.is_free_text, "holds text")
    slot.put(Verbatim("A & B"))
    return refused(FaultKind.UNREADABLE, f"{slot} has an ampersand that is not escaped.", sample)


def doctype(specimen: Specimen) -> BuiltCase:
    sample = _xml(specimen)
    declaration = f'\n<!DOCTYPE {sample.root.name} [<!ENTITY harmless "text">]>\n'
    data = sample.data().replace(b"\n", declaration.encode(), 1)
    return refused(
        FaultKind.UNSAFE, "It has a DTD. This one is harmless; others are not.", sample, data
    )


def wrong_encoding(specimen: Specimen) -> BuiltCase:
    sample = specimen.short.copy()
    syntax = sample.layout.syntax
    is_utf8 = codecs.lookup(syntax.encoding).name == "utf-8"
    if not re.search("[А-я]{3}", sample.text()):
        sample, slot = spoilable(specimen, _takes_russian, "takes Russian text")
        slot.put(Verbatim(values.letters(slot.field)))
    wrong = "windows-1251" if is_utf8 else "utf-8-sig" if isinstance(syntax, Flat) else "utf-8"
    description = f"Its bytes are {'windows-1251' if is_utf8 else 'UTF-8'}, not {syntax.encoding}."
    return refused(FaultKind.ENCODING, description, sample, sample.text().encode(wrong, "replace"))


def _takes_russian(field: Field) -> bool:
    return values.is_free_text(field) and not values.letters(field).isascii()


def wrong_date_in_name(specimen: Specimen) -> BuiltCase:
    sample = specimen.short.copy(day=specimen.short.naming.day - timedelta(days=1))
    is_stated = any(slot.source == "report.day" for slot in sample.slots())
    require(is_stated and sample.name != specimen.short.name, "name and heading share no date")
    return refused(FaultKind.NAME, "Its name has another date than its heading.", sample)


def unknown_element(specimen: Specimen) -> BuiltCase:
    sample = _xml(specimen)
    sample.root.children[-1].children.append(DocumentNode("NEW_BLOCK"))
    return refused(FaultKind.STRUCTURE, "It has an element that the schema lacks.", sample)


def short_row(specimen: Specimen) -> BuiltCase:
    sample = records_of(specimen, 2)
    if not isinstance(syntax := sample.layout.syntax, Flat):
        raise InapplicableError("the form has no rows of cells")
    sample.records[-1].values[sample.layout.columns[-1].name] = Verbatim("\0")
    data = sample.data().replace(f"{syntax.separator}\0".encode(), b"")
    return refused(FaultKind.STRUCTURE, "The last row lacks its last cell.", sample, data)


def unknown_field(specimen: Specimen) -> BuiltCase:
    sample = records_of(specimen, 2)
    syntax = sample.layout.syntax
    require(not isinstance(syntax, Flat) or has_header(syntax), "the file does not name its fields")
    for record in sample.records if isinstance(syntax, Flat) else sample.records[-1:]:
        record.values[_STRANGER] = "1"
    text = sample.text()
    if isinstance(syntax, Flat):
        end = syntax.line_end
        text = text.replace(end, f"{syntax.separator}{_STRANGER.upper()}{end}", 1)
    description = "It has a field that the form lacks, as after a change of format."
    return refused(FaultKind.UNKNOWN_FIELD, description, sample, syntax.encode(text))


def numbering_gap(specimen: Specimen) -> BuiltCase:
    layout = specimen.short.layout
    require(layout.record_no, "the records have no ordinals")
    require(isinstance(layout.syntax, Xml | Delimited), "a printed table's numbering is left open")
    sample = a_few(specimen)
    sample.records[-1].values[str(layout.record_no)] = len(sample.records) + 1
    return refused(FaultKind.NUMBERING, f"{layout.record_no} skips one: a record is lost.", sample)


def false_remark(specimen: Specimen) -> BuiltCase:
    sample = records_of(specimen, 2)
    remarks = [slot for slot in sample.slots() if "document.is_empty" in slot.source]
    require(remarks, "the form has no remark for an empty report")
    remarks[0].put(NO_DATA)
    return refused(
        FaultKind.REMARK, f"{remarks[0]} says that there is no data, but there is.", sample
    )


def missing_volume(specimen: Specimen) -> BuiltCase:
    delivery = CaseFile.zipped(*in_volumes(specimen)[:-1])
    return BuiltCase("The archive lacks the last of three volumes.", [delivery], FaultKind.VOLUMES)


def empty_archive(specimen: Specimen) -> BuiltCase:
    delivery = CaseFile(*specimen.short.archive([]))
    return BuiltCase("The archive holds no document.", [delivery], FaultKind.PACKAGE)


BAD: dict[str, Maker] = {
    maker.__name__.replace("_", "-"): maker
    for maker in (
        *(zero_bytes, truncated, bare_ampersand, doctype, wrong_encoding, wrong_date_in_name),
        *(unknown_element, short_row, unknown_field, *bad_values.MAKERS),
        *(numbering_gap, false_remark, missing_volume, empty_archive),
    )
}
