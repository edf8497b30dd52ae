"""The base classes of all kinds of check."""

from abc import ABC, abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import KW_ONLY, dataclass

from vypiska.reports.reconciliation.inputs import CheckInput, CheckRow
from vypiska.reports.reconciliation.run import CheckRun
from vypiska.reports.reconciliation.selection import CheckScope, FormRows
from vypiska.reports.reconciliation.terms import Pair, RowTest, Term


def flag_term(test: RowTest | None) -> Term:
    """Returns a term that is 1 in the rows that pass `test`, and else None."""
    return Term("flag", lambda row: 1 if test and test(row) else None)


@dataclass(frozen=True, eq=False)
class Check(ABC):
    """The declaration of one identity over some rows, and the way to check it."""

    name: str
    rows: FormRows
    _: KW_ONLY
    scope: CheckScope = CheckScope.FIRM
    is_inferred: bool = False
    """Whether the exchange's document only implies the identity."""

    @abstractmethod
    def inputs(self) -> list[CheckInput]:
        """Returns what the check needs of the rows, with an input for each side."""

    @abstractmethod
    def check_key(self, items: Iterator[CheckRow], run: CheckRun) -> None:
        """Checks all the rows of one key, which come with those of the last side first."""

    def reason_to_skip(self, run: CheckRun) -> str | None:
        """Returns why the check cannot run although its forms are there, or None if it can."""
        return None


@dataclass(frozen=True, eq=False)
class TwoSided(Check):
    """A check of `rows` against `others`, by pairs of terms."""

    others: FormRows
    pairs: Sequence[Pair] = ()

    def inputs(self) -> list[CheckInput]:
        return [
            CheckInput(self.rows, [pair.left for pair in self.pairs]),
            CheckInput(self.others, [pair.right for pair in self.pairs]),
        ]
