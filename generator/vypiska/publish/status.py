"""The function `status`, which sets what is due, and by when, against what the journal has."""

import os
from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from datetime import date, datetime, timedelta
from pathlib import Path

from vypiska.model import database
from vypiska.model.correspondence import ExtractRequest
from vypiska.plugin.declaration import Cut, Venue
from vypiska.publish.arguments import chosen_venues, days_from, effective_settings, issuing_moment
from vypiska.publish.delivery import atomic_files
from vypiska.publish.journal.entries import JournalEntry
from vypiska.publish.journal.journal import Attempt, Journal
from vypiska.publish.journal.storage import FILE_NAME, journal_folder, open_journal
from vypiska.publish.overview import OpenRequest, Overview, PackageState, State
from vypiska.publish.planning.jobs import package_name
from vypiska.publish.planning.plan import MAILING, Request, has_reports, plan, require_recipients
from vypiska.publish.planning.recipients import recipients
from vypiska.publish.planning.requests import EXTRACT, REQUESTS
from vypiska.readers import checked
from vypiska.settings import Settings
from vypiska.views import readiness
from vypiska.views.engine.scope import DAY, Scope, Snapshot

_RECENT_DAYS = 5
_WEEK = timedelta(7)
_RECEIVED = REQUESTS.where(~ExtractRequest.is_daily, ExtractRequest.received_on <= DAY)


@checked
def status(
    db: str | os.PathLike[str],
    out: str | os.PathLike[str],
    day: date | None = None,
    *,
    until: date | None = None,
    venues: Sequence[str] = (),
    firms: Sequence[str] = (),
    verify: bool = False,
    now: datetime | None = None,
    settings: Settings | None = None,
) -> Overview:
    """Says where each package of a day, or of a period, stands, and which requests are open.

    Args:
        db: The market database: a SQLite file's path, or a SQLAlchemy URL.
        out: The folder that packages were issued into.
        day: The day, or the first day of a period. By default it covers each venue's last trading
            day, and up to four before it since the journal began.
        until: The last day of the period, which is included.
        venues: The keys of the venues to cover; all by default.
        firms: The ids of the recipients to cover; all by default.
        verify: Whether to compare the journal's kept copies with their hashes; with no `day`, all
            of them.
        now: The moment to take for the present, by default the clock's. With no zone it is Moscow
            time.
        settings: The settings to use. By default they are `Settings()`: no file is read.

    Returns:
        The packages and the open requests, with an error for all that needs an operator.

    Raises:
        VypiskaError: The call is wrong, or the database or the journal cannot be read.
    """
    settings = effective_settings(replace(settings or Settings(), seal=Settings.seal))
    moment, folder = issuing_moment(now), journal_folder(Path(out), settings)
    period = days_from(day, until or day) if day else None
    overview = Overview()
    if not (folder / FILE_NAME).exists():
        overview.warnings.append(f"there is no journal in {folder}: nothing has been issued there")
    with database.reading(db) as connection, open_journal(folder, "read") as journal:
        snapshot, chosen = Snapshot(connection), chosen_venues(settings, venues)
        statuses = [
            _VenueStatus(
                venue, Scope(snapshot, venue.key, moment.date()), journal, settings, moment
            )
            for venue in chosen
        ]
        scopes = [
            (venue_status, scope)
            for venue_status in statuses
            for scope in venue_status.days(period)
        ]
        require_recipients(firms, [item for _, scope in scopes for item in recipients(scope)])
        if period and not scopes:
            overview.warnings.append(f"the database has no trading on {period[0]}..{period[-1]}")
        packages = (
            package for venue_status, scope in scopes for package in venue_status.packages(scope)
        )
        overview.packages.extend(p for p in packages if not firms or p.recipient in firms)
        requests = (
            request for venue_status in statuses for request in venue_status.open_requests()
        )
        overview.requests.extend(r for r in requests if not firms or r.firm_id in firms)
        overview.errors.extend(_error_lines(overview))
        overview.errors.extend(
            f"{entry.relative_path} is issued, but not handed over"
            for entry in journal.awaiting_hand_over()
            if settings.on_issue
            and entry.venue in [venue.key for venue in chosen]
            and (not firms or entry.recipient in firms)
        )
        if verify:
            entries = (
                entry
                for venue in chosen
                for kept_day in period or journal.days(venue.key)
                for entry in journal.of_day(venue.key, kept_day)
                if not firms or entry.recipient in firms
            )
            return replace(overview, verified=_verify(entries, folder, overview.errors))
    return overview


