"""Makes a new SQLite file out of sight, so that a failure never deletes what another wrote."""

import glob
import logging
import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from pathlib import Path

from vypiska.errors import DataError, UsageError
from vypiska.model.sqlite import WAIT_STEP, WAITING
from vypiska.scratch import scratch_in

_log = logging.getLogger(__name__)


@contextmanager
def drafted(path: Path) -> Iterator[Path | None]:
    """Yields a draft's path, and moves the draft to `path` if the block succeeds.

    It waits for any other process that is making the file, and yields None if that has made it.
    """
    path = path.resolve()
    prefix = f".{path.name}.draft-"
    with ExitStack() as stack:
        with _named(path):
            stack.enter_context(_turn(path))
            is_made = path.exists()
            if not is_made:
                # What a killed load has left.
                for old in path.parent.glob(f"{glob.escape(prefix)}*"):
                    shutil.rmtree(old, ignore_errors=True)
                draft = stack.enter_context(scratch_in(path.parent, prefix)) / path.name
        if not is_made:
            yield draft
            with _named(path):
                _move(draft, path)
            return
    yield None


def _move(draft: Path, path: Path) -> None:
    if path.exists():
        raise DataError(f"{path} was created meanwhile, so nothing was written; try again")
    # SQLite would play a deleted database's log back into this one.
    for suffix in ("-wal", "-shm", "-journal"):
        Path(f"{path}{suffix}").unlink(missing_ok=True)
    # The draft's own log remains only if the disk had no room to merge it.
    with suppress(FileNotFoundError):
        Path(f"{draft}-wal").rename(f"{path}-wal")
    draft.rename(path)


@contextmanager
def _turn(path: Path) -> Iterator[None]:
    """Holds the lock under which a file is made, and leaves no trace of it."""
    from filelock import FileLock, Timeout

    file = path.with_name(f".{path.name}.lock")
    try:
        held = FileLock(file, timeout=WAIT_STEP).acquire()
    except Timeout:
        _log.warning(WAITING, path)
        held = FileLock(file).acquire()
    with held:
        try:
            yield
        finally:
            # Windows refuses, but there the lock removes its own file.
            with suppress(OSError):
                file.unlink()


@contextmanager
def _named(path: Path) -> Iterator[None]:
    """Turns the system's errors into one that names the database."""
    try:
        yield
    except OSError as error:
        raise UsageError(f"cannot open {path}: {error.strerror}") from None
