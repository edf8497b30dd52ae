"""Compares what one venue has due with what the journal has."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field, replace
from datetime import date, datetime

from vypiska.plugin.declaration import Cut, Venue
from vypiska.publish.comparison import Comparer
from vypiska.publish.journal.entries import JournalEntry
from vypiska.publish.journal.journal import Attempt, Journal
from vypiska.publish.overview import OpenRequest, PackageState, State
from vypiska.publish.planning import schedule
from vypiska.publish.planning.jobs import Job
from vypiska.publish.planning.plan import MAILING, Request, has_reports, plan
from vypiska.publish.planning.requests import EXTRACT, received_requests, request_deadline
from vypiska.publish.watching.states import package_state
from vypiska.settings import Settings
from vypiska.views import readiness
from vypiska.views.engine.scope import Scope

_MOST_DAYS_RENDERED = 10
# Whether an edition has changed, by its fingerprint and basis: the viewer asks again and again.
_verdicts: dict[tuple[str, str], bool] = {}


@dataclass
class VenueStatus:
    """Works out where one venue's packages and requests stand."""

    venue: Venue
    today: Scope
    journal: Journal
    comparer: Comparer
    settings: Settings
    now: datetime
    firms: tuple[str, ...]
    """The only recipients to cover, if any are named."""
    stale_days: list[date] = field(default_factory=list)
    """The days that had to be rendered to be compared, in the order in which they came."""

    @property
    def uncompared_days(self) -> list[date]:
        """Returns the stale days that were too many to render."""
        return self.stale_days[_MOST_DAYS_RENDERED:]

    def packages(self, day: date) -> Iterator[PackageState]:
        """Yields the state of each package of a day that is due, or that went out besides."""
        scope, key = replace(self.today, day=day), self.venue.key
        due = {(job.recipient, job.slot): job for job in self._jobs(scope)}
        known = {at: Attempt(*at, job.cut, job.forms, ()) for at, job in due.items()}
        known |= {(a.recipient, a.slot): a for a in self.journal.attempts(key, day)}
        editions = defaultdict(list)
        for entry in self.journal.of_day(key, day):
            editions[entry.recipient, entry.slot].append(entry)
        latest = {job: editions[at][-1] for at, job in due.items() if editions[at]}
        for job, is_changed in self._compared(day, latest).items():
            editions[job.recipient, job.slot][-1] = replace(latest[job], is_changed=is_changed)
        mismatches = {
            cut: readiness.control_mismatches(replace(scope, sessions=cut.sessions), cut.name)
            for cut in {self._cut(job.cut) for job in due.values()}
        }
        for at, attempt in known.items():
            if at in due:
                cut = self._cut(attempt.cut)
                # Wrong control totals withhold a cut with no entry in the journal.
                attempt = replace(attempt, problems=(*mismatches[cut], *attempt.problems))
                deadline = schedule.due_at(scope, cut, self.settings)
                yield package_state(key, day, attempt, editions[at], deadline, self.now)
            elif self._covers(at[0]) and (editions[at] or attempt.cut in (MAILING, EXTRACT)):
                yield package_state(key, day, attempt, editions[at])

    def open_requests(self) -> Iterator[OpenRequest]:
        """Yields the one-off requests that have come, and whose answers have not left."""
        for row in received_requests(self.today) if self.venue.extracts else ():
            answers = self.journal.request_answers(self.venue.key, row["request_no"])
            if self._covers(row["firm_id"]) and not any(each.delivered_at for each in answers):
                last = request_deadline(self.today, self.venue, row["received_on"], self.settings)
                yield OpenRequest(
                    **{name: row[name] for name in ("request_no", "firm_id", "received_on")},
                    venue=str(self.venue.key),
                    register=str(row["register"]),
                    deadline=last,
                    state=State.LATE if self.today.day > last else State.DUE,
                )

    def _covers(self, firm_id: str) -> bool:
        return not self.firms or firm_id in self.firms

    def _jobs(self, scope: Scope) -> list[Job]:
        if not has_reports(self.venue, scope):
            return []
        request = Request(venues=[self.venue], days=[scope.day], now=self.now, looks_ahead=True)
        jobs = plan(scope.snapshot, request, self.settings, self.journal).jobs
        return [job for job in jobs if self._covers(job.recipient)]

    def _compared(self, day: date, latest: Mapping[Job, JournalEntry]) -> dict[Job, bool]:
        """Says whether each edition has changed, where the journal's word may no longer hold."""
        comparer = self.comparer
        stale = {job: e for job, e in latest.items() if not comparer.is_compared(job, e)}
        self.stale_days += [day] if stale else []
        if day in self.uncompared_days:
            return {}
        bases = {job: comparer.basis(job, entry) for job, entry in stale.items()}
        keys = {job: (stale[job].fingerprint, repr((job, bases[job]))) for job in stale}
        found = {job: _verdicts[key] for job, key in keys.items() if key in _verdicts}
        for job, built in comparer.rendered({j: e for j, e in stale.items() if j not in found}):
            found[job] = built.fingerprint != stale[job].fingerprint
            if bases[job]["stamp"]:
                _verdicts[keys[job]] = found[job]
        return found

    def _cut(self, name: str) -> Cut:
        cuts = {str(package.cut.name): package.cut for package in self.venue.packages}
        cuts |= {EXTRACT: self.venue.extracts.cut} if self.venue.extracts else {}
        return cuts[name]
