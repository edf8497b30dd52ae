"""Estimates a report's rows from an index, and cuts them into slices to render in parallel."""

from dataclasses import dataclass
from functools import cache

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.sql import OneIn
from vypiska.views.engine.declaration import View
from vypiska.views.engine.scope import DAY, FIRMS, VENUE, Scope, remembered

_SAMPLES_A_SLICE = 500

Bounds = tuple[int, int]
"""The first and the last number in a slice."""


@dataclass(frozen=True)
class RowPartitioner:
    """Counts and slices a table of a day's numbered rows, each of which belongs to one firm."""

    table: sa.Table
    owner: str
    """The column that holds the firm."""
    number: str
    """The column that numbers the rows."""

    def count(self, scope: Scope) -> int:
        """Returns the number of rows of the scope's firms, ignoring a view's other conditions."""
        counts = _counts(scope, self)
        return sum(counts.get(firm_id, 0) for firm_id in scope.firms)

    def slices(self, scope: Scope, count: int) -> list[Bounds]:
        """Returns up to `count` ranges that together hold every number.

        A random sample makes them about equal in rows.
        """
        step = max(self.count(scope) // (count * _SAMPLES_A_SLICE), 1)
        sample = _sample(scope, self, scope.firms, step)
        starts = sorted({0, *(sample[len(sample) * at // count] for at in range(1, count))})
        ends = [start - 1 for start in starts[1:]] + [10**types.LongId.DIGITS - 1]
        return list(zip(starts, ends, strict=True))


def partitioner_of(view: View) -> RowPartitioner | None:
    """Returns a view's partitioner, or None unless it sorts a day's rows of firms by an id."""
    table, number = view.entity.rows, next(iter(view.order), "")
    if not isinstance(table, sa.Table) or view.is_monthly or view.owner is None:
        return None
    if not {"trading_day", view.owner, number} <= set(table.c.keys()):
        return None
    is_number = isinstance(table.c[number].type, types.LongId) and table.c[number].primary_key
    return RowPartitioner(table, view.owner, number) if is_number else None


@remembered
def _counts(scope: Scope, partitioner: RowPartitioner) -> dict[str, int]:
    return {row[0]: row[1] for row in scope.execute(_counting(partitioner))}


@remembered
def _sample(
    scope: Scope, partitioner: RowPartitioner, firms: tuple[str, ...], step: int
) -> list[int]:
    return sorted(scope.execute(_sampling(partitioner), step=step).scalars())


@cache
def _counting(partitioner: RowPartitioner) -> types.Query:
    c = partitioner.table.c
    query = sa.select(c[partitioner.owner], sa.func.count()).group_by(c[partitioner.owner])
    return query.where(c.venue == VENUE, c.trading_day == DAY)


@cache
def _sampling(partitioner: RowPartitioner) -> types.Query:
    c = partitioner.table.c
    own = (c.venue == VENUE, c.trading_day == DAY, c[partitioner.owner].in_(FIRMS))
    is_sampled = OneIn(sa.bindparam("step", type_=sa.Integer))
    return sa.select(c[partitioner.number]).where(*own, is_sampled)
