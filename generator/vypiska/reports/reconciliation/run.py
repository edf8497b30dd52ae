"""Records a check's comparisons, mismatches and skips as it runs."""

from collections.abc import Sequence
from dataclasses import dataclass

from vypiska.reports.reconciliation.completeness import SideCount
from vypiska.reports.reconciliation.inputs import KEY_SEPARATOR, CheckInput, CheckRow
from vypiska.reports.reconciliation.results import Figure, Identity, Mismatch
from vypiska.reports.reconciliation.selection import ReportSet
from vypiska.reports.reconciliation.terms import PART, SAME, Pair


@dataclass
class CheckRun:
    """One run of a check on one set of reports, which writes its findings into `identity`."""

    identity: Identity
    inputs: Sequence[CheckInput]
    reports: ReportSet
    max_mismatches: int
    why_incomplete: str | None
    """The reason why the reports may not be the whole market's, or None."""
    sides: SideCount

    def skip(self, reason: str) -> None:
        """Records that the check was not made on these reports, or not fully."""
        titles = self.identity.skipped.setdefault(reason, [])
        if titles[-1:] != [self.reports.title]:
            titles.append(self.reports.title)

    def fail(self, item: CheckRow, message: str, left: Figure, right: Figure) -> None:
        """Counts a mismatch at a row's key, and lists it unless the limit is reached."""
        self.identity.failed += 1
        if len(self.identity.mismatches) < self.max_mismatches:
            names = self.inputs[item.side].key_of(item.entry)
            key = dict(zip(names, item.key.split(KEY_SEPARATOR), strict=False))
            key = {name: text for name, text in key.items() if text and name != PART}
            message += " (an inferred identity)" if self.identity.is_inferred else ""
            mismatch = Mismatch(key=key, message=message, left=left, right=right)
            self.identity.mismatches.append(mismatch)

    def compare(
        self, pairs: Sequence[Pair], left: CheckRow, right: CheckRow, figures: int = 2
    ) -> None:
        """Compares two rows' values, and records a mismatch for each pair that fails.

        `figures` is how many rounded numbers went into the two, which sets the tolerance.
        """
        self.identity.compared += 1
        for pair, one, other in zip(pairs, left.values, right.values, strict=False):
            if not pair.holds(one, other, figures):
                found = figure(left, pair.left.name, one), figure(right, pair.right.name, other)
                self.fail(left, f"{pair.left.name} {pair.relation.failure}", *found)

    def compare_fields(self, left: CheckRow, right: CheckRow, names: Sequence[str]) -> None:
        """Records a mismatch for each of the named fields in which two rows differ."""
        for name in names:
            if (one := left.fields.get(name)) != (other := right.fields.get(name)):
                figures = figure(left, name, one), figure(right, name, other)
                self.fail(left, f"{name} {SAME.failure}", *figures)

    def unmatched(self, item: CheckRow, others: str | None = None) -> None:
        """Records that a row has no counterpart in `others`, by default the other side's files."""
        absent = Figure(file=others or self.places(1 - item.side), value="has no such record")
        self.fail(item, "has no counterpart", figure(item, None, "has the record"), absent)

    def places(self, side: int) -> str:
        """Names one side's files for a message: the first, and how many more there are."""
        first, *rest = self.reports.sides[side]
        return first.places[0] + (f" (with {len(rest)} more)" if rest else "")


def figure(item: CheckRow, name: str | None, value: str | None) -> Figure:
    """Returns a figure that stands at a row's file and line."""
    return Figure(file=item.place, line=item.line or None, field=name, value=value)
