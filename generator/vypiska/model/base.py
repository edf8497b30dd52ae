"""The base class of the tables, and the helpers that declare their columns and constraints."""

from datetime import date, datetime, time
from decimal import Decimal
from enum import StrEnum
from typing import Annotated, Any, cast

import sqlalchemy as sa
from sqlalchemy.orm import DeclarativeBase, Mapped, MappedColumn, mapped_column

from vypiska.model import types

Id = Annotated[int, "a number of up to 20 digits"]

BEGINNING = date(1900, 1, 1)
VALID_FROM = "valid_from"

HISTORY = {"info": {"is_history": True}}
"""The table arguments that mark a table of days whose earlier rows a day's reports may read."""

INTERNAL = {"info": {"is_internal": True}}
"""The table arguments that mark one of the program's own tables, which is not loaded or dumped."""


class Base(DeclarativeBase):
    """The base of every table. A subclass's docstring is stored as its table's comment."""

    metadata = sa.MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "fk": "fk_%(table_name)s_%(last_column)s",
            "last_column": lambda constraint, _: constraint.column_keys[-1],
            "ck": "ck_%(table_name)s_%(constraint_name)s",
        }
    )
    type_annotation_map = {  # noqa: RUF012
        str: types.Text,
        Decimal: types.Exact,
        Id: types.LongId,
        int: types.Count,
        bool: types.Flag,
        date: types.Day,
        datetime: types.Timestamp,
        time: types.TimeOfDay,
    }

    def __init_subclass__(cls, **options: Any) -> None:
        super().__init_subclass__(**options)
        table = table_of(cls)
        table.comment = " ".join((cls.__doc__ or "").split())
        # Rows lie in key order, so that one day's rows are neighbours on disk.
        table.dialect_options["sqlite"]["with_rowid"] = False
        for column in table.columns:
            if isinstance(column.type, types.Choice):
                # Not IN: in a check, SQLite builds the list anew for every row.
                cases = (f"{column.name} = '{member}'" for member in column.type.options)
                table.append_constraint(check(column.name, " OR ".join(cases)))
        if VALID_FROM in table.columns:
            _register_keys(table)


def table_of(model: type[Base]) -> sa.Table:
    """Returns the SQLAlchemy table of a model class."""
    return cast(sa.Table, model.__table__)


def key(comment: str, options: type[StrEnum] | None = None, *, order: int = 0) -> MappedColumn[Any]:
    """Declares a column of the natural key. With `options`, it holds a member of that enum."""
    kind = [types.Choice(options)] if options else []
    return mapped_column(
        *kind, primary_key=True, autoincrement=False, comment=comment, sort_order=order
    )


def column(comment: str, *, default: object = None) -> MappedColumn[Any]:
    """Declares a value that a report shows as it is, or refuses if it does not fit."""
    return mapped_column(comment=comment, default=default)


def figure(comment: str) -> MappedColumn[Any]:
    """Declares a calculated amount, which a report may round to its field."""
    return mapped_column(comment=comment, info={"rounds": True})


def free_text(comment: str) -> MappedColumn[Any]:
    """Declares text that a participant typed, which a report may cut to its field."""
    return mapped_column(comment=comment, info={"free_text": True})


def description(comment: str) -> MappedColumn[Any]:
    """Declares a fact that only describes an instrument: a report fits it or leaves it out."""
    return mapped_column(comment=comment, info={"rounds": True, "describes": True})


def choice(options: type[StrEnum], comment: str, *, default: object = None) -> MappedColumn[Any]:
    """Declares a column that holds one member of an enum."""
    return mapped_column(types.Choice(options), comment=comment, default=default)


def valid_from_column(default: date = BEGINNING) -> MappedColumn[Any]:
    """Declares the `valid_from` column, which makes a table keep dated versions of each row."""
    return mapped_column(
        primary_key=True,
        default=default,
        comment="When this version comes into force. It holds until the next one.",
    )


def check(name: str, condition: str) -> sa.CheckConstraint:
    """Declares a named CHECK constraint from its SQL condition."""
    return sa.CheckConstraint(condition, name=name)


def positive(column: str) -> sa.CheckConstraint:
    """Declares a constraint that a column is greater than zero."""
    return check(f"{column}_is_positive", f"CAST({column} AS NUMERIC) > 0")


def foreign_key(model: type[Base] | str, *columns: str, to: tuple[str, ...] = ()) -> sa.Constraint:
    """Declares a foreign key within one venue.

    For a table not yet declared, pass its name, and its key's columns as `to`.
    """
    if isinstance(model, str):
        targets = [f"{model}.{name}" for name in ("venue", *to)]
    else:
        table = table_of(model)
        table = table.info.get("keys", table)
        targets = [f"{table.name}.{column.name}" for column in table.primary_key]
    shared = ["venue"] if len(targets) > len(columns) else []
    return sa.ForeignKeyConstraint([*shared, *columns], targets)


def _register_keys(table: sa.Table) -> None:
    """Declares the table that lists a dated table's distinct keys.

    A dated table has many rows a key, so foreign keys point to this list.
    """
    columns = [column for column in table.primary_key if column.name != VALID_FROM]
    keys = sa.Table(
        f"{table.name}_keys",
        table.metadata,
        *(sa.Column(column.name, column.type, primary_key=True) for column in columns),
        comment=f"The distinct keys of {table.name}, kept by the program.",
        info={"keys_of": table, "is_internal": True},
        sqlite_with_rowid=False,
    )
    table.info["keys"] = keys


class OfVenue:
    """A mixin that starts a table's key with `venue`."""

    venue: Mapped[str] = mapped_column(
        types.VenueKey(),
        primary_key=True,
        comment="The venue that the row belongs to.",
        sort_order=-3,
    )


class OfDay(OfVenue):
    """A mixin that starts a table's key with `venue` and `trading_day`."""

    trading_day: Mapped[date] = key("The trading day, whatever the calendar date.", order=-2)
