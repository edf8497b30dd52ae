"""One check at work on one unit: it counts what is compared, and words the mismatches."""

from collections.abc import Sequence
from dataclasses import dataclass

from vypiska.reports.reconciliation.completeness import SideCount
from vypiska.reports.reconciliation.results import Figure, Identity, Mismatch
from vypiska.reports.reconciliation.selection import Unit
from vypiska.reports.reconciliation.spool import BETWEEN, CheckInput, Item
from vypiska.reports.reconciliation.terms import PART, SAME, Pair


@dataclass
class Run:
    identity: Identity
    feeds: Sequence[CheckInput]
    unit: Unit
    most: int
    doubt: str | None
    """Why the reports may not be the whole market's, if they may not."""
    sides: SideCount

    def skip(self, reason: str) -> None:
        titles = self.identity.skipped.setdefault(reason, [])
        if titles[-1:] != [self.unit.title]:
            titles.append(self.unit.title)

    def fail(self, item: Item, message: str, left: Figure, right: Figure) -> None:
        self.identity.failed += 1
        if len(self.identity.mismatches) < self.most:
            names = self.feeds[item.side].key_of(item.entry)
            key = dict(zip(names, item.key.split(BETWEEN), strict=False))
            key = {name: text for name, text in key.items() if text and name != PART}
            message += " (an inferred identity)" if self.identity.is_inferred else ""
            self.identity.mismatches.append(
                Mismatch(key=key, message=message, left=left, right=right)
            )

    def compare(self, pairs: Sequence[Pair], left: Item, right: Item, figures: int = 2) -> None:
        """`figures` is how many rounded numbers went into the two."""
        self.identity.compared += 1
        for pair, one, other in zip(pairs, left.values, right.values, strict=False):
            if not pair.holds(one, other, figures):
                found = figure(left, pair.left.name, one), figure(right, pair.right.name, other)
                self.fail(left, f"{pair.left.name} {pair.relation.breach}", *found)

    def compare_fields(self, left: Item, right: Item, names: Sequence[str]) -> None:
        for name in names:
            if (one := left.fields.get(name)) != (other := right.fields.get(name)):
                figures = figure(left, name, one), figure(right, name, other)
                self.fail(left, f"{name} {SAME.breach}", *figures)

    def unmatched(self, item: Item, others: str | None = None) -> None:
        absent = Figure(file=others or self.places(1 - item.side), value="has no such record")
        self.fail(item, "has no counterpart", figure(item, None, "has the record"), absent)

    def places(self, side: int) -> str:
        first, *rest = self.unit.sides[side]
        return first.places[0] + (f" (with {len(rest)} more)" if rest else "")


def figure(item: Item, name: str | None, value: str | None) -> Figure:
    return Figure(file=item.place, line=item.line or None, field=name, value=value)
