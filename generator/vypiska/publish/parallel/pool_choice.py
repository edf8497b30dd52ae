"""Chooses where a run's tasks are done: in this process, in a pool or on a cluster."""

import logging
from collections.abc import Iterator, Sequence
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from functools import partial
from importlib.metadata import version
from pathlib import Path
from tempfile import TemporaryDirectory
from uuid import uuid4

from vypiska.errors import ArgumentError
from vypiska.model import database
from vypiska.publish.building.archive_builder import MOST_LISTED, ArchiveBuilder
from vypiska.publish.parallel import worker, worker_pool
from vypiska.publish.parallel.inline_executor import InlineExecutor
from vypiska.publish.parallel.scheduler import Scheduler, weight_of
from vypiska.publish.planning.jobs import Job
from vypiska.settings import Settings
from vypiska.views.engine.scope import Snapshot

_log = logging.getLogger(__name__)

ROWS_WORTH_A_WORKER = 40_000
"""The rows that justify one more process: about what one renders while another starts."""


@dataclass(frozen=True)
class PoolOptions:
    """How the caller wants the work to be shared."""

    processes: int | None = None
    """The most processes to start; by default, one a core."""
    scheduler: str | None = None
    """The address of a Dask scheduler, whose workers are then used instead."""


@contextmanager
def scheduler_for(
    jobs: Sequence[Job],
    snapshot: Snapshot,
    settings: Settings,
    pool_options: PoolOptions,
    scratch: Path | None = None,
    most_listed: int = MOST_LISTED,
) -> Iterator[Scheduler]:
    """Yields a scheduler with as many workers as the jobs are worth, and stops them afterwards.

    With no scratch folder, the work is done on this machine, in a temporary one.
    """
    connection, run_id = snapshot.connection, uuid4().hex
    address = pool_options.scheduler if scratch and jobs else None
    if address and connection.dialect.name != "postgresql":
        raise ArgumentError(
            "`scheduler` needs PostgreSQL: a SQLite file cannot be shared by machines"
        )
    size = pool_options.processes or worker_pool.usable_cores()
    if size > 1 and not address:
        size = min(
            size, sum(weight_of(job, snapshot, settings) for job in jobs) // ROWS_WORTH_A_WORKER
        )
    with ExitStack() as stack:
        scratch = (scratch or Path(stack.enter_context(TemporaryDirectory()))).absolute()
        builder = ArchiveBuilder(snapshot, settings, scratch, most_listed)
        if not address and size < 2:
            _log.debug("working in this process, with no pool")
            yield Scheduler(
                builder, worker_pool.WorkerPool(InlineExecutor(), 1), lambda task: task(builder)
            )
            return
        if address:
            workers = worker_pool.cluster(address, settings.cluster_timeout, run_id)
        else:
            workers = worker_pool.pool(size, {job.venue for job in jobs})
        setup = worker.WorkerSetup(
            run_id,
            *database.export_snapshot(connection),
            settings,
            scratch,
            most_listed,
            version("vypiska"),
        )
        pool = stack.enter_context(workers)
        _log.info(
            "started a pool of %d %s", pool.size, "Dask worker(s)" if address else "processes"
        )
        yield Scheduler(builder, pool, partial(worker.run_task, setup))
