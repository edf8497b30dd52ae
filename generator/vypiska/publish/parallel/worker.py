"""Runs tasks in a worker process, which keeps its database connection between them."""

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


_open_runs: dict[str, tuple[ArchiveBuilder, ExitStack]] = {}
# Rendering holds the interpreter's lock anyway, so a worker's threads take turns.
_lock = threading.RLock()


def warm_up(venues: Iterable[str]) -> None:
    """Imports the venues ahead of the first task, and makes garbage collection rare."""
    gc.set_threshold(100_000)
    for key in venues:
        registry.declared_venue(key)
    gc.freeze()


def run_task(setup: WorkerSetup, task: Task[T]) -> T:
    """Runs a task with its run's builder, which the run's first task here opens."""
    with _lock:
        is_known = setup.run_id in _open_runs
        builder, resources = _open_runs.pop(setup.run_id) if is_known else _open_run(setup)
        # A failure closes the connection, and comes out as it would in the run's own process.
        with resources:
            result = task(builder)
            _open_runs[setup.run_id] = builder, resources.pop_all()
        return result


def close_run(run_id: str) -> None:
    """Closes this worker's connection for a run, if it has one."""
    with _lock:
        if run_id in _open_runs:
            _open_runs.pop(run_id)[1].close()


def _open_run(setup: WorkerSetup) -> tuple[ArchiveBuilder, ExitStack]:
    """Closes earlier runs, and opens a builder on the same snapshot as the run's own."""
    for earlier in list(_open_runs):
        close_run(earlier)
    if (installed := version("vypiska")) != setup.version:
        raise UsageError(f"a worker has vypiska {installed}, and this run has {setup.version}")
    if not setup.scratch.is_dir():
        raise UsageError(f"a worker cannot see {setup.scratch}: OUT must be shared")
    resources = ExitStack()
    reading = database.reading(setup.db, same_as=setup.snapshot_id)
    snapshot = Snapshot(resources.enter_context(reading))
    builder = ArchiveBuilder(snapshot, setup.settings, setup.scratch, setup.most_listed)
    return builder, resources
