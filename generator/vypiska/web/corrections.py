"""What a correction changed."""

from collections import Counter
from dataclasses import dataclass, field

from vypiska.reports.comparison import Change, compared
from vypiska.web.output_store import OutputStore
from vypiska.web.packages import Archive

MOST_CHANGES = 5000


@dataclass
class Differences:
    changes: list[Change] = field(default_factory=list)
    """The first `MOST_CHANGES`."""
    counts: Counter[str] = field(default_factory=Counter)
    meanings: dict[tuple[str, str], str] = field(default_factory=dict)
    """Of each form's columns, in their order."""

    def columns(self, change: Change) -> list[tuple[str, str]]:
        """The names and meanings of those that differ."""
        return [
            (name, meaning)
            for (form, name), meaning in self.meanings.items()
            if form == change.form and (name in change.old or name in change.new)
        ]


def differences(shelf: OutputStore, original: Archive, correction: Archive) -> Differences:
    found = Differences()
    with (
        shelf.opened(original, list(original.reports.values())) as old,
        shelf.opened(correction, list(correction.reports.values())) as new,
    ):
        for layout in {report.layout for report in (*old, *new)}:
            found.meanings |= {(layout.form.code, c.name): c.field.meaning for c in layout.columns}
        for change in compared((old, new).__getitem__):
            found.counts[change.kind] += 1
            if len(found.changes) < MOST_CHANGES:
                found.changes.append(change)
    return found
