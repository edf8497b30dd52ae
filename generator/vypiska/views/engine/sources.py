"""Where a value comes from: how to fetch it, how to compute it, and which cell to name for it.

Sources form a graph. Its leaves are what the database supplies: a `ColumnSource`, an
`AdjustedColumn` or an `SqlSource`. A `LookupSource`, a `CoalescedSource` or a `FormulaSource` is
computed in Python from its `inputs`. Any source but a formula can also give SQL, so that rows can
be chosen or sorted by it; a lookup then becomes a join.
"""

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
from vypiska.views.engine import declaration, versions
from vypiska.views.engine.bounded_cache import BoundedCache
from vypiska.views.engine.scope import Scope, remembered

RawRow = Sequence[Any]
"""A fetched row, whose values are not yet decoded."""
Reader = Callable[[RawRow], Any]
"""A function that returns one source's value for a fetched row."""
Layout = Mapping["Source", int]
"""The index of each fetched source in a row."""
Read = Callable[["Source"], Any]
"""A function that returns any source's value for one particular row."""


class EntityNode(Protocol):
    """What sources need of `paths.PathNode`, an entity as reached by one path."""

    entity: declaration.Entity
    has_own_key: bool
    """Whether its key is read from its own columns, not from the row that links to it."""

    @property
    def key(self) -> Sequence["Source"]: ...

    def relation(self, joins: "Joins") -> sa.FromClause: ...

    def at(self, joins: "Joins") -> declaration.PathResolver: ...


Joins = dict[EntityNode, Expression]
"""The ON condition of every entity that a statement needs, in the order of joining."""


class Source(ABC):
    """The origin of the value at the end of one path."""

    kind: ValueType[Any] | None = None
    """The value's type in SQL; None if only Python can compute it."""
    rounds = False
    """Whether the value may be rounded to fit a field."""
    is_free_text = False
    """Whether it is free text, which is altered to fit a field, with a warning."""
    is_descriptive = False
    """Whether it only describes an instrument, so that a report may fit it or leave it out."""
    recurs = False
    """Whether it takes few distinct values in a day, which are then worth caching."""

    @property
    def inputs(self) -> Sequence["Source"]:
        """Returns the sources that this one is computed from; none if the database supplies it."""
        return ()

    @property
    def locators(self) -> Sequence["Source"]:
        """Returns the sources that `locate` reads besides the inputs."""
        return ()

    @abstractmethod
    def origins(self) -> list[str]:
        """Returns the columns that it comes from, as `table.column`, or else the tables."""

    @abstractmethod
    def locate(self, read: Read) -> Place:
        """Returns the cell to correct when the value is missing or does not fit."""

    def sql(self, joins: Joins) -> Expression:
        """Returns the value as SQL, and adds the joins that it needs to `joins`."""
        raise LookupError("is computed in Python, so rows cannot be grouped or chosen by it")

    def reader(self, layout: Layout, scope: Scope) -> Reader:
        """Returns a function that computes the value from a row with this layout."""
        assert self.kind is not None
        index, decode = layout[self], self.kind.decode
        return lambda row: None if (raw := row[index]) is None else decode(raw)

    def reader_of_key(self, scope: Scope) -> Callable[[Any], Any]:
        """Returns a reader that takes the raw value of the one leaf, or a tuple of several."""
        leaves = self.leaves
        read = self.reader({leaf: index for index, leaf in enumerate(leaves)}, scope)
        return read if len(leaves) > 1 else lambda raw: read((raw,))

    def quick_reader(self, layout: Layout, scope: Scope) -> Reader:
        """Returns a `reader` that caches its results, where that is likely to pay.

        It does for a value that `recurs`, or is computed from one column, as an instrument's terms
        are.
        """
        leaves = self.leaves
        if not self.inputs or (len(leaves) > 1 and not self.recurs):
            return self.reader(layout, scope)
        values = _values_of(scope, self, scope.lang)
        key_of = itemgetter(*(layout[leaf] for leaf in leaves))
        return lambda row: values[key_of(row)]

    @cached_property
    def leaves(self) -> list["Source"]:
        """Returns the sources that the database must supply to compute this one."""
        leaves = dict.fromkeys(leaf for item in self.inputs for leaf in item.leaves)
        return list(leaves) or [self]


@remembered
def _values_of(scope: Scope, source: Source, lang: str) -> BoundedCache[Any]:
    """Returns the cache of a source's values, by the raw values of its leaves."""
    return BoundedCache(source.reader_of_key(scope))


