"""The checks that compare one set of rows with another."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, replace
from decimal import Decimal

from vypiska.model.decimals import canonical
from vypiska.reports.reconciliation.checks.base import TwoSided, flag_term
from vypiska.reports.reconciliation.inputs import KEY_SEPARATOR, CheckInput, CheckRow, values_of
from vypiska.reports.reconciliation.run import CheckRun
from vypiska.reports.reconciliation.selection import CheckScope
from vypiska.reports.reconciliation.terms import AT_MOST, RowTest, term
from vypiska.reports.report import Row


@dataclass(frozen=True, eq=False)
class Lookup(TwoSided):
    """A check that each row has a counterpart among the others, and agrees with it."""

    _: KW_ONLY
    is_mutual: bool = False
    """Whether each of the others needs a counterpart too.

    Against the files of single sections, the key must start with the section.
    """
    elsewhere: RowTest | None = None
    """A test for the rows whose counterpart may be in an optional form that is absent."""
    skip_if_alone: str = ""
    """The reason to skip a row that has no counterpart; if empty, that is a mismatch."""

    def inputs(self) -> list[CheckInput]:
        own, others = super().inputs()
        return [replace(own, terms=[*own.terms, flag_term(self.elsewhere)]), others]

    def check_key(self, items: Iterator[CheckRow], run: CheckRun) -> None:
        other, is_matched = None, False
        for item in items:
            if item.side:
                other = other or item
            elif other:
                is_matched = True
                self._compare(item, other, run)
            elif run.reports.absent_optional and item.values[-1]:
                forms = ", ".join(run.reports.absent_optional)
                run.skip(f"some counterparts may be in {forms}, not given")
            elif self.skip_if_alone:
                run.skip(self.skip_if_alone)
            else:
                run.unmatched(item)
        if other and self.is_mutual and not is_matched:
            section = other.key.partition(KEY_SEPARATOR)[0]
            if lacking := [e for e in run.reports.sides[0] if e.section in (None, section)]:
                run.unmatched(other, lacking[0].places[0])

    def _compare(self, item: CheckRow, other: CheckRow, run: CheckRun) -> None:
        run.compare(self.pairs, item, other)


@dataclass(frozen=True, eq=False)
class Excerpt(Lookup):
    """A check that each row is among the others, field for field."""

    _: KW_ONLY
    may_omit: bool = False
    """Whether a field may be empty in the row, and filled in its counterpart."""
    excluding: str = ""
    """The fields that are not compared, since they may have changed."""

    def inputs(self) -> list[CheckInput]:
        return [replace(check_input, with_fields=True) for check_input in super().inputs()]

    def _compare(self, item: CheckRow, other: CheckRow, run: CheckRun) -> None:
        super()._compare(item, other, run)
        names = item.fields if self.may_omit else item.fields | other.fields
        changing = self.excluding.split()
        run.compare_fields(item, other, [name for name in names if name not in changing])


@dataclass(frozen=True, eq=False)
class Derived(TwoSided):
    """A check of formulas over a row and its counterpart, read together as one row."""

    _: KW_ONLY
    using: tuple[str, str]
    """The numeric columns that the pairs take from each side."""

    def inputs(self) -> list[CheckInput]:
        sides = zip((self.rows, self.others), self.using, strict=True)
        return [CheckInput(rows, [term(name) for name in names.split()]) for rows, names in sides]

    def check_key(self, items: Iterator[CheckRow], run: CheckRun) -> None:
        other = None
        for item in items:
            if item.side:
                other = other or item
            elif other:
                texts = zip(" ".join(self.using).split(), item.values + other.values, strict=True)
                row: Row = {name: Decimal(text) for name, text in texts if text is not None}
                left = item._replace(values=values_of([pair.left for pair in self.pairs], row))
                right = other._replace(values=values_of([pair.right for pair in self.pairs], row))
                run.compare(self.pairs, left, right)


@dataclass(frozen=True, eq=False)
class Totals(TwoSided):
    """A check that the two sides' sums agree for each key. A side without the key has zero.

    With the market's scope, the rows are parts of the others: their sums must be equal if the whole
    market is there, and else not above them.
    """

    _: KW_ONLY
    needs_both: bool = False
    """Whether a key that one side lacks is skipped."""
    is_signed: bool = False
    """Whether a part may be above the whole, so that only the whole market can be checked."""

    def reason_to_skip(self, run: CheckRun) -> str | None:
        if self.scope is not CheckScope.MARKET or not run.why_incomplete:
            return None
        if self.is_signed:
            return f"needs the whole market, but {run.why_incomplete}"
        run.skip(f"checked only as not above the market's, since {run.why_incomplete}")
        return None

    def check_key(self, items: Iterator[CheckRow], run: CheckRun) -> None:
        sums: list[list[Decimal | None]] = [[Decimal(0)] * len(self.pairs) for _ in range(2)]
        firsts: dict[int, CheckRow] = {}
        count = 0
        for item in items:
            count += 1
            firsts.setdefault(item.side, item)
            sums[item.side] = [
                None if total is None or text is None else total + Decimal(text)
                for total, text in zip(sums[item.side], item.values, strict=True)
            ]
        if self.needs_both and len(firsts) < len(sums):
            return
        left, right = (
            (firsts.get(side) or item._replace(place=run.places(side), line=0))._replace(
                values=[None if total is None else canonical(total) for total in totals]
            )
            for side, totals in enumerate(sums)
        )
        is_part = self.scope is CheckScope.MARKET and run.why_incomplete
        pairs = [replace(pair, relation=AT_MOST) for pair in self.pairs] if is_part else self.pairs
        run.compare(pairs, left, right, count)
