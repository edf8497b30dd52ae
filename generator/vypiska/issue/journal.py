"""The record of every number given out and every archive issued."""

import getpass
import os
import sqlite3
from collections.abc import Sequence
from dataclasses import dataclass, fields
from datetime import date, datetime
from importlib.metadata import version
from pathlib import Path
from typing import Any

from vypiska.issue.jobs import Job, Reservation
from vypiska.issue.outcome import Member
from vypiska.issue.workshop import Product

_IS_OUT = "state IN ('issued', 'published')"
_MEMBER_COLUMNS = [column.name for column in fields(Member)]


def place_of(venue: str, day: date, recipient: str, name: str) -> Path:
    """Below OUT. Names are UTF-8 on disk, even where cron runs with no locale."""
    return Path(*(os.fsdecode(part.encode()) for part in (venue, str(day), recipient, name)))


@dataclass(frozen=True, kw_only=True)
class Entry:
    """An issued archive."""

    id: int
    venue: str
    day: date
    recipient: str
    cut: str
    correction: int
    moment: datetime
    name: str
    size: int
    sha256: str
    fingerprint: str
    is_simulated: bool
    out: Path
    members: tuple[Member, ...]

    @property
    def relative_path(self) -> Path:
        return place_of(self.venue, self.day, self.recipient, self.name)


class Journal:
    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def editions(self, job: Job) -> list[Entry]:
        """The job's archive as first issued, then its corrections."""
        where = f"venue = ? AND day = ? AND recipient = ? AND slot = ? AND {_IS_OUT}"
        return self._entries(where, *_identity(job))

    def of_day(self, venue: str, day: date) -> list[Entry]:
        return self._entries(f"venue = ? AND day = ? AND {_IS_OUT}", venue, str(day))

    def unpublished(self) -> list[Entry]:
        return self._entries("state = 'issued'")

    def names_taken(self, job: Job) -> set[str]:
        query = "SELECT name FROM archives WHERE venue = ? AND day = ? AND recipient = ?"
        return {name for (name,) in self._db.execute(query, _identity(job)[:3])}

    def reserve(self, jobs: Sequence[Job], now: datetime) -> list[Reservation]:
        """An interrupted run's numbers and moments are found again, so that its bytes are too."""
        with self._db:
            return [self._reserve(job, now) for job in jobs]

    def withhold(self, reservation: Reservation, problems: Sequence[str]) -> None:
        with self._db:
            self._db.execute(
                "UPDATE archives SET state = 'withheld', problems = ? WHERE id = ?",
                ("\n".join(problems), reservation.archive_id),
            )

    def issue(
        self, job: Job, reservation: Reservation, product: Product, out: Path, **facts: object
    ) -> Entry:
        """`facts` are the archive's name, size and sha256, and the reason for a correction."""
        archive_id = reservation.archive_id
        facts |= {
            "state": "issued",
            "problems": None,
            "fingerprint": product.fingerprint,
            "is_simulated": job.is_simulated,
            "operator": _operator(),
            "version": version("vypiska"),
            "out": str(out),
        }
        with self._db:
            assignments = ", ".join(f"{name} = ?" for name in facts)
            self._db.execute(
                f"UPDATE archives SET {assignments} WHERE id = ?", (*facts.values(), archive_id)
            )
            self._db.executemany(
                "UPDATE reports SET template_sha256 = ? WHERE number = ?",
                zip(product.template_hashes, reservation.numbers, strict=True),
            )
            self._db.executemany(
                f"INSERT INTO members (archive_id, position, {', '.join(_MEMBER_COLUMNS)})"
                f" VALUES (?, ?{', ?' * len(_MEMBER_COLUMNS)})",
                [
                    (archive_id, position, *(getattr(member, name) for name in _MEMBER_COLUMNS))
                    for position, member in enumerate(product.members)
                ],
            )
        return self._entries("id = ?", archive_id)[0]

    def mark_published(self, entries: Sequence[Entry]) -> None:
        with self._db:
            self._db.executemany(
                "UPDATE archives SET state = 'published' WHERE id = ?",
                [(entry.id,) for entry in entries],
            )

    def _reserve(self, job: Job, now: datetime) -> Reservation:
        correction = len(self.editions(job))
        archive_id, moment = self._db.execute(
            "INSERT INTO archives (venue, day, recipient, slot, correction, cut, state, moment)"
            " VALUES (?, ?, ?, ?, ?, ?, 'reserved', ?)"
            " ON CONFLICT (venue, day, recipient, slot, correction) DO UPDATE SET"
            " state = 'reserved', moment = iif(state = 'withheld', excluded.moment, moment)"
            " RETURNING id, moment",
            (*_identity(job), correction, job.cut, now.isoformat(" ")),
        ).fetchone()
        query = "SELECT number FROM reports WHERE archive_id = ? ORDER BY position"
        numbers = [number for (number,) in self._db.execute(query, (archive_id,))]
        for position in range(len(numbers), len(job.reports)):
            insert = "INSERT INTO reports (archive_id, position) VALUES (?, ?)"
            numbers.append(self._db.execute(insert, (archive_id, position)).lastrowid)
        del numbers[len(job.reports) :]
        return Reservation(archive_id, correction, datetime.fromisoformat(moment), tuple(numbers))

    def _entries(self, where: str, *values: object) -> list[Entry]:
        query = f"SELECT * FROM archives WHERE {where} ORDER BY recipient, id"
        return [self._entry(row) for row in self._db.execute(query, values).fetchall()]

    def _entry(self, row: sqlite3.Row) -> Entry:
        query = f"SELECT {', '.join(_MEMBER_COLUMNS)} FROM members WHERE archive_id = ?"
        members = self._db.execute(f"{query} ORDER BY position", (row["id"],))
        values: dict[str, Any] = dict(row) | {
            "day": date.fromisoformat(row["day"]),
            "moment": datetime.fromisoformat(row["moment"]),
            "is_simulated": bool(row["is_simulated"]),
            "out": Path(row["out"]),
            "members": tuple(Member(**member) for member in members),
        }
        return Entry(**{column.name: values[column.name] for column in fields(Entry)})


def _identity(job: Job) -> tuple[str, str, str, str]:
    return job.venue, str(job.day), job.recipient, job.slot


def _operator() -> str:
    try:
        return getpass.getuser()
    except (OSError, KeyError):
        # A container may run under a user id that has no name.
        return "unknown"
