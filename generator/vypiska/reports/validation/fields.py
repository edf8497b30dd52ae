"""Says what is wrong with a field's text, and what the field allows."""

from functools import partial

from vypiska.render.schema import Field, FieldKind
from vypiska.reports.cells import fault_in, parser_of
from vypiska.reports.faults import FaultKind, Findings
from vypiska.views.engine.bounded_cache import BoundedCache

NEWER_FORMAT = "is not in the schema; it is possibly from a newer format"


class FieldCheck:
    """Checks the texts of one field, which its faults call `label`."""

    def __init__(self, field: Field, label: str, decimal_mark: str = ".") -> None:
        self.field, self.label = field, label
        self.faults = BoundedCache(partial(fault_in, field, parse=parser_of(field, decimal_mark)))
        """What is wrong with each non-empty text, or None if it fits."""

    def report_value(self, text: str, line: int, findings: Findings) -> None:
        """Adds a fault if the field cannot hold this non-empty text."""
        if fault := self.faults[text]:
            findings.add(FaultKind.VALUE, fault, line, self.label, text, self.field.type_name)

    def report_missing(self, line: int, findings: Findings) -> None:
        """Adds the fault of a mandatory field that has no value."""
        message = "is mandatory, but has no value"
        findings.add(FaultKind.MISSING_FIELD, message, line, self.label, None, self.field.type_name)

    def report_empty(self, line: int, findings: Findings) -> None:
        """Adds a fault for an empty XML attribute, unless its type allows the empty text."""
        field = self.field
        needs_text = field.min_length or (field.values and "" not in field.values)
        if field.kind is not FieldKind.TEXT or needs_text:
            findings.add(FaultKind.VALUE, "is empty", line, self.label, "", field.type_name)
