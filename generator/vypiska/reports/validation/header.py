"""Checks what an XML document says of itself against its name, its bytes and its records."""

from collections.abc import Callable
from datetime import date

from vypiska.plugin.code_lists import NO_DATA, WEEKDAYS
from vypiska.plugin.declaration import NameParts
from vypiska.reports import rules
from vypiska.reports.faults import Findings
from vypiska.reports.recognition import Recognised
from vypiska.reports.xml_events import events

_DIFFERS = "differs from the file's name"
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
                    if self._is_in_envelope(label):
                        findings.add(rules.REQUISITES, _DIFFERS, line, label, text, expected)
                    else:
                        message = _DIFFERS + self.name_hint()
                        findings.add(rules.NAME, message, line, label, text, expected)

    def name_hint(self) -> str:
        """Returns the end of a message: the name that the document's own heading calls for."""
        named = self._item.parsed_name

        def first(expression: str, otherwise: object) -> str:
            stated = [it for it in self.stated(expression) if "Session" not in it[0]]
            stated.sort(key=lambda it: self._is_in_envelope(it[0]))
            return stated[0][1] if stated else str(otherwise)

        try:
            parts = NameParts(
                label=named.label or "SSS",
                firm_id=first("member.firm_id", named.firm_id or "FIRM"),
                day=date.fromisoformat(first("report.day", named.day)[:10]),
                form=self._layout.form,
                number=int(first("document.number", named.number or 0)),
                volume=int(first("document.volume", named.volume)),
                volumes=int(first("document.volumes", named.volumes)),
            )
        except ValueError:
            return ""
        return f"; by its content, the name is {self._layout.venue.names.of_file(parts)}"

    def check_weekday(self, findings: Findings) -> None:
        """Warns if the stated weekday is not that of the report's date."""
        day, known = self._item.parsed_name.day, {name for names in WEEKDAYS for name in names}
        if day and not findings.verdict.errors:
            for label, text, line in self.stated("report.day | weekday"):
                if text in known and text not in (names := WEEKDAYS[day.weekday()]):
                    message = f"is not the weekday of {day}"
                    findings.add(rules.WEEKDAY, message, line, label, text, " or ".join(names))

    def check_sender(self, own_id: str | None, findings: Findings) -> None:
        """Warns of a sender that is neither the venue's nor the settings' `own_id`."""
        usual = own_id or self._layout.venue.sender_id
        for label, text, line in self.stated("document.sender_id"):
            if text not in (usual, self._layout.venue.sender_id) and not findings.verdict.errors:
                findings.add(rules.SENDER, "is not the venue's sender", line, label, text, usual)

    def check_remark(self, records: int, findings: Findings) -> None:
        """Checks that the no-data remark stands on an empty report, and on no other."""
        for element, key in self._layout.fields_holding(_REMARK):
            attributes, line = self._elements.get(element, ({}, 1))
            label, text = f"{element}@{key}", attributes.get(key)
            says_empty = " ".join((text or "").split()).rstrip(".") == NO_DATA
            if says_empty and records:
                message = "is said of a report that has records"
                findings.add(rules.REMARK, message, line, label, text)
            elif not says_empty and not records:
                # The exchanges demand it of reports on trades only.
                is_of_trades = self._layout.form.view.entity.rows.name == "trade_sides"
                rule = rules.REMARK if is_of_trades else rules.OTHER_REMARK
                findings.add(rule, "must say that the report is empty", line, label, None, NO_DATA)

    def _is_in_envelope(self, label: str) -> bool:
        return label.partition("@")[0] in self._layout.envelope


def _unpadded(number: str) -> str:
    return number.lstrip("+0") or "0"
