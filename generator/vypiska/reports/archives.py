"""Opens ZIP archives that came from others."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from vypiska.errors import DataError

MAX_MEMBERS = 100_000
MAX_UNPACKED_BYTES = 200 * 1024**3
MAX_EXPANSION = 500
"""Unpacked size over packed size, for an archive that unpacks to more than `_SMALL_BYTES`."""
_SMALL_BYTES = 16 * 1024**2

# What zipfile raises for a damaged archive, a password or a method that it lacks.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, NotImplementedError, RuntimeError, ValueError)


@contextmanager
def opened_archive(path: Path, place: object) -> Iterator[zipfile.ZipFile]:
    """Its members' names are plain and distinct, and their sizes within the limits."""
    try:
        with zipfile.ZipFile(path) as archive:
            if fault := _fault(archive, path.stat().st_size):
                raise DataError(f"{place}: {fault}")
            yield archive
    except _DAMAGE as error:
        raise DataError(f"{place}: is not a readable ZIP archive ({error})") from None


def _fault(archive: zipfile.ZipFile, packed: int) -> str | None:
    names = archive.namelist()
    if len(names) > MAX_MEMBERS:
        return f"has more than {MAX_MEMBERS} members"
    # zipfile stops at a member's declared size, so that can be trusted.
    unpacked = sum(member.file_size for member in archive.infolist())
    if unpacked > min(max(packed * MAX_EXPANSION, _SMALL_BYTES), MAX_UNPACKED_BYTES):
        return f"unpacks to {unpacked} bytes, which is over the limit"
    for name in names:
        if not name.isprintable() or name[:1] in ("", ".") or set(name) & set("/\\:"):
            return f"has the member {name!r}, which is not a plain file name"
    return "has two members of one name" if len(set(names)) < len(names) else None
