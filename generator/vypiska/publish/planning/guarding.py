"""Runs a venue's guards over the days of a run, and says which jobs they withhold."""

import logging
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator, Sequence
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import date
from decimal import localcontext
from itertools import chain

from vypiska.errors import TemplateError
from vypiska.model.decimals import EXACT
from vypiska.model.enums import CutName, Session
from vypiska.plugin.declaration import Venue
from vypiska.plugin.form_files import template_of
from vypiska.plugin.lookup import venue_of
from vypiska.publish.planning.jobs import Job, PlannedReport
from vypiska.settings import Settings
from vypiska.views.engine.scope import Scope, Snapshot
from vypiska.views.guards.orders import ORDER_GUARDS
from vypiska.views.guards.reference import REFERENCE_GUARDS
from vypiska.views.guards.rules import Effect, Guard, Problem
from vypiska.views.guards.sides import SIDE_GUARDS

_log = logging.getLogger(__name__)

_EXAMPLES = 2
_WITHHOLDING = (Effect.WITHHOLDS, Effect.WITHHOLDS_TOTALS)
_LISTS_OF_ORDERS = ("orders", "order_events", "arrivals", "loan_orders_by_rate")


@dataclass
class _Group:
    """The problems of one cause: the first few, and a count."""

    first: list[Problem] = field(default_factory=list)
    count: int = 0

    def add(self, problem: Problem) -> None:
        self.count += 1
        if len(self.first) <= _EXAMPLES:
            self.first.append(problem)

    def __str__(self) -> str:
        problem, *others = self.first
        if not others:
            return str(problem)
        keys = (other.place.key.items() - problem.place.key.items() for other in others)
        examples = "; ".join(", ".join(f"{k}={v}" for k, v in sorted(key)) for key in keys)
        return f"{problem} (and {self.count - 1} more like it, such as {examples})"


@dataclass
class GuardResult:
    """What the guards found."""

    faults: dict[Job, list[str]] = field(default_factory=lambda: defaultdict(list))
    """The reasons for each job that is withheld."""
    errors: list[str] = field(default_factory=list)
    """The problems that fail `check`, though they withhold nothing."""
    warnings: list[str] = field(default_factory=list)


def guard(
    jobs: Sequence[Job], snapshot: Snapshot, settings: Settings, *, is_check: bool = False
) -> GuardResult:
    """Runs the guards once over each day that the jobs report on. `is_check` runs more."""
    days: dict[tuple[str, date, date | None], list[tuple[Job, PlannedReport]]] = defaultdict(list)
    for job in jobs:
        for report in job.reports:
            days[job.venue, report.day, report.day_off].append((job, report))
    guarded = GuardResult()
    for (key, day, day_off), reports in days.items():
        _log.debug("running the guards over %s %s", key, day_off or day)
        venue = venue_of(key, settings)
        sessions = tuple(item for item in Session if any(item in r.sessions for _, r in reports))
        scope = Scope(Snapshot(snapshot.connection), key, day, sessions, day_off=day_off)
        with localcontext(EXACT):
            found = (each(scope) for each in _guards(venue, reports, is_check))
            _GuardedDay(venue, scope, reports, settings).record(chain.from_iterable(found), guarded)
    return guarded


def _guards(
    venue: Venue, reports: Sequence[tuple[Job, PlannedReport]], is_check: bool
) -> Iterator[Guard]:
    """Yields the guards that bear on these reports."""
    yield from REFERENCE_GUARDS
    if any(job.cut != CutName.CLIENTS for job, _ in reports):
        yield from (*SIDE_GUARDS, *venue.guards, *(venue.checks if is_check else ()))
    roots = {venue.forms[report.form].view.entity.rows.name for _, report in reports}
    if not roots.isdisjoint(_LISTS_OF_ORDERS):
        yield from ORDER_GUARDS


@dataclass
class _GuardedDay:
    """One day's planned reports, against which the guards' problems are matched."""

    venue: Venue
    scope: Scope
    reports: Sequence[tuple[Job, PlannedReport]]
    settings: Settings

    def record(self, problems: Iterable[Problem], guarded: GuardResult) -> None:
        """Adds the problems to `guarded`, grouped by cause and by the job that they withhold."""
        groups: dict[tuple[Hashable, Job | None], _Group] = defaultdict(_Group)
        withheld: dict[Hashable, Collection[Job]] = {}
        for problem in problems:
            concerns = (problem.cause, tuple(problem.firms), problem.session)
            if concerns not in withheld:
                withheld[concerns] = self._withheld_by(problem)
            jobs: Collection[Job | None] = withheld[concerns]
            for job in jobs or [None]:
                groups[problem.cause, job].add(problem)
        for (_, job), group in groups.items():
            if job:
                guarded.faults[job].append(str(group))
            else:
                is_warning = group.first[0].effect is Effect.WARNS
                lines = guarded.warnings if is_warning else guarded.errors
                lines.append(f"{self.venue.key} {self.scope.report_day}: {group}")

    def _withheld_by(self, problem: Problem) -> Collection[Job]:
        if problem.effect is Effect.WITHHOLDS_PACKAGES:
            return dict.fromkeys(job for job, _ in self.reports if job.recipient in problem.firms)
        if problem.effect not in _WITHHOLDING:
            return ()
        return dict.fromkeys(job for job, report in self.reports if self._shows(report, problem))

    def _shows(self, report: PlannedReport, problem: Problem) -> bool:
        """Says whether a report holds, or should hold, the faulty row."""
        form = self.venue.forms[report.form]
        if form.view.owner is None:
            is_concerned = problem.effect is Effect.WITHHOLDS_TOTALS
        else:
            is_concerned = not set(report.firms).isdisjoint(problem.firms)
        if not is_concerned or problem.session not in (None, *report.sessions):
            return False
        # A template that cannot be used withholds its report anyway.
        with suppress(TemplateError):
            tables = template_of(self.venue, form, report.day, self.settings).tables
            return not tables.isdisjoint(_READ_WITH.get(problem.place.table, [problem.place.table]))
        return False


# A side that names the wrong order misleads whatever lists the trade or the order's fills.
_READ_WITH = dict.fromkeys(("trades", "trade_sides"), ("trades", "trade_sides", "order_events"))
