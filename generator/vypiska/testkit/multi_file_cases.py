"""The cases of several files: a report in volumes, and a report with its correction."""

from vypiska.testkit import values
from vypiska.testkit.cases import BuiltCase, CaseFile, Specimen, records_of, require
from vypiska.testkit.samples import Sample, Slot

A_FEW = 4


def volumes(specimen: Specimen) -> BuiltCase:
    description = "One report in three volumes, which an archive holds."
    return BuiltCase(description, [CaseFile.zipped(*in_volumes(specimen))])


def in_volumes(specimen: Specimen) -> list[Sample]:
    require(specimen.short.layout.form.has_volumes, "the form is never split")
    sample = a_few(specimen)
    return [
        sample.keeping(places, places[0] + 1, volume=volume, volumes=3)
        for volume, places in enumerate(([0, 1], [2], [3]), 1)
    ]


def correction(specimen: Specimen) -> BuiltCase:
    sample = a_few(specimen)
    original = sample.keeping([0, 1, 2])
    corrected = sample.keeping([0, 1, 3], correction=1, number=sample.naming.number + 1)
    description = "A report, then the correction that replaces it: a record goes, another comes"
    slots = corrected.data_slots(corrected.records[0])
    slots.sort(key=lambda slot: (not slot.field.scale, not slot.field.required))
    if slot := _vary(corrected, [slot for slot in slots if str(slot) not in sample.layout.key]):
        description += f", and the first has another {slot}"
    return BuiltCase(f"{description}.", [CaseFile.zipped(original), CaseFile.zipped(corrected)])


def a_few(specimen: Specimen) -> Sample:
    """A report that has too few records gets more, under other keys."""
    sample = records_of(specimen, A_FEW)
    last = sample.records[-1]
    for _ in range(A_FEW - len(sample.records)):
        sample.parent_of(last).children.append(twin := last.copy())
        slots = sample.data_slots(twin)
        _vary(sample, sorted(slots, key=lambda slot: str(slot) not in sample.layout.key))
    sample.stamp()
    return sample


def _vary(sample: Sample, slots: list[Slot]) -> Slot | None:
    """Gives the first of them that can take one a value that no record has."""
    for slot in slots:
        taken = {node.values.get(slot.field.name) for node in sample.root.named(slot.node.name)}
        others = values.neighbours(slot.field, slot.value)
        if (other := next((value for value in others if value not in taken), None)) is not None:
            slot.put(other)
            return slot
    return None
