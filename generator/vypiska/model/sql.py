"""The few SQL expressions that SQLite and PostgreSQL spell differently."""

import sqlite3
from decimal import Decimal
from typing import Any

from sqlalchemy.ext.compiler import compiles
from sqlalchemy.sql.compiler import SQLCompiler
from sqlalchemy.sql.functions import FunctionElement

from vypiska.model.decimals import EXACT, canonical, round_half_up


class _Portable(FunctionElement[Any]):
    """An SQL expression with a format string for each database."""

    inherit_cache = True
    on_sqlite: str
    on_postgresql: str


class AsText(_Portable):
    """A value as the text that SQLite stores."""

    inherit_cache = True
    on_sqlite = "{}"
    on_postgresql = "CAST({} AS TEXT)"


class TextLength(_Portable):
    """The first sort key of an id: on SQLite its length, since as text 10 comes before 9."""

    inherit_cache = True
    on_sqlite = "length({})"
    on_postgresql = "{}"


class ByMagnitude(_Portable):
    """A decimal that sorts and compares as a number."""

    inherit_cache = True
    on_sqlite = "{} COLLATE exact"
    on_postgresql = "{}"


class PositionIn(_Portable):
    """Where the second text begins in the first, counting from 1; 0 if it is not there."""

    inherit_cache = True
    on_sqlite = "instr({0}, {1})"
    on_postgresql = "strpos({0}, {1})"


class AsDate(_Portable):
    """An ISO text as a date."""

    inherit_cache = True
    on_sqlite = "{}"
    on_postgresql = "CAST({} AS DATE)"


class ExactSum(_Portable):
    """The exact SUM of decimals. SQLite's own would make floats of them."""

    inherit_cache = True
    on_sqlite = "exact_sum({})"
    on_postgresql = "sum({})"


class ExactAdd(_Portable):
    """The sum of two decimals."""

    inherit_cache = True
    on_sqlite = "exact_add({0}, {1})"
    on_postgresql = "({0} + {1})"


class Negated(_Portable):
    """A positive decimal with a minus before it."""

    inherit_cache = True
    on_sqlite = "('-' || {})"
    on_postgresql = "(-{})"


class RoundedProduct(_Portable):
    """The product of two decimals, rounded half up to two places."""

    inherit_cache = True
    on_sqlite = "rounded_product({0}, {1})"
    on_postgresql = "round({0} * {1}, 2)"


class OneIn(_Portable):
    """A condition that is true by chance, for one row in so many."""

    inherit_cache = True
    on_sqlite = "(random() % {} = 0)"
    on_postgresql = "(random() * {} < 1)"


@compiles(_Portable)
def _compile(element: _Portable, compiler: SQLCompiler, **options: Any) -> str:
    pattern = element.on_sqlite if compiler.dialect.name == "sqlite" else element.on_postgresql
    return pattern.format(*(compiler.process(clause, **options) for clause in element.clauses))


class _Sum:
    """SQLite's aggregate and window function `exact_sum`."""

    def __init__(self) -> None:
        self.total = Decimal(0)
        self.count = 0

    def step(self, text: str | None) -> None:
        if text is not None:
            self.total = EXACT.add(self.total, Decimal(text))
            self.count += 1

    def inverse(self, text: str | None) -> None:
        if text is not None:
            self.total = EXACT.subtract(self.total, Decimal(text))
            self.count -= 1

    def value(self) -> str | None:
        return canonical(self.total) if self.count else None

    finalize = value


def _compare(left: str, right: str) -> int:
    return int(Decimal(left).compare(Decimal(right)))


def _add(left: str | None, right: str | None) -> str | None:
    return left and right and canonical(EXACT.add(Decimal(left), Decimal(right)))


def _rounded_product(left: str | None, right: str | None) -> str | None:
    if left is None or right is None:
        return None
    return canonical(round_half_up(EXACT.multiply(Decimal(left), Decimal(right)), 2))


def register_sqlite_functions(connection: sqlite3.Connection) -> None:
    """Adds to a new connection the functions and the collation that the expressions above use."""
    aggregate: Any = _Sum
    connection.create_window_function("exact_sum", 1, aggregate)
    connection.create_function("exact_add", 2, _add, deterministic=True)
    connection.create_function("rounded_product", 2, _rounded_product, deterministic=True)
    connection.create_collation("exact", _compare)
