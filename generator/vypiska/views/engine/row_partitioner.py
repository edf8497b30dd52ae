"""How many rows a report may have, as far as an index can tell."""

from dataclasses import dataclass
from functools import cache

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.sql import OneIn
from vypiska.views.engine.declaration import View
from vypiska.views.engine.scope import DAY, FIRMS, VENUE, Scope, remembered

_SAMPLES_A_SLICE = 500

Bounds = tuple[int, int]
"""Of a slice: the first number in it, and the last."""


@dataclass(frozen=True)
class RowPartitioner:
    """A table of a day's numbered rows, each of one firm."""

    table: sa.Table
    owner: str
    number: str

    def count(self, scope: Scope) -> int:
        """Of the scope's firms, whatever else a view demands of them."""
        counts = _counts(scope, self)
        return sum(counts.get(firm_id, 0) for firm_id in scope.firms)

    def slices(self, scope: Scope, count: int) -> list[Bounds]:
        """Of about equal size, by a random sample, and together holding every number."""
        step = max(self.count(scope) // (count * _SAMPLES_A_SLICE), 1)
        sample = _sample(scope, self, scope.firms, step)
        starts = sorted({0, *(sample[len(sample) * at // count] for at in range(1, count))})
        ends = [start - 1 for start in starts[1:]] + [10**types.LongId.DIGITS - 1]
        return list(zip(starts, ends, strict=True))


def partitioner_of(view: View) -> RowPartitioner | None:
    table, number = view.entity.rows, next(iter(view.order), "")
    if not isinstance(table, sa.Table) or view.is_monthly or view.owner is None:
        return None
    if not {"trading_day", view.owner, number} <= set(table.c.keys()):
        return None
    is_number = isinstance(table.c[number].type, types.LongId) and table.c[number].primary_key
    return RowPartitioner(table, view.owner, number) if is_number else None


@remembered
def _counts(scope: Scope, ruler: RowPartitioner) -> dict[str, int]:
    return {row[0]: row[1] for row in scope.execute(_counting(ruler))}


@remembered
def _sample(scope: Scope, ruler: RowPartitioner, firms: tuple[str, ...], step: int) -> list[int]:
    return sorted(scope.execute(_sampling(ruler), step=step).scalars())


@cache
def _counting(ruler: RowPartitioner) -> types.Query:
    c = ruler.table.c
    query = sa.select(c[ruler.owner], sa.func.count()).group_by(c[ruler.owner])
    return query.where(c.venue == VENUE, c.trading_day == DAY)


@cache
def _sampling(ruler: RowPartitioner) -> types.Query:
    c = ruler.table.c
    own = (c.venue == VENUE, c.trading_day == DAY, c[ruler.owner].in_(FIRMS))
    return sa.select(c[ruler.number]).where(*own, OneIn(sa.bindparam("step", type_=sa.Integer)))
