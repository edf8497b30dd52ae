"""Declares the values that checks take from a row, and how two of them must agree."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from math import prod

from vypiska.reports.cells import Value
from vypiska.reports.report import Row

RowTest = Callable[[Row], bool]

# Columns added to every row: its report's firm and section, and its index within its record.
FIRM, SECTION, PART = "@firm", "@section", "@part"


@dataclass(frozen=True)
class Term:
    """A named value that is read or computed from a row."""

    name: str
    of: Callable[[Row], Value | None]
    """The function that gives a row's value, or None if the row does not tell."""


COUNT = Term("the number of records", lambda _: 1)
ZERO = Term("what is due", lambda _: 0)


def term(source: str | Term) -> Term:
    """Returns the term for a column's name, or for arithmetic such as `a + b? - 2 * c`.

    An empty column leaves the result unknown. A trailing `?` on an addend means that its column may
    be absent, and the sum goes on without that addend.
    """
    if isinstance(source, Term):
        return source
    addends = source.replace(" - ", " + -1 * ").split(" + ")
    if len(addends) == 1 and source.endswith("?"):
        raise ValueError(f"{source} is no sum to leave a column out of; use or_zero")
    if len(addends) == 1 and " * " not in source:
        return Term(source, operator.methodcaller("get", source))
    products = [(it.removesuffix("?").split(" * "), it.endswith("?")) for it in addends]

    def value(row: Row) -> Decimal | None:
        total = Decimal(0)
        for names, is_optional in products:
            if is_optional and names[-1] not in row:
                continue
            factors = [found for name in names if (found := _factor(row, name)) is not None]
            if len(factors) < len(names):
                return None
            total += prod(factors)
        return total

    return Term(source.replace("?", ""), value)


def or_zero(column: str) -> Term:
    """Returns a term for a numeric column, which is 0 where the column is empty."""
    return Term(column, lambda row: number(row, column) if column in row else 0)


def number(row: Row, name: str) -> Decimal | None:
    """Returns a column's value as a decimal, or None if it is empty or not a number."""
    found = row.get(name)
    return Decimal(found) if isinstance(found, int | Decimal) else None


def _factor(row: Row, name: str) -> Decimal | int | None:
    return int(name) if name.lstrip("-").isdigit() else number(row, name)


def only(source: str | Term, test: RowTest, otherwise: int | None = None) -> Term:
    """Returns a term that is `source` in the rows that pass `test`, and else `otherwise`."""
    inner = term(source)
    return Term(inner.name, lambda row: inner.of(row) if test(row) else otherwise)


def has(column: str, *codes: object) -> RowTest:
    """Returns a test that a column holds one of the codes, or with no codes, any value."""
    texts = set(map(str, codes))
    return lambda row: column in row and (not texts or str(row[column]) in texts)


def lacks(column: str, *codes: object) -> RowTest:
    """Returns the opposite test to `has`, which an empty column passes."""
    test = has(column, *codes)
    return lambda row: not test(row)


def all_of(*tests: RowTest) -> RowTest:
    """Returns a test that a row passes all the given tests."""
    return lambda row: all(test(row) for test in tests)


@dataclass(frozen=True)
class Relation:
    """A way in which two values must agree, with the words for its failure."""

    failure: str
    holds: Callable[[str | None, str | None], bool]


def _numeric(failure: str, holds: Callable[[Decimal, Decimal], bool]) -> Relation:
    return Relation(failure, lambda a, b: a is None or b is None or holds(Decimal(a), Decimal(b)))


SAME = Relation("differs", operator.eq)
"""The values are equal, or both are empty."""
EQUAL = Relation("differs", lambda a, b: a is None or b is None or a == b)
"""The values are equal. Like the two below, this holds if either is unknown."""
AT_MOST = _numeric("is too high", operator.le)
AT_LEAST = _numeric("is too low", operator.ge)


@dataclass(frozen=True)
class Pair:
    """Two terms, one from each side of a check, and the relation that must hold between them."""

    left: Term
    right: Term
    relation: Relation
    rounding: Decimal
    """The unit to which the figures are rounded; each may be off by a half of it."""

    def holds(self, left: str | None, right: str | None, figures: int) -> bool:
        """Says whether two values agree, allowing for the rounding of so many `figures`."""
        if self.relation.holds(left, right):
            return True
        if not self.rounding or left is None or right is None:
            return False
        return abs(Decimal(left) - Decimal(right)) * 2 <= self.rounding * figures


def pair(
    left: str | Term,
    right: str | Term | None = None,
    relation: Relation = EQUAL,
    rounding: str = "0",
) -> Pair:
    """Returns a pair of terms; with no `right`, the same term is taken on both sides."""
    return Pair(term(left), term(right or left), relation, Decimal(rounding))


def same(columns: str) -> list[Pair]:
    """Returns pairs of columns that must be the same.

    `a b=c` says that both sides have the same `a`, and that the left's `b` is the right's `c`.
    """
    names = (column.partition("=") for column in columns.split())
    return [pair(left, right, SAME) for left, _, right in names]


def within_limit(price: str, limit: str | Term, is_buy: RowTest) -> list[Pair]:
    """Returns the pairs that keep a buyer's price at most the limit, and a seller's at least."""
    return [
        pair(only(price, is_buy), limit, AT_MOST),
        pair(only(price, lambda row: not is_buy(row)), limit, AT_LEAST),
    ]
