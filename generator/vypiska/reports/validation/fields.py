"""Says what is wrong with a field's text, and what the field allows."""

from collections.abc import Collection
from functools import partial

from vypiska.render.schema import Field, FieldKind
from vypiska.reports import rules
from vypiska.reports.cells import fault_in, parser_of
from vypiska.reports.faults import Findings
from vypiska.views.engine.bounded_cache import BoundedCache

_AS_LATIN = str.maketrans("АВЕКМНОРСТХаеорсух", "ABEKMHOPCTXaeopcyx")


class FieldCheck:
    """Checks the texts of one field, which its faults call `label`."""

    def __init__(self, field: Field, label: str, decimal_mark: str = ".") -> None:
        self.field, self.label = field, label
        self.faults = BoundedCache(partial(fault_in, field, parse=parser_of(field, decimal_mark)))
        """What is wrong with each non-empty text, or None if it fits."""

    def report_value(self, text: str, line: int, findings: Findings) -> None:
        """Adds a fault if the field cannot hold this non-empty text."""
        if fault := self.faults[text]:
            message = fault + look_alike_hint(text)
            findings.add(rules.VALUE, message, line, self.label, text, self.field.type_name)

    def report_missing(self, line: int, findings: Findings) -> None:
        """Adds the fault of a mandatory field that has no value."""
        message = "is mandatory, but has no value"
        findings.add(rules.MANDATORY, message, line, self.label, None, self.field.type_name)

    def report_empty(self, line: int, findings: Findings) -> None:
        """Adds a fault for an empty XML attribute, unless its type allows the empty text."""
        field = self.field
        needs_text = field.min_length or (field.values and "" not in field.values)
        if field.kind is not FieldKind.TEXT or needs_text:
            findings.add(rules.VALUE, "is empty", line, self.label, "", field.type_name)
        elif field.required and not field.may_be_blank and not field.values:
            self.report_missing(line, findings)


def look_alike_hint(text: str) -> str:
    """Returns the end of a message that names a Cyrillic letter which passes for a Latin one."""
    if text.isascii() or not text.translate(_AS_LATIN).isascii():
        return ""
    letter = next(letter for letter in text if not letter.isascii())
    return f"; its {letter} is the Cyrillic U+{ord(letter):04X}, not a Latin letter"


def meant_name(name: str, absent: Collection[str]) -> str | None:
    """Returns the absent field whose name differs from this one only in case or in alphabet."""
    plain = name.translate(_AS_LATIN).lower()
    return next((other for other in absent if other.lower() == plain), None)


def report_unknown(name: str, label: str, meant: str | None, line: int, findings: Findings) -> None:
    """Adds the fault of a field that the form lacks."""
    why = f"did you mean {meant}?" if meant else "it is possibly from a newer format"
    message = f"is not in the schema{look_alike_hint(name)}; {why}"
    findings.add(rules.KNOWN_FIELD, message, line, label)
