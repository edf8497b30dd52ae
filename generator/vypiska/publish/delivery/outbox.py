"""Puts archives into OUT, each whole and exactly once.

An archive is kept and staged before the journal calls it issued, and then takes one rename to
reach its recipient. So after a crash, a staged file that is gone has been published, even if a
mail gateway has since taken it away, and one that is still there has not.
"""

import logging
import shutil
from collections.abc import Callable, Iterator, Mapping
from contextlib import contextmanager
from datetime import date, datetime
from itertools import count
from pathlib import Path
from typing import Any

from filelock import FileLock, Timeout

from vypiska.errors import DataError, UsageError
from vypiska.moments import moscow_now
from vypiska.publish.building.archive_builder import BuildResult
from vypiska.publish.delivery import atomic_files, pairing, record
from vypiska.publish.delivery.manifest import manifest
from vypiska.publish.journal.entries import Channel, JournalEntry, archive_path, kept_paths
from vypiska.publish.journal.journal import Journal
from vypiska.publish.journal.storage import FILE_NAME, journal_folder, open_journal
from vypiska.publish.planning.jobs import Job, Reservation
from vypiska.resources import MANIFEST
from vypiska.settings import Settings
from vypiska.version import __version__

_log = logging.getLogger(__name__)

Clock = Callable[[], datetime]
"""Tells a run's present: the real one, or the moment that the caller has fixed."""

WORK = ".work"
# Operators who share a group can release and resend one another's archives.
NOT_FOR_OTHERS = 0o770


class Outbox:
    """The folder OUT with its journal, as one run writes to them."""

    def __init__(self, out: Path, settings: Settings, journal: Journal, clock: Clock) -> None:
        self.out, self.settings, self.journal, self.clock = out, settings, journal, clock
        self.folder = journal_folder(out, settings)
        self.scratch = self.folder / WORK
        """The folder for unfinished files. They are not sealed yet, so it is not in OUT."""
        self._staging, self._part = out / WORK, out / ".part"
        self._mark = pairing.pair(out, journal)

    @property
    def channels(self) -> list[Channel]:
        """Returns the channels that the settings name."""
        return [each for each in Channel if getattr(self.settings, each, None)]

    def issue(
        self,
        job: Job,
        reservation: Reservation,
        built: BuildResult,
        basis: Mapping[str, Any],
        reason: str | None,
    ) -> JournalEntry:
        """Keeps and journals a built archive, and publishes it unless the settings hold it."""
        assert built.path
        name = self._free_name(job, built.name)
        copies = kept_paths(self.folder, archive_path(job.venue, job.day, job.recipient, name))
        for source, kept in zip((built.path, built.signed_path), copies, strict=True):
            if source:
                atomic_files.move(source, kept)
        hold = self.settings.hold
        is_held = hold == "all" or (hold == "corrections" and reservation.correction > 0)
        if not is_held:
            self._stage(copies[0], reservation.archive_id)
        entry = self.journal.issue(
            job,
            reservation.archive_id,
            built.members,
            [] if job.is_paper else self.channels,
            name=name,
            size=copies[0].stat().st_size,
            sha256=atomic_files.sha256_of(copies[0]),
            signed_sha256=built.signed_path and atomic_files.sha256_of(copies[1]),
            fingerprint=built.fingerprint,
            made_from=basis,
            is_simulated=job.is_simulated,
            is_paper=job.is_paper,
            address=job.address,
            is_held=is_held,
            reason=reason if reservation.correction else None,
            operator=self.settings.operator_name(),
            version=__version__,
            recorded_at=moscow_now(),
            published_at=self.clock(),
        )
        if not is_held:
            self._unstage(entry)
        _log.debug("issued %s: %d bytes, SHA-256 %s", entry.relative_path, entry.size, entry.sha256)
        return entry

    def release(self, entry: JournalEntry) -> None:
        """Publishes an archive that was held."""
        self._stage(self.bytes_of(entry), entry.id)
        operator = self.settings.operator_name()
        self.journal.change([entry], is_held=False, released_by=operator, published_at=self.clock())
        self._unstage(entry)

    def discard(self, entry: JournalEntry) -> None:
        """Forgets a held archive, with its bytes."""
        self.journal.discard(entry)
        for path in entry.kept(self.folder):
            path.unlink(missing_ok=True)

    def bytes_of(self, entry: JournalEntry) -> Path:
        """Returns a file with the archive's own bytes: the kept copy, or else the one in OUT."""
        kept = kept_paths(self.folder, entry.relative_path)[0]
        for path in (kept, self.out / entry.relative_path):
            if atomic_files.has_hash(path, entry.sha256):
                return path
        gone = entry.pruned_at and f"has been gone since {entry.pruned_at:%Y-%m-%d}"
        raise DataError(f"the kept copy {kept} {gone or 'is missing or damaged'}")

    def restore(self, entry: JournalEntry) -> bool:
        """Puts back a file that has been taken away; says whether it had been."""
        target = self.out / entry.relative_path
        if entry.is_held or target.exists():
            return False
        atomic_files.copy(self.bytes_of(entry), target, self._part)
        return True

    def write_manifest(self, venue: str, day: date) -> None:
        """Writes a day's manifest, unless the day has no archives or the file is up to date."""
        entries = [e for e in self.journal.of_day(venue, day) if not (e.is_held or e.is_paper)]
        if entries:
            target = self.out / venue / str(day) / MANIFEST
            atomic_files.write(manifest(venue, day, entries), target, self._part)

    def write_record(self) -> None:
        """Brings OUT's record up to date. That comes before anything leaves."""
        self._mark = record.write(self.out, self.journal, self._mark.token, self._mark)

    def finish_publishing(self) -> None:
        """Publishes what this run or an interrupted one has issued, and writes the manifests."""
        # Unfinished files go first: on a full disk, their room is needed.
        shutil.rmtree(self.scratch, ignore_errors=True)
        entries = self.journal.unpublished()
        # With the staging folder lost, a file that is not in its place may never have got there.
        is_staging_lost = not self._staging.is_dir()
        for entry in entries:
            if is_staging_lost or staged_path(self.out, entry.id).exists():
                self.journal.change([entry], published_at=self.clock())
                (self.restore if is_staging_lost else self._unstage)(entry)
            if entry.is_paper:
                address = entry.address or "To be collected at the exchange"
                label = (self.out / entry.relative_path).with_suffix(".address")
                atomic_files.write(f"{entry.recipient}\n{address}\n".encode(), label, self._part)
        for place in {(entry.venue, entry.day) for entry in entries}:
            self.write_manifest(*place)
        self.journal.change(entries, state="published")
        self.write_record()
        shutil.rmtree(self._staging, ignore_errors=True)

    def _stage(self, kept: Path, archive_id: int) -> None:
        atomic_files.copy(kept, staged_path(self.out, archive_id), self._part)

    def _unstage(self, entry: JournalEntry) -> None:
        self.write_record()
        atomic_files.move(staged_path(self.out, entry.id), self.out / entry.relative_path)

    def _free_name(self, job: Job, wanted: str) -> str:
        """Returns the wanted name, with a number added if the recipient has had one like it."""
        taken = self.journal.names_taken(job)
        stem, dot_zip, rest = wanted.rpartition(".pdf" if job.is_paper else ".zip")
        names = (f"{stem}_{n}{dot_zip}{rest}" if n > 1 else wanted for n in count(1))
        name = next(name for name in names if name not in taken)
        if (path := self.out / archive_path(job.venue, job.day, job.recipient, name)).exists():
            raise DataError(
                f"the journal does not know {path}, which may have been sent;"
                " move it away if it has not, or else put the right journal back"
            )
        return name


