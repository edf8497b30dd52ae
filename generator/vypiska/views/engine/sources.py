"""Where a value comes from: how to fetch it, how to compute it, and whom to blame for it."""

from abc import ABC, abstractmethod
from collections.abc import Callable, Mapping, Sequence
from contextlib import suppress
from functools import cached_property
from operator import itemgetter
from typing import Any, Protocol

import sqlalchemy as sa

from vypiska.errors import Place
from vypiska.model.base import BEGINNING, VALID_FROM, table_of
from vypiska.model.types import Expression, ValueType, value_type
from vypiska.views.engine import versions
from vypiska.views.engine.bounded_cache import BoundedCache
from vypiska.views.engine.declaration import (
    Adjusted,
    Entity,
    Formula,
    PathResolver,
    RefusalError,
    Sql,
)
from vypiska.views.engine.scope import Scope, remembered

RawRow = Sequence[Any]
Reader = Callable[[RawRow], Any]
Layout = Mapping["Source", int]
Read = Callable[["Source"], Any]


class Holder(Protocol):
    """An entity as reached by one path."""

    entity: Entity
    has_own_key: bool
    """Its key is read from its own columns, not from the row that links to it."""

    @property
    def key(self) -> Sequence["Source"]: ...

    def relation(self, joins: "Joins") -> sa.FromClause: ...

    def at(self, joins: "Joins") -> PathResolver: ...


Joins = dict[Holder, Expression]
"""The ON condition of every entity that a statement needs, in the order of joining."""


class Source(ABC):
    kind: ValueType[Any] | None = None
    rounds = False
    is_free_text = False
    describes = False
    """It only describes an instrument."""
    recurs = False

    @property
    def inputs(self) -> Sequence["Source"]:
        """The sources that this one is computed from; none if the database supplies it."""
        return ()

    @property
    def witnesses(self) -> Sequence["Source"]:
        """The sources that `blame` reads besides the inputs."""
        return ()

    @abstractmethod
    def origins(self) -> list[str]:
        """The columns that feed it, as `table.column`."""

    @abstractmethod
    def blame(self, read: Read) -> Place:
        """The cell to mend when the value is missing or does not fit."""

    def sql(self, joins: Joins) -> Expression:
        raise LookupError("is computed in Python, so rows cannot be grouped or chosen by it")

    def reader(self, layout: Layout, scope: Scope) -> Reader:
        assert self.kind is not None
        index, decode = layout[self], self.kind.decode
        return lambda row: None if (raw := row[index]) is None else decode(raw)

    def reader_of_key(self, scope: Scope) -> Callable[[Any], Any]:
        """Takes the raw value of its one `fetched` source, or a tuple of several."""
        leaves = self.fetched()
        read = self.reader({leaf: index for index, leaf in enumerate(leaves)}, scope)
        return read if len(leaves) > 1 else lambda raw: read((raw,))

    def quick_reader(self, layout: Layout, scope: Scope) -> Reader:
        """What is computed from one column, such as an instrument's terms, is computed once."""
        leaves = self.fetched()
        if not self.inputs or (len(leaves) > 1 and not self.recurs):
            return self.reader(layout, scope)
        values = _values_of(scope, self, scope.lang)
        key_of = itemgetter(*(layout[leaf] for leaf in leaves))
        return lambda row: values[key_of(row)]

    def fetched(self) -> list["Source"]:
        """The sources that the database must supply to compute this one."""
        return self._fetched

    @cached_property
    def _fetched(self) -> list["Source"]:
        leaves = dict.fromkeys(leaf for item in self.inputs for leaf in item.fetched())
        return list(leaves) or [self]


@remembered
def _values_of(scope: Scope, source: Source, lang: str) -> BoundedCache[Any]:
    return BoundedCache(source.reader_of_key(scope))


class ColumnSource(Source):
    def __init__(self, holder: Holder, name: str) -> None:
        self.holder, self.name = holder, name
        column = holder.entity.rows.c[name]
        self.kind = value_type(column)
        stored = [base for base in column.base_columns if isinstance(base, sa.Column)]
        self.stored = sorted(stored, key=str)
        self.rounds = any(base.info.get("rounds") for base in stored)
        self.is_free_text = any(base.info.get("free_text") for base in stored)
        self.describes = any(base.info.get("describes") for base in stored)

    @property
    def witnesses(self) -> Sequence[Source]:
        return self.holder.key

    def origins(self) -> list[str]:
        stored = [f"{base.table.name}.{base.name}" for base in self.stored]
        return stored or [f"{self.holder.entity.rows.name}.{self.name}"]

    def sql(self, joins: Joins) -> Expression:
        return self.holder.relation(joins).c[self.name]

    def blame(self, read: Read) -> Place:
        key = {}
        for name, source in zip(self.holder.entity.key, self.holder.key, strict=True):
            if (value := read(source)) is None and not self.holder.has_own_key:
                return source.blame(read)
            if name in self.holder.entity.rows.c:
                key[name] = value
        key |= self._version(read)
        if not self.stored:
            return Place(self.holder.entity.rows.name, key, self.name)
        return Place(self.stored[0].table.name, key, self.stored[0].name)

    def _version(self, read: Read) -> dict[str, Any]:
        return {}


