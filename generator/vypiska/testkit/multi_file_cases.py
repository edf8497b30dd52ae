"""Builds the cases of several files: volumes, a correction, a repeat, and two cuts."""

from dataclasses import replace

from vypiska.model.enums import CutName
from vypiska.testkit import values
from vypiska.testkit.cases import (
    Baseline,
    BuiltCase,
    CaseFile,
    InapplicableError,
    first_records,
    require,
)
from vypiska.testkit.samples import Sample, Slot

ENOUGH_RECORDS = 4
"""How many records these cases need."""


def volumes(baseline: Baseline) -> BuiltCase:
    """Builds an archive that holds one report in three volumes."""
    description = "One report in three volumes, which an archive holds."
    return BuiltCase(description, [CaseFile.zipped(*in_volumes(baseline))])


def in_volumes(baseline: Baseline) -> list[Sample]:
    """Returns four records split into three volumes."""
    require(baseline.short.layout.form.has_volumes, "the form is never split")
    sample = with_enough_records(baseline)
    return [
        sample.with_records(indexes, indexes[0] + 1, volume=volume, volumes=3)
        for volume, indexes in enumerate(([0, 1], [2], [3]), 1)
    ]


def correction(baseline: Baseline) -> BuiltCase:
    """Builds a report and its correction, which removes, adds and changes a record."""
    sample = with_enough_records(baseline)
    original = sample.with_records([0, 1, 2])
    corrected = sample.with_records([0, 1, 3], correction=1, number=sample.name_parts.number + 1)
    description = "A report, then the correction that replaces it: a record goes, another comes"
    slots = corrected.data_slots(corrected.records[0])
    slots.sort(key=lambda slot: (not slot.field.scale, not slot.field.required))
    if slot := _vary(corrected, [slot for slot in slots if str(slot) not in sample.layout.key]):
        description += f", and the first has another {slot}"
    return BuiltCase(f"{description}.", [CaseFile.zipped(original), CaseFile.zipped(corrected)])


def sent_twice(baseline: Baseline) -> BuiltCase:
    """Builds one archive that is delivered twice."""
    file = CaseFile.zipped(with_enough_records(baseline))
    return BuiltCase("One archive, delivered twice: no record may count twice.", [file, file])


def two_cuts(baseline: Baseline) -> BuiltCase:
    """Builds the report of the main cut and that of the day's, for a form that has both."""
    layout = baseline.short.layout
    cuts = {p.cut.name: p for p in layout.venue.packages if layout.form in p.forms}
    early, late = cuts.get(CutName.MAIN), cuts.get(CutName.DAY)
    if not (early and late and early.label != late.label):
        raise InapplicableError("the form's name tells no two cuts apart")
    sample = with_enough_records(baseline)
    first = CaseFile.zipped(sample.with_records([0, 1], label=early.label))
    indexes, number = [2, 3] if late.sessions else [0, 1, 2, 3], sample.name_parts.number + 1
    second = CaseFile.zipped(sample.with_records(indexes, label=late.label, number=number))
    holds = "only what came later" if late.sessions else "its records again, and more"
    held = first.rows + second.rows if late.sessions else None
    description = f"Cut {early.label}, then cut {late.label}, which holds {holds}."
    return BuiltCase(description, [first, replace(second, held=held)])


def with_enough_records(baseline: Baseline) -> Sample:
    """Returns a document of four records. One that has fewer gets copies, under other keys."""
    sample = first_records(baseline, ENOUGH_RECORDS)
    last = sample.records[-1]
    for _ in range(ENOUGH_RECORDS - len(sample.records)):
        sample.parent_of(last).children.append(duplicate := last.copy())
        slots = sample.data_slots(duplicate)
        _vary(sample, sorted(slots, key=lambda slot: str(slot) not in sample.layout.key))
    sample.renumber()
    return sample


def _vary(sample: Sample, slots: list[Slot]) -> Slot | None:
    """Gives a value that no record has to the first slot that can take one, and returns it."""
    for slot in slots:
        taken = {node.values.get(slot.field.name) for node in sample.root.named(slot.node.name)}
        others = values.nearby_values(slot.field, slot.value)
        if (other := next((value for value in others if value not in taken), None)) is not None:
            slot.put(other)
            return slot
    return None
