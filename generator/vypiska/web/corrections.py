"""Finds what a correction changed."""

from collections import Counter
from dataclasses import dataclass, field

from vypiska.reports.comparison import Change, changes_between
from vypiska.web.output_store import OutputStore
from vypiska.web.packages import Archive

MOST_CHANGES = 5000


@dataclass
class Differences:
    """The records that differ between two editions, with a count of each kind of change."""

    changes: list[Change] = field(default_factory=list)
    """The first `MOST_CHANGES` of the changes."""
    counts: Counter[str] = field(default_factory=Counter)
    meanings: dict[tuple[str, str], str] = field(default_factory=dict)
    """The meaning of each column, by its form and name, in the columns' order."""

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
    return found
