"""Finds what a correction changed."""

import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field

from vypiska.render.text_table_syntax import TextTable
from vypiska.render.xml_syntax import Xml
from vypiska.reports.cells import as_text
from vypiska.reports.comparison import Change, changes_between, label_of
from vypiska.reports.report import Report
from vypiska.reports.validation.header import DocumentHeader
from vypiska.web.output_store import OutputStore
from vypiska.web.packages import Archive

MOST_CHANGES = 5000
_MAIN = re.compile(r"\.(instrument_id|direction|price|quantity|client_code)\b")
# A document's number, time and volume differ in every edition.
_OF_HEADING = re.compile(r"member\.|report\.|document\.sender")


@dataclass
class Differences:
    """The records that differ between two editions, with a count of each kind of change."""

    changes: list[Change] = field(default_factory=list)
    """The first `MOST_CHANGES` of the changes."""
    counts: Counter[str] = field(default_factory=Counter)
    meanings: dict[tuple[str, str], str] = field(default_factory=dict)
    """The meaning of each column, by its form and name, in the columns' order."""
    headings: list[tuple[str, str, str, str]] = field(default_factory=list)
    """Each change outside the records: its form, its field or "" for text, the old and the new."""
    main_fields: dict[tuple[str, ...], dict[str, str]] = field(default_factory=dict)
    """Each changed record's instrument, price and the like, by its `_identity`."""

    def leading(self, change: Change) -> dict[str, str]:
        """Returns a record's main fields, and then its key."""
        return self.main_fields.get(_identity(change), {}) | change.key

    def columns(self, change: Change) -> list[tuple[str, str]]:
        """Returns the names and meanings of the columns that a change touches."""
        return [
            (name, meaning)
            for (form, name), meaning in self.meanings.items()
            if form == change.form and (name in change.old or name in change.new)
        ]


def differences(store: OutputStore, original: Archive, correction: Archive) -> Differences:
    """Compares all the reports of two editions, record by record."""
    found = Differences()
    with (
        store.opened(original, list(original.reports.values())) as old,
        store.opened(correction, list(correction.reports.values())) as new,
    ):
        for layout in {report.layout for report in (*old, *new)}:
            found.meanings |= {(layout.form.code, c.name): c.field.meaning for c in layout.columns}
        for change in changes_between((old, new).__getitem__):
            found.counts[change.kind] += 1
            if len(found.changes) < MOST_CHANGES:
                found.changes.append(change)
        found.headings = list(_heading_changes(old, new))
        wanted = set(map(_identity, found.changes))
        for report in (*new, *old):
            # A change names its report only where there are several of one form.
            code, labels = report.layout.form.code, (label_of(report), "")
            for label in {key[1] for key in wanted if key[0] == code and key[1] in labels}:
                keyed = (((code, label, *key), fields) for key, fields in _main_fields(report))
                found.main_fields |= {key: fields for key, fields in keyed if key in wanted}
                wanted -= found.main_fields.keys()
    return found


def _identity(change: Change) -> tuple[str, ...]:
    """Returns a changed record's form, report and key."""
    return change.form, change.report, *change.key.values()


def _main_fields(report: Report) -> Iterator[tuple[tuple[str, ...], dict[str, str]]]:
    """Yields each record's key, with its instrument, direction, price and the like."""
    layout, names = report.layout, dict[str, str]()
    for column in layout.columns:
        if found := _MAIN.search(layout.expression_of(column)):
            names.setdefault(found[1], column.name)
    for record in report.records():
        row = record.rows[0]
        key = tuple(as_text(row[name]) for name in layout.key if name in row)
        yield key, {name: as_text(row[name]) for name in names.values() if name in row}


def _heading_changes(old: list[Report], new: list[Report]) -> Iterator[tuple[str, str, str, str]]:
    """Yields what differs in the headings of the reports that both editions have."""
    before, after = (dict(map(_heading_of, reports)) for reports in (old, new))
    for (code, *which), then in before.items():
        now = after.get((code, *which), then)
        for name in then | now:
            if then.get(name) != now.get(name):
                yield code, name, then.get(name, ""), now.get(name, "")


def _heading_of(report: Report) -> tuple[tuple[str, ...], dict[str, str]]:
    """Returns what tells a report from the archive's others, and its heading's fields or text."""
    layout, first = report.layout, report.volumes[0]
    name = (layout.form.code, label_of(report))
    if isinstance(layout.syntax, TextTable):
        text = b"".join(first.document.chunks()).decode(layout.syntax.encoding, "replace")
        in_table = {record.line for record in report.records()}
        lines = (line for at, line in enumerate(text.splitlines(), 1) if at not in in_table)
        return name, {"": "\n".join(lines).strip()}
    if not isinstance(layout.syntax, Xml):
        return name, {}
    header = DocumentHeader(first)
    about_the_firm = {it for it in layout.expressions.values() if _OF_HEADING.match(it)}
    return name, {
        label: text for it in sorted(about_the_firm) for label, text, _ in header.stated(it)
    }
