"""Column types that hold the same exact value on SQLite and PostgreSQL.

SQLite has no exact numbers beyond 64 bits, so there a decimal or an id is canonical text.
"""

from abc import abstractmethod
from collections.abc import Sequence
from datetime import date, datetime, time
from decimal import Decimal
from enum import StrEnum
from typing import Any, ClassVar, TypeVar

import sqlalchemy as sa
from sqlalchemy.types import TypeDecorator, TypeEngine

from vypiska import registry
from vypiska.errors import suggestion
from vypiska.model.decimals import canonical, parse_decimal
from vypiska.model.sql import AsText, ByMagnitude, TextLength
from vypiska.moments import parse_date, parse_moment, parse_time

T = TypeVar("T")
Expression = sa.ColumnElement[Any]
Query = sa.Select[*tuple[Any, ...]]


class ValueType(TypeDecorator[T]):
    """A kind of value: how it is typed by people, stored, fetched and sorted."""

    impl: Any = sa.Text
    cache_ok = True
    label: ClassVar[str]
    on_postgresql: ClassVar[TypeEngine[Any]]

    @abstractmethod
    def parse(self, text: str) -> T:
        """Returns the value of a cell in a file. A ValueError's text completes "'cell' ..."."""

    @abstractmethod
    def decode(self, raw: Any) -> T:
        """Returns the Python value of what `fetched` selects."""

    def encode(self, value: T) -> Any:
        """Returns the value as the database driver is given it."""
        return self.show(value)

    def show(self, value: T) -> str:
        """Returns the value as text that `parse` reads back."""
        return str(value)

    def fetched(self, column: Expression) -> Expression:
        """Returns SQL that selects a column undecoded, the same on every database."""
        return AsText(column)

    def sort_keys(self, column: Expression) -> Sequence[Expression]:
        """Returns the expressions for ORDER BY that sort a column of this type."""
        return [column]

    def rank(self, value: T) -> Any:
        """Returns a key that sorts in Python as `sort_keys` does in the database."""
        return value

    def load_dialect_impl(self, dialect: sa.Dialect) -> TypeEngine[Any]:
        if dialect.name == "postgresql":
            return dialect.type_descriptor(self.on_postgresql)
        return super().load_dialect_impl(dialect)

    def process_bind_param(self, value: T | None, dialect: sa.Dialect) -> Any:
        return None if value is None else self.encode(value)

    def process_result_value(self, value: Any, dialect: sa.Dialect) -> T | None:
        return None if value is None else self.decode(value)


class Text(ValueType[str]):
    """Text, sorted by code point."""

    cache_ok = True
    label = "text"
    # Sorted by code point, as SQLite does, whatever the server's locale.
    on_postgresql = sa.Text(collation="C")

    def parse(self, text: str) -> str:
        return text

    def decode(self, raw: Any) -> str:
        return str(raw)


class Exact(ValueType[Decimal]):
    """A decimal number of any precision."""

    cache_ok = True
    label = "decimal"
    on_postgresql = sa.Numeric()

    def parse(self, text: str) -> Decimal:
        return parse_decimal(text)

    def decode(self, raw: Any) -> Decimal:
        return Decimal(raw)

    def show(self, value: Decimal) -> str:
        return canonical(value)

    def sort_keys(self, column: Expression) -> Sequence[Expression]:
        return [ByMagnitude(column)]


class LongId(ValueType[int]):
    """An id of up to 20 digits, which may not fit in 64 bits."""

    cache_ok = True
    label = "id"
    DIGITS = 20
    on_postgresql = sa.Numeric(DIGITS, 0)

    def parse(self, text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text.lstrip("0")) <= self.DIGITS):
            raise ValueError(f"is not an id of up to {self.DIGITS} digits")
        return int(text)

    def decode(self, raw: Any) -> int:
        return int(raw)

    def sort_keys(self, column: Expression) -> Sequence[Expression]:
        return [TextLength(column), column]


