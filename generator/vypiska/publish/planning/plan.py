"""Decides which archives are due: by venue, day, cut and recipient."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime
from functools import cached_property

from vypiska.errors import Place, UsageError, suggestion
from vypiska.model.enums import CutName
from vypiska.plugin.declaration import Audience, Cut, Form, Package, Venue
from vypiska.publish.journal.entries import JournalEntry
from vypiska.publish.journal.journal import Journal
from vypiska.publish.planning import schedule
from vypiska.publish.planning.job_factory import JobFactory
from vypiska.publish.planning.jobs import Job
from vypiska.publish.planning.recipients import Recipient, recipients, subscribers, unserved_firms
from vypiska.publish.planning.requests import standing_jobs
from vypiska.settings import Settings
from vypiska.views import readiness, weekends
from vypiska.views.engine.scope import Scope, Snapshot

_log = logging.getLogger(__name__)

MAILING = "mailing"


@dataclass(frozen=True, kw_only=True)
class Request:
    """What the caller asked for. An empty list of cuts, firms or forms means all."""

    venues: Sequence[Venue]
    days: Sequence[date]
    now: datetime
    cuts: Sequence[str] = ()
    firms: Sequence[str] = ()
    forms: Sequence[str] = ()
    looks_ahead: bool = False
    """Whether the jobs of a cut that is not ready are wanted too."""


@dataclass
class Plan:
    """The jobs that are due, and the errors and warnings found in planning them."""

    jobs: list[Job] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def summary(self) -> str:
        """Returns the plan's counts, for the log."""
        reports = sum(len(job.reports) for job in self.jobs)
        firms = len({(job.venue, job.recipient) for job in self.jobs})
        return f"{len(self.jobs)} package(s) of {reports} report(s) for {firms} recipient(s)"


def plan(
    snapshot: Snapshot, request: Request, settings: Settings, journal: Journal | None = None
) -> Plan:
    """Returns the jobs that a request calls for.

    With a journal, a package that was issued is due even if its rows have since gone. Days off call
    for none; but if there are working days and none has data, it raises `UsageError`.
    """
    scopes = [
        (venue, Scope(snapshot, venue.key, day)) for venue in request.venues for day in request.days
    ]
    days = [
        _DayPlanner(
            venue,
            scope,
            recipients(scope),
            request,
            settings,
            journal.of_day(venue.key, scope.day) if journal else [],
        )
        for venue, scope in scopes
        if has_reports(venue, scope)
    ]
    if not days:
        span = "..".join(map(str, dict.fromkeys([request.days[0], request.days[-1]])))
        in_use = [scope for _, scope in scopes if readiness.first_admission(scope) <= scope.day]
        if in_use and not any(scope.calendar.is_working(scope.day) for scope in in_use):
            return Plan(warnings=[f"nothing is due: the calendar has no working day on {span}"])
        where = ", ".join(venue.key for venue in request.venues)
        raise UsageError(f"the database has no trading on {span} for {where}")
    require_recipients(request.firms, [recipient for day in days for recipient in day.recipients])
    result = Plan()
    for day in days:
        day.add_to(result)
    return result


def has_reports(venue: Venue, scope: Scope) -> bool:
    """Says whether a day has reports: a trading day, or a day off whose session is reported."""
    if readiness.is_trading_day(scope):
        return True
    reports_weekends = any(package.cut.name is CutName.WEEKEND for package in venue.packages)
    return reports_weekends and weekends.was_open(weekends.of_day_off(scope), scope.day)


def require_recipients(firm_ids: Sequence[str], known: Sequence[Recipient]) -> None:
    """Raises `UsageError` for a firm that is not admitted, or is a sub-firm."""
    heads = {firm_id: recipient.firm_id for recipient in known for firm_id in recipient.firms}
    for firm_id in firm_ids:
        if firm_id not in heads:
            hint = suggestion(firm_id, sorted(heads))
            raise UsageError(f"there is no admitted firm {firm_id}{hint}")
        if all(firm_id != recipient.firm_id for recipient in known):
            raise UsageError(f"{firm_id} is a sub-firm: its rows go to {heads[firm_id]}")


