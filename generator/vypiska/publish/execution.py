"""Carries out a plan: builds each job's archive, journals it and publishes it."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import datetime
from functools import partial
from pathlib import Path

from vypiska.progress import Progress
from vypiska.publish.building.archive_builder import BuildResult
from vypiska.publish.building.sealer import signer_warnings
from vypiska.publish.delivery.hand_over import hand_over_all
from vypiska.publish.delivery.outbox import Outbox, open_outbox
from vypiska.publish.journal.entries import JournalEntry
from vypiska.publish.journal.journal import Journal
from vypiska.publish.journal.storage import journal_folder, open_journal
from vypiska.publish.outcome import Outcome, PackageResult, Status
from vypiska.publish.parallel.pool_choice import PoolOptions, scheduler_for
from vypiska.publish.parallel.scheduler import Scheduler
from vypiska.publish.planning.guarding import guard
from vypiska.publish.planning.jobs import Job, Reservation, WorkOrder
from vypiska.publish.planning.plan import Plan
from vypiska.settings import Settings
from vypiska.views.engine.scope import Snapshot

_log = logging.getLogger(__name__)

_WAS_SEALED = "it was sealed before, so its correction needs --seal"


@dataclass(frozen=True, kw_only=True)
class Options:
    """Where and how a plan is carried out. The fields are arguments of `generate`."""

    out: Path
    now: datetime
    settings: Settings
    progress: Progress
    pool_options: PoolOptions = PoolOptions()  # noqa: RUF009
    correction: bool = False
    reason: str | None = None
    dry_run: bool = False
    restore: bool = False


def execute_plan(plan: Plan, snapshot: Snapshot, options: Options) -> Outcome:
    """Issues the plan's packages and hands them over; in a dry run, says what would be issued."""
    plan.warnings += signer_warnings(plan.jobs, options.settings.seal)
    _log.info("planned %s%s", plan.summary(), "; this is a dry run" if options.dry_run else "")
    run = _Execution(plan, options)
    folder = journal_folder(options.out, options.settings)
    start_scheduler = partial(
        scheduler_for, plan.jobs, snapshot, options.settings, options.pool_options
    )
    if options.dry_run:
        with open_journal(folder, "read") as journal, start_scheduler() as scheduler:
            run.guard(snapshot)
            run.preview(journal, scheduler)
    elif plan.jobs or folder.is_dir():
        with open_outbox(options.out, options.settings) as outbox:
            with start_scheduler(outbox.scratch) as scheduler:
                # The guards run while the workers start, which takes about as long.
                run.guard(snapshot)
                run.issue(outbox, scheduler)
            run.hand_over(outbox)
    return run.outcome()


