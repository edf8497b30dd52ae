"""Builds the files that an importer must refuse for the value of one field."""

from collections.abc import Callable
from datetime import date

from vypiska.model.decimals import canonical
from vypiska.render.schema import Field, FieldKind
from vypiska.render.values import laid_out
from vypiska.reports.faults import FaultKind
from vypiska.testkit import values
from vypiska.testkit.cases import Baseline, BuiltCase, case_to_refuse, first_records, require
from vypiska.testkit.nodes import Verbatim
from vypiska.testkit.samples import Sample, Slot


def field_to_corrupt(
    baseline: Baseline, suits: Callable[[Field], object], requirement: str
) -> tuple[Sample, Slot]:
    """Returns a copy of the first two records, and a field in it for which `suits` is true.

    A field of the last record is preferred, so that sound records come before the fault. If none
    suits, the case is left out with the reason "no field <requirement>".
    """
    sample = first_records(baseline, 2)
    slots = [*sample.data_slots(sample.records[-1]), *sample.data_slots()]
    slots += [slot for slot in sample.slots() if slot.source == "report.day"]
    suitable = [slot for slot in slots if suits(slot.field)]
    require(suitable, f"no field {requirement}")
    return sample, next((slot for slot in suitable if slot.value is not None), suitable[0])


def missing_field(baseline: Baseline) -> BuiltCase:
    """Builds a file that lacks a mandatory field."""
    sample, slot = field_to_corrupt(baseline, lambda field: field.required, "is mandatory")
    slot.put(None)
    return case_to_refuse(FaultKind.MISSING_FIELD, f"{slot} is mandatory, and is absent.", sample)


def text_too_long(baseline: Baseline) -> BuiltCase:
    """Builds a file with a text one character longer than its field allows."""
    sample, slot = field_to_corrupt(
        baseline, lambda field: values.is_free_text(field) and field.max_length, "limits its text"
    )
    text = "X" * ((slot.field.max_length or 0) + 1)
    return _with_bad_value(sample, slot, text, "is a character too long")


def not_a_number(baseline: Baseline) -> BuiltCase:
    """Builds a file with text in a numeric field."""
    sample, slot = field_to_corrupt(baseline, values.is_free_number, "holds a number")
    return _with_bad_value(sample, slot, "n/a", "is 'n/a', which is not a number")


def number_too_large(baseline: Baseline) -> BuiltCase:
    """Builds a file with a number one digit longer than its field allows."""
    sample, slot = field_to_corrupt(
        baseline, lambda field: values.is_free_number(field) and field.digits, "limits its digits"
    )
    text = "1" * ((slot.field.digits or 0) + 1)
    return _with_bad_value(sample, slot, text, "has too many digits")


def too_many_decimals(baseline: Baseline) -> BuiltCase:
    """Builds a file with a number that has one decimal place too many."""
    sample, slot = field_to_corrupt(
        baseline, lambda field: values.is_free_number(field) and field.scale, "has decimal places"
    )
    text = canonical(values.smallest(slot.field) / 10)
    return _with_bad_value(sample, slot, text, "has a decimal place too many")


def impossible_date(baseline: Baseline) -> BuiltCase:
    """Builds a file with the 30th of February in a date field."""
    sample, slot = field_to_corrupt(
        baseline, lambda field: field.kind is FieldKind.DATE, "holds a date"
    )
    text = laid_out((slot.field.layout or "YYYY-MM-DD").replace("DD", "30"), date(2026, 2, 1))
    return _with_bad_value(sample, slot, text, "is the 30th of February")


def unknown_code(baseline: Baseline) -> BuiltCase:
    """Builds a file with a code that is not in its field's list."""
    sample, slot = field_to_corrupt(baseline, lambda field: field.values, "has a list of codes")
    codes = "ZYXQ" if slot.field.kind is FieldKind.TEXT else map(str, range(9, 1000))
    code = next(code for code in codes if code not in slot.field.values)
    return _with_bad_value(sample, slot, code, f"is {code}, which is not one of its codes")


def _with_bad_value(sample: Sample, slot: Slot, text: str, complaint: str) -> BuiltCase:
    """Puts `text` in the field unchecked, and returns the case of a bad value."""
    slot.put(Verbatim(sample.layout.syntax.escape(slot.field, text)))
    return case_to_refuse(FaultKind.VALUE, f"{slot} {complaint}.", sample)


BUILDERS = (
    missing_field,
    text_too_long,
    not_a_number,
    number_too_large,
    too_many_decimals,
    impossible_date,
    unknown_code,
)
