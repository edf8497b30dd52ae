"""Builds the files that an importer must refuse. Each has one fault, and is otherwise sound."""

import codecs
import re
from datetime import timedelta

from vypiska import registry
from vypiska.plugin.code_lists import NO_DATA
from vypiska.render.delimited_syntax import Csv, Delimited
from vypiska.render.flat_syntax import Flat
from vypiska.render.schema import Field
from vypiska.render.xml_syntax import Xml
from vypiska.reports.faults import FaultKind
from vypiska.reports.flat_lines import has_header
from vypiska.testkit import bad_values, values
from vypiska.testkit.bad_values import field_to_corrupt
from vypiska.testkit.cases import (
    Baseline,
    BuiltCase,
    CaseFile,
    InapplicableError,
    by_name,
    case_to_refuse,
    first_records,
    require,
)
from vypiska.testkit.multi_file_cases import in_volumes, with_enough_records
from vypiska.testkit.nodes import DocumentNode, Verbatim
from vypiska.testkit.samples import Sample

_ONLY_XML = "the form is not XML"
_UNKNOWN_FIELD = "NewField"


def _xml(baseline: Baseline) -> Sample:
    """Returns a copy of the first two records, provided that the form is XML."""
    require(isinstance(baseline.short.layout.syntax, Xml), _ONLY_XML)
    return first_records(baseline, 2)


def zero_bytes(baseline: Baseline) -> BuiltCase:
    """Builds a file of no bytes."""
    syntax = baseline.short.layout.syntax
    require(not isinstance(syntax, Delimited) or has_header(syntax), "that is an empty report")
    return case_to_refuse(FaultKind.UNREADABLE, "The file has no bytes.", baseline.short, b"")


def truncated(baseline: Baseline) -> BuiltCase:
    """Builds a file that breaks off in the middle of its last line."""
    data = (sample := baseline.short).data().rstrip(b"\r\n")
    end = (data.rfind(b"\n") + len(data) + 1) // 2
    description = "The file breaks off before its end."
    return case_to_refuse(FaultKind.UNREADABLE, description, sample, data[:end])


def bare_ampersand(baseline: Baseline) -> BuiltCase:
    """Builds an XML file with an unescaped ampersand in a text field."""
    _xml(baseline)
    sample, slot = field_to_corrupt(baseline, values.is_free_text, "holds text")
    slot.put(Verbatim("A & B"))
    description = f"{slot} has an ampersand that is not escaped."
    return case_to_refuse(FaultKind.UNREADABLE, description, sample)


def doctype(baseline: Baseline) -> BuiltCase:
    """Builds an XML file with a harmless DTD."""
    sample = _xml(baseline)
    declaration = f'\n<!DOCTYPE {sample.root.name} [<!ENTITY harmless "text">]>\n'
    data = sample.data().replace(b"\n", declaration.encode(), 1)
    description = "It has a DTD. This one is harmless; others are not."
    return case_to_refuse(FaultKind.UNSAFE, description, sample, data)


def wrong_encoding(baseline: Baseline) -> BuiltCase:
    """Builds a file with Russian text in another encoding than the form's."""
    sample = baseline.short.copy()
    syntax = sample.layout.syntax
    require(not isinstance(syntax, Csv), "the exchange names no encoding for CSV")
    is_utf8 = codecs.lookup(syntax.encoding).name == "utf-8"
    if not re.search("[А-я]{3}", sample.text()):
        sample, slot = field_to_corrupt(baseline, _takes_russian, "takes Russian text")
        slot.put(Verbatim(values.letters(slot.field)))
    wrong = "windows-1251" if is_utf8 else "utf-8-sig" if isinstance(syntax, Flat) else "utf-8"
    description = f"Its bytes are {'windows-1251' if is_utf8 else 'UTF-8'}, not {syntax.encoding}."
    data = sample.text().encode(wrong, "replace")
    return case_to_refuse(FaultKind.ENCODING, description, sample, data)


def _takes_russian(field: Field) -> bool:
    return values.is_free_text(field) and not values.letters(field).isascii()


