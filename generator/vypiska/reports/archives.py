"""Opens ZIP archives that came from others."""

import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from vypiska.reports import limits
from vypiska.reports.faults import FaultKind, UnreadableError

# What zipfile raises for a damaged archive, a password or a method that it lacks.
_ZIP_ERRORS = (
    zipfile.BadZipFile,
    zlib.error,
    EOFError,
    NotImplementedError,
    RuntimeError,
    ValueError,
    OSError,
    OverflowError,
)
_METHODS = (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED)


@contextmanager
def zip_errors_as_unreadable(place: object) -> Iterator[None]:
    """Turns the block's zipfile errors into an `UnreadableError` about `place`."""
    try:
        yield
    except _ZIP_ERRORS as error:
        raise UnreadableError(place, f"is not a readable ZIP archive ({error})") from None


def opened_archive(path: Path, place: object) -> zipfile.ZipFile:
    """Opens an archive whose members have plain, distinct names and are within the limits.

    Raises `UnreadableError`, about `place`, for any other.
    """
    with zip_errors_as_unreadable(place):
        archive = zipfile.ZipFile(path)
    if fault := _why_unsafe(archive, path.stat().st_size):
        archive.close()
        raise UnreadableError(place, fault, kind=FaultKind.UNSAFE)
    return archive


def _why_unsafe(archive: zipfile.ZipFile, packed: int) -> str | None:
    """Returns why an archive of `packed` bytes is refused, or None if it is safe."""
    names = archive.namelist()
    if len(names) > limits.MAX_MEMBERS:
        return f"has more than {limits.MAX_MEMBERS} members"
    # zipfile stops at a member's declared size, so that can be trusted; but only these two
    # methods are unpacked a piece at a time.
    if any(member.compress_type not in _METHODS for member in archive.infolist()):
        return "is packed by another method than Deflate"
    unpacked = sum(member.file_size for member in archive.infolist())
    most = min(max(packed * limits.MAX_EXPANSION, limits.SMALL_BYTES), limits.MAX_UNPACKED_BYTES)
    if unpacked > most:
        return f"unpacks to {unpacked} bytes, which is over the limit"
    for name in names:
        if not name.isprintable() or name[:1] in ("", ".") or set(name) & set("/\\:"):
            return f"has the member {name!r}, which is not a plain file name"
    return "has two members of one name" if len(set(names)) < len(names) else None
