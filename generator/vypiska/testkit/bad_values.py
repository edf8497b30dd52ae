"""Files that an importer must refuse for the value of one field."""

from collections.abc import Callable
from datetime import date

from vypiska.model.decimals import canonical
from vypiska.render.schema import Field, Kind
from vypiska.render.values import laid_out
from vypiska.reports.faults import FaultKind
from vypiska.testkit import values
from vypiska.testkit.cases import BuiltCase, Specimen, records_of, refused, require
from vypiska.testkit.nodes import Verbatim
from vypiska.testkit.samples import Sample, Slot


def spoilable(
    specimen: Specimen, suits: Callable[[Field], object], lack: str
) -> tuple[Sample, Slot]:
    """A field of the last record if one suits, so that sound records come before the fault."""
    sample = records_of(specimen, 2)
    slots = [*sample.data_slots(sample.records[-1]), *sample.data_slots()]
    slots += [slot for slot in sample.slots() if slot.source == "report.day"]
    suitable = [slot for slot in slots if suits(slot.field)]
    require(suitable, f"no field {lack}")
    return sample, next((slot for slot in suitable if slot.value is not None), suitable[0])


def missing_field(specimen: Specimen) -> BuiltCase:
    sample, slot = spoilable(specimen, lambda field: field.required, "is mandatory")
    slot.put(None)
    return refused(FaultKind.MISSING_FIELD, f"{slot} is mandatory, and is absent.", sample)


def text_too_long(specimen: Specimen) -> BuiltCase:
    sample, slot = spoilable(
        specimen, lambda field: values.is_free_text(field) and field.max_length, "limits its text"
    )
    return _misfit(
        sample, slot, "X" * ((slot.field.max_length or 0) + 1), "is a character too long"
    )


def not_a_number(specimen: Specimen) -> BuiltCase:
    sample, slot = spoilable(specimen, values.is_free_number, "holds a number")
    return _misfit(sample, slot, "n/a", "is 'n/a', which is not a number")


def number_too_large(specimen: Specimen) -> BuiltCase:
    sample, slot = spoilable(
        specimen, lambda field: values.is_free_number(field) and field.digits, "limits its digits"
    )
    return _misfit(sample, slot, "1" * ((slot.field.digits or 0) + 1), "has too many digits")


def too_many_decimals(specimen: Specimen) -> BuiltCase:
    sample, slot = spoilable(
        specimen, lambda field: values.is_free_number(field) and field.scale, "has decimal places"
    )
    text = canonical(values.smallest(slot.field) / 10)
    return _misfit(sample, slot, text, "has a decimal place too many")


def impossible_date(specimen: Specimen) -> BuiltCase:
    sample, slot = spoilable(specimen, lambda field: field.kind is Kind.DATE, "holds a date")
    text = laid_out((slot.field.layout or "YYYY-MM-DD").replace("DD", "30"), date(2026, 2, 1))
    return _misfit(sample, slot, text, "is the 30th of February")


def unknown_code(specimen: Specimen) -> BuiltCase:
    sample, slot = spoilable(specimen, lambda field: field.values, "has a list of codes")
    codes = "ZYXQ" if slot.field.kind is Kind.TEXT else map(str, range(9, 1000))
    code = next(code for code in codes if code not in slot.field.values)
    return _misfit(sample, slot, code, f"is {code}, which is not one of its codes")


def _misfit(sample: Sample, slot: Slot, text: str, complaint: str) -> BuiltCase:
    slot.put(Verbatim(sample.layout.syntax.escape(slot.field, text)))
    return refused(FaultKind.VALUE, f"{slot} {complaint}.", sample)


MAKERS = (
    missing_field,
    text_too_long,
    not_a_number,
    number_too_large,
    too_many_decimals,
    impossible_date,
    unknown_code,
)
