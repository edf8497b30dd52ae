"""Reads and writes an archive's rows in all the journal's tables, and makes its entry of them."""

import hashlib
import json
import sqlite3
from collections.abc import Mapping
from dataclasses import fields
from datetime import date, datetime
from typing import Any, TypeVar

from vypiska.publish.journal.entries import Channel, Delivery, HandOver, JournalEntry, Receipt
from vypiska.publish.outcome import Member

T = TypeVar("T")
Row = dict[str, Any]

CHILD_TABLES = {
    "reports": "position",
    "members": "position",
    "deliveries": "position",
    "hand_overs": "id",
    "receipts": "id",
}
"""The tables that have rows for an archive, parents first, each with the column to order it by."""

_DECODERS: dict[str, Any] = {
    "day": date.fromisoformat,
    "channel": Channel,
    "succeeded": bool,
    **dict.fromkeys(("made_from", "compared_with"), json.loads),
    **dict.fromkeys(("moment", "recorded_at", "published_at", "pruned_at"), datetime.fromisoformat),
}


def stored(value: object) -> object:
    """Returns a value as the journal stores it."""
    if isinstance(value, Mapping):
        return json.dumps(value, sort_keys=True)
    return str(value) if isinstance(value, date) else value


def insert(db: sqlite3.Connection, table: str, row: Mapping[str, object]) -> int:
    """Adds a row to a table, and returns its id."""
    # A row may come from OUT's record, so its names are quoted.
    names = ", ".join('"{}"'.format(name.replace('"', '""')) for name in row)
    statement = f"INSERT INTO {table} ({names}) VALUES ({', '.join('?' * len(row))})"
    return db.execute(statement, [stored(value) for value in row.values()]).lastrowid or 0


def with_children(db: sqlite3.Connection, archive: sqlite3.Row) -> Row:
    """Returns an archive's columns, and its rows in each of the `CHILD_TABLES`."""
    found = dict(archive)
    for table, order in CHILD_TABLES.items():
        query = f"SELECT * FROM {table} WHERE archive_id = ? ORDER BY {order}"
        found[table] = list(map(dict, db.execute(query, (archive["id"],))))
    return found


def entry_of(row: Row) -> JournalEntry:
    """Returns the entry of an archive that `with_children` has read."""
    archive = " ".join(row[name] for name in ("venue", "day", "recipient", "name", "sha256"))
    attempts = [(each["delivery"], _built(HandOver, each)) for each in row["hand_overs"]]
    deliveries = (
        _built(
            Delivery,
            each,
            id=hashlib.sha256(f"{archive} {each['position']}".encode()).hexdigest()[:32],
            attempts=tuple(attempt for at, attempt in attempts if at == each["position"]),
        )
        for each in row["deliveries"]
    )
    return _built(
        JournalEntry,
        row if row["state"] == "published" else row | {"published_at": None},
        members=tuple(_built(Member, each) for each in row["members"]),
        hand_overs=tuple(attempt for _, attempt in attempts),
        deliveries=tuple(deliveries),
        receipts=tuple(_built(Receipt, each) for each in row["receipts"]),
    )


def _built(kind: type[T], row: Row, **given: Any) -> T:
    """Returns a dataclass whose fields are the row's columns, but for those given."""
    for name in {field.name for field in fields(kind)} - given.keys():  # type: ignore[arg-type]
        decode = bool if name.startswith("is_") else _DECODERS.get(name)
        given[name] = decode(row[name]) if decode and row[name] is not None else row[name]
    return kind(**given)
