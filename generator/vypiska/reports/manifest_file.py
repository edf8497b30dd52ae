"""Finds and parses a day's `manifest.json`, which may be anyone's."""

import json
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import Any

from vypiska.reports import limits
from vypiska.reports.faults import FaultKind, UnreadableError
from vypiska.resources import MANIFEST

_MALFORMED_ERRORS = (
    ValueError,
    LookupError,
    TypeError,
    AttributeError,
    RecursionError,
    OverflowError,
)


def manifest_above(archive: Path) -> Path | None:
    """Returns the manifest in the folder above an archive's own, or None if there is none."""
    path = Path(os.path.normpath(archive.absolute())).parent.parent / MANIFEST
    return path if path.is_file() else None


@contextmanager
def parsed_manifest(path: Path) -> Iterator[Any]:
    """Gives a manifest's JSON for the block. Raises `UnreadableError` if it cannot be parsed.

    An error in the block such as a `KeyError` means a manifest of the wrong shape, and becomes an
    `UnreadableError` too.
    """
    try:
        if path.stat().st_size > limits.MAX_MANIFEST_BYTES:
            message = f"is larger than {limits.MAX_MANIFEST_BYTES} bytes"
            raise UnreadableError(path, message, kind=FaultKind.UNSAFE)
        yield json.loads(path.read_bytes())
    except (OSError, *_MALFORMED_ERRORS):
        raise UnreadableError(path, "is not a manifest of archives") from None
