"""Carries out a plan: builds each job's archive, journals it, publishes it and delivers it."""

import logging
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass, replace
from datetime import datetime
from pathlib import Path

from vypiska import registry
from vypiska.progress import Progress
from vypiska.publish.arguments import clock_of
from vypiska.publish.building.paper import print_archive
from vypiska.publish.building.sealer import signer_warnings
from vypiska.publish.comparison import Comparer
from vypiska.publish.delivery.hand_over import hand_over_all, lacks_seal
from vypiska.publish.delivery.outbox import Outbox, open_outbox, paired_journal
from vypiska.publish.journal import dispatch
from vypiska.publish.journal.entries import JournalEntry, kept_paths
from vypiska.publish.journal.journal import Journal
from vypiska.publish.journal.storage import journal_folder
from vypiska.publish.outcome import Outcome, PackageResult, Status
from vypiska.publish.parallel.pool_choice import PoolOptions, scheduler_for
from vypiska.publish.parallel.scheduler import Scheduler
from vypiska.publish.planning.guarding import guard
from vypiska.publish.planning.jobs import Job, Reservation, WorkOrder
from vypiska.publish.planning.plan import Plan
from vypiska.publish.planning.recipients import addresses
from vypiska.settings import Settings
from vypiska.views.engine.scope import Scope, Snapshot

_log = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class Options:
    """Where and how a plan is carried out. The fields are arguments of `generate`."""

    out: Path
    now: datetime | None
    settings: Settings
    progress: Progress
    pool_options: PoolOptions = PoolOptions()  # noqa: RUF009
    correction: bool = False
    reason: str | None = None
    dry_run: bool = False
    restore: bool = False
    recheck: bool = False


def execute_plan(plan: Plan, snapshot: Snapshot, options: Options) -> Outcome:
    """Issues the plan's packages and delivers them; in a dry run, says what would be issued."""
    out, settings, clock = options.out, options.settings, clock_of(options.now)
    plan.warnings += signer_warnings(plan.jobs, settings.seal)
    _log.info("planned %s%s", plan.summary(), "; this is a dry run" if options.dry_run else "")
    if options.dry_run:
        with paired_journal(out, settings, may_be_new=options.restore) as journal:
            return _Execution(plan, snapshot, options, journal, None).run()
    if not (plan.jobs or journal_folder(out, settings).is_dir()):
        return Outcome(errors=plan.errors, warnings=plan.warnings)
    with open_outbox(out, settings, clock, may_be_new=options.restore) as outbox:
        outcome = _Execution(plan, snapshot, options, outbox.journal, outbox).run()
        for venue in registry.venue_keys():
            today = Scope(snapshot, venue, clock().date())
            dispatch.keep_addresses(outbox.journal, venue, addresses(today))
        outcome.errors.extend(hand_over_all(outbox))
        return outcome