class AdjustedColumn(ColumnSource):
    def __init__(self, holder: Holder, name: str, declared: Adjusted) -> None:
        super().__init__(holder, name)
        self._declared = declared

    def sql(self, joins: Joins) -> Expression:
        assert self.kind
        adjusted = self._declared.build(self.holder.relation(joins).c, self.holder.at(joins))
        return sa.type_coerce(adjusted, self.kind)


class LookupSource(ColumnSource):
    """A column of reference data, found in memory by its row's key."""

    recurs = True

    @property
    def inputs(self) -> Sequence[Source]:
        return self.holder.key

    def reader(self, layout: Layout, scope: Scope) -> Reader:
        entity, name = self.holder.entity, self.name
        key_readers = [source.quick_reader(layout, scope) for source in self.holder.key]

        def read(row: RawRow) -> Any:
            key = [read_key(row) for read_key in key_readers]
            record = None if None in key else versions.find(scope, entity, *key)
            return None if record is None else record[name]

        return read

    def _version(self, read: Read) -> dict[str, Any]:
        if not self.holder.entity.is_dated:
            return {}
        since = read(LookupSource(self.holder, VALID_FROM))
        return {VALID_FROM: since} if since and since.year > BEGINNING.year else {}


class SqlSource(Source):
    def __init__(self, holder: Holder, declared: Sql, about: Source) -> None:
        self.holder, self.declared, self.about = holder, declared, about
        self.kind = declared.kind
        self.rounds = about.rounds

    @property
    def witnesses(self) -> Sequence[Source]:
        return (self.about,)

    def origins(self) -> list[str]:
        return self.about.origins()

    def sql(self, joins: Joins) -> Expression:
        return sa.type_coerce(self.declared.build(self.holder.at(joins)), self.declared.kind)

    def blame(self, read: Read) -> Place:
        return self.about.blame(read)


class CoalescedSource(Source):
    def __init__(self, choices: Sequence[Source]) -> None:
        self.choices = choices
        self.kind = choices[0].kind
        self.rounds = any(choice.rounds for choice in choices)
        self.is_free_text = all(choice.is_free_text for choice in choices)
        self.describes = choices[0].describes
        self.recurs = all(choice.recurs for choice in choices)

    @property
    def inputs(self) -> Sequence[Source]:
        return self.choices

    def origins(self) -> list[str]:
        return list(dict.fromkeys(name for choice in self.choices for name in choice.origins()))

    def sql(self, joins: Joins) -> Expression:
        return sa.func.coalesce(*(choice.sql(joins) for choice in self.choices))

    def reader(self, layout: Layout, scope: Scope) -> Reader:
        readers = [choice.quick_reader(layout, scope) for choice in self.choices]

        def read(row: RawRow) -> Any:
            for read_choice in readers:
                if (value := read_choice(row)) is not None:
                    return value
            return None

        return read

    def blame(self, read: Read) -> Place:
        given = (choice for choice in self.choices if read(choice) is not None)
        return next(given, self.choices[-1]).blame(read)


class FormulaSource(Source):
    def __init__(self, declared: Formula, arguments: Sequence[Source | None]) -> None:
        """`arguments` match the formula's inputs, with None for the scope."""
        self.declared, self.arguments = declared, arguments
        self.rounds, self.recurs = declared.rounds, declared.recurs

    @property
    def inputs(self) -> Sequence[Source]:
        return [source for source in self.arguments if source]

    def origins(self) -> list[str]:
        if self.declared.reads:
            return [table_of(model).name for model in self.declared.reads]
        return list(dict.fromkeys(name for source in self.inputs for name in source.origins()))

    def reader(self, layout: Layout, scope: Scope) -> Reader:
        function = self.declared.function
        steps = [
            (source.quick_reader(layout, scope) if source else lambda _: scope, path.endswith("?"))
            for source, path in zip(self.arguments, self.declared.inputs, strict=True)
        ]

        def read(row: RawRow) -> Any:
            values = []
            for read_input, may_be_empty in steps:
                value = read_input(row)
                if value is None and not may_be_empty:
                    return None
                values.append(value)
            return function(*values)

        def read_leniently(row: RawRow) -> Any:
            with suppress(RefusalError):
                return read(row)

        return read_leniently if self.declared.is_lenient else read

    def blame(self, read: Read) -> Place:
        suspects = list(self.inputs)
        if read(self) is None:
            pairs = zip(self.arguments, self.declared.inputs, strict=True)
            required = [source for source, path in pairs if source and not path.endswith("?")]
            suspects = [
                source for source in required + suspects if read(source) is None
            ] or suspects
        place = suspects[0].blame(read)
        if self.declared.reads and isinstance(read(self), list):
            # The fault is in one of the list's items, which come from other tables.
            return Place(" or ".join(self.origins()), place.key)
        return place
