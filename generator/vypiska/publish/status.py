"""The function `status`, which compares what is due, and by when, with what the journal has."""

import os
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

from vypiska.errors import DataError
from vypiska.model import database
from vypiska.moments import listed_days
from vypiska.publish.arguments import chosen_venues, days_from, effective_settings, issuing_moment
from vypiska.publish.comparison import Comparer
from vypiska.publish.delivery import atomic_files
from vypiska.publish.delivery.pairing import require_pair
from vypiska.publish.journal import dispatch
from vypiska.publish.journal.entries import JournalEntry
from vypiska.publish.journal.storage import FILE_NAME, journal_folder, open_journal
from vypiska.publish.overview import Overview, PackageState, State
from vypiska.publish.planning.jobs import package_name
from vypiska.publish.planning.plan import require_recipients
from vypiska.publish.planning.recipients import recipients
from vypiska.publish.planning.schedule import NO_DATA
from vypiska.publish.watching.days import WatchedDays
from vypiska.publish.watching.venue_status import VenueStatus
from vypiska.readers import checked
from vypiska.settings import Settings
from vypiska.views.engine.scope import Scope, Snapshot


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

    It renders only the issued packages whose days a load has changed since they were compared.

    Args:
        db: The market database: a SQLite file's path, or a SQLAlchemy URL.
        out: The folder that packages were issued into.
        day: The day, or the first day of a period. By default it covers each venue's last five
            trading days since the journal began, and any earlier package that needs an operator.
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
        try:
            require_pair(Path(out), folder, journal)
        except DataError as mismatch:
            overview.errors.append(str(mismatch))
        snapshot, chosen = Snapshot(connection), chosen_venues(settings, venues)
        common = (journal, Comparer(snapshot, settings), settings, moment, tuple(firms))
        for venue in chosen:
            today = Scope(snapshot, venue.key, moment.date())
            _add_venue(VenueStatus(venue, today, *common), period, overview)
        shown = {(package.venue, package.day) for package in overview.packages}
        if idle := sorted(set(firms) - {package.recipient for package in overview.packages}):
            scopes = (Scope(snapshot, v.key, d) for v in chosen for d in period or [moment.date()])
            require_recipients(idle, [each for scope in scopes for each in recipients(scope)])
        if period and not overview.packages:
            overview.warnings.append(f"the database has no trading on {period[0]}..{period[-1]}")
        overview.errors.extend(_error_lines(overview))
        overview.errors.extend(
            f"{entry.relative_path} is issued, but not handed over"
            for entry in dispatch.awaiting(journal)
            if (entry.venue, entry.day) not in shown
            and entry.venue in overview.missing_days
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


def _add_venue(venue: VenueStatus, period: Sequence[date] | None, overview: Overview) -> None:
    """Adds a venue's packages, requests and missing days to the overview."""
    key = str(venue.venue.key)
    watched = WatchedDays(venue.venue, venue.today, venue.journal, venue.settings)
    shown = set(period or watched.recent)
    packages: list[PackageState] = []
    # The latest come first, since only so many days are rendered.
    for day in sorted(shown if period else shown | watched.suspect(), reverse=True):
        found = venue.packages(day)
        packages[:0] = [p for p in found if day in shown or p.problems or p.state is State.LATE]
    overview.packages.extend(packages)
    overview.requests.extend(venue.open_requests())
    overview.missing_days[key] = missing = watched.missing(period or watched.all, venue.now)
    if missing:
        overview.errors.append(f"{key} {listed_days(missing)}: {NO_DATA}")
    if days := venue.uncompared_days:
        overview.errors.append(
            f"{key}: corrections may be owed for {len(days)} more day(s);"
            f" `vypiska generate --date {min(days)}..{max(days)}` compares them"
        )


def _error_lines(overview: Overview) -> Iterator[str]:
    """Yields a line for each group of packages that need an operator, and each late request."""
    troubled, late = defaultdict(set), defaultdict(set)
    for p in overview.packages:
        if p.problems:
            troubled[p.venue, p.day, p.cut, p.state, p.problems[0]].add(p.recipient)
        if p.missed_deadline and not any(edition.delivered_at for edition in p.editions):
            late[f"{p.venue} {p.day}, cut {p.cut} is late", p.deadline].add(p.recipient)
    for (venue, day, cut, state, problem), firms in troubled.items():
        yield f"{package_name(venue, day, ', '.join(sorted(firms)), cut)} is {state}: {problem}"
    for (what, deadline), firms in late.items():
        yield f"{what}: it was due by {deadline:%Y-%m-%d %H:%M} for {', '.join(sorted(firms))}"
    for request in overview.requests:
        if request.state is State.LATE:
            yield (
                f"{request.venue}: request {request.request_no} of {request.firm_id} is late:"
                f" it was due by {request.deadline}"
            )


def _verify(entries: Iterable[JournalEntry], folder: Path, errors: list[str]) -> int:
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
