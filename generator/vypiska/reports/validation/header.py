"""Checks what an XML document says of itself against its name, its bytes and its records."""

from collections.abc import Callable

from vypiska.plugin.code_lists import NO_DATA
from vypiska.reports.faults import FaultKind, Findings
from vypiska.reports.recognition import Recognised
from vypiska.reports.xml_events import events

_SMALL_PIECE = 1024
_MOST_ELEMENTS = 20
_REMARK = "document.is_empty | no_data_remark"


class DocumentHeader:
    """The elements that come before a document's first record."""

    def __init__(self, item: Recognised) -> None:
        self._item, self._layout = item, item.layout
        self._elements: dict[str, tuple[dict[str, str], int]] = {}
        for name, attributes, line in events(item.document, _SMALL_PIECE):
            if name == self._layout.schema.record or len(self._elements) > _MOST_ELEMENTS:
                break
            if attributes is not None:
                self._elements.setdefault(name, (attributes, line))

    def stated(self, expression: str) -> list[tuple[str, str, int]]:
        """Returns the label, text and line of each field that is filled from `expression`."""
        found = []
        for element, key in self._layout.fields_holding(expression):
            attributes, line = self._elements.get(element, ({}, 0))
            if text := attributes.get(key, "").strip():
                found.append((f"{element}@{key}", text, line))
        return found

    @property
    def report_numbers(self) -> list[tuple[str, str, int]]:
        """Returns the fields outside the requisites that state the report's number."""
        return [it for it in self.stated("document.number") if not self._is_in_envelope(it[0])]

    def check_name(self, findings: Findings) -> None:
        """Adds a fault for each field that disagrees with the file's name."""
        named, faulty = self._item.parsed_name, {fault.field for fault in findings.verdict.faults}
        by_name: dict[str, tuple[str | None, Callable[[str], str]]] = {
            "member.firm_id": (named.firm_id, lambda text: text[: named.firm_width]),
            "report.day": (str(named.day or ""), lambda text: text[:10]),
            "report.code": (self._layout.form.code, str),
            "document.number": (named.number and _unpadded(named.number), _unpadded),
            "document.volume": (_unpadded(named.volume), _unpadded),
            "document.volumes": (_unpadded(named.volumes), _unpadded),
        }
        for expression, (expected, as_in_name) in by_name.items():
            for label, text, line in self.stated(expression) if expected else ():
                # A weekend session's own date is not its trading day.
                if as_in_name(text) != expected and label not in faulty and "Session" not in label:
                    # The exchanges do not say what exactly goes into the requisites.
                    is_unspecified = self._is_in_envelope(label)
                    fault = (FaultKind.NAME, "differs from the file's name", line, label)
                    findings.add(*fault, text, expected, is_warning=is_unspecified)

    def check_remark(self, records: int, findings: Findings) -> None:
        """Checks that the no-data remark stands on an empty report, and on no other."""
        for element, key in self._layout.fields_holding(_REMARK):
            attributes, line = self._elements.get(element, ({}, 1))
            label, text = f"{element}@{key}", attributes.get(key)
            says_empty = " ".join((text or "").split()).rstrip(".") == NO_DATA
            if says_empty and records:
                message = "is said of a report that has records"
                findings.add(FaultKind.REMARK, message, line, label, text)
            elif not says_empty and not records:
                # The exchanges demand it of reports on trades only.
                is_unspecified = self._layout.form.view.entity.rows.name != "trade_sides"
                kind, message = FaultKind.REMARK, "must say that the report is empty"
                findings.add(kind, message, line, label, None, NO_DATA, is_warning=is_unspecified)

    def _is_in_envelope(self, label: str) -> bool:
        return label.partition("@")[0] in self._layout.envelope


def _unpadded(number: str) -> str:
    return number.lstrip("+0") or "0"