def wrong_date_in_name(baseline: Baseline) -> BuiltCase:
    """Builds a file whose name is dated a day before its heading."""
    sample = baseline.short.copy(day=baseline.short.name_parts.day - timedelta(days=1))
    source = registry.source_of(sample.layout.venue.key)
    require(not source or source.naming_section, "the exchange's document fixes no names")
    is_stated = any(slot.source == "report.day" for slot in sample.slots())
    require(is_stated and sample.name != baseline.short.name, "name and heading share no date")
    return case_to_refuse(FaultKind.NAME, "Its name has another date than its heading.", sample)


def unknown_element(baseline: Baseline) -> BuiltCase:
    """Builds an XML file with an element that the schema lacks."""
    sample = _xml(baseline)
    sample.root.children[-1].children.append(DocumentNode("NEW_BLOCK"))
    return case_to_refuse(FaultKind.STRUCTURE, "It has an element that the schema lacks.", sample)


def short_row(baseline: Baseline) -> BuiltCase:
    """Builds a flat file whose last row lacks its last cell."""
    sample = first_records(baseline, 2)
    if not isinstance(syntax := sample.layout.syntax, Flat):
        raise InapplicableError("the form has no rows of cells")
    sample.records[-1].values[sample.layout.columns[-1].name] = Verbatim("\0")
    data = sample.data().replace(f"{syntax.separator}\0".encode(), b"")
    return case_to_refuse(FaultKind.STRUCTURE, "The last row lacks its last cell.", sample, data)


def unknown_field(baseline: Baseline) -> BuiltCase:
    """Builds a file with an attribute or a column that the form lacks."""
    sample = first_records(baseline, 2)
    syntax = sample.layout.syntax
    require(not isinstance(syntax, Flat) or has_header(syntax), "the file does not name its fields")
    for record in sample.records if isinstance(syntax, Flat) else sample.records[-1:]:
        record.values[_UNKNOWN_FIELD] = "1"
    text = sample.text()
    if isinstance(syntax, Flat):
        end = syntax.line_end
        text = text.replace(end, f"{syntax.separator}{_UNKNOWN_FIELD.upper()}{end}", 1)
    description = "It has a field that the form lacks, as after a change of format."
    return case_to_refuse(FaultKind.UNKNOWN_FIELD, description, sample, syntax.encode(text))


def numbering_gap(baseline: Baseline) -> BuiltCase:
    """Builds a file whose last record skips a number."""
    layout = baseline.short.layout
    require(layout.record_no, "the records have no ordinals")
    require(isinstance(layout.syntax, Xml | Delimited), "a printed table's numbering is left open")
    sample = with_enough_records(baseline)
    sample.records[-1].values[str(layout.record_no)] = len(sample.records) + 1
    description = f"{layout.record_no} skips one: a record is lost."
    return case_to_refuse(FaultKind.NUMBERING, description, sample)


def false_remark(baseline: Baseline) -> BuiltCase:
    """Builds a file that has records, and also the remark that there is no data."""
    sample = first_records(baseline, 2)
    remarks = [slot for slot in sample.slots() if "document.is_empty" in slot.source]
    require(remarks, "the form has no remark for an empty report")
    remarks[0].put(NO_DATA)
    description = f"{remarks[0]} says that there is no data, but there is."
    return case_to_refuse(FaultKind.REMARK, description, sample)


def missing_volume(baseline: Baseline) -> BuiltCase:
    """Builds an archive that lacks the last of three volumes."""
    file = CaseFile.zipped(*in_volumes(baseline)[:-1])
    return BuiltCase("The archive lacks the last of three volumes.", [file], FaultKind.VOLUMES)


def empty_archive(baseline: Baseline) -> BuiltCase:
    """Builds an archive that holds no document."""
    file = CaseFile(*baseline.short.archive([]))
    return BuiltCase("The archive holds no document.", [file], FaultKind.PACKAGE)


BAD = by_name(
    *(zero_bytes, truncated, bare_ampersand, doctype, wrong_encoding, wrong_date_in_name),
    *(unknown_element, short_row, unknown_field, *bad_values.BUILDERS),
    *(numbering_gap, false_remark, missing_volume, empty_archive),
)
"""The builder of each case to refuse, by the case's name, which is the function's."""
