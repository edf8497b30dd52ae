"""Writes ZIP archives whose bytes depend on nothing but their members and one moment."""

import hashlib
import zipfile
from collections.abc import Iterable
from datetime import datetime

# The fastest level: these files shrink tenfold even so, and are due within minutes.
COMPRESSION_LEVEL = 1

_UNIX = 3
_EARLIEST, _LATEST = datetime(1980, 1, 1), datetime(2107, 12, 31)


def add_member(
    archive: zipfile.ZipFile, moment: datetime, name: str, size: int, chunks: Iterable[bytes]
) -> str:
    """Writes a member of a known size, and returns its SHA-256."""
    info = zipfile.ZipInfo(name, min(max(moment, _EARLIEST), _LATEST).timetuple()[:6])
    info.create_system = _UNIX
    info.external_attr = 0o100644 << 16
    info.compress_type = zipfile.ZIP_DEFLATED
    # There is no public name for it before Python 3.13.
    info._compresslevel = COMPRESSION_LEVEL  # type: ignore[attr-defined]
    # Told the size beforehand, zipfile turns to ZIP64 just when it must.
    info.file_size = size
    digest = hashlib.sha256()
    with archive.open(info, "w") as member:
        for chunk in chunks:
            digest.update(chunk)
            member.write(chunk)
    return digest.hexdigest()