class ColumnSource(Source):
    """A column that the statement fetches."""

    stand_ins: Sequence[str] = ()
    """The columns, as `table.column`, from which SQL derives it where it is empty."""

    def __init__(self, node: EntityNode, name: str) -> None:
        self.node, self.name = node, name
        column = node.entity.rows.c[name]
        self.kind = value_type(column)
        stored = [base for base in column.base_columns if isinstance(base, sa.Column)]
        self.stored = sorted(stored, key=str)
        self.rounds = any(base.info.get("rounds") for base in stored)
        self.is_free_text = any(base.info.get("free_text") for base in stored)
        self.is_descriptive = any(base.info.get("describes") for base in stored)

    @property
    def locators(self) -> Sequence[Source]:
        return self.node.key

    def origins(self) -> list[str]:
        stored = [f"{base.table.name}.{base.name}" for base in self.stored]
        return stored or [f"{self.node.entity.rows.name}.{self.name}"]

    def sql(self, joins: Joins) -> Expression:
        return self.node.relation(joins).c[self.name]

    def locate(self, read: Read) -> Place:
        key = {}
        for name, source in zip(self.node.entity.key, self.node.key, strict=True):
            if (value := read(source)) is None and not self.node.has_own_key:
                return source.locate(read)
            if name in self.node.entity.rows.c:
                key[name] = value
        key |= self._version(read)
        if not self.stored:
            return Place(self.node.entity.rows.name, key, self.name)
        return Place(self.stored[0].table.name, key, self.stored[0].name)

    def _version(self, read: Read) -> dict[str, Any]:
        """Returns what a place needs, besides the key, to name one version of a dated row."""
        return {}


class AdjustedColumn(ColumnSource):
    """A column that is fetched through the SQL of an `Adjusted` member."""

    def __init__(self, node: EntityNode, name: str, declared: declaration.Adjusted) -> None:
        super().__init__(node, name)
        self._declared, self.stand_ins = declared, declared.stand_ins

    def sql(self, joins: Joins) -> Expression:
        assert self.kind
        adjusted = self._declared.build(self.node.relation(joins).c, self.node.at(joins))
        return sa.type_coerce(adjusted, self.kind)


class LookupSource(ColumnSource):
    """A column of reference data, found in memory by its row's key."""

    recurs = True

    @property
    def inputs(self) -> Sequence[Source]:
        return self.node.key

    def reader(self, layout: Layout, scope: Scope) -> Reader:
        entity, name = self.node.entity, self.name
        key_readers = [source.quick_reader(layout, scope) for source in self.node.key]

        def read(row: RawRow) -> Any:
            key = [read_key(row) for read_key in key_readers]
            record = None if None in key else versions.find(scope, entity, *key)
            return None if record is None else record[name]

        return read

    def _version(self, read: Read) -> dict[str, Any]:
        if not self.node.entity.is_dated:
            return {}
        since = read(LookupSource(self.node, VALID_FROM))
        return {VALID_FROM: since} if since and since.year > BEGINNING.year else {}


class SqlSource(Source):
    """A value that the database computes, for an `Sql` member."""

    def __init__(self, node: EntityNode, declared: declaration.Sql, about: Source) -> None:
        self.node, self.declared, self.about = node, declared, about
        self.kind = declared.kind
        self.rounds = about.rounds

    @property
    def locators(self) -> Sequence[Source]:
        return (self.about,)

    def origins(self) -> list[str]:
        return self.about.origins()

    def sql(self, joins: Joins) -> Expression:
        return sa.type_coerce(self.declared.build(self.node.at(joins)), self.declared.kind)

    def locate(self, read: Read) -> Place:
        return self.about.locate(read)


class CoalescedSource(Source):
    """The first of several sources that has a value."""

    def __init__(self, choices: Sequence[Source]) -> None:
        self.choices = choices
        self.kind = choices[0].kind
        self.rounds = any(choice.rounds for choice in choices)
        self.is_free_text = all(choice.is_free_text for choice in choices)
        self.is_descriptive = choices[0].is_descriptive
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

    def locate(self, read: Read) -> Place:
        given = (choice for choice in self.choices if read(choice) is not None)
        return next(given, self.choices[-1]).locate(read)


class FormulaSource(Source):
    """A value that Python computes, for a `Formula` member."""

    def __init__(self, declared: declaration.Formula, arguments: Sequence[Source | None]) -> None:
        """Takes a source for each of the formula's inputs, with None for the scope."""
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
            with suppress(declaration.RefusalError):
                return read(row)

        return read_leniently if self.declared.is_lenient else read

    def locate(self, read: Read) -> Place:
        suspects = list(self.inputs)
        if read(self) is None:
            pairs = zip(self.arguments, self.declared.inputs, strict=True)
            required = [source for source, path in pairs if source and not path.endswith("?")]
            empty = [source for source in required + suspects if read(source) is None]
            suspects = empty or suspects
        place = suspects[0].locate(read)
        if self.declared.reads and isinstance(read(self), list):
            # The fault is in one of the list's items, which come from other tables.
            return Place(" or ".join(self.origins()), place.key)
        return place
