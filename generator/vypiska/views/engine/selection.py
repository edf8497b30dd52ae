"""Builds and runs SQL statements over a view, with just the columns that were asked for."""

from collections.abc import Iterable, Iterator, Sequence
from functools import cache, cached_property
from itertools import chain, zip_longest
from operator import itemgetter
from typing import Any

import sqlalchemy as sa

from vypiska.model.types import Expression, Query, ValueType, value_type
from vypiska.views.engine.declaration import View
from vypiska.views.engine.paths import PathNode
from vypiska.views.engine.row_partitioner import Bounds, partitioner_of
from vypiska.views.engine.scope import DAY, FIRMS, MONTH_START, VENUE, Scope
from vypiska.views.engine.sources import Joins, RawRow, Source

_BOUNDS = ("first_in_slice", "last_in_slice")


@cache
def root_of(view: View) -> PathNode:
    """Returns the node at which all of a view's paths start."""
    return PathNode(view.entity)


class Selection:
    """One SELECT over a view, which fetches all that is needed to compute some sources.

    Rows come sorted by the `groups` paths, then in the view's own order; those that agree in
    `groups` form a block. They hold undecoded values, and `layout` gives the index of each fetched
    source. The `split_by` paths are matched with values that are given on each run.
    """

    def __init__(
        self,
        view: View,
        sources: Iterable[Source],
        groups: Sequence[str] = (),
        split_by: Sequence[str] = (),
    ) -> None:
        self.root = root = root_of(view)
        self._may_have_rows, self._splits = view.may_have_rows, len(split_by)
        grouped = [root.source(path.lstrip("-")) for path in groups]
        fetched = dict.fromkeys([*grouped, *_sources_to_fetch([*sources, *root.key])])
        self.layout = {source: index for index, source in enumerate(fetched)}

        joins: Joins = {}
        conditions = _conditions(view, joins)
        for index, path in enumerate(split_by):
            source = root.source(path)
            wanted = sa.bindparam(f"split_{index}", type_=source.kind)
            conditions.append(source.sql(joins).is_not_distinct_from(wanted))
        columns = [_kind(source).fetched(source.sql(joins)) for source in fetched]
        order = [key for path in (*groups, *view.order) for key in _sort_keys(root, path, joins)]
        self.statement = (
            sa.select(*(column.label(f"c{index}") for index, column in enumerate(columns)))
            .select_from(_joined(root, joins))
            .where(*conditions)
            .order_by(*order)
        )
        self._groups = [(self.layout[source], _kind(source)) for source in grouped]
        self.block_of = itemgetter(*(at for at, _ in self._groups)) if groups else lambda row: None
        """Returns the raw values by which a row is grouped."""
        descends = any(path.startswith("-") for path in groups)
        self.partitioner = None if descends else partitioner_of(view)
        """What cuts the rows into slices; None if they cannot be sliced."""

    def rows(
        self, scope: Scope, split: Sequence[Any] = (), bounds: Bounds | None = None
    ) -> Iterator[RawRow]:
        """Returns the scope's raw rows, or those of the slice `bounds`.

        `split` has the values of the `split_by` paths. A path past its last value must be empty.
        """
        if not self._may_have_rows(scope):
            return iter(())
        given = zip_longest(range(self._splits), split)
        values = {f"split_{index}": value for index, value in given}
        values |= zip(_BOUNDS, bounds or (), strict=False)
        statement = self._sliced if bounds else self.statement
        return chain.from_iterable(scope.pages(statement, **values))

    def rank_of_block(self, row: RawRow) -> list[tuple[Any, ...]]:
        """Returns a key that sorts a row's block in Python as the statement does."""
        raws = ((row[at], kind) for at, kind in self._groups)
        return [() if raw is None else (kind.rank(kind.decode(raw)),) for raw, kind in raws]

    @cached_property
    def _sliced(self) -> Query:
        assert self.partitioner
        column = self.root.rows.c[self.partitioner.number]
        kind = value_type(column)
        first, last = (sa.cast(sa.bindparam(name, type_=kind), kind) for name in _BOUNDS)
        low, own, high = (sa.tuple_(*kind.sort_keys(item)) for item in (first, column, last))
        return self.statement.where(own >= low, own <= high)


def distinct(view: View, scope: Scope, paths: tuple[str, ...]) -> list[tuple[Any, ...]]:
    """Returns the combinations of values that the paths take among the view's rows."""
    rows = scope.execute(distinct_query(view, paths)) if view.may_have_rows(scope) else ()
    return list(map(tuple, rows))


