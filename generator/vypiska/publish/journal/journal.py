"""The record of every number given out, every archive issued and every hand-over."""

import os
import sqlite3
from collections.abc import Sequence
from dataclasses import astuple, dataclass, fields
from datetime import date, datetime
from pathlib import Path
from typing import Any

from vypiska.publish.journal.entries import HandOver, JournalEntry
from vypiska.publish.outcome import Member
from vypiska.publish.planning.jobs import Job, Reservation

_IS_OUT = "state IN ('issued', 'published')"
_MEMBER_COLUMNS = [column.name for column in fields(Member)]


@dataclass(frozen=True)
class Attempt:
    """What the journal has for a package besides its editions."""

    recipient: str
    slot: str
    cut: str
    forms: tuple[str, ...]
    problems: tuple[str, ...]
    """The reasons why its latest edition was withheld, if it was."""


class Journal:
    """The queries and changes of an open journal. Each change is one transaction."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self._db = db

    def editions(self, job: Job) -> list[JournalEntry]:
        """Returns the job's archive as first issued, then its corrections."""
        where = f"venue = ? AND day = ? AND recipient = ? AND slot = ? AND {_IS_OUT}"
        return self._entries(where, *_identity(job))

    def of_day(self, venue: str, day: date) -> list[JournalEntry]:
        """Returns every edition that was issued for a day, by recipient."""
        return self._entries(f"venue = ? AND day = ? AND {_IS_OUT}", venue, str(day))

    def days(self, venue: str) -> list[date]:
        """Returns, in order, the days for which a package was reserved, withheld or issued."""
        query = "SELECT DISTINCT day FROM archives WHERE venue = ? ORDER BY day"
        return [date.fromisoformat(day) for (day,) in self._db.execute(query, (venue,))]

    def attempts(self, venue: str, day: date) -> list[Attempt]:
        """Returns an attempt for each package of the day that has been issued or withheld."""
        rows = self._db.execute(
            "SELECT recipient, slot, cut, forms, problems, max(correction) FROM archives"
            f" WHERE venue = ? AND day = ? AND ({_IS_OUT} OR problems IS NOT NULL)"
            " GROUP BY recipient, slot",
            (venue, str(day)),
        )
        return [
            Attempt(recipient, slot, cut, tuple(forms.split()), tuple((text or "").splitlines()))
            for recipient, slot, cut, forms, text, _ in rows
        ]

    def answered_requests(self, venue: str) -> set[int]:
        """Returns the numbers of the requests for which an extract has been issued."""
        query = "SELECT request_no FROM archives WHERE venue = ? AND request_no IS NOT NULL"
        return {number for (number,) in self._db.execute(f"{query} AND {_IS_OUT}", (venue,))}

    def unpublished(self) -> list[JournalEntry]:
        """Returns the editions that are issued, but not yet known to be in OUT."""
        return self._entries("state = 'issued'")

    def awaiting_hand_over(self) -> list[JournalEntry]:
        """Returns the editions that the `on_issue` command has yet to take."""
        return self._entries("awaits_hand_over")

    def names_taken(self, job: Job) -> set[str]:
        """Returns the names of the archives that the job's recipient was issued for its day."""
        query = "SELECT name FROM archives WHERE venue = ? AND day = ? AND recipient = ?"
        return {name for (name,) in self._db.execute(query, _identity(job)[:3])}

    def reserve(self, jobs: Sequence[Job], now: datetime) -> list[Reservation]:
        """Sets aside an archive's id and its reports' numbers for each job.

        An interrupted run's numbers and moments are found again, so that its bytes are too.
        """
        with self._db:
            return [self._reserve(job, now) for job in jobs]

    def withhold(self, reservation: Reservation, problems: Sequence[str]) -> None:
        """Records a reserved archive as withheld, and why. It keeps its numbers."""
        with self._db:
            self._db.execute(
                "UPDATE archives SET state = 'withheld', problems = ? WHERE id = ?",
                ("\n".join(problems), reservation.archive_id),
            )

    def drop_correction(self, job: Job) -> None:
        """Gives up the job's unissued correction, as the content is again what was issued."""
        with self._db:
            self._db.execute(
                "UPDATE archives SET state = 'withheld', problems = NULL"
                " WHERE venue = ? AND day = ? AND recipient = ? AND slot = ?"
                f" AND NOT {_IS_OUT} AND (state = 'reserved' OR problems IS NOT NULL)",
                _identity(job),
            )

    def issue(
        self, archive_id: int, members: Sequence[Member], out: Path, **facts: object
    ) -> JournalEntry:
        """Records a reserved archive as issued. `facts` are columns of the table `archives`."""
        facts |= {"state": "issued", "problems": None, "out": os.fsencode(out)}
        with self._db:
            assignments = ", ".join(f"{name} = ?" for name in facts)
            self._db.execute(
                f"UPDATE archives SET {assignments} WHERE id = ?", (*facts.values(), archive_id)
            )
            self._db.executemany(
                f"INSERT INTO members (archive_id, position, {', '.join(_MEMBER_COLUMNS)})"
                f" VALUES (?, ?{', ?' * len(_MEMBER_COLUMNS)})",
                [(archive_id, at, *astuple(member)) for at, member in enumerate(members)],
            )
        return self._entries("id = ?", archive_id)[0]

    def mark_published(self, entries: Sequence[JournalEntry]) -> None:
        """Records that these archives have reached their recipients' folders."""
        with self._db:
            self._db.executemany(
                "UPDATE archives SET state = 'published' WHERE id = ?",
                [(entry.id,) for entry in entries],
            )

    def relocate(self, entry: JournalEntry, out: Path) -> None:
        """Records that the archive's OUT has been moved to `out`."""
        with self._db:
            change = "UPDATE archives SET out = ? WHERE id = ?"
            self._db.execute(change, (os.fsencode(out), entry.id))

    def begin_hand_over(self, entry: JournalEntry, now: datetime) -> None:
        """Records that the `on_issue` command is starting for an archive."""
        with self._db:
            self._db.execute(
                "INSERT INTO hand_overs (archive_id, moment) VALUES (?, ?)",
                (entry.id, now.isoformat(" ")),
            )

    def end_hand_over(self, entry: JournalEntry, succeeded: bool, output: str) -> None:
        """Records the result of an archive's latest hand-over. A failed one is to be retried."""
        with self._db:
            self._db.execute(
                "UPDATE hand_overs SET succeeded = ?, output = ?"
                " WHERE id = (SELECT max(id) FROM hand_overs WHERE archive_id = ?)",
                (succeeded, output, entry.id),
            )
            self._db.execute(
                "UPDATE archives SET awaits_hand_over = ? WHERE id = ?", (not succeeded, entry.id)
            )

    def _reserve(self, job: Job, now: datetime) -> Reservation:
        correction = len(self.editions(job))
        about = (job.cut, " ".join(job.forms), job.request_no, now.isoformat(" "))
        archive_id, moment = self._db.execute(
            "INSERT INTO archives"
            " (venue, day, recipient, slot, correction, cut, forms, request_no, moment, state)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, 'reserved')"
            " ON CONFLICT (venue, day, recipient, slot, correction) DO UPDATE SET"
            " state = 'reserved', moment = iif(state = 'withheld', excluded.moment, moment)"
            " RETURNING id, moment",
            (*_identity(job), correction, *about),
        ).fetchone()
        query = "SELECT number FROM reports WHERE archive_id = ? ORDER BY position"
        numbers = [number for (number,) in self._db.execute(query, (archive_id,))]
        for position in range(len(numbers), len(job.reports)):
            insert = "INSERT INTO reports (archive_id, position) VALUES (?, ?)"
            numbers.append(self._db.execute(insert, (archive_id, position)).lastrowid)
        del numbers[len(job.reports) :]
        return Reservation(archive_id, correction, datetime.fromisoformat(moment), tuple(numbers))

    def _entries(self, where: str, *values: object) -> list[JournalEntry]:
        query = f"SELECT * FROM archives WHERE {where} ORDER BY recipient, id"
        return [self._entry(row) for row in self._db.execute(query, values).fetchall()]

    def _entry(self, row: sqlite3.Row) -> JournalEntry:
        query = f"SELECT {', '.join(_MEMBER_COLUMNS)} FROM members WHERE archive_id = ?"
        members = self._db.execute(f"{query} ORDER BY position", (row["id"],))
        query = "SELECT moment, succeeded, output FROM hand_overs WHERE archive_id = ? ORDER BY id"
        hand_overs = (
            HandOver(
                moment=datetime.fromisoformat(moment),
                succeeded=None if succeeded is None else bool(succeeded),
                output=output,
            )
            for moment, succeeded, output in self._db.execute(query, (row["id"],))
        )
        values: dict[str, Any] = dict(row) | {
            "day": date.fromisoformat(row["day"]),
            "moment": datetime.fromisoformat(row["moment"]),
            "is_simulated": bool(row["is_simulated"]),
            "out": Path(os.fsdecode(row["out"])),
            "members": tuple(Member(**member) for member in members),
            "hand_overs": tuple(hand_overs),
        }
        return JournalEntry(**{column.name: values[column.name] for column in fields(JournalEntry)})


def _identity(job: Job) -> tuple[str, str, str, str]:
    return job.venue, str(job.day), job.recipient, job.slot
