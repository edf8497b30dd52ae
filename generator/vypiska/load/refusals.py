"""Explains why the database refused a row."""

from collections.abc import Callable, Mapping
from typing import Any

import sqlalchemy as sa

from vypiska.load.rows import Row, described, equals
from vypiska.load.state import LoadState
from vypiska.model import referred_table


def explain_refusal(
    load: LoadState,
    table: sa.Table,
    row: Row,
    error: sa.exc.DBAPIError,
    label: Callable[[str], str],
) -> list[str]:
    """Returns the reasons why the database refused a row, each worded to follow its place.

    There are none if the row only refers to another that was itself refused.
    """
    broken = [key for key in table.foreign_key_constraints if _is_broken(load.connection, key, row)]
    if not broken:
        cause = str(error.orig).partition("\n")[0]
        rule = cause.partition(f"ck_{table.name}_")[2].strip('"').replace("_", " ")
        return [f": breaks the rule: {rule}" if rule else f": {cause}"]
    faults = []
    for constraint in sorted(broken, key=lambda constraint: constraint.column_keys[-1]):
        parent, wanted = referred_table(constraint), _parent_key(constraint, row)
        if not any(_may_match(other, wanted) for other in load.refused[parent]):
            faults.append(
                f", column {label(constraint.column_keys[-1])}:"
                f" the table {parent.name} has no row ({described(wanted, list(wanted))})"
            )
    return faults


def _is_broken(connection: sa.Connection, constraint: sa.ForeignKeyConstraint, row: Row) -> bool:
    wanted, parent = _parent_key(constraint, row), constraint.referred_table
    if None in wanted.values():
        return False
    found = sa.exists().where(*(equals(parent.c[name], value) for name, value in wanted.items()))
    return not connection.scalar(sa.select(found))


def _parent_key(constraint: sa.ForeignKeyConstraint, row: Row) -> Row:
    return {element.column.name: row.get(element.parent.name) for element in constraint.elements}


def _may_match(refused: Mapping[str, Any], wanted: Row) -> bool:
    """Says whether a refused row, as far as it could be read, may be the one referred to."""
    return all(refused.get(name, value) == value for name, value in wanted.items())
