"""Copies one firm's reference data, and the instruments, out of a database that is only read."""

from collections import defaultdict
from collections.abc import Collection, Mapping, Sequence
from typing import Any

import sqlalchemy as sa

from vypiska.errors import UsageError, suggestion
from vypiska.model import input_tables, referred_table, store
from vypiska.model.participants import Membership

_OF_THE_MARKET = (
    *("calendar", "currencies", "boards", "clearing_houses", "instruments", "legs"),
    *("face_values", "coupons", "contracts", "options", "currency_pairs"),
)
_OF_THE_FIRM = (
    *("memberships", "settlement_codes", "accounts", "clients", "logins"),
    *("broker_firms", "sections"),
)

_Rows = dict[tuple[Any, ...], None]


def firm_ids(source: sa.Connection, firm: str, venues: Collection[str]) -> dict[str, str]:
    """Returns the firm's id on each of these venues where it has one.

    `firm` is an id or a firm's code.
    """
    query = sa.select(Membership.venue, Membership.firm_id, Membership.firm_code)
    rows = sorted(tuple(map(str, row)) for row in source.execute(query))
    codes = {code for _, firm_id, code in rows if firm_id == firm} or {firm}
    if not any(code in codes for *_, code in rows):
        known = sorted({firm_id for _, firm_id, _ in rows})
        raise UsageError(f"the database has no firm {firm}{suggestion(firm, known)}")
    found: dict[str, str] = {}
    for venue, firm_id, code in rows:
        if venue in venues and code in codes and (venue not in found or firm_id == firm):
            found[venue] = firm_id
    return found


def copy_reference(source: sa.Connection, target: sa.Connection, ids: Mapping[str, str]) -> None:
    """Copies the market's and the firm's reference rows, for each venue and firm id in `ids`.

    Of other firms it copies only what this one's rows refer to: a kit may be handed to outsiders.
    """
    tables, rows = input_tables(), defaultdict[str, _Rows](dict)

    def take(table: sa.Table, wanted: Mapping[str, object]) -> None:
        query = sa.select(table).filter_by(**wanted).order_by(*table.primary_key)
        for row in source.execute(query).mappings().all():
            if (values := tuple(row.values())) not in rows[table.name]:
                for parent, key in _referred(table, row):
                    if (parent.name, *key.values()) not in followed:
                        followed.add((parent.name, *key.values()))
                        take(parent, key)
                rows[table.name][values] = None

    followed: set[tuple[object, ...]] = set()
    for venue, firm_id in ids.items():
        for name in _OF_THE_MARKET:
            take(tables[name], {"venue": venue} if "venue" in tables[name].c else {})
        for name in _OF_THE_FIRM:
            take(tables[name], {"venue": venue, "firm_id": firm_id})
    for name, table in tables.items():
        if rows[name]:
            store.insert(target, table, tuple(table.c.keys()), list(rows[name]))


def _referred(table: sa.Table, row: Mapping[Any, Any]) -> Sequence[tuple[sa.Table, dict[str, Any]]]:
    """Returns the table and key of each row that `row` refers to, outside the market's tables."""
    found = (
        (referred_table(link), {part.column.name: row[part.parent.name] for part in link.elements})
        for link in sorted(table.foreign_key_constraints, key=lambda link: [*link.column_keys])
    )
    return [
        (parent, key)
        for parent, key in found
        if None not in key.values() and parent.name not in _OF_THE_MARKET
    ]