@dataclass
class _DayPlanner:
    """Plans the jobs of one venue on one day."""

    venue: Venue
    scope: Scope
    recipients: list[Recipient]
    request: Request
    settings: Settings
    issued: Sequence[JournalEntry]

    def add_to(self, result: Plan) -> None:
        """Adds the day's jobs, errors and warnings to a plan."""
        wanted = [package for package in self.venue.packages if self._forms(package)]
        cuts = dict.fromkeys(package.cut for package in wanted)
        ready = [cut for cut in cuts if self._is_ready(cut, result) or self.request.looks_ahead]
        packages = [package for package in wanted if package.cut in ready]
        if not self.recipients:
            result.errors.append(f"{self._name}: no firm is admitted; see the table memberships")
        jobs = [job for package in packages for job in self._jobs(package)]
        if self.request.forms and self.venue.mailing_label:
            jobs = _as_mailings(jobs, self.venue.mailing_label)
        jobs += self._standing_extracts(ready)
        chosen = self.request.firms
        if not (chosen or self.request.forms):
            result.warnings += self._orphans(jobs, ready) + self._idle_subscriptions()
        jobs = [job for job in jobs if not chosen or job.recipient in chosen]
        result.jobs += sorted(jobs, key=lambda job: job.recipient)
        if not chosen:
            result.errors += self._undeliverable(packages)

    @property
    def _name(self) -> str:
        return f"{self.venue.key} {self.scope.day}"

    def _forms(self, package: Package) -> list[Form]:
        """Returns the package's forms that are both asked for and due on this day."""
        cuts, codes = self.request.cuts, self.request.forms
        if (cuts and package.cut.name not in cuts) or self.scope.day < package.first_day:
            return []
        if (package.cut.name is CutName.WEEKEND) != self._is_day_off:
            return []
        ends_month = self.scope.calendar.ends_month(self.scope.day)
        due = (form for form in package.forms if ends_month or form not in package.at_month_end)
        return [form for form in due if not codes or form.code in codes]

    @cached_property
    def _is_day_off(self) -> bool:
        return not readiness.is_trading_day(self.scope)

    def _is_ready(self, cut: Cut, result: Plan) -> bool:
        """Says whether a cut may be issued. If not, it adds the reason to the plan."""
        scope = replace(self.scope, sessions=cut.sessions)
        name = f"{self._name}, cut {cut.name}"
        is_loaded = self.issued or self._is_day_off or readiness.has_data(scope)
        if is_loaded and schedule.is_ready(scope, cut, self.settings, self.request.now):
            mismatches = readiness.control_mismatches(scope, cut.name)
            result.errors += [f"{name} is withheld: {mismatch}" for mismatch in mismatches]
            if mismatches and not self.request.looks_ahead:
                _log.info("%s is withheld: its control totals do not match", name)
            return not mismatches
        ready_at = schedule.ready_at(scope, cut, self.settings)
        # A cut that nobody named, and that cannot be complete yet, is no fault.
        is_expected = self.request.cuts or self.request.forms or self.request.now >= ready_at
        until = "" if self.settings.require_closing else f", and it is not yet {ready_at}"
        why = f"the table closings has no row for it{until}" if is_loaded else schedule.NO_DATA
        messages = result.errors if is_expected else result.warnings
        messages.append(f"{name} is not ready: {why}")
        _log.debug("%s is not ready", name)
        return False

    def _jobs(self, package: Package) -> list[Job]:
        issued = {(entry.recipient, entry.slot) for entry in self.issued}
        requesters = self.request.firms if self.request.forms else ()
        return self._job_factory(package).jobs(self.recipients, issued, requesters)

    def _job_factory(self, package: Package) -> JobFactory:
        return JobFactory(package, self._forms(package), self.scope)

    def _idle_subscriptions(self) -> list[str]:
        """Returns a warning for each subscribed form that the venue does not send on request."""
        on_request = (p for p in self.venue.packages if p.audience is Audience.SUBSCRIBERS)
        codes = [form.code.lower() for package in on_request for form in package.forms]
        return [
            f"{self._name}: {Place('subscriptions', {'firm_id': min(firms), 'form': code})}:"
            f" no such form is sent on request{suggestion(code, codes)}"
            for code, firms in sorted(subscribers(self.scope).items())
            if code not in codes
        ]

    def _orphans(self, jobs: Sequence[Job], ready: Sequence[Cut]) -> list[str]:
        """Returns a warning for each issued archive that no job stands for any more.

        A report about an auction that is gone, say, has no empty form to be corrected with.
        """
        due, cuts = {(job.recipient, job.slot) for job in jobs}, [cut.name for cut in ready]
        return [
            f"{entry.relative_path} was issued, but the data no longer calls for it"
            for entry in self.issued
            if entry.cut in cuts and (entry.recipient, entry.slot) not in due
        ]

    def _standing_extracts(self, ready: Sequence[Cut]) -> list[Job]:
        extracts = self.venue.extracts
        if extracts is None or extracts.cut not in ready or self.request.forms:
            return []
        return standing_jobs(self.venue, self.scope, self.recipients)

    def _undeliverable(self, packages: Sequence[Package]) -> list[str]:
        """Returns errors for firms that have rows but are not admitted, lest the rows vanish."""
        firms = unserved_firms(self.scope, self.recipients)
        found = {
            (owner, form.code)
            for package in packages
            if firms and package.access == Package.access
            for form in self._forms(package)
            for owner, *_ in self._job_factory(package).owners(form, firms)
        }
        return [
            f"{self._name}: {firm_id} has rows for {code}, but is not admitted on that day;"
            " see the table memberships"
            for firm_id, code in sorted(found)
        ]


def _as_mailings(jobs: Sequence[Job], label: str) -> list[Job]:
    """Merges each recipient's jobs into one additional mailing."""
    merged: dict[str, Job] = {}
    for job in jobs:
        earlier = merged[job.recipient].reports if job.recipient in merged else ()
        reports = tuple(sorted([*earlier, *job.reports], key=lambda report: report.form))
        merged[job.recipient] = replace(
            job, cut=MAILING, label=label, reports=reports, is_from_clearing_house=False
        )
    return list(merged.values())
