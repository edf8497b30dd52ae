"""The record of every number given out and every archive issued."""

import sqlite3
from collections.abc import Iterator, Mapping, Sequence
from contextlib import contextmanager
from dataclasses import asdict, dataclass
from datetime import date, datetime
from typing import Any

from vypiska.publish.journal import rows
from vypiska.publish.journal.entries import Channel, JournalEntry
from vypiska.publish.outcome import Member
from vypiska.publish.planning.jobs import Job, Reservation

IS_OUT = "state IN ('issued', 'published')"
_OF_JOB = "venue = ? AND day = ? AND recipient = ? AND slot = ?"


@dataclass(frozen=True)
class Attempt:
    """A package that a run has tried to issue. An attempt to deliver one is a `HandOver`."""

    recipient: str
    slot: str
    cut: str
    forms: tuple[str, ...]
    problems: tuple[str, ...]
    """The reasons why its latest edition was withheld, if it was."""


class Journal:
    """The queries and changes of an open journal."""

    def __init__(self, db: sqlite3.Connection) -> None:
        self.db = db

    @property
    def serial(self) -> int:
        """Returns the number of the latest change to an issued archive; 0 if there is none."""
        return self.db.execute("SELECT max(serial) FROM archives").fetchone()[0] or 0

    def entries(self, where: str = "true", *values: object) -> list[JournalEntry]:
        """Returns the issued editions that meet an SQL condition, by recipient and in order."""
        query = f"SELECT * FROM archives WHERE ({where}) AND {IS_OUT} ORDER BY recipient, id"
        found = self.db.execute(query, list(map(rows.stored, values))).fetchall()
        return [rows.entry_of(rows.with_children(self.db, row)) for row in found]

    def editions(self, job: Job) -> list[JournalEntry]:
        """Returns the job's archive as first issued, then its corrections."""
        return self.entries(_OF_JOB, *_identity(job))

    def of_day(self, venue: str, day: date) -> list[JournalEntry]:
        """Returns every edition that was issued for a day, by recipient."""
        return self.entries("venue = ? AND day = ?", venue, day)

    def days(self, venue: str, where: str = "true") -> list[date]:
        """Returns, in order, the days with a package in any state that meets an SQL condition."""
        query = f"SELECT DISTINCT day FROM archives WHERE venue = ? AND ({where}) ORDER BY day"
        return [date.fromisoformat(day) for (day,) in self.db.execute(query, (venue,))]

    def attempts(self, venue: str, day: date) -> list[Attempt]:
        """Returns an attempt for each package of the day that has been issued or withheld."""
        rows = self.db.execute(
            "SELECT recipient, slot, cut, forms, problems, max(correction) FROM archives"
            f" WHERE venue = ? AND day = ? AND ({IS_OUT} OR problems IS NOT NULL)"
            " GROUP BY recipient, slot",
            (venue, str(day)),
        )
        return [
            Attempt(recipient, slot, cut, tuple(forms.split()), tuple((text or "").splitlines()))
            for recipient, slot, cut, forms, text, _ in rows
        ]

    def request_answers(self, venue: str, request_no: int) -> list[JournalEntry]:
        """Returns the extracts that have been issued for a request."""
        return self.entries("venue = ? AND request_no = ?", venue, request_no)

    def unpublished(self) -> list[JournalEntry]:
        """Returns the editions that are issued and not held, but not yet known to be in OUT."""
        return self.entries("state = 'issued' AND NOT is_held")

    def names_taken(self, job: Job) -> set[str]:
        """Returns the names of the archives that the job's recipient was issued for its day."""
        query = "SELECT name FROM archives WHERE venue = ? AND day = ? AND recipient = ?"
        return {name for (name,) in self.db.execute(query, _identity(job)[:3])}

    def reserve(self, jobs: Sequence[Job], now: datetime) -> list[Reservation]:
        """Sets aside an archive's id and its reports' numbers for each job.

        An interrupted run's numbers and moments are found again, so that its bytes are too.
        """
        with self.db:
            return [self._reserve(job, now) for job in jobs]

    def withhold(self, reservation: Reservation, problems: Sequence[str]) -> None:
        """Records a reserved archive as withheld, and why. It keeps its numbers."""
        with self.db:
            self.db.execute(
                "UPDATE archives SET state = 'withheld', problems = ? WHERE id = ?",
                ("\n".join(problems), reservation.archive_id),
            )

    def note_comparison(
        self, job: Job, entry: JournalEntry, basis: Mapping[str, Any], is_changed: bool
    ) -> None:
        """Records whether the job, rendered from `basis`, differs from its latest edition.

        If it does not, any correction that was reserved or withheld is given up.
        """
        with self.db:
            self.update(entry.id, compared_with=basis, is_changed=is_changed)
            if not is_changed:
                self.update(entry.id, made_from=entry.made_from or basis)
                self.db.execute(
                    "UPDATE archives SET state = 'withheld', problems = NULL"
                    f" WHERE {_OF_JOB} AND NOT {IS_OUT}",
                    _identity(job),
                )

    def issue(
        self,
        job: Job,
        archive_id: int,
        members: Sequence[Member],
        channels: Sequence[Channel],
        **facts: object,
    ) -> JournalEntry:
        """Records a reserved archive as issued. `facts` are columns of the table `archives`."""
        with self.changing(archive_id):
            self.db.execute(
                f"UPDATE archives SET compared_with = NULL, is_changed = 0 WHERE {_OF_JOB}",
                _identity(job),
            )
            facts |= {"compared_with": facts["made_from"], "first_serial": self.serial}
            self.update(archive_id, state="issued", problems=None, **facts)
            for position, member in enumerate(members):
                place = {"archive_id": archive_id, "position": position}
                rows.insert(self.db, "members", place | asdict(member))
            self.add_deliveries(archive_id, channels, str(facts["operator"]))
        return self.entries("id = ?", archive_id)[0]

    def add_deliveries(
        self, archive_id: int, channels: Sequence[Channel], operator: str, reason: str | None = None
    ) -> None:
        """Opens a delivery by each channel, within the caller's transaction."""
        for channel in channels:
            self.db.execute(
                "INSERT INTO deliveries"
                " SELECT ?1, count(*), ?2, ?3, ?4, 1 FROM deliveries WHERE archive_id = ?1",
                (archive_id, channel, reason, operator),
            )

    def discard(self, entry: JournalEntry) -> None:
        """Forgets a held edition, which has never left. Its numbers go to the one in its place."""
        with self.changing(entry.id):
            self.update(entry.id, state="withheld", is_held=False, name=None)
            for table in ("members", "deliveries"):
                self.db.execute(f"DELETE FROM {table} WHERE archive_id = ?", (entry.id,))

    def change(self, entries: Sequence[JournalEntry], **facts: object) -> None:
        """Sets columns of the table `archives` for these editions."""
        with self.changing(*(entry.id for entry in entries)):
            for entry in entries:
                self.update(entry.id, **facts)

    @contextmanager
    def changing(self, *archive_ids: int) -> Iterator[None]:
        """Opens a transaction that counts as a change of these archives, for OUT's record."""
        with self.db:
            serial = self.serial + 1
            for archive_id in archive_ids:
                self.update(archive_id, serial=serial)
            yield

    def update(self, archive_id: int, **facts: object) -> None:
        """Sets columns of the table `archives`, within the caller's transaction."""
        assignments = ", ".join(f"{name} = ?" for name in facts)
        values = (*map(rows.stored, facts.values()), archive_id)
        self.db.execute(f"UPDATE archives SET {assignments} WHERE id = ?", values)

    def _reserve(self, job: Job, now: datetime) -> Reservation:
        correction = len(self.editions(job))
        about = (job.cut, " ".join(job.forms), job.request_no, now.isoformat(" "))
        archive_id, moment = self.db.execute(
            "INSERT INTO archives"
            " (venue, day, recipient, slot, correction, cut, forms, request_no, moment, state)"
            " VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, 'reserved')"
            " ON CONFLICT (venue, day, recipient, slot, correction) DO UPDATE SET"
            " state = 'reserved', moment = iif(state = 'withheld', excluded.moment, moment)"
            " RETURNING id, moment",
            (*_identity(job), correction, *about),
        ).fetchone()
        query = "SELECT number FROM reports WHERE archive_id = ? ORDER BY position"
        numbers = [number for (number,) in self.db.execute(query, (archive_id,))]
        for position in range(len(numbers), len(job.reports)):
            insert = "INSERT INTO reports (archive_id, position) VALUES (?, ?)"
            numbers.append(self.db.execute(insert, (archive_id, position)).lastrowid)
        del numbers[len(job.reports) :]
        return Reservation(archive_id, correction, datetime.fromisoformat(moment), tuple(numbers))


def _identity(job: Job) -> tuple[str, str, str, str]:
    return job.venue, str(job.day), job.recipient, job.slot
