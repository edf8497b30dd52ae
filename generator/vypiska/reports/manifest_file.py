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

_MISSHAPEN = (ValueError, LookupError, TypeError, AttributeError, RecursionError, OverflowError)


def manifest_above(archive: Path) -> Path | None:
    path = Path(os.path.normpath(archive.absolute())).parent.parent / MANIFEST
    return path if path.is_file() else None


@contextmanager
def parsed_manifest(path: Path) -> Iterator[Any]:
    """Raises `UnreadableError`, also where the block finds another shape than it expects."""
    try:
        if path.stat().st_size > limits.MAX_MANIFEST_BYTES:
            message = f"is larger than {limits.MAX_MANIFEST_BYTES} bytes"
            raise UnreadableError(path, message, kind=FaultKind.UNSAFE)
        yield json.loads(path.read_bytes())
    except (OSError, *_MISSHAPEN):
        raise UnreadableError(path, "is not a manifest of archives") from None
