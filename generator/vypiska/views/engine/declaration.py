"""The vocabulary in which views are declared.

An `Entity` offers every column of its table by name, and adds links to other entities and
derived members. A derived member that has a column's name stands in where the column is empty:
a stored figure always wins.
"""

from collections.abc import Callable, Mapping, Sequence
from copy import copy
from dataclasses import dataclass, replace
from typing import Any

import sqlalchemy as sa

from vypiska.model.base import VALID_FROM, Base, table_of
from vypiska.model.types import Expression, ValueType
from vypiska.views.engine.scope import Scope

PathResolver = Callable[[str], Expression]
"""Gives the SQL for a path."""

Columns = sa.ColumnCollection[str, Any]
"""A table's columns, as they are stored."""

Record = Mapping[str, Any]


@dataclass(frozen=True)
class Rows:
    """An entity's rows, where they are not simply a table's."""

    source: type[Base] | sa.Subquery
    key: Sequence[str] | None = None
    """The columns that name one row, if not the primary key."""
    find: Callable[..., Record | None] | None = None
    """Takes the scope and a key, and replaces the lookup of a row."""
    every_version: bool = False
    """Shows a dated table whole, and not just the versions in force."""


class Entity:
    def __init__(self, rows: type[Base] | Rows, /, **members: "Member") -> None:
        how = rows if isinstance(rows, Rows) else Rows(rows)
        self.rows = how.source if isinstance(how.source, sa.Subquery) else table_of(how.source)
        self.is_dated = VALID_FROM in self.rows.c and not how.every_version
        implied = ("venue", VALID_FROM) if self.is_dated else ("venue",)
        primary = [column.name for column in self.rows.primary_key if column.name not in implied]
        self.key = tuple(primary if how.key is None else how.key)
        self.find = how.find
        self.members = members

    def extended(self, **members: "Member") -> "Entity":
        """The same rows with more members."""
        wider = copy(self)
        wider.members = self.members | members
        return wider


@dataclass(frozen=True)
class Link:
    entity: Entity
    keys: tuple[str, ...]
    in_memory: bool = False
    required: bool = False
    when: Callable[[PathResolver], Expression] | None = None
    on: tuple[str, ...] | None = None
    same: tuple[str, ...] = ()


def lookup(entity: Entity, *keys: str) -> Link:
    """A link to reference data, which is read once a key and not with every row."""
    return Link(entity, keys, in_memory=True)


def join(
    entity: Entity,
    *keys: str,
    required: bool = False,
    when: Callable[[PathResolver], Expression] | None = None,
    on: tuple[str, ...] | None = None,
    same: tuple[str, ...] = (),
) -> Link:
    """A link that the database follows.

    The paths in `keys` match the entity's key, or else its columns `on`, which may find several
    rows and so multiply the view's. A row is not found unless it agrees in the columns `same`.
    """
    return Link(entity, keys, required=required, when=when, on=on, same=same)


class Coalesce:
    """The first of these paths that has a value. With one path, another name for it."""

    def __init__(self, *paths: str) -> None:
        self.paths = paths


@dataclass(frozen=True)
class Formula:
    function: Callable[..., Any]
    inputs: tuple[str, ...]
    rounds: bool
    reads: tuple[type[Base], ...]
    recurs: bool
    is_lenient: bool = False
    """It has no value where an input is refused, and does not pass the refusal on."""


def formula(
    *inputs: str, rounds: bool = True, reads: Sequence[type[Base]] = (), recurs: bool = False
) -> Callable[[Callable[..., Any]], Formula]:
    """A member computed in Python from the values of `inputs`.

    It has no value where an input has none, unless that path ends in `?`. The input `scope` is
    the `Scope`, and `reads` then names the tables that the function goes to by itself. One that
    `recurs` has few distinct inputs in a day, and is computed once for each.
    """
    return lambda function: Formula(function, inputs, rounds, tuple(reads), recurs)


class RefusalError(Exception):
    """Raised by a formula whose value exists but cannot be known. The text names the cause.

    It withholds the report even where the field is optional, and would otherwise be left out.
    """


@dataclass(frozen=True)
class Sql:
    """A member computed by the database, so that rows can be chosen or sorted by it."""

    build: Callable[[PathResolver], Expression]
    kind: ValueType[Any]
    about: str
    """The path to name when the value does not fit a field."""


@dataclass(frozen=True)
class Adjusted:
    """Takes the place of the column of its name, so that no path reads that as it is stored."""

    build: Callable[[Columns, PathResolver], Expression]


@dataclass(frozen=True)
class Stored:
    """A column as it is stored, with nothing standing in for it."""

    column: str


Member = Link | Coalesce | Formula | Sql | Adjusted | Stored


@dataclass(frozen=True, eq=False)
class View:
    """The rows of one venue that a form shows; of one day, if the table goes by days."""

    entity: Entity
    order: tuple[str, ...]
    """Paths that sort the rows within their blocks; one that starts with `-` descends."""
    owner: str | None = None
    """The path to the firm that may see a row; None for rows that every firm gets."""
    in_cut: Callable[[PathResolver], Expression] | None = None
    """Chooses the rows of a cut that is only a part of the day; see `views.cuts`."""
    where: Callable[[PathResolver], Sequence[Expression]] = lambda at: ()
    is_monthly: bool = False
    """Holds the days of the month so far, not just the report's."""
    may_have_rows: Callable[[Scope], bool] = lambda scope: True
    """A quick test that spares the query. It changes no result."""

    def narrowed(
        self, where: Callable[[PathResolver], Sequence[Expression]], **changes: Any
    ) -> "View":
        return replace(self, where=lambda at: [*self.where(at), *where(at)], **changes)
