"""Reads OUT and its journal. The viewer reaches an issued file in no other way."""

import os
from collections.abc import Iterator, Sequence
from contextlib import contextmanager, suppress
from datetime import date
from functools import lru_cache
from pathlib import Path

from vypiska.errors import UsageError, VypiskaError
from vypiska.publish.delivery.atomic_files import sha256_of
from vypiska.publish.journal.entries import archive_path
from vypiska.publish.journal.storage import FILE_NAME, journal_folder, open_journal
from vypiska.reports.documents import Bundle
from vypiska.reports.recognition import recognise
from vypiska.reports.report import Report
from vypiska.resources import MANIFEST
from vypiska.settings import Settings
from vypiska.web import locks, sources
from vypiska.web.packages import Archive, DayPackages, ListedReport

SEALED, TAKEN, HELD, ON_PAPER = "sealed", "taken away", "held", "on paper"
_WHY = {
    HELD: "`vypiska release` lets it out",
    ON_PAPER: "it is a PDF to be printed",
    SEALED: "only its recipient's key opens it",
    TAKEN: "it is no longer in this folder; `vypiska generate --restore` puts it back",
}
_DAYS_KEPT = 16
_HASHES_KEPT = 50_000


class OutputStore:
    """A read-only view of OUT and its journal: their days, packages and archives."""

    def __init__(self, out: Path, settings: Settings) -> None:
        if not os.path.isdir(out):  # noqa: PTH112 - pathlib raises for a name that is too long
            raise UsageError(f"there is no folder {out}; `vypiska demo` makes one")
        self.out, self.settings = out.resolve(), settings
        self._journal_folder = journal_folder(self.out, settings)
        self._journal_file = self._journal_folder / FILE_NAME
        self._read_day = lru_cache(_DAYS_KEPT)(self._read)

    def days(self, venue: str) -> set[date]:
        """Returns the days for which a venue has a manifest or anything in the journal."""
        found = set()
        for folder in self.out.glob(f"{venue}/????-??-??"):
            with suppress(ValueError):
                if self._file(Path(venue, folder.name, MANIFEST)):
                    found.add(date.fromisoformat(folder.name))
        # The day's page says why a journal cannot be read.
        with suppress(VypiskaError), open_journal(self._journal_folder, "view") as journal:
            found.update(journal.days(venue))
        return found

    def day(self, venue: str, day: date) -> DayPackages:
        """Returns a day's packages, read anew whenever the journal or the manifest changes."""
        manifest = self._file(Path(venue, str(day), MANIFEST))
        found = self._read_day(venue, day, manifest, _stamp(manifest), _stamp(self._journal_file))
        if found.notices:
            # A journal that was only busy can be read next time.
            self._read_day.cache_clear()
        return found

    def path(self, archive: Archive) -> Path | None:
        """Returns the archive's file, or None if it is gone or may not be served."""
        return self._file(archive_path(archive.venue, archive.day, archive.recipient, archive.name))

    def stamp(self, archive: Archive) -> tuple[int, ...] | None:
        """Returns a value that changes when the archive's file does."""
        place = archive_path(archive.venue, archive.day, archive.recipient, archive.name)
        return _stamp(self.out / place)

    def is_altered(self, archive: Archive) -> bool:
        """Says whether the archive's file is there, with other bytes than were issued."""
        with suppress(OSError):
            if path := self.path(archive):
                return _sha256(path, _stamp(path)) != archive.sha256
        return False

    def obstacle(self, archive: Archive) -> str | None:
        """Returns in a word why the archive's reports cannot be shown, or None if they can."""
        if archive.is_held or archive.is_paper:
            return HELD if archive.is_held else ON_PAPER
        return TAKEN if self.path(archive) is None else SEALED if archive.is_sealed else None

    def obstacle_message(self, archive: Archive) -> str | None:
        """Returns a sentence on why the archive's reports cannot be shown, or None if they can."""
        obstacle = self.obstacle(archive)
        return obstacle and f"{archive.name} is {obstacle}: {_WHY[obstacle]}."

    @contextmanager
    def opened(self, archive: Archive, wanted: Sequence[ListedReport]) -> Iterator[list[Report]]:
        """Opens the wanted reports of an archive, or raises a `VypiskaError`.

        It reads nothing but the beginning of each volume.
        """
        path = self.path(archive)
        if path is None or self.obstacle(archive):
            raise UsageError(self.obstacle_message(archive))
        with Bundle(path).opened(self.settings) as documents:
            named = {document.name: document for document in documents}
            for volume in (volume for listed in wanted for volume in listed.volumes):
                if volume.name not in named:
                    raise UsageError(f"{archive.name} is not as it was issued: no {volume.name}")
            with locks.DECLARATIONS:
                reports = [
                    Report([recognise(named[v.name], self.settings) for v in listed.volumes])
                    for listed in wanted
                ]
            yield reports

    def _file(self, place: Path) -> Path | None:
        """Returns the file's real path, if that is in OUT and is not hidden, and else None."""
        with suppress(OSError, ValueError, RuntimeError):
            path = (self.out / place).resolve(strict=True)
            parts = (*place.parts, *path.relative_to(self.out).parts)
            if path.is_file() and not any(part.startswith(".") for part in parts):
                return path
        return None

    def _read(self, venue: str, day: date, manifest: Path | None, *_stamps: object) -> DayPackages:
        """Reads a day from the journal, or else the manifest. `_stamps` only key the cache."""
        notices = []
        try:
            if _stamp(self._journal_file):
                with open_journal(self._journal_folder, "view") as journal:
                    if packages := sources.from_journal(journal, venue, day):
                        return DayPackages(venue, day, tuple(packages), is_from_journal=True)
        except VypiskaError as error:
            notices.append(str(error))
        try:
            packages = sources.from_manifest(manifest, venue, day) if manifest else []
        except VypiskaError as error:
            return DayPackages(venue, day, (), (*notices, str(error)))
        return DayPackages(venue, day, tuple(packages), tuple(notices))


@lru_cache(_HASHES_KEPT)
def _sha256(path: Path, _version: object) -> str:
    return sha256_of(path)


def _stamp(path: Path | None) -> tuple[int, ...] | None:
    """Returns a value that changes when the file does, or None if there is no file."""
    with suppress(OSError, ValueError):
        if path:
            found = path.stat()
            return found.st_ino, found.st_mtime_ns, found.st_size
    return None
