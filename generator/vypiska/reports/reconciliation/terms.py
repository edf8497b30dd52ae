"""Figures taken from a row, and the ways in which two of them may have to agree."""

import operator
from collections.abc import Callable
from dataclasses import dataclass
from decimal import Decimal
from math import prod

from vypiska.reports.cells import Value
from vypiska.reports.report import Row

Test = Callable[[Row], bool]

# What every row is told besides its own fields.
FIRM, SECTION, PART = "@firm", "@section", "@part"


@dataclass(frozen=True)
class Term:
    name: str
    of: Callable[[Row], Value | None]
    """None if the row does not tell."""


COUNT = Term("the number of records", lambda _: 1)
ZERO = Term("what is due", lambda _: 0)


def term(source: str | Term) -> Term:
    """From a column's name, or arithmetic such as `a + b? - 2 * c`.

    An empty column leaves the result unknown, unless a `?` makes it zero.
    """
    if isinstance(source, Term):
        return source
    if not any(mark in source for mark in (" + ", " - ", " * ", "?")):
        return Term(source, operator.methodcaller("get", source))
    products = [part.split(" * ") for part in source.replace(" - ", " + -1 * ").split(" + ")]

    def value(row: Row) -> Decimal | None:
        total = Decimal(0)
        for names in products:
            factors = [found for name in names if (found := _factor(row, name)) is not None]
            if len(factors) < len(names):
                return None
            total += prod(factors)
        return total

    return Term(source.replace("?", ""), value)


def number(row: Row, name: str) -> Decimal | None:
    found = row.get(name)
    return Decimal(found) if isinstance(found, int | Decimal) else None


def _factor(row: Row, name: str) -> Decimal | int | None:
    if name.lstrip("-").isdigit():
        return int(name)
    found = row.get(name.removesuffix("?"), 0 if name.endswith("?") else None)
    return found if isinstance(found, int | Decimal) else None


def only(source: str | Term, test: Test, otherwise: int | None = None) -> Term:
    inner = term(source)
    return Term(inner.name, lambda row: inner.of(row) if test(row) else otherwise)


def has(column: str, *codes: object) -> Test:
    """With no codes, any value will do."""
    texts = set(map(str, codes))
    return lambda row: column in row and (not texts or str(row[column]) in texts)


def lacks(column: str, *codes: object) -> Test:
    test = has(column, *codes)
    return lambda row: not test(row)


def both(*tests: Test) -> Test:
    return lambda row: all(test(row) for test in tests)


@dataclass(frozen=True)
class Relation:
    breach: str
    holds: Callable[[str | None, str | None], bool]


def _numeric(breach: str, holds: Callable[[Decimal, Decimal], bool]) -> Relation:
    return Relation(breach, lambda a, b: a is None or b is None or holds(Decimal(a), Decimal(b)))


SAME = Relation("differs", operator.eq)
EQUAL = Relation("differs", lambda a, b: a is None or b is None or a == b)
"""Like the two below, this holds if either figure is unknown."""
AT_MOST = _numeric("is too high", operator.le)
AT_LEAST = _numeric("is too low", operator.ge)


@dataclass(frozen=True)
class Pair:
    left: Term
    right: Term
    relation: Relation
    rounding: Decimal
    """The unit to which the figures are rounded; each may be off by a half of it."""

    def holds(self, left: str | None, right: str | None, figures: int) -> bool:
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
    return Pair(term(left), term(right or left), relation, Decimal(rounding))


def same(columns: str) -> list[Pair]:
    """Of `a b=c`, that both sides have the same `a`, and that the left's `b` is the right's `c`."""
    names = (column.partition("=") for column in columns.split())
    return [pair(left, right, SAME) for left, _, right in names]


def within_limit(price: str, limit: str | Term, is_buy: Test) -> list[Pair]:
    return [
        pair(only(price, is_buy), limit, AT_MOST),
        pair(only(price, lambda row: not is_buy(row)), limit, AT_LEAST),
    ]
