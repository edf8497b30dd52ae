"""Puts archives into OUT, each whole and exactly once.

An archive is kept and staged before the journal calls it issued, and then takes one rename to
reach its recipient. So after a crash, a staged file that is gone has been published, even if a
mail gateway has since taken it away, and one that is still there has not.
"""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from vypiska.errors import DataError, UsageError
from vypiska.issue import durable, journal_file
from vypiska.issue.jobs import Job, Reservation
from vypiska.issue.journal import Entry, Journal, place_of
from vypiska.issue.manifest import MANIFEST, manifest
from vypiska.issue.workshop import Product
from vypiska.settings import Settings

WORK = ".work"


def journal_folder(out: Path, settings: Settings) -> Path:
    return settings.journal or out / ".journal"


def kept_path(folder: Path, entry: Entry) -> Path:
    return folder / "archives" / entry.relative_path


class Outbox:
    def __init__(self, out: Path, folder: Path, journal: Journal) -> None:
        self.out, self.journal, self._folder = out, journal, folder
        self.scratch = out / WORK

    def publish(
        self, job: Job, reservation: Reservation, product: Product, reason: str | None
    ) -> Entry:
        assert product.path
        name = self._free_name(job, product.name)
        place = place_of(job.venue, job.day, job.recipient, name)
        size, sha256 = product.path.stat().st_size, durable.sha256_of(product.path)
        durable.copy(product.path, self._folder / "archives" / place, self._folder / ".part")
        durable.move(product.path, _staged(self.out, reservation.archive_id))
        entry = self.journal.issue(
            job,
            reservation,
            product,
            self.out.resolve(),
            name=name,
            size=size,
            sha256=sha256,
            reason=reason if reservation.correction else None,
        )
        _hand_over(entry)
        return entry

    def restore(self, entry: Entry) -> bool:
        """Puts back a file that has been taken away; says whether it had been."""
        target, kept = self.out / entry.relative_path, kept_path(self._folder, entry)
        if target.exists():
            return False
        if not kept.is_file() or durable.sha256_of(kept) != entry.sha256:
            raise DataError(f"cannot restore {target}: the kept copy {kept} is missing or damaged")
        durable.copy(kept, target, self.scratch / "restored.part")
        return True

    def write_manifest(self, venue: str, day: date, out: Path | None = None) -> None:
        out = out or self.out
        entries = self.journal.of_day(venue, day)
        target, text = out / venue / str(day) / MANIFEST, manifest(venue, day, entries)
        if entries and not (target.is_file() and target.read_bytes() == text):
            part = out / WORK / "manifest.part"
            part.parent.mkdir(parents=True, exist_ok=True)
            part.write_bytes(text)
            durable.move(part, target)

    def settle(self) -> None:
        """Finishes whatever has been issued, by this run or by one that was interrupted."""
        entries = self.journal.unpublished()
        for entry in entries:
            _hand_over(entry)
        for place in {(entry.venue, entry.day, entry.out) for entry in entries}:
            self.write_manifest(*place)
        self.journal.mark_published(entries)
        shutil.rmtree(self.scratch, ignore_errors=True)

    def _free_name(self, job: Job, wanted: str) -> str:
        taken = self.journal.names_taken(job)
        stem, dot_zip, rest = wanted.rpartition(".zip")
        names = (f"{stem}_{n}{dot_zip}{rest}" if n > 1 else wanted for n in count(1))
        places = ((name, place_of(job.venue, job.day, job.recipient, name)) for name in names)
        return next(n for n, place in places if n not in taken and not (self.out / place).exists())


def _staged(out: Path, archive_id: int) -> Path:
    return out / WORK / f"{archive_id}.staged"


def _hand_over(entry: Entry) -> None:
    if (staged := _staged(entry.out, entry.id)).exists():
        durable.move(staged, entry.out / entry.relative_path)


@contextmanager
def open_outbox(out: Path, settings: Settings) -> Iterator[Outbox]:
    """Holds the journal's lock, which the system frees the moment that its holder dies."""
    folder = journal_folder(out, settings)
    try:
        out.mkdir(parents=True, exist_ok=True)
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UsageError(f"cannot create the folder {error.filename}: {error.strerror}") from None
    try:
        with (
            FileLock(folder / "lock", timeout=0),
            journal_file.connected(folder, writes=True) as db,
        ):
            outbox = Outbox(out, folder, Journal(db))
            outbox.settle()
            outbox.scratch.mkdir()
            try:
                yield outbox
            finally:
                outbox.settle()
    except Timeout:
        raise DataError(f"another run is using the journal in {folder}") from None
    except OSError as error:
        cause = f"cannot write {error.filename or out}: {error.strerror}"
        raise DataError(f"{cause}; the next run will finish the job") from error
