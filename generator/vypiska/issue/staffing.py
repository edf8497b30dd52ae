"""Chooses a run's crew."""

from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

from vypiska.errors import UsageError
from vypiska.issue import crew, station
from vypiska.issue.foreman import Foreman, weight_of
from vypiska.issue.inline import Inline
from vypiska.issue.jobs import Job
from vypiska.issue.workshop import MOST_LISTED, Workshop
from vypiska.model import database
from vypiska.settings import Settings
from vypiska.views.engine.scope import Snapshot

ROWS_WORTH_A_WORKER = 40_000
"""About what one process renders while another starts."""


@dataclass(frozen=True)
class Staffing:
    processes: int | None = None
    """At most; by default, one a core."""
    scheduler: str | None = None

    def __post_init__(self) -> None:
        if self.processes is not None and self.processes < 1:
            raise UsageError("--jobs must be above zero")


@contextmanager
def foreman_for(
    jobs: Sequence[Job],
    snapshot: Snapshot,
    settings: Settings,
    staffing: Staffing,
    scratch: Path | None = None,
    most_listed: int = MOST_LISTED,
) -> Iterator[Foreman]:
    """With no scratch folder, the work is done on this machine, in a temporary one."""
    connection, run_id = snapshot.connection, uuid4().hex
    address = staffing.scheduler if scratch and jobs else None
    if address and connection.dialect.name != "postgresql":
        raise UsageError("--scheduler needs PostgreSQL: a SQLite file cannot be shared by machines")
    size = staffing.processes or crew.usable_cores()
    if size > 1 and not address:
        size = min(size, sum(weight_of(job, snapshot) for job in jobs) // ROWS_WORTH_A_WORKER)
    with ExitStack() as stack:
        scratch = (scratch or Path(stack.enter_context(TemporaryDirectory()))).absolute()
        workshop = Workshop(snapshot, settings, scratch, most_listed)
        if not address and size < 2:
            yield Foreman(workshop, crew.Crew(Inline(), 1), lambda task: task(workshop))
            return
        if address:
            hired = crew.cluster(address, settings.cluster_timeout, run_id)
        else:
            hired = crew.pool(size, {job.venue for job in jobs})
        assignment = station.Assignment(
            run_id, *database.shared(connection), settings, scratch, most_listed, version("vypiska")
        )
        yield Foreman(workshop, stack.enter_context(hired), partial(station.perform, assignment))
