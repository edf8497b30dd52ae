"""Finds the documents in files, archives and folders."""

import logging
import os
import zipfile
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from functools import partial
from pathlib import Path
from tempfile import TemporaryDirectory

from vypiska.errors import UsageError
from vypiska.reports.archives import opened_archive, zip_errors_as_unreadable
from vypiska.reports.faults import UnreadableError
from vypiska.reports.unsealing import unsealed_documents
from vypiska.resources import MANIFEST
from vypiska.sealing.provider import ENCRYPTED, SIGNED
from vypiska.settings import Settings

_log = logging.getLogger(__name__)

_ARCHIVES = (".zip", ENCRYPTED)
_DOCUMENTS = (".xml", ".csv", ".txt")
_CHUNK = 64 * 1024


@dataclass(frozen=True)
class Document:
    """One report file, on the disk or inside an archive."""

    name: str
    place: str
    """What messages call the document: its path, or `archive:member`."""
    chunks: Callable[[], Iterator[bytes]]
    """Streams the bytes from the start at each call. Raises `UnreadableError`."""
    archive: Path | None = None


@dataclass(frozen=True)
class Bundle:
    """Documents that came together: an archive's members, or the loose files of one folder."""

    path: Path
    loose: tuple[Path, ...] = ()
    """The files, if `path` is a folder; empty if it is an archive."""
    is_complete: bool = True
    """Whether nothing was left out: false for files that the user picked from their folder."""

    @contextmanager
    def opened(self, settings: Settings) -> Iterator[list[Document]]:
        """Gives the documents, unsealed if need be, for the block. Raises `UnreadableError`."""
        for path in self.loose or (self.path,):
            _log.info("opening %s", path)
        if self.loose:
            yield [Document(it.name, str(it), partial(file_chunks, it)) for it in self.loose]
            return
        if not self.path.name.lower().endswith(ENCRYPTED):
            with opened_archive(self.path, self.path) as archive:
                names = archive.namelist()
                if not any(name.endswith(SIGNED) for name in names):
                    chunks = partial(_member_chunks, archive)
                    yield [self._member(n, partial(chunks, n, self._place(n))) for n in names]
                    return
        with TemporaryDirectory() as scratch:
            unsealed = unsealed_documents(self.path, Path(scratch), settings)
            yield [self._member(name, partial(file_chunks, it)) for name, it in unsealed.items()]

    def _place(self, name: str) -> str:
        return f"{self.path}:{name}"

    def _member(self, name: str, chunks: Callable[[], Iterator[bytes]]) -> Document:
        return Document(name, self._place(name), chunks, self.path)


@dataclass(frozen=True)
class FoundFiles:
    """The bundles and the manifests that `find_files` found."""

    bundles: list[Bundle]
    manifests: list[Path]


def find_files(paths: Iterable[str | os.PathLike[str]]) -> FoundFiles:
    """Sorts files, and all that is under folders, into bundles and manifests.

    In a folder, hidden entries and files whose suffix no report has are skipped. Raises
    `UsageError` for a path that is absent or has no reports.
    """
    archives: dict[Path, None] = {}
    loose: dict[Path, dict[Path, None]] = defaultdict(dict)
    manifests, picked = [], set()
    for path in map(Path, paths):
        if not (path.is_dir() or path.is_file()):
            raise UsageError(f"there is no file or folder {path}")
        files = list(_walk(path)) if path.is_dir() else [path]
        if not files:
            raise UsageError(f"there are no reports in {path}")
        picked |= {path.parent} if path.is_file() else set()
        for file in files:
            if file.name == MANIFEST:
                manifests.append(file)
            elif file.suffix.lower() in _ARCHIVES:
                archives[file] = None
            else:
                loose[file.parent][file] = None
    folders = [Bundle(at, tuple(files), at not in picked) for at, files in loose.items()]
    return FoundFiles([*map(Bundle, archives), *folders], manifests)


def _walk(top: Path) -> Iterator[Path]:
    for folder, inner, names in os.walk(top):
        inner[:] = sorted(name for name in inner if not name.startswith("."))
        for file in (Path(folder, name) for name in sorted(names) if not name.startswith(".")):
            is_wanted = file.suffix.lower() in (*_ARCHIVES, *_DOCUMENTS) or file.name == MANIFEST
            if is_wanted and file.is_file():
                yield file


def file_chunks(path: Path) -> Iterator[bytes]:
    """Streams a file's bytes. Raises `UnreadableError`."""
    try:
        with path.open("rb") as file:
            yield from iter(partial(file.read, _CHUNK), b"")
    except OSError as error:
        raise UnreadableError(path, f"cannot be read: {error.strerror}") from None


def _member_chunks(archive: zipfile.ZipFile, name: str, place: str) -> Iterator[bytes]:
    with zip_errors_as_unreadable(place), archive.open(name) as member:
        yield from iter(partial(member.read, _CHUNK), b"")
