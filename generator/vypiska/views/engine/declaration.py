"""The classes and functions with which views are declared.

An `Entity` offers every column of its table by name, and adds members: links to other entities, and
derived values. A derived member that has a column's name stands in where the column is empty: a
stored figure always wins. A `View` chooses and sorts an entity's rows.

A path is names joined by dots, such as `trade.board.mode`. A trailing `?` means what it does across
the project: this may be absent, and the work goes on without it. Here it marks the inputs of a
`formula` that may have no value.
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
"""A function that returns the SQL for a path. Its usual name is `at`."""

Columns = sa.ColumnCollection[str, Any]
"""A table's columns, as they are stored."""

Record = Mapping[str, Any]
"""One row that was looked up, by column name."""


@dataclass(frozen=True)
class Rows:
    """Where an entity's rows come from, if they are not simply a table's."""

    source: type[Base] | sa.Subquery
    key: Sequence[str] | None = None
    """The columns that identify one row, if not the primary key."""
    find: Callable[..., Record | None] | None = None
    """A function that takes the scope and a key and returns the row, in place of a query."""
    every_version: bool = False
    """Whether a dated table is shown whole, and not just the versions in force."""


class Entity:
    """A kind of row that paths can reach: the columns of a table or subquery, and named members.

    Its `key` leaves out the venue and the date of a version, which the scope supplies.
    """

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
        """Returns an entity with the same rows, and with these members added or replaced."""
        wider = copy(self)
        wider.members = self.members | members
        return wider


@dataclass(frozen=True)
class Link:
    """A member that leads to a row of another entity. `lookup` and `join` make one."""

    entity: Entity
    keys: tuple[str, ...]
    in_memory: bool = False
    required: bool = False
    when: Callable[[PathResolver], Expression] | None = None
    on: tuple[str, ...] | None = None
    same: tuple[str, ...] = ()


def lookup(entity: Entity, *keys: str) -> Link:
    """Returns a link to reference data, which is read once a key and not with every row.

    The paths in `keys` match the entity's key.
    """
    return Link(entity, keys, in_memory=True)


def join(
    entity: Entity,
    *keys: str,
    required: bool = False,
    when: Callable[[PathResolver], Expression] | None = None,
    on: tuple[str, ...] | None = None,
    same: tuple[str, ...] = (),
) -> Link:
    """Returns a link that the database follows.

    The paths in `keys` match the entity's key, or else its columns `on`, which may find several
    rows and so multiply the view's. A row is not found unless it agrees in the columns `same`, and
    the condition `when` holds. If the link is `required`, a row that finds none leaves the view.
    """
    return Link(entity, keys, required=required, when=when, on=on, same=same)


class Coalesce:
    """A member that is the first of these paths that has a value; with one path, an alias."""

    def __init__(self, *paths: str) -> None:
        self.paths = paths


@dataclass(frozen=True)
class Formula:
    """A member computed in Python. `formula` makes one, and describes the fields."""

    function: Callable[..., Any]
    inputs: tuple[str, ...]
    rounds: bool
    reads: tuple[type[Base], ...]
    recurs: bool
    needs: tuple[str, ...] = ()
    is_lenient: bool = False
    """Whether a `RefusalError` gives it no value, rather than being passed on."""


def formula(
    *inputs: str,
    rounds: bool = True,
    reads: Sequence[type[Base]] = (),
    recurs: bool = False,
    needs: Sequence[str] = (),
) -> Callable[[Callable[..., Any]], Formula]:
    """Returns a decorator that makes a function a member, computed from the paths `inputs`.

    The member has no value where an input has none, unless that path ends in `?`: such an input may
    be absent, and the function is then given None for it.

    Args:
        *inputs: The paths of the function's arguments. The input `scope` is the `Scope` itself.
        rounds: Whether the value may be rounded to fit a field. If not, extra places are a fault.
        reads: The tables that the function queries by itself, through the scope.
        recurs: Whether the inputs take few distinct values in a day, so that results are cached.
        needs: Those of the inputs with a `?` that an ordinary row has, for `check --requirements`.
    """
    return lambda function: Formula(function, inputs, rounds, tuple(reads), recurs, tuple(needs))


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
    """The path whose cell is named when the value does not fit a field."""


@dataclass(frozen=True)
class Adjusted:
    """A member that replaces the column of its name with SQL, for every path that reads it."""

    build: Callable[[Columns, PathResolver], Expression]
    stand_ins: tuple[str, ...] = ()
    """The columns, as `table.column`, from which it is derived where it is empty."""


@dataclass(frozen=True)
class Stored:
    """A member that gives a column as it is stored, with nothing standing in for it."""

    column: str


Member = Link | Coalesce | Formula | Sql | Adjusted | Stored


@dataclass(frozen=True, eq=False)
class View:
    """The rows of one venue that a form shows; of one day, if the table goes by days."""

    entity: Entity
    order: tuple[str, ...]
    """The paths that sort the rows within their blocks; one that starts with `-` descends."""
    owner: str | None = None
    """The path to the firm that may see a row; None for rows that every firm gets."""
    in_cut: Callable[[PathResolver], Expression] | None = None
    """The condition that chooses the rows of a cut that is a part of the day; see `views.cuts`."""
    where: Callable[[PathResolver], Sequence[Expression]] = lambda at: ()
    """Any further conditions that a row must meet."""
    is_monthly: bool = False
    """Whether it holds the days of the month so far, not just the report's."""
    may_have_rows: Callable[[Scope], bool] = lambda scope: True
    """A quick test that spares the query. It changes no result."""

    def narrowed(
        self, where: Callable[[PathResolver], Sequence[Expression]], **changes: Any
    ) -> "View":
        """Returns a view of the rows that meet `where` too, with `changes` to its other fields."""
        return replace(self, where=lambda at: [*self.where(at), *where(at)], **changes)
