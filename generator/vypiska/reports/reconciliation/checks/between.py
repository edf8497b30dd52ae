"""Checks of some rows against others."""

from collections.abc import Iterator
from dataclasses import KW_ONLY, dataclass, replace
from decimal import Decimal

from vypiska.model.decimals import canonical
from vypiska.reports.reconciliation.checks.base import TwoSided, flag
from vypiska.reports.reconciliation.run import Run
from vypiska.reports.reconciliation.selection import CheckScope
from vypiska.reports.reconciliation.spool import BETWEEN, CheckInput, Item, values_of
from vypiska.reports.reconciliation.terms import AT_MOST, Test, term
from vypiska.reports.report import Row


@dataclass(frozen=True, eq=False)
class Lookup(TwoSided):
    """Each row has a counterpart among the others, and agrees with it."""

    _: KW_ONLY
    is_mutual: bool = False
    """Each of the others has one too. Against sections' files, the key starts with the section."""
    elsewhere: Test | None = None
    """Of a row whose counterpart may be in one of the forms that the check can do without."""
    if_alone: str = ""
    """Set if a row may rightly have no counterpart: why it then goes unchecked."""

    def feeds(self) -> list[CheckInput]:
        own, others = super().feeds()
        return [replace(own, terms=[*own.terms, flag(self.elsewhere)]), others]

    def judge(self, items: Iterator[Item], run: Run) -> None:
        other, is_matched = None, False
        for item in items:
            if item.side:
                other = other or item
            elif other:
                is_matched = True
                self._compare(item, other, run)
            elif run.unit.absent and item.values[-1]:
                run.skip(f"some counterparts may be in {', '.join(run.unit.absent)}, not given")
            elif self.if_alone:
                run.skip(self.if_alone)
            else:
                run.unmatched(item)
        if other and self.is_mutual and not is_matched:
            section = other.key.partition(BETWEEN)[0]
            if lacking := [e for e in run.unit.sides[0] if e.section in (None, section)]:
                run.unmatched(other, lacking[0].places[0])

    def _compare(self, item: Item, other: Item, run: Run) -> None:
        run.compare(self.pairs, item, other)


@dataclass(frozen=True, eq=False)
class Excerpt(Lookup):
    """Each row is among the others, field for field."""

    _: KW_ONLY
    may_omit: bool = False
    """A field may be empty here, and filled there."""
    but: str = ""
    """The fields that may have changed."""

    def feeds(self) -> list[CheckInput]:
        return [replace(feed, with_fields=True) for feed in super().feeds()]

    def _compare(self, item: Item, other: Item, run: Run) -> None:
        super()._compare(item, other, run)
        names = item.fields if self.may_omit else item.fields | other.fields
        changing = self.but.split()
        run.compare_fields(item, other, [name for name in names if name not in changing])


@dataclass(frozen=True, eq=False)
class Derived(TwoSided):
    """A row's figures follow from its own and its counterpart's, read as one row."""

    _: KW_ONLY
    using: tuple[str, str]
    """The numeric columns that the pairs take from each side."""

    def feeds(self) -> list[CheckInput]:
        sides = zip((self.rows, self.others), self.using, strict=True)
        return [CheckInput(rows, [term(name) for name in names.split()]) for rows, names in sides]

    def judge(self, items: Iterator[Item], run: Run) -> None:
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
    """The two sides' sums agree for each key. A side without the key has zero.

    Over the market the rows are parts of the others, so they must be equal to them if the whole
    market is there, and else not above them.
    """

    _: KW_ONLY
    needs_both: bool = False
    """A key that one side lacks is passed over."""
    is_signed: bool = False
    """A part of the market may be above the whole, so nothing less than that will do."""

    def obstacle(self, run: Run) -> str | None:
        if self.scope is not CheckScope.MARKET or not run.doubt:
            return None
        if self.is_signed:
            return f"needs the whole market, but {run.doubt}"
        run.skip(f"checked only as not above the market's, since {run.doubt}")
        return None

    def judge(self, items: Iterator[Item], run: Run) -> None:
        sums: list[list[Decimal | None]] = [[Decimal(0)] * len(self.pairs) for _ in range(2)]
        firsts: dict[int, Item] = {}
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
        is_part = self.scope is CheckScope.MARKET and run.doubt
        pairs = [replace(pair, relation=AT_MOST) for pair in self.pairs] if is_part else self.pairs
        run.compare(pairs, left, right, count)
