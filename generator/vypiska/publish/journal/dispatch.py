"""The journal's record of deliveries, their attempts, receipts and the firms' addresses."""

from collections.abc import Mapping, Sequence
from dataclasses import asdict
from datetime import datetime

from vypiska.moments import moscow_now
from vypiska.publish.journal import rows
from vypiska.publish.journal.entries import Channel, JournalEntry, Receipt
from vypiska.publish.journal.journal import Journal

HAS_OPEN_DELIVERY = "id IN (SELECT archive_id FROM deliveries WHERE is_open)"


def awaiting(journal: Journal) -> list[JournalEntry]:
    """Returns the published editions that have a delivery still to be made."""
    return journal.entries(f"state = 'published' AND {HAS_OPEN_DELIVERY}")


def begin_attempt(
    journal: Journal, entry: JournalEntry, delivery: int, address: str | None, now: datetime
) -> None:
    """Records that an attempt is starting on the archive's delivery at this position."""
    attempt = {"archive_id": entry.id, "delivery": delivery, "address": address}
    with journal.changing(entry.id):
        rows.insert(
            journal.db, "hand_overs", attempt | {"moment": now, "recorded_at": moscow_now()}
        )


def end_attempt(
    journal: Journal,
    entry: JournalEntry,
    delivery: int,
    succeeded: bool,
    output: str,
    now: datetime | None,
) -> None:
    """Records how a delivery's latest attempt ended. With no `now`, it keeps the time it began."""
    times = (str(now), str(moscow_now())) if now else (None, None)
    with journal.changing(entry.id):
        journal.db.execute(
            "UPDATE hand_overs SET succeeded = ?, output = ?,"
            " moment = coalesce(?, moment), recorded_at = coalesce(?, recorded_at)"
            " WHERE id = (SELECT max(id) FROM hand_overs WHERE archive_id = ? AND delivery = ?)",
            (succeeded, output, *times, entry.id, delivery),
        )
        journal.db.execute(
            "UPDATE deliveries SET is_open = ? WHERE archive_id = ? AND position = ?",
            (not succeeded, entry.id, delivery),
        )


def replace_deliveries(
    journal: Journal,
    entry: JournalEntry,
    channels: Sequence[Channel] = (),
    operator: str = "",
    reason: str | None = None,
) -> None:
    """Gives up the archive's open deliveries, and opens one by each of the channels."""
    with journal.changing(entry.id):
        _close_deliveries(journal, entry)
        journal.add_deliveries(entry.id, channels, operator, reason)


def add_receipt(journal: Journal, entry: JournalEntry, receipt: Receipt) -> None:
    """Records a receipt. The firm has the archive, so its open deliveries are given up."""
    with journal.changing(entry.id):
        _close_deliveries(journal, entry)
        rows.insert(journal.db, "receipts", {"archive_id": entry.id} | asdict(receipt))


def keep_addresses(journal: Journal, venue: str, addresses: Mapping[str, str | None]) -> None:
    """Keeps the present addresses of a venue's firms."""
    with journal.db:
        journal.db.executemany(
            "INSERT INTO addresses VALUES (?, ?, ?) ON CONFLICT (venue, recipient) DO UPDATE"
            " SET address = excluded.address WHERE address IS NOT excluded.address",
            [(venue, *pair) for pair in addresses.items()],
        )


def address_of(journal: Journal, entry: JournalEntry) -> str | None:
    """Returns where an archive is to go: to the address in its request, or else to the firm's."""
    query = "SELECT max(address) FROM addresses WHERE venue = ? AND recipient = ?"
    return entry.address or journal.db.execute(query, (entry.venue, entry.recipient)).fetchone()[0]


def _close_deliveries(journal: Journal, entry: JournalEntry) -> None:
    journal.db.execute("UPDATE deliveries SET is_open = 0 WHERE archive_id = ?", (entry.id,))
