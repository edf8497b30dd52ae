"""Finds the documents in files, archives and folders."""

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
from vypiska.reports.archives import damage_named, opened_archive
from vypiska.reports.faults import UnreadableError
from vypiska.reports.unsealing import documents_of
from vypiska.resources import MANIFEST
from vypiska.sealing.provider import ENCRYPTED, SIGNED
from vypiska.settings import Settings

_ARCHIVES = (".zip", ENCRYPTED)
_DOCUMENTS = (".xml", ".csv", ".txt")
_CHUNK = 64 * 1024


@dataclass(frozen=True)
class Document:
    """One file, perhaps a member of an archive."""

    name: str
    place: str
    """What messages call it."""
    chunks: Callable[[], Iterator[bytes]]
    """Reads it from the start. Raises `UnreadableError`."""
    archive: Path | None = None


@dataclass(frozen=True)
class Bundle:
    """Documents that came together: an archive's, or the loose ones of one folder."""

    path: Path
    loose: tuple[Path, ...] = ()
    is_whole: bool = True
    """False for files that the user picked out of their folder."""

    @contextmanager
    def opened(self, settings: Settings) -> Iterator[list[Document]]:
        """Raises `UnreadableError`."""
        if self.loose:
            yield [Document(file.name, str(file), partial(_of_file, file)) for file in self.loose]
            return
        if not self.path.name.lower().endswith(ENCRYPTED):
            with opened_archive(self.path, self.path) as archive:
                if not any(name.endswith(SIGNED) for name in archive.namelist()):
                    yield [
                        self._member(name, partial(_of_member, archive, name, self._place(name)))
                        for name in archive.namelist()
                    ]
                    return
        with TemporaryDirectory() as scratch:
            unsealed = documents_of(self.path, Path(scratch), settings)
            yield [self._member(name, partial(_of_file, file)) for name, file in unsealed.items()]

    def _place(self, name: str) -> str:
        return f"{self.path}:{name}"

    def _member(self, name: str, chunks: Callable[[], Iterator[bytes]]) -> Document:
        return Document(name, self._place(name), chunks, self.path)


@dataclass(frozen=True)
class Found:
    bundles: list[Bundle]
    manifests: list[Path]


def find(paths: Iterable[str | os.PathLike[str]]) -> Found:
    """In a folder, hidden entries and files that no report could be are passed over."""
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
    return Found([*map(Bundle, archives), *folders], manifests)


def _walk(top: Path) -> Iterator[Path]:
    for folder, inner, names in os.walk(top):
        inner[:] = sorted(name for name in inner if not name.startswith("."))
        for file in (Path(folder, name) for name in sorted(names) if not name.startswith(".")):
            is_wanted = file.suffix.lower() in (*_ARCHIVES, *_DOCUMENTS) or file.name == MANIFEST
            if is_wanted and file.is_file():
                yield file


def _of_file(path: Path) -> Iterator[bytes]:
    try:
        with path.open("rb") as file:
            yield from iter(partial(file.read, _CHUNK), b"")
    except OSError as error:
        raise UnreadableError(path, f"cannot be read: {error.strerror}") from None


def _of_member(archive: zipfile.ZipFile, name: str, place: str) -> Iterator[bytes]:
    with damage_named(place), archive.open(name) as member:
        yield from iter(partial(member.read, _CHUNK), b"")