class _Execution:
    """One run of a plan, with the results and messages that it has gathered.

    With no outbox it is a dry run, which changes nothing and shows corrections as if asked for.
    """

    def __init__(
        self,
        plan: Plan,
        snapshot: Snapshot,
        options: Options,
        journal: Journal,
        outbox: Outbox | None,
    ) -> None:
        self._plan, self._snapshot, self._options = plan, snapshot, options
        self._journal, self._outbox, self._settings = journal, outbox, options.settings
        self._comparer = Comparer(snapshot, options.settings)
        self._now = clock_of(options.now)()
        self._editions = {job: journal.editions(job) for job in plan.jobs}
        self._restored: set[Job] = set()
        self._faults: dict[Job, list[str]] = {}
        self._results: dict[Job, PackageResult] = {}
        self._errors: dict[Job, list[str]] = defaultdict(list)
        self._warnings: dict[Job, list[str]] = defaultdict(list)

    def run(self) -> Outcome:
        """Compares the jobs that were issued before, then builds and issues those that are due."""
        plan, options, outbox = self._plan, self._options, self._outbox
        options.progress(0, len(plan.jobs))
        if outbox and options.restore:
            self._restore(outbox)
        for job, editions in self._editions.items():
            if editions:
                self._pass_over_if_unchanged(job, editions[-1])
        jobs, scratch = self._undecided(), outbox.scratch if outbox else None
        with scheduler_for(
            jobs, self._snapshot, self._settings, options.pool_options, scratch
        ) as scheduler:
            # The guards run while the workers start, which takes about as long.
            guarded = guard(jobs, self._snapshot, self._settings)
            self._faults = guarded.faults
            plan.warnings += guarded.errors + guarded.warnings
            self._compare(jobs, scheduler)
            self._issue(self._undecided(), scheduler)

        def listed(of_plan: list[str], of_jobs: dict[Job, list[str]]) -> list[str]:
            lines = (line for job in plan.jobs for line in of_jobs[job])
            return list(dict.fromkeys([*of_plan, *lines]))

        # The results keep the plan's order, whatever order the jobs finished in.
        return Outcome(
            packages=[self._results[job] for job in plan.jobs],
            errors=listed(plan.errors, self._errors),
            warnings=listed(plan.warnings, self._warnings),
        )

    def _undecided(self) -> list[Job]:
        return [job for job in self._plan.jobs if job not in self._results]

    def _order(self, job: Job, reservation: Reservation | None = None) -> WorkOrder:
        return WorkOrder(job, reservation, faults=tuple(self._faults.get(job, ())))

    def _restore(self, outbox: Outbox) -> None:
        for job, editions in self._editions.items():
            self._restored.update([job for entry in editions if outbox.restore(entry)])
        for venue, day in {(job.venue, job.day) for job in self._editions}:
            outbox.write_manifest(venue, day)

    def _pass_over_if_unchanged(self, job: Job, latest: JournalEntry) -> None:
        """Settles a job with no rendering, if nothing that it rests on has changed."""
        if names := self._comparer.restyled(job, latest):
            self._warnings[job].append(
                f"{job.venue} {job.day}: the setting {' and '.join(names)} has changed;"
                " what was issued before stays as it is"
            )
        is_settled = not (self._options.recheck or latest.is_changed or self._is_void(latest))
        if is_settled and self._comparer.is_compared(job, latest):
            _log.debug("%s is not rendered: nothing that it rests on has changed", job)
            self._record_unchanged(job, latest)

    def _is_void(self, entry: JournalEntry) -> bool:
        """Says whether an edition is to be issued anew, even with the same content.

        That is one which its firm has rejected, or which cannot leave without a seal.
        """
        is_blocked = entry.is_waiting and lacks_seal(entry, self._settings)
        may_replace = self._options.correction or entry.is_held
        return may_replace and (entry.is_rejected or is_blocked)

    def _compare(self, jobs: Sequence[Job], scheduler: Scheduler) -> None:
        """Settles the jobs that were issued before, unless they are to be issued anew."""
        latest = {job: self._editions[job][-1] for job in jobs if self._editions[job]}
        for job, built in self._comparer.rendered(latest, scheduler, self._order):
            entry, outbox = latest[job], self._outbox
            is_changed = built.fingerprint != entry.fingerprint
            if outbox:
                basis = self._comparer.basis(job, entry)
                self._journal.note_comparison(job, entry, basis, is_changed)
            if not (is_changed or self._is_void(entry)):
                self._record_unchanged(job, entry)
            elif entry.is_held:
                self._editions[job].pop()
                if outbox:
                    outbox.discard(entry)
            elif outbox and not self._options.correction:
                problem = self._comparer.change_message(job, entry)
                self._errors[job] += [f"{job}: {problem}", *built.error_lines(job, "would be")]
                self._record(job, Status.CHANGED, entry, [problem], "no correction was asked for")
        # Where a held edition has been dropped, the one before it is the latest.
        if again := [job for job in latest if latest[job] not in self._editions[job]]:
            self._compare(again, scheduler)

    def _issue(self, jobs: Sequence[Job], scheduler: Scheduler) -> None:
        outbox, by_guards = self._outbox, set(self._faults)
        for job in jobs:
            if self._editions[job] and (fault := self._fault_of(self._editions[job][-1])):
                self._faults.setdefault(job, []).append(fault)
        if outbox:
            orders = list(map(self._order, jobs, self._journal.reserve(jobs, self._now)))
        else:
            orders = [replace(self._order(job), inspects=True) for job in jobs]
        for order, built in scheduler.results(orders):
            job, reservation = order.job, order.reservation
            status = Status.CORRECTED if self._editions[job] else Status.ISSUED
            if job.is_paper and built.path:
                print_archive(job, built, self._settings)
            if not built.is_sound:
                faults = built.market_faults + built.faults
                self._errors[job] += built.error_lines(job)
                cause = built.cause(by_guards=job in by_guards)
                self._record(job, Status.WITHHELD, None, faults, cause)
                if reservation:
                    self._journal.withhold(reservation, faults)
                continue
            self._warnings[job] += built.warning_lines(job)
            entry = None
            if outbox and reservation:
                basis = self._comparer.basis(job)
                entry = outbox.issue(job, reservation, built, basis, self._options.reason)
                for earlier in self._editions[job]:
                    if earlier.is_waiting and lacks_seal(earlier, self._settings):
                        dispatch.replace_deliveries(self._journal, earlier)
            self._record(job, status, entry)

    def _fault_of(self, corrected: JournalEntry) -> str | None:
        """Returns why this run may not correct an edition, or None if it may."""
        if corrected.is_sealed and not self._settings.seal.always:
            return "it was sealed before, so its correction needs --seal"
        if self._now < corrected.moment:
            return f"its correction cannot be dated {self._now}, before {corrected.moment}"
        return None

    def _record_unchanged(self, job: Job, entry: JournalEntry) -> None:
        self._record(job, Status.RESTORED if job in self._restored else Status.UNCHANGED, entry)

    def _record(
        self,
        job: Job,
        status: Status,
        entry: JournalEntry | None = None,
        problems: Sequence[str] = (),
        cause: str | None = None,
    ) -> None:
        """Keeps and logs a job's result, and reports progress. `cause` is only for the log."""
        path = self._options.out / entry.relative_path if entry else None
        if entry and entry.is_held:
            folder = journal_folder(self._options.out, self._settings)
            status, path = Status.HELD, kept_paths(folder, entry.relative_path)[0]
        verb = "is" if self._outbox else "would be"
        detail = cause or (entry and entry.name)
        _log.info("%s %s %s%s", job, verb, status, f": {detail}" if detail else "")
        self._results[job] = PackageResult(
            venue=job.venue,
            day=job.day,
            cut=job.cut,
            recipient=job.recipient,
            forms=job.forms,
            status=status,
            path=path,
            members=entry.members if entry else (),
            problems=tuple(problems),
            address=job.address,
        )
        self._options.progress(len(self._results), len(self._plan.jobs))
