"""Builds the case of a firm on both sides of one trade.

It breaks an importer that takes the trade's number for a unique key.
"""

from vypiska.model.enums import Direction
from vypiska.reports.cells import parser_of
from vypiska.settings import Language
from vypiska.testkit.cases import Baseline, BuiltCase, CaseFile, InapplicableError, require
from vypiska.testkit.samples import Sample, Slot

_OTHER_FIRM = (".counterparty.", ".other_side.")


def both_sides(baseline: Baseline) -> BuiltCase:
    """Builds a file in which the firm bought from itself, on two records or on one row."""
    whole = baseline.whole
    require(whole.layout.form.view.entity.rows.name.endswith("trade_sides"), "it lists no trades")
    require(whole.records, "the form has no records")
    slots = whole.data_slots(whole.records[0])
    if side := next((s for s in slots if str(s) in whole.layout.key and _is_side(s)), None):
        sample = _real_pair(whole, str(side)) or _made_pair(whole, str(side))
        description = f"The firm bought from itself: two records of one trade differ in {side}."
    elif any("buyer" in slot.source for slot in slots):
        sample = _on_one_row(whole)
        description = "The firm bought from itself: one row has the buyer and the seller."
    else:
        raise InapplicableError("it shows a trade from one side only")
    return BuiltCase(description, [CaseFile.of(sample)])


def _is_side(slot: Slot) -> bool:
    return "direction |" in slot.source


def _real_pair(whole: Sample, side: str) -> Sample | None:
    """Returns two records whose keys differ only in the field `side`, if the document has such."""
    key = [name for name in whole.layout.key if name != side]
    seen: dict[tuple[object, ...], int] = {}
    for at, record in enumerate(whole.records):
        first = seen.setdefault(tuple(map(record.values.get, key)), at)
        if first != at:
            return whole.with_records([first, at])
    return None


def _made_pair(whole: Sample, side: str) -> Sample:
    """Returns one record, and a copy of it that is changed into the trade's other side."""

    def other_firm(sample: Sample, at: int) -> list[Slot]:
        slots = sample.data_slots(sample.records[at])
        return [s for s in slots if s.value and any(mark in s.source for mark in _OTHER_FIRM)]

    # An anonymous trade, if there is one: it says nothing of the other side.
    at = next((at for at in range(len(whole.records)) if not other_firm(whole, at)), 0)
    sample = whole.with_records([at])
    own = {slot.source: slot.value for slot in sample.slots()}
    for slot in other_firm(sample, 0):
        itself = own.get(f"member.{slot.source.rpartition('.')[2]}")
        slot.put(itself or (slot.value if slot.field.required else None))
    (record,) = sample.records
    sample.parent_of(record).children.append(duplicate := record.copy())
    for slot in sample.data_slots(duplicate):
        if str(slot) == side:
            code_of = sample.layout.venue.code_lists[slot.source.rpartition("|")[2].strip()]
            codes = (str(code_of(direction, lang=Language.RU)) for direction in Direction)
            slot.put(next(code for code in map(parser_of(slot.field), codes) if code != slot.value))
        else:
            _renumber_order(slot)
    sample.renumber()
    return sample


def _on_one_row(whole: Sample) -> Sample:
    """Returns a row whose buyer and seller are both the firm, changing one if none is so."""

    def party(sample: Sample, at: int, role: str) -> dict[str, Slot]:
        slots = sample.data_slots(sample.records[at])
        return {s.source.replace(role, "party"): s for s in slots if role in s.source}

    def is_own(slots: dict[str, Slot]) -> bool:
        sections = (slot for source, slot in slots.items() if source.endswith(".section"))
        return any(str(slot.value).startswith(whole.name_parts.firm_id) for slot in sections)

    for at in range(len(whole.records)):
        if is_own(party(whole, at, "buyer")) and is_own(party(whole, at, "seller")):
            return whole.with_records([at])
    sample = whole.with_records([0])
    own, other = sorted((party(sample, 0, role) for role in ("buyer", "seller")), key=is_own)[::-1]
    for source in own.keys() & other.keys():
        other[source].put(own[source].value)
        _renumber_order(other[source])
    return sample


def _renumber_order(slot: Slot) -> None:
    """Adds one to the field if it is an order's number, since each side has its own order."""
    if slot.source.endswith("order_no") and isinstance(slot.value, int) and slot.value:
        slot.put(slot.value + 1)