class _Execution:
    """One run of a plan, with the results and messages that it has gathered."""

    def __init__(self, plan: Plan, options: Options) -> None:
        self._plan, self._jobs, self._options = plan, plan.jobs, options
        self._faults: dict[Job, list[str]] = {}
        self._results: dict[Job, PackageResult] = {}
        self._errors: dict[Job | None, list[str]] = defaultdict(list)
        self._warnings: dict[Job | None, list[str]] = defaultdict(list)

    def guard(self, snapshot: Snapshot) -> None:
        """Runs the guards, and notes which jobs they withhold."""
        guarded = guard(self._jobs, snapshot, self._options.settings)
        self._faults = guarded.faults
        self._plan.warnings += guarded.errors + guarded.warnings

    def _order(
        self, job: Job, reservation: Reservation | None = None, inspects: bool = False
    ) -> WorkOrder:
        return WorkOrder(job, reservation, inspects, tuple(self._faults.get(job, ())))

    def outcome(self) -> Outcome:
        """Returns the results in the plan's order, whatever order the jobs finished in."""

        def listed(of_plan: list[str], of_jobs: dict[Job | None, list[str]]) -> list[str]:
            lines = (line for job in (*self._jobs, None) for line in of_jobs[job])
            return list(dict.fromkeys([*of_plan, *lines]))

        return Outcome(
            packages=[self._results[job] for job in self._jobs],
            errors=listed(self._plan.errors, self._errors),
            warnings=listed(self._plan.warnings, self._warnings),
        )

    def preview(self, journal: Journal, scheduler: Scheduler) -> None:
        """Records what a run would do with each job, and publishes nothing."""
        for order, built in scheduler.results([self._order(j, inspects=True) for j in self._jobs]):
            job, editions = order.job, journal.editions(order.job)
            if editions and editions[-1].fingerprint == built.fingerprint:
                self._record(job, Status.UNCHANGED, editions[-1])
            elif self._may_be_issued(job, built, editions):
                self._record(job, Status.CORRECTED if editions else Status.ISSUED)

    def issue(self, outbox: Outbox, scheduler: Scheduler) -> None:
        """Compares the jobs that were issued before, then builds and publishes those due."""
        journal, options = outbox.journal, self._options
        options.progress(0, len(self._jobs))
        earlier = [self._order(job) for job in self._jobs if journal.editions(job)]
        for order, built in scheduler.results(earlier):
            self._compare(order.job, built, outbox)
        due = [job for job in self._jobs if job not in self._results]
        orders = list(map(self._order, due, journal.reserve(due, options.now)))
        for order, built in scheduler.results(orders):
            job, reservation = order.job, order.reservation
            assert reservation
            if self._may_be_issued(job, built, journal.editions(job)):
                entry = outbox.publish(job, reservation, built, options.reason)
                self._record(job, Status.CORRECTED if entry.correction else Status.ISSUED, entry)
            else:
                journal.withhold(reservation, self._results[job].problems)
        if options.restore:
            for venue, day in {(job.venue, job.day) for job in self._jobs}:
                outbox.write_manifest(venue, day)

    def hand_over(self, outbox: Outbox) -> None:
        """Gives the published archives to the `on_issue` command, if there is one."""
        if self._options.settings.on_issue:
            outbox.finish_publishing()
            self._errors[None] += hand_over_all(
                outbox.journal, self._options.settings, self._options.now
            )

    def _compare(self, job: Job, built: BuildResult, outbox: Outbox) -> None:
        """Records the result of a job that was issued before, unless it is to be corrected."""
        editions = outbox.journal.editions(job)
        restored = [entry for entry in editions if self._options.restore and outbox.restore(entry)]
        latest = editions[-1]
        if built.fingerprint == latest.fingerprint:
            outbox.journal.drop_correction(job)
            self._record(job, Status.RESTORED if restored else Status.UNCHANGED, latest)
        elif not self._options.correction:
            problem = f"the content has changed since {latest.name}; --correction issues it anew"
            self._errors[job] += [f"{job}: {problem}", *built.error_lines(job, "would be")]
            self._record(job, Status.CHANGED, latest, [problem], "no correction was asked for")

    def _may_be_issued(
        self, job: Job, built: BuildResult, editions: Sequence[JournalEntry]
    ) -> bool:
        """Says whether a package may go out, and records one that may not as withheld."""
        if editions and editions[-1].signed_sha256 and not self._options.settings.seal.always:
            built.faults.append(_WAS_SEALED)
        if built.is_sound:
            self._warnings[job] += built.warning_lines(job)
        else:
            self._errors[job] += built.error_lines(job)
            cause = built.cause(by_guards=job in self._faults)
            self._record(job, Status.WITHHELD, None, built.market_faults + built.faults, cause)
        return built.is_sound

    def _record(
        self,
        job: Job,
        status: Status,
        entry: JournalEntry | None = None,
        problems: Sequence[str] = (),
        cause: str | None = None,
    ) -> None:
        """Keeps and logs a job's result, and reports progress. `cause` is only for the log."""
        verb = "would be" if self._options.dry_run else "is"
        detail = cause or (entry and entry.name)
        _log.info("%s %s %s%s", job, verb, status, f": {detail}" if detail else "")
        self._results[job] = PackageResult(
            venue=job.venue,
            day=job.day,
            cut=job.cut,
            recipient=job.recipient,
            forms=job.forms,
            status=status,
            path=self._options.out / entry.relative_path if entry else None,
            members=entry.members if entry else (),
            problems=tuple(problems),
        )
        self._options.progress(len(self._results), len(self._jobs))
