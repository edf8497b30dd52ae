"""What a worker process keeps between the tasks of a run: its reading of the database."""

import gc
import threading
from collections.abc import Callable, Iterable
from contextlib import ExitStack
from dataclasses import dataclass, field
from importlib.metadata import version
from pathlib import Path
from typing import TypeVar

from vypiska.errors import UsageError
from vypiska.issue.workshop import Workshop
from vypiska.model import database
from vypiska.settings import Settings
from vypiska.venues import venue_of
from vypiska.views.engine.scope import Snapshot

T = TypeVar("T")
Task = Callable[[Workshop], T]


@dataclass(frozen=True)
class Assignment:
    """All that a worker needs to see what the run sees."""

    run_id: str
    # A cluster logs the arguments of a task that fails, and a URL may hold a password.
    db: str = field(repr=False)
    snapshot_id: str
    settings: Settings = field(repr=False)
    scratch: Path
    most_listed: int
    version: str


_open: dict[str, tuple[Workshop, ExitStack]] = {}
# Rendering holds the interpreter's lock anyway, so a worker's threads take turns.
_turn = threading.RLock()


def warm_up(venues: Iterable[str]) -> None:
    gc.set_threshold(100_000)
    for key in venues:
        venue_of(key)
    gc.freeze()


def perform(assignment: Assignment, task: Task[T]) -> T:
    with _turn:
        is_known = assignment.run_id in _open
        workshop, resources = _open.pop(assignment.run_id) if is_known else _arrive(assignment)
        # A failure closes the connection, and comes out as it would in the run's own process.
        with resources:
            result = task(workshop)
            _open[assignment.run_id] = workshop, resources.pop_all()
        return result


def leave(run_id: str) -> None:
    with _turn:
        if run_id in _open:
            _open.pop(run_id)[1].close()


def _arrive(assignment: Assignment) -> tuple[Workshop, ExitStack]:
    for earlier in list(_open):
        leave(earlier)
    if (own := version("vypiska")) != assignment.version:
        raise UsageError(f"a worker has vypiska {own}, and this run has {assignment.version}")
    if not assignment.scratch.is_dir():
        raise UsageError(f"a worker cannot see {assignment.scratch}: OUT must be shared")
    resources = ExitStack()
    reading = database.reading(assignment.db, same_as=assignment.snapshot_id)
    snapshot = Snapshot(resources.enter_context(reading))
    workshop = Workshop(snapshot, assignment.settings, assignment.scratch, assignment.most_listed)
    return workshop, resources
