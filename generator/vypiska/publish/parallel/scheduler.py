"""Cuts jobs into tasks, and keeps a pool of workers busy with them."""

import heapq
import logging
import math
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, wait
from contextlib import suppress
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import count
from operator import methodcaller
from pathlib import Path
from typing import Any

from vypiska.errors import TemplateError
from vypiska.model.database import SnapshotGoneError
from vypiska.plugin.form_files import template_of
from vypiska.plugin.lookup import venue_of
from vypiska.publish.building.archive_builder import ArchiveBuilder, BuildResult
from vypiska.publish.building.market_bodies import MarketBody, Prepared
from vypiska.publish.parallel.worker import Task
from vypiska.publish.parallel.worker_pool import WorkerPool
from vypiska.publish.planning.jobs import Job, PlannedReport, WorkOrder
from vypiska.settings import Settings
from vypiska.views.engine.row_partitioner import Bounds, RowPartitioner, partitioner_of
from vypiska.views.engine.scope import Scope, Snapshot

_log = logging.getLogger(__name__)

SMALLEST_SLICE = 10_000
"""The fewest rows that are worth rendering as a task of their own."""
_ROWS_LIKE_AN_EMPTY_REPORT = 50
_TASKS_A_WORKER = 2
_POLL_SECONDS = 1


def weight_of(job: Job, snapshot: Snapshot, settings: Settings) -> int:
    """Returns a rough measure of a job's work, in rows."""
    by_partitioner = {(_partitioner(job, r, settings), r.day, r.firms): r for r in job.reports}
    rows = (
        partitioner.count(_scope(job, report, snapshot))
        for (partitioner, *_), report in by_partitioner.items()
        if partitioner
    )
    return sum(rows) + _ROWS_LIKE_AN_EMPTY_REPORT * len(job.reports)


@dataclass(order=True)
class _ReadyTask:
    """A task that waits for nothing but a worker."""

    rank: tuple[Any, ...]
    task: Task[Any] = field(compare=False)
    on_result: Callable[[Any], None] = field(compare=False)


@dataclass(eq=False)
class _WaitingOrder:
    """An order, and the pieces that are being rendered for it."""

    order: WorkOrder
    rank: tuple[Any, ...]
    missing_pieces: int = 0
    slices: dict[int, dict[int, Path]] = field(default_factory=lambda: defaultdict(dict))


