"""Reads reference data as it stood on the report's date, or at its cut's moment."""

from collections.abc import Hashable
from functools import cache
from typing import Any

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.base import VALID_FROM
from vypiska.views.engine.declaration import Entity, Record
from vypiska.views.engine.scope import REPORT_DAY, VENUE, Scope, parameter, remembered

REPORT_MOMENT = parameter(
    "report_moment", types.Timestamp(), lambda scope: scope.early_moment or scope.day_ends
)


def in_force(entity: Entity, path: Hashable = None) -> sa.FromClause:
    """Returns an alias of the entity's rows, with only the version in force if it is dated.

    Wide aliases are slow to make, so all views share the one for a path, which no statement has
    twice. With no path it is a fresh one.
    """
    key = entity.key if entity.is_dated else None
    return _aliased(entity.rows, key, object() if path is None else path)


@cache
def _aliased(
    rows: sa.FromClause, dated_key: tuple[str, ...] | None, path: Hashable
) -> sa.FromClause:
    if dated_key is None:
        return rows.alias()
    newer = _aliased(rows, None, None)
    is_superseded = sa.exists().where(
        *(newer.c[name] == rows.c[name] for name in dated_key),
        newer.c[VALID_FROM] > rows.c[VALID_FROM],
        *_candidates(newer, is_dated=True),
    )
    # Not a window function: SQLite would go through all its rows for each row joined to them.
    return sa.select(rows).where(*_candidates(rows, is_dated=True), ~is_superseded).subquery()


@remembered
def find(scope: Scope, entity: Entity, *key: Any) -> Record | None:
    """Returns the entity's row with this key, in the version in force, or None."""
    if entity.find:
        return entity.find(scope, *key)
    values = {f"key_{name}": value for name, value in zip(entity.key, key, strict=True)}
    row = scope.execute(_by_key(entity), **values).mappings().first()
    return None if row is None else dict(row)


@cache
def _by_key(entity: Entity) -> types.Query:
    rows = entity.rows
    matches = [rows.c[name] == sa.bindparam(f"key_{name}") for name in entity.key]
    query = sa.select(rows).where(*matches, *_candidates(rows, entity.is_dated))
    return query.order_by(rows.c[VALID_FROM].desc()).limit(1) if entity.is_dated else query


def _candidates(rows: sa.FromClause, is_dated: bool) -> list[types.Expression]:
    """Returns the conditions that a row is of the venue, and has come into force."""
    columns = rows.c
    conditions = [columns.venue == VENUE] if "venue" in columns else []
    if is_dated:
        by_moment = isinstance(columns[VALID_FROM].type, types.Timestamp)
        conditions.append(columns[VALID_FROM] <= (REPORT_MOMENT if by_moment else REPORT_DAY))
    return conditions
