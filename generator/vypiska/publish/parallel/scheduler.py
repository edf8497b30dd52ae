"""Cuts jobs into tasks, and keeps a crew busy with them."""

import heapq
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
from vypiska.model.database import MovedOnError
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

SMALLEST_SLICE = 10_000
"""In rows."""
_ROWS_LIKE_AN_EMPTY_REPORT = 50
_TASKS_A_WORKER = 2
_POLL_SECONDS = 1


def weight_of(job: Job, snapshot: Snapshot, settings: Settings) -> int:
    """A rough measure of its work, in rows."""
    rulers = {(_partitioner(job, r, settings), r.day, r.firms): r for r in job.reports}
    rows = (
        partitioner.count(_scope(job, report, snapshot))
        for (partitioner, *_), report in rulers.items()
        if partitioner
    )
    return sum(rows) + _ROWS_LIKE_AN_EMPTY_REPORT * len(job.reports)


@dataclass(order=True)
class _Ready:
    """A task that waits for nothing but a worker."""

    rank: tuple[Any, ...]
    task: Task[Any] = field(compare=False)
    then: Callable[[Any], None] = field(compare=False)


@dataclass(eq=False)
class _Waiting:
    """An order, and the pieces that are being rendered for it."""

    order: WorkOrder
    rank: tuple[Any, ...]
    lacks: int = 0
    slices: dict[int, dict[int, Path]] = field(default_factory=lambda: defaultdict(dict))


class Scheduler:
    def __init__(
        self, builder: ArchiveBuilder, pool: WorkerPool, send: Callable[[Task[Any]], Any]
    ) -> None:
        """`send` takes a task to wherever the crew's executor calls it."""
        self._builder, self._pool, self._send = builder, pool, send
        self._market: dict[Hashable, MarketBody | None] = {}
        self._ready: list[_Ready] = []
        self._finished: list[tuple[WorkOrder, BuildResult]] = []
        self._serial = count()

    def results(self, orders: Sequence[WorkOrder]) -> Iterator[tuple[WorkOrder, BuildResult]]:
        """In the order in which they are finished."""
        self._lay_out(orders)
        running: dict[Future[Any], _Ready] = {}
        # A spare task keeps a worker busy while a result is published; more would
        # get ahead of the urgent ones that this result makes ready.
        room = self._pool.size + (self._pool.size > 1)
        while self._ready or running:
            while self._ready and len(running) < room:
                item = heapq.heappop(self._ready)
                running[self._pool.executor.submit(self._send, item.task)] = item
            done, _ = wait(running, _POLL_SECONDS, FIRST_COMPLETED)
            if not done:
                self._pool.require_alive()
            for future in done:
                item = running.pop(future)
                try:
                    item.then(future.result())
                except MovedOnError:
                    # A load came before that worker began; only this process has the old data.
                    item.then(item.task(self._builder))
            while self._finished:
                yield self._finished.pop(0)

    def _lay_out(self, orders: Sequence[WorkOrder]) -> None:
        """Day by day; in each, pieces before the jobs that need them, and large before small."""
        snapshot, is_shared = self._builder.snapshot, self._pool.size > 1
        weights = [
            weight_of(order.job, snapshot, self._builder.settings) if is_shared else 1
            for order in orders
        ]
        fair_share = sum(weights) / (self._pool.size * _TASKS_A_WORKER)
        days: dict[Hashable, list[_Waiting]] = defaultdict(list)
        for order, weight in zip(orders, weights, strict=True):
            day = (order.job.venue, order.job.day)
            waiting = _Waiting(order, (order.job.day, order.job.venue, -weight))
            days[day].append(waiting)
            if is_shared and weight > fair_share:
                self._slice(waiting, math.ceil(weight / fair_share))
        for of_day in days.values():
            self._prepare_market(of_day)

    def _slice(self, waiting: _Waiting, wanted: int) -> None:
        job = waiting.order.job
        for position, report in enumerate(job.reports):
            for index, bounds in enumerate(self._bounds(job, report, wanted)):
                waiting.lacks += 1
                task = methodcaller("render_slice", job, report, bounds)
                self._add(waiting.rank, task, partial(self._sliced, waiting, position, index))

    def _bounds(self, job: Job, report: PlannedReport, wanted: int) -> list[Bounds]:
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

    def _sliced(self, waiting: _Waiting, position: int, index: int, path: Path) -> None:
        waiting.slices[position][index] = path
        self._supplied(waiting)

    def _prepare_market(self, of_day: Sequence[_Waiting]) -> None:
        """In one task, since a day's market-wide reports are drawn from the same totals."""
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
                self._supplied(waiting)

        for waiting in of_day:
            waiting.lacks += 1
        if wanted:
            task = methodcaller("render_market", list(wanted.values()))
            self._add((*of_day[0].rank[:2], -math.inf), task, keep)
        else:
            keep([])

    def _supplied(self, waiting: _Waiting) -> None:
        waiting.lacks -= 1
        if waiting.lacks:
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

        self._add(waiting.rank, methodcaller("make", order, prepared, threads), finish)

    def _add(self, rank: tuple[Any, ...], task: Task[Any], then: Callable[[Any], None]) -> None:
        heapq.heappush(self._ready, _Ready((*rank, next(self._serial)), task, then))


def _partitioner(job: Job, report: PlannedReport, settings: Settings) -> RowPartitioner | None:
    return partitioner_of(venue_of(job.venue, settings).forms[report.form].view)


def _scope(job: Job, report: PlannedReport, snapshot: Snapshot) -> Scope:
    return Scope(snapshot, job.venue, report.day, firms=report.firms)


def _market_key(job: Job, report: PlannedReport, settings: Settings) -> Hashable:
    """None for a report that is the recipient's own."""
    if venue_of(job.venue, settings).forms[report.form].view.owner is None:
        return job.venue, job.cut, replace(report, firms=())
    return None