class Count(ValueType[int]):
    """A whole number of up to 18 digits."""

    impl = sa.BigInteger
    cache_ok = True
    label = "integer"
    on_postgresql = sa.BigInteger()

    def parse(self, text: str) -> int:
        if not (text.isascii() and text.isdigit() and len(text) <= 18):
            raise ValueError("is not a whole number")
        return int(text)

    def decode(self, raw: Any) -> int:
        return int(raw)

    def encode(self, value: int) -> int:
        return value

    def fetched(self, column: Expression) -> Expression:
        return sa.type_coerce(column, sa.types.NullType())


class Flag(ValueType[bool]):
    """A value that is true or false. A file may spell it in English or in Russian."""

    impl = sa.Boolean
    cache_ok = True
    label = "true or false"
    on_postgresql = sa.Boolean()

    def parse(self, text: str) -> bool:
        if text.lower() in ("true", "t", "yes", "y", "1", "1.0", "да", "д", "истина"):
            return True
        if text.lower() in ("false", "f", "no", "n", "0", "0.0", "нет", "н", "ложь"):
            return False
        raise ValueError("is neither true nor false")

    def decode(self, raw: Any) -> bool:
        return bool(raw)

    def encode(self, value: bool) -> bool:
        return value

    def show(self, value: bool) -> str:
        return "true" if value else "false"

    def fetched(self, column: Expression) -> Expression:
        return sa.type_coerce(column, sa.types.NullType())


class Day(ValueType[date]):
    """A calendar date."""

    cache_ok = True
    label = "date"
    on_postgresql = sa.Date()

    def parse(self, text: str) -> date:
        return parse_date(text)

    def decode(self, raw: Any) -> date:
        return raw if isinstance(raw, date) else date.fromisoformat(raw)


class Timestamp(ValueType[datetime]):
    """A date with a time, and no time zone."""

    cache_ok = True
    label = "moment"
    on_postgresql = sa.DateTime()

    def parse(self, text: str) -> datetime:
        return parse_moment(text)

    def decode(self, raw: Any) -> datetime:
        return raw if isinstance(raw, datetime) else datetime.fromisoformat(raw)


class TimeOfDay(ValueType[time]):
    """A time with no date."""

    cache_ok = True
    label = "time"
    on_postgresql = sa.Time()

    def parse(self, text: str) -> time:
        return parse_time(text)

    def decode(self, raw: Any) -> time:
        return raw if isinstance(raw, time) else time.fromisoformat(raw)


class Choice(ValueType[StrEnum]):
    """One member of an enum, stored as its value and sorted in the order of declaration."""

    cache_ok = True
    label = "choice"
    on_postgresql = sa.Text(collation="C")

    def __init__(self, options: type[StrEnum]) -> None:
        super().__init__()
        self.options = options

    def parse(self, text: str) -> StrEnum:
        try:
            return self.options(text.lower().replace(" ", "_"))
        except ValueError:
            raise ValueError(f"is not known{suggestion(text, list(self.options))}") from None

    def decode(self, raw: Any) -> StrEnum:
        return self.options(raw)

    def sort_keys(self, column: Expression) -> Sequence[Expression]:
        ranks = {member.value: rank for rank, member in enumerate(self.options)}
        return [sa.case(ranks, value=column)]

    def rank(self, value: StrEnum) -> int:
        return list(self.options).index(value)


class VenueKey(Text):
    """The key of a venue. Input must name an installed one; a stored one need not be so still."""

    cache_ok = True
    label = "venue"

    def parse(self, text: str) -> str:
        if text.lower() not in (known := registry.venue_keys()):
            raise ValueError(f"is not known{suggestion(text, known)}")
        return text.lower()

    def sort_keys(self, column: Expression) -> Sequence[Expression]:
        ranks = {key: rank for rank, key in enumerate(registry.venue_keys())}
        return [sa.case(ranks, value=column, else_=len(ranks)), *super().sort_keys(column)]

    def rank(self, value: str) -> tuple[int, str]:
        keys = [*registry.venue_keys(), value]
        return keys.index(value), value


# The first migration imports these names, and a released migration is never edited.
Words, Serial, Moment = Text, LongId, Timestamp


def value_type(column: Expression) -> ValueType[Any]:
    """Returns a column's `ValueType`. Raises TypeError if it has another type."""
    if not isinstance(column.type, ValueType):
        raise TypeError(f"{column} has none of the model's types")
    return column.type
