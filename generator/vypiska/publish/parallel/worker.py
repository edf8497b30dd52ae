"""What a worker process keeps between the tasks of a run: its reading of the database."""

import gc
import threading
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import TypeVar

from vypiska import registry
from vypiska.errors import UsageError
from vypiska.model import database
from vypiska.publish.building.archive_builder import ArchiveBuilder
from vypiska.settings import Settings
from vypiska.views.engine.scope import Snapshot

T = TypeVar("T")
Task = Callable[[ArchiveBuilder], T]


@dataclass(frozen=True)
class WorkerSetup:
    """All that a worker needs to see what the run sees."""

    run_id: str
    # A cluster logs the arguments of a task that fails, and a URL may hold a password.
    db: str = field(repr=False)
    snapshot_id: str
    settings: Settings = field(repr=False)
    scratch: Path
    most_listed: int
    version: str


_open: dict[str, tuple[ArchiveBuilder, ExitStack]] = {}
# Rendering holds the interpreter's lock anyway, so a worker's threads take turns.
_turn = threading.RLock()


def warm_up(venues: Iterable[str]) -> None:
    gc.set_threshold(100_000)
    for key in venues:
        registry.declared_venue(key)
    gc.freeze()


def perform(setup: WorkerSetup, task: Task[T]) -> T:
    with _turn:
        is_known = setup.run_id in _open
        builder, resources = _open.pop(setup.run_id) if is_known else _arrive(setup)
        # A failure closes the connection, and comes out as it would in the run's own process.
        with resources:
            result = task(builder)
            _open[setup.run_id] = builder, resources.pop_all()
        return result


def leave(run_id: str) -> None:
    with _turn:
        if run_id in _open:
            _open.pop(run_id)[1].close()


def _arrive(setup: WorkerSetup) -> tuple[ArchiveBuilder, ExitStack]:
    for earlier in list(_open):
        leave(earlier)
    if (own := version("vypiska")) != setup.version:
        raise UsageError(f"a worker has vypiska {own}, and this run has {setup.version}")
    if not setup.scratch.is_dir():
        raise UsageError(f"a worker cannot see {setup.scratch}: OUT must be shared")
    resources = ExitStack()
    reading = database.reading(setup.db, same_as=setup.snapshot_id)
    snapshot = Snapshot(resources.enter_context(reading))
    builder = ArchiveBuilder(snapshot, setup.settings, setup.scratch, setup.most_listed)
    return builder, resources
