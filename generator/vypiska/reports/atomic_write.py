"""Writes a file atomically: whole or not at all."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from vypiska.errors import UsageError
from vypiska.scratch import scratch_in

_log = logging.getLogger(__name__)


@contextmanager
def atomic_write(target: Path) -> Iterator[Path]:
    """Gives a path in a scratch folder, and moves that file to `target` if the block succeeds.

    Turns an `OSError` into a `UsageError`.
    """
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        with scratch_in(target.parent) as scratch:
            yield Path(scratch, target.name)
            Path(scratch, target.name).replace(target)
        _log.debug("wrote %s", target)
    except OSError as error:
        raise UsageError(f"cannot write {target}: {error.strerror}") from None


@contextmanager
def new_folder(target: Path) -> Iterator[Path]:
    """Gives a scratch folder, which becomes `target` if the block succeeds.

    Raises `UsageError` if `target` holds anything, or cannot be written.
    """
    if target.exists() and not (target.is_dir() and not any(target.iterdir())):
        raise UsageError(f"{target} is there already; give a new or an empty folder")
    with atomic_write(target.absolute()) as built:
        built.mkdir()
        yield built
        if target.exists():
            target.rmdir()
