"""Takes planned jobs through the journal, the workshop and the outbox."""

from collections.abc import Sequence
from contextlib import closing
from dataclasses import dataclass
from datetime import datetime
from pathlib import Path

from vypiska.issue.editions import Entry
from vypiska.issue.hand_over import hand_over_all
from vypiska.issue.jobs import Job
from vypiska.issue.journal import Journal
from vypiska.issue.journal_file import journal_folder, open_journal
from vypiska.issue.outbox import Outbox, open_outbox
from vypiska.issue.outcome import Outcome, PackageResult, Status
from vypiska.issue.plan import Plan
from vypiska.issue.workshop import Product, Workshop
from vypiska.progress import Progress
from vypiska.settings import Settings
from vypiska.views.engine.scope import Snapshot

_WAS_SEALED = "it was sealed before, so its correction needs --seal"


@dataclass(frozen=True, kw_only=True)
class Options:
    out: Path
    now: datetime
    settings: Settings
    progress: Progress
    correction: bool = False
    reason: str | None = None
    dry_run: bool = False
    restore: bool = False


def carry_out(plan: Plan, snapshot: Snapshot, options: Options) -> Outcome:
    run = _Run(plan, options)
    settings = options.settings
    folder = journal_folder(options.out, settings)
    if options.dry_run:
        with (
            open_journal(folder, writes=False) as journal,
            closing(Workshop(snapshot, settings, None)) as workshop,
        ):
            run.preview(journal, workshop)
    elif plan.jobs or folder.is_dir():
        with (
            open_outbox(options.out, settings) as outbox,
            closing(Workshop(snapshot, settings, outbox.scratch)) as workshop,
        ):
            run.issue(outbox, workshop)
    return run.outcome()


class _Run:
    def __init__(self, plan: Plan, options: Options) -> None:
        self._jobs, self._options = plan.jobs, options
        self._results: dict[Job, PackageResult] = {}
        self._errors, self._warnings = list(plan.errors), list(plan.warnings)

    def outcome(self) -> Outcome:
        return Outcome(
            packages=[self._results[job] for job in self._jobs],
            errors=list(dict.fromkeys(self._errors)),
            warnings=list(dict.fromkeys(self._warnings)),
        )

    def preview(self, journal: Journal, workshop: Workshop) -> None:
        for job in self._jobs:
            editions, product = journal.editions(job), workshop.inspect(job)
            if editions and editions[-1].fingerprint == product.fingerprint:
                self._record(job, Status.UNCHANGED, editions[-1])
            elif self._passes(job, product, editions):
                self._record(job, Status.CORRECTED if editions else Status.ISSUED)

    def issue(self, outbox: Outbox, workshop: Workshop) -> None:
        journal, options = outbox.journal, self._options
        options.progress(0, len(self._jobs))
        due = [job for job in self._jobs if self._is_due(job, outbox, workshop)]
        for job, reservation in zip(due, journal.reserve(due, options.now), strict=True):
            product = workshop.build(job, reservation)
            if self._passes(job, product, journal.editions(job)):
                entry = outbox.publish(job, reservation, product, options.reason)
                self._record(job, Status.CORRECTED if entry.correction else Status.ISSUED, entry)
            else:
                journal.withhold(reservation, self._results[job].problems)
        if options.restore:
            for venue, day in {(job.venue, job.day) for job in self._jobs}:
                outbox.write_manifest(venue, day)
        if options.settings.on_issue:
            outbox.settle()
            self._errors += hand_over_all(journal, options.settings, options.now)

    def _is_due(self, job: Job, outbox: Outbox, workshop: Workshop) -> bool:
        """Settles a job that has been issued before, unless it needs a correction."""
        editions = outbox.journal.editions(job)
        if not editions:
            return True
        restored = [entry for entry in editions if self._options.restore and outbox.restore(entry)]
        latest = editions[-1]
        if workshop.fingerprint(job) == latest.fingerprint:
            outbox.journal.drop_correction(job)
            self._record(job, Status.RESTORED if restored else Status.UNCHANGED, latest)
        elif self._options.correction:
            return True
        else:
            problem = f"the content has changed since {latest.name}; --correction issues it anew"
            self._errors.append(f"{job}: {problem}")
            self._record(job, Status.CHANGED, latest, [problem])
        return False

    def _passes(self, job: Job, product: Product, editions: Sequence[Entry]) -> bool:
        """Records a package that must not go out as withheld."""
        if editions and editions[-1].signed_sha256 and not self._options.settings.seal.always:
            product.faults.append(_WAS_SEALED)
        if product.is_sound:
            self._warnings += product.warning_lines(job)
        else:
            self._errors += product.error_lines(job)
            self._record(job, Status.WITHHELD, None, product.market_faults + product.faults)
        return product.is_sound

    def _record(
        self, job: Job, status: Status, entry: Entry | None = None, problems: Sequence[str] = ()
    ) -> None:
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