def staged_path(out: Path, archive_id: int) -> Path:
    """Returns where an archive lies between its entry in the journal and its publishing."""
    return out / WORK / f"{archive_id}.staged"


@contextmanager
def locked(folder: Path) -> Iterator[None]:
    """Locks a folder, or raises `DataError` at once. The lock is freed if its holder dies."""
    try:
        with FileLock(folder / ".lock", timeout=0):
            yield
    except Timeout:
        raise DataError(f"another run is using {folder}") from None


def existing_journal(out: Path, settings: Settings) -> Path:
    """Returns the journal's folder, or raises `UsageError` if no journal is there."""
    folder = journal_folder(out, settings)
    if not (folder / FILE_NAME).is_file():
        raise UsageError(f"there is no journal in {folder}")
    return folder


@contextmanager
def locked_journal(out: Path, settings: Settings) -> Iterator[Journal]:
    """Creates and locks OUT and its journal, and yields the journal. The pairing is not checked."""
    folder = journal_folder(out, settings)
    try:
        atomic_files.make_folder(out)
        for kept in kept_paths(folder, Path("any")):
            atomic_files.make_folder(kept.parent, NOT_FOR_OTHERS)
    except OSError as error:
        raise UsageError(f"cannot create the folder {error.filename}: {error.strerror}") from None
    try:
        with locked(out), locked(folder), open_journal(folder, "write") as journal:
            _log.debug("locked %s and its journal in %s", out, folder)
            yield journal
    except OSError as error:
        cause = f"cannot write {error.filename or out}: {error.strerror}"
        raise DataError(f"{cause}; the next run will finish the job") from error


@contextmanager
def paired_journal(out: Path, settings: Settings, *, may_be_new: bool = False) -> Iterator[Journal]:
    """Opens the journal to read it, or raises `DataError` if it is not OUT's."""
    folder = journal_folder(out, settings)
    if folder.resolve() == out.resolve():
        raise UsageError(f"the journal needs a folder of its own, not {out}")
    with open_journal(folder, "read") as journal:
        pairing.require_pair(out, folder, journal, may_be_new=may_be_new)
        yield journal


@contextmanager
def open_outbox(
    out: Path, settings: Settings, clock: Clock, *, may_be_new: bool = False
) -> Iterator[Outbox]:
    """Opens OUT and its journal to write, and finishes publishing on entry and on exit."""
    # A mismatch is looked for first too, so that it leaves no new folder or journal behind.
    with paired_journal(out, settings, may_be_new=may_be_new):
        pass
    with locked_journal(out, settings) as journal:
        pairing.require_pair(out, journal_folder(out, settings), journal, may_be_new=may_be_new)
        outbox = Outbox(out, settings, journal, clock)
        outbox.finish_publishing()
        outbox.scratch.mkdir(NOT_FOR_OTHERS, exist_ok=True)
        try:
            yield outbox
        finally:
            outbox.finish_publishing()
