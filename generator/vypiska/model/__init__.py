"""The tables that describe a market. Importing this package declares them all."""

import pkgutil
from importlib import import_module

import sqlalchemy as sa

from vypiska.model.base import Base

__all__ = ["Base", "input_tables", "referred_table"]


def input_tables() -> dict[str, sa.Table]:
    """Returns the tables that people fill, by name, each after the ones that it refers to."""
    ordered: dict[str, sa.Table] = {}

    def place(table: sa.Table) -> None:
        for parent in sorted(_parents(table), key=lambda parent: parent.name):
            if parent is not table and parent.name not in ordered:
                place(parent)
        ordered[table.name] = table

    for table in Base.metadata.tables.values():
        if not table.info.get("is_internal"):
            place(table)
    return ordered


def referred_table(constraint: sa.ForeignKeyConstraint) -> sa.Table:
    """Returns the table that people must fill to satisfy a foreign key."""
    target: sa.Table = constraint.referred_table.info.get("keys_of", constraint.referred_table)
    return target


def _parents(table: sa.Table) -> set[sa.Table]:
    return {referred_table(constraint) for constraint in table.foreign_key_constraints}


for _module in pkgutil.iter_modules(__path__):
    import_module(f"{__name__}.{_module.name}")