class Scheduler:
    """Runs work orders on a pool, rendering slices and market-wide bodies ahead of them."""

    def __init__(
        self, builder: ArchiveBuilder, pool: WorkerPool, send: Callable[[Task[Any]], Any]
    ) -> None:
        """Takes as `send` the function that the pool's executor calls to run a task."""
        self._builder, self._pool, self._send = builder, pool, send
        self._market: dict[Hashable, MarketBody | None] = {}
        self._ready: list[_ReadyTask] = []
        self._finished: list[tuple[WorkOrder, BuildResult]] = []
        self._serial = count()

    def results(self, orders: Sequence[WorkOrder]) -> Iterator[tuple[WorkOrder, BuildResult]]:
        """Carries out the orders, and yields each with its result as soon as it is finished."""
        self._queue_tasks(orders)
        running: dict[Future[Any], _ReadyTask] = {}
        # A spare task keeps a worker busy while a result is published; more would
        # get ahead of the urgent ones that this result makes ready.
        most_running = self._pool.size + (self._pool.size > 1)
        while self._ready or running:
            while self._ready and len(running) < most_running:
                item = heapq.heappop(self._ready)
                running[self._pool.executor.submit(self._send, item.task)] = item
            done, _ = wait(running, _POLL_SECONDS, FIRST_COMPLETED)
            if not done:
                self._pool.require_alive()
            for future in done:
                item = running.pop(future)
                try:
                    item.on_result(future.result())
                except SnapshotGoneError:
                    # A load came before that worker began; only this process has the old data.
                    _log.debug("the database has changed, so a worker's task is done here")
                    item.on_result(item.task(self._builder))
            while self._finished:
                yield self._finished.pop(0)

    def _queue_tasks(self, orders: Sequence[WorkOrder]) -> None:
        """Queues tasks day by day: pieces before the jobs that need them, large before small."""
        snapshot, is_shared = self._builder.snapshot, self._pool.size > 1
        weights = [
            weight_of(order.job, snapshot, self._builder.settings) if is_shared else 1
            for order in orders
        ]
        fair_share = sum(weights) / (self._pool.size * _TASKS_A_WORKER)
        days: dict[Hashable, list[_WaitingOrder]] = defaultdict(list)
        for order, weight in zip(orders, weights, strict=True):
            day = (order.job.venue, order.job.day)
            waiting = _WaitingOrder(order, (order.job.day, order.job.venue, -weight))
            days[day].append(waiting)
            if is_shared and weight > fair_share:
                self._slice(waiting, math.ceil(weight / fair_share))
        for of_day in days.values():
            self._prepare_market(of_day)

    def _slice(self, waiting: _WaitingOrder, wanted: int) -> None:
        """Queues up to `wanted` slices for each of the order's reports that can be sliced."""
        job = waiting.order.job
        for position, report in enumerate(job.reports):
            for index, bounds in enumerate(self._bounds(job, report, wanted)):
                waiting.missing_pieces += 1
                task = methodcaller("render_slice", job, report, bounds)
                self._add(waiting.rank, task, partial(self._slice_done, waiting, position, index))

    def _bounds(self, job: Job, report: PlannedReport, wanted: int) -> list[Bounds]:
        """Returns the bounds of a report's slices; none, if it is to be rendered whole."""
        partitioner, scope = (
            _partitioner(job, report, self._builder.settings),
            _scope(job, report, self._builder.snapshot),
        )
        if report.section or report.day_off:
            return []
        if partitioner and (slices := min(wanted, partitioner.count(scope) // SMALLEST_SLICE)) > 1:
            venue = venue_of(job.venue, self._builder.settings)
            # A faulty template is the job's to report.
            with suppress(TemplateError):
                form, settings = venue.forms[report.form], self._builder.settings
                if template_of(venue, form, report.day, settings).can_be_sliced:
                    return partitioner.slices(scope, slices)
        return []

    def _slice_done(self, waiting: _WaitingOrder, position: int, index: int, path: Path) -> None:
        waiting.slices[position][index] = path
        self._piece_done(waiting)

    def _prepare_market(self, of_day: Sequence[_WaitingOrder]) -> None:
        """Queues a day's market-wide reports as one task, since they share their totals."""
        wanted = {
            key: (waiting.order.job, report)
            for waiting in of_day
            for report in waiting.order.job.reports
            if (key := _market_key(waiting.order.job, report, self._builder.settings))
            and key not in self._market
        }

        def keep(bodies: Sequence[MarketBody | None]) -> None:
            self._market.update(zip(wanted, bodies, strict=True))
            for waiting in of_day:
                self._piece_done(waiting)

        for waiting in of_day:
            waiting.missing_pieces += 1
        if wanted:
            task = methodcaller("render_market", list(wanted.values()))
            self._add((*of_day[0].rank[:2], -math.inf), task, keep)
        else:
            keep([])

    def _piece_done(self, waiting: _WaitingOrder) -> None:
        """Counts one of an order's pieces as done, and after the last one queues the order."""
        waiting.missing_pieces -= 1
        if waiting.missing_pieces:
            return
        order, job = waiting.order, waiting.order.job
        prepared: dict[int, Prepared] = {
            position: body
            for position, report in enumerate(job.reports)
            if (body := self._market.get(_market_key(job, report, self._builder.settings)))
        }
        prepared |= {at: tuple(map(s.__getitem__, sorted(s))) for at, s in waiting.slices.items()}
        threads = self._pool.size if waiting.slices else 0

        def finish(built: BuildResult) -> None:
            for path in (path for paths in waiting.slices.values() for path in paths.values()):
                path.unlink()
            self._finished.append((order, built))

        self._add(waiting.rank, methodcaller("build", order, prepared, threads), finish)

    def _add(
        self, rank: tuple[Any, ...], task: Task[Any], on_result: Callable[[Any], None]
    ) -> None:
        heapq.heappush(self._ready, _ReadyTask((*rank, next(self._serial)), task, on_result))


def _partitioner(job: Job, report: PlannedReport, settings: Settings) -> RowPartitioner | None:
    return partitioner_of(venue_of(job.venue, settings).forms[report.form].view)


def _scope(job: Job, report: PlannedReport, snapshot: Snapshot) -> Scope:
    return Scope(snapshot, job.venue, report.day, firms=report.firms)


def _market_key(job: Job, report: PlannedReport, settings: Settings) -> Hashable:
    """Returns the key under which a market-wide body is shared; None for a firm's own report."""
    if venue_of(job.venue, settings).forms[report.form].view.owner is None:
        return job.venue, job.cut, replace(report, firms=())
    return None
