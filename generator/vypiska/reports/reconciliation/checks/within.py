"""The checks that look at one set of rows."""

from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from vypiska.reports.reconciliation.checks.base import Check, flag_term
from vypiska.reports.reconciliation.inputs import CheckInput, CheckRow
from vypiska.reports.reconciliation.run import CheckRun, figure
from vypiska.reports.reconciliation.selection import CheckScope
from vypiska.reports.reconciliation.terms import Pair, RowTest, term


@dataclass(frozen=True, eq=False)
class Unique(Check):
    """A check that no key comes twice: in one report, or with a wider scope, in two of them."""

    def inputs(self) -> list[CheckInput]:
        return [CheckInput(self.rows)]

    def check_key(self, items: Iterator[CheckRow], run: CheckRun) -> None:
        first = next(items)
        run.identity.compared += 1
        for item in items:
            if self.scope is CheckScope.REPORT or item.entry is not first.entry:
                figures = figure(first, None, "has the record"), figure(item, None, "has it again")
                run.fail(item, "comes twice", *figures)


@dataclass(frozen=True, eq=False)
class RowFormula(Check):
    """A check that each row's own figures agree with one another."""

    pairs: Sequence[Pair]

    def inputs(self) -> list[CheckInput]:
        return [CheckInput(self.rows, [p.left for p in self.pairs] + [p.right for p in self.pairs])]

    def check_key(self, items: Iterator[CheckRow], run: CheckRun) -> None:
        for item in items:
            run.compare(self.pairs, item, item._replace(values=item.values[len(self.pairs) :]))


@dataclass(frozen=True, eq=False)
class Sides(Check):
    """A check that a trade has one buyer and one seller, who are told the same terms."""

    direction: str
    """The column that tells the buyer's side from the seller's."""
    pairs: Sequence[Pair]
    _: KW_ONLY
    may_be_alone: RowTest | None = None
    """A test for the sides whose counterpart may be in no report of these forms."""
    scope: CheckScope = CheckScope.MARKET

    def inputs(self) -> list[CheckInput]:
        terms = [pair.left for pair in self.pairs] + [pair.right for pair in self.pairs]
        return [CheckInput(self.rows, [*terms, flag_term(self.may_be_alone), term(self.direction)])]

    def check_key(self, items: Iterator[CheckRow], run: CheckRun) -> None:
        first = next(items)
        seen = {first.values[-1]: first}
        for item in items:
            direction = item.values[-1]
            if (earlier := seen.setdefault(direction, item)) is item:
                second = item._replace(values=item.values[len(self.pairs) :])
                run.compare(self.pairs, first, second)
                run.sides.paired += 1
            elif earlier.entry is not item.entry:
                figures = (figure(side, self.direction, direction) for side in (earlier, item))
                run.fail(item, "has two sides of one direction", *figures)
        if len(seen) == 1 and not first.values[-2]:
            if run.why_incomplete:
                run.sides.lone += 1
                run.skip("some trades' other sides are in no report given")
            else:
                run.unmatched(first, "the whole market")


@dataclass(frozen=True, eq=False)
class Alike(Check):
    """A check that every recipient's copy of a market-wide report is the same."""

    _: KW_ONLY
    scope: CheckScope = CheckScope.MARKET

    def inputs(self) -> list[CheckInput]:
        return [CheckInput(self.rows, with_fields=True)]

    def reason_to_skip(self, run: CheckRun) -> str | None:
        return "only one recipient's copy was given" if len(run.reports.sides[0]) == 1 else None

    def check_key(self, items: Iterator[CheckRow], run: CheckRun) -> None:
        first = next(items)
        holders = {first.entry}
        for item in items:
            if item.entry not in holders:
                holders.add(item.entry)
                run.identity.compared += 1
                run.compare_fields(item, first, list(first.fields | item.fields))
        for entry in run.reports.sides[0]:
            if entry not in holders:
                run.unmatched(first, entry.places[0])