@dataclass(frozen=True)
class _VenueStatus:
    """Works out where one venue's packages and requests stand."""

    venue: Venue
    today: Scope
    journal: Journal
    settings: Settings
    now: datetime

    def days(self, period: Sequence[date] | None) -> list[Scope]:
        """Returns a scope for each day with reports: those of the period, or else recent ones."""
        if period is None:
            recent = readiness.last_trading_days(self.today, _RECENT_DAYS)
            began = min(self.journal.days(self.venue.key), default=date.max)
            # The period takes in the weekends between those days and after them.
            first = [day for day in recent if day >= began or day == recent[-1]][:1]
            period = days_from(first[0], min(recent[-1] + _WEEK, self.today.day)) if first else []
        scopes = (replace(self.today, day=day) for day in period)
        return [scope for scope in scopes if has_reports(self.venue, scope)]

    def packages(self, scope: Scope) -> Iterator[PackageState]:
        """Yields the state of each package of a day that is due, or that went out besides."""
        request = Request(venues=[self.venue], days=[scope.day], now=self.now, looks_ahead=True)
        jobs = plan(scope.snapshot, request, self.settings).jobs
        due = {(job.recipient, job.slot): job for job in jobs}
        known = {key: Attempt(*key, job.cut, job.forms, ()) for key, job in due.items()}
        known |= {(a.recipient, a.slot): a for a in self.journal.attempts(scope.venue, scope.day)}
        editions = defaultdict(list)
        mismatches = self._control_mismatches(scope)
        for entry in self.journal.of_day(scope.venue, scope.day):
            editions[entry.recipient, entry.slot].append(entry)
        for key, attempt in known.items():
            if key in due:
                if not editions[key]:
                    problems = (*mismatches.get(self._cut(attempt.cut), ()), *attempt.problems)
                    attempt = replace(attempt, problems=problems)
                yield self._state(scope, attempt, editions[key], self._deadline(scope, attempt.cut))
            elif editions[key] or attempt.cut in (MAILING, EXTRACT):
                yield self._state(scope, attempt, editions[key], None)

    def open_requests(self) -> Iterator[OpenRequest]:
        """Yields the one-off requests that have been received and not answered."""
        if self.venue.extracts is None:
            return
        allowed = self.settings.of_venue(self.venue.key).request_working_days
        allowed = self.venue.extracts.working_days if allowed is None else allowed
        answered = self.journal.answered_requests(self.venue.key)
        for row in self.today.execute(_RECEIVED).mappings().all():
            if row["request_no"] not in answered:
                deadline = self.today.calendar.shift(row["received_on"], allowed)
                yield OpenRequest(
                    **{name: row[name] for name in ("request_no", "firm_id", "received_on")},
                    venue=str(self.venue.key),
                    register=str(row["register"]),
                    deadline=deadline,
                    state=State.LATE if self.today.day > deadline else State.DUE,
                )

    def _control_mismatches(self, scope: Scope) -> dict[Cut, list[str]]:
        """Returns each cut's wrong control totals, which withhold it with no journal entry."""
        return {
            cut: readiness.control_mismatches(replace(scope, sessions=cut.sessions), cut.name)
            for cut in {package.cut for package in self.venue.packages}
        }

    def _cut(self, name: str) -> Cut:
        cuts = {str(package.cut.name): package.cut for package in self.venue.packages}
        cuts |= {EXTRACT: self.venue.extracts.cut} if self.venue.extracts else {}
        return cuts[name]

    def _deadline(self, scope: Scope, cut_name: str) -> datetime:
        cut, venue_settings = self._cut(cut_name), self.settings.of_venue(self.venue.key)
        days = venue_settings.due_working_days.get(cut.name, cut.due_working_days)
        hour = venue_settings.due_at.get(cut.name, cut.due_at)
        return datetime.combine(scope.calendar.shift(scope.day, days), hour)

    def _state(
        self,
        scope: Scope,
        attempt: Attempt,
        editions: Sequence[JournalEntry],
        deadline: datetime | None,
    ) -> PackageState:
        missed = deadline is not None and (editions[0].moment if editions else self.now) > deadline
        if attempt.problems:
            state = State.WITHHELD
        elif editions:
            state = State.CORRECTED if len(editions) > 1 else State.ISSUED
        else:
            state = State.LATE if missed else State.DUE
        return PackageState(
            venue=str(scope.venue),
            day=scope.day,
            cut=str(attempt.cut),
            recipient=attempt.recipient,
            forms=attempt.forms,
            state=state,
            deadline=deadline,
            missed_deadline=missed,
            editions=tuple(entry.public() for entry in editions),
            problems=attempt.problems,
        )


def _error_lines(overview: Overview) -> Iterator[str]:
    """Yields a line for each group of withheld or late packages, and for each late request."""
    withheld, late = defaultdict(set), defaultdict(set)
    for p in overview.packages:
        if p.problems:
            withheld[p.venue, p.day, p.cut, p.problems[0]].add(p.recipient)
        if p.missed_deadline and not p.editions:
            late[f"{p.venue} {p.day}, cut {p.cut} is late", p.deadline].add(p.recipient)
    for (venue, day, cut, problem), firms in withheld.items():
        yield f"{package_name(venue, day, ', '.join(sorted(firms)), cut)} is withheld: {problem}"
    for (what, deadline), firms in late.items():
        yield f"{what}: it was due by {deadline:%Y-%m-%d %H:%M} for {', '.join(sorted(firms))}"
    for request in overview.requests:
        if request.state is State.LATE:
            yield (
                f"{request.venue}: request {request.request_no} of {request.firm_id} is late:"
                f" it was due by {request.deadline}"
            )


def _verify(entries: Iterator[JournalEntry], folder: Path, errors: list[str]) -> int:
    """Adds an error for each kept copy that is damaged or missing; returns how many it tried."""
    count = 0
    for entry in entries:
        for path, sha256 in entry.kept(folder).items():
            count += 1
            try:
                if atomic_files.sha256_of(path) != sha256:
                    errors.append(f"the kept copy {path} differs from what was issued")
            except OSError as error:
                errors.append(f"the kept copy {path} cannot be read: {error.strerror}")
    return count
