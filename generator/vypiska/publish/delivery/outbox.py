"""Puts archives into OUT, each whole and exactly once.

An archive is kept and staged before the journal calls it issued, and then takes one rename to
reach its recipient. So after a crash, a staged file that is gone has been published, even if a
mail gateway has since taken it away, and one that is still there has not.
"""

import logging
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from datetime import date
from functools import cache
from importlib.metadata import version
from itertools import count
from pathlib import Path

from filelock import FileLock, Timeout

from vypiska.errors import DataError, UsageError
from vypiska.publish.building.archive_builder import BuildResult
from vypiska.publish.delivery import atomic_files
from vypiska.publish.delivery.manifest import manifest
from vypiska.publish.journal.entries import JournalEntry, archive_path, kept_paths
from vypiska.publish.journal.journal import Journal
from vypiska.publish.journal.storage import journal_folder, open_journal
from vypiska.publish.planning.jobs import Job, Reservation
from vypiska.resources import MANIFEST
from vypiska.settings import Settings

_log = logging.getLogger(__name__)

WORK = ".work"


class Outbox:
    """The folder OUT with its journal, as one run writes to them."""

    def __init__(self, out: Path, settings: Settings, journal: Journal) -> None:
        self.out, self.journal, self._settings = out, journal, settings
        self._folder = journal_folder(out, settings)
        self.scratch = out / WORK

    def publish(
        self, job: Job, reservation: Reservation, built: BuildResult, reason: str | None
    ) -> JournalEntry:
        """Keeps a copy of a built archive, journals it and moves it to its recipient's folder."""
        assert built.path
        name = self._free_name(job, built.name)
        copies = kept_paths(self._folder, archive_path(job.venue, job.day, job.recipient, name))
        size, sha256 = built.path.stat().st_size, atomic_files.sha256_of(built.path)
        for source, kept in zip((built.path, built.signed_path), copies, strict=True):
            if source:
                atomic_files.copy(source, kept, self._folder / ".part")
        atomic_files.move(built.path, _staged(self.out, reservation.archive_id))
        entry = self.journal.issue(
            reservation.archive_id,
            built.members,
            self.out.resolve(),
            name=name,
            size=size,
            sha256=sha256,
            signed_sha256=built.signed_path and atomic_files.sha256_of(built.signed_path),
            fingerprint=built.fingerprint,
            is_simulated=job.is_simulated,
            reason=reason if reservation.correction else None,
            operator=self._settings.operator_name(),
            version=_version(),
            awaits_hand_over=bool(self._settings.on_issue),
        )
        _unstage(entry)
        _log.debug("published %s: %d bytes, SHA-256 %s", entry.relative_path, size, sha256)
        return entry

    def restore(self, entry: JournalEntry) -> bool:
        """Puts back a file that has been taken away; says whether it had been."""
        target, (kept, _) = (
            self.out / entry.relative_path,
            kept_paths(self._folder, entry.relative_path),
        )
        if target.exists():
            return False
        if not kept.is_file() or atomic_files.sha256_of(kept) != entry.sha256:
            raise DataError(f"cannot restore {target}: the kept copy {kept} is missing or damaged")
        atomic_files.copy(kept, target, self.scratch / "restored.part")
        return True

    def write_manifest(self, venue: str, day: date, out: Path | None = None) -> None:
        """Writes a day's manifest, unless the day has no archives or the file is up to date."""
        out = out or self.out
        entries = self.journal.of_day(venue, day)
        target, text = out / venue / str(day) / MANIFEST, manifest(venue, day, entries)
        if entries and not (target.is_file() and target.read_bytes() == text):
            part = out / WORK / "manifest.part"
            part.parent.mkdir(parents=True, exist_ok=True)
            part.write_bytes(text)
            atomic_files.move(part, target)
            _log.debug("wrote %s", target)

    def adopt_moved(self) -> None:
        """Takes over what is unfinished in an OUT that has since been moved here."""
        for entry in (*self.journal.unpublished(), *self.journal.awaiting_hand_over()):
            signs = (_staged(self.out, entry.id), (self.out / entry.relative_path).parent)
            if not entry.out.is_dir() and any(path.exists() for path in signs):
                self.journal.relocate(entry, self.out.resolve())

    def finish_publishing(self) -> None:
        """Publishes what this run or an interrupted one has issued, and writes the manifests."""
        entries = self.journal.unpublished()
        for entry in entries:
            _unstage(entry)
        # Unfinished files go first: on a full disk, their room is needed.
        shutil.rmtree(self.scratch, ignore_errors=True)
        for place in {(entry.venue, entry.day, entry.out) for entry in entries}:
            self.write_manifest(*place)
        self.journal.mark_published(entries)
        shutil.rmtree(self.scratch, ignore_errors=True)

    def _free_name(self, job: Job, wanted: str) -> str:
        """Returns the wanted name, with a number added if the journal or the folder has it."""
        taken = self.journal.names_taken(job)
        stem, dot_zip, rest = wanted.rpartition(".zip")
        names = (f"{stem}_{n}{dot_zip}{rest}" if n > 1 else wanted for n in count(1))
        places = ((name, archive_path(job.venue, job.day, job.recipient, name)) for name in names)
        return next(n for n, place in places if n not in taken and not (self.out / place).exists())


def _staged(out: Path, archive_id: int) -> Path:
    return out / WORK / f"{archive_id}.staged"


def _unstage(entry: JournalEntry) -> None:
    """Moves a staged archive to its recipient's folder, unless that has been done."""
    if (staged := _staged(entry.out, entry.id)).exists():
        atomic_files.move(staged, entry.out / entry.relative_path)


@cache
def _version() -> str:
    return version("vypiska")


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Locks a folder, or raises `DataError` at once. The lock is freed if its holder dies."""
    try:
        with FileLock(folder / ".lock", timeout=0):
            yield
    except Timeout:
        raise DataError(f"another run is using {folder}") from None


@contextmanager
def open_outbox(out: Path, settings: Settings) -> Iterator[Outbox]:
    """Creates and locks OUT and its journal, and finishes publishing on entry and on exit."""
    folder = journal_folder(out, settings)
    try:
        out.mkdir(parents=True, exist_ok=True)
        folder.mkdir(parents=True, exist_ok=True)
    except OSError as error:
        raise UsageError(f"cannot create the folder {error.filename}: {error.strerror}") from None
    if folder.samefile(out):
        raise UsageError(f"the journal needs a folder of its own, not {out}")
    try:
        with locked(out), locked(folder), open_journal(folder, "write") as journal:
            _log.debug("locked %s and its journal in %s", out, folder)
            outbox = Outbox(out, settings, journal)
            outbox.adopt_moved()
            outbox.finish_publishing()
            outbox.scratch.mkdir(exist_ok=True)
            try:
                yield outbox
            finally:
                outbox.finish_publishing()
    except OSError as error:
        cause = f"cannot write {error.filename or out}: {error.strerror}"
        raise DataError(f"{cause}; the next run will finish the job") from error