def scan(view: View, scope: Scope, *paths: str, **matching: Any) -> Iterator[tuple[Any, ...]]:
    """Yields the values of the paths in each row, for views that are built on other views.

    `matching` keeps the rows whose member of that name has that value.
    """
    selection = _scanning(view, paths, tuple(matching))
    readers = [selection.root.source(path).quick_reader(selection.layout, scope) for path in paths]
    for row in selection.rows(scope, tuple(matching.values())):
        yield tuple(read(row) for read in readers)


def having_values(view: View, scope: Scope, paths: tuple[str, ...]) -> set[str]:
    """Returns those of the paths that have a value in any row.

    Rows that agree in all that the paths read are fetched once, so this is quicker than a `scan`.
    """
    if not view.may_have_rows(scope):
        return set()
    statement, layout = _distinct_inputs(view, paths)
    readers = {path: root_of(view).source(path).quick_reader(layout, scope) for path in paths}
    found: set[str] = set()
    for page in scope.pages(statement):
        for path in readers.keys() - found:
            if any(map(readers[path], page)):
                found.add(path)
    return found


@cache
def _distinct_inputs(view: View, paths: tuple[str, ...]) -> tuple[Query, dict[Source, int]]:
    """Returns the query for the distinct values that the paths read, and its layout."""
    root, joins = root_of(view), Joins()
    conditions = _conditions(view, joins)
    leaves = dict.fromkeys(leaf for path in paths for leaf in root.source(path).leaves)
    layout = {leaf: index for index, leaf in enumerate(leaves)}
    columns = [_kind(leaf).fetched(leaf.sql(joins)).label(f"c{at}") for leaf, at in layout.items()]
    query = sa.select(*columns).select_from(_joined(root, joins)).where(*conditions)
    return query.distinct(), layout


@cache
def _scanning(view: View, paths: tuple[str, ...], split_by: tuple[str, ...]) -> Selection:
    return Selection(view, map(root_of(view).source, paths), split_by=split_by)


@cache
def distinct_query(view: View, paths: tuple[str, ...]) -> Query:
    """Returns the statement behind `distinct`. Its columns are named `c0`, `c1` and so on."""
    root, joins = root_of(view), Joins()
    conditions = _conditions(view, joins)
    columns = [root.at(joins)(path).label(f"c{index}") for index, path in enumerate(paths)]
    return sa.select(*columns).select_from(_joined(root, joins)).where(*conditions).distinct()


def _sources_to_fetch(sources: Sequence[Source]) -> list[Source]:
    """Returns the leaves needed to compute these sources, and to `locate` each of them."""
    seen, waiting = dict.fromkeys(sources), list(sources)
    while waiting:
        source = waiting.pop(0)
        for other in (*source.inputs, *source.locators):
            if other not in seen:
                seen[other] = None
                waiting.append(other)
    return [source for source in seen if not source.inputs]


def _conditions(view: View, joins: Joins) -> list[Expression]:
    """Returns a view's WHERE conditions, and adds the joins that they need to `joins`."""
    root = root_of(view)
    at, columns = root.at(joins), root.rows.c
    conditions = [columns.venue == VENUE] if "venue" in columns else []
    if "trading_day" in columns:
        day = columns.trading_day
        conditions.append(day.between(MONTH_START, DAY) if view.is_monthly else day == DAY)
    if view.owner:
        conditions.append(at(view.owner).in_(FIRMS))
    if view.in_cut:
        conditions.append(view.in_cut(at))
    return [*conditions, *view.where(at)]


def _joined(root: PathNode, joins: Joins) -> sa.FromClause:
    tables = root.rows
    for node, condition in joins.items():
        assert isinstance(node, PathNode) and node.link
        tables = tables.join(node.rows, condition, isouter=not node.link.required)
    return tables


def _sort_keys(root: PathNode, path: str, joins: Joins) -> list[Expression]:
    source = root.source(path.lstrip("-"))
    keys = _kind(source).sort_keys(source.sql(joins))
    return [(key.desc() if path.startswith("-") else key.asc()).nulls_first() for key in keys]


def _kind(source: Source) -> ValueType[Any]:
    if source.kind is None:
        raise LookupError("a value computed in Python cannot group or sort rows")
    return source.kind
