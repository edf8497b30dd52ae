"""What every kind of check has."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from vypiska.reports.reconciliation.run import Run
from vypiska.reports.reconciliation.selection import CheckScope, FormRows
from vypiska.reports.reconciliation.spool import CheckInput, Item
from vypiska.reports.reconciliation.terms import Pair, Term, Test


def flag(test: Test | None) -> Term:
    return Term("flag", lambda row: 1 if test and test(row) else None)


@dataclass(frozen=True, eq=False)
class Check(ABC):
    name: str
    rows: FormRows
    _: KW_ONLY
    scope: CheckScope = CheckScope.FIRM
    is_inferred: bool = False

    @abstractmethod
    def feeds(self) -> list[CheckInput]: ...

    @abstractmethod
    def judge(self, items: Iterator[Item], run: Run) -> None:
        """Is given the items of one key, those of the last side first."""

    def obstacle(self, run: Run) -> str | None:
        """Why it cannot run, although its forms are there."""
        return None


@dataclass(frozen=True, eq=False)
class TwoSided(Check):
    others: FormRows
    pairs: Sequence[Pair] = ()

    def feeds(self) -> list[CheckInput]:
        return [
            CheckInput(self.rows, [pair.left for pair in self.pairs]),
            CheckInput(self.others, [pair.right for pair in self.pairs]),
        ]
