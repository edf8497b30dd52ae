"""The functions that issue a firm's extract from a register, for a period."""

import os
from collections.abc import Sequence
from datetime import date, datetime
from pathlib import Path

from vypiska.errors import DataError, UsageError, VypiskaError
from vypiska.model import database
from vypiska.model.correspondence import ExtractRequest, Market, Register
from vypiska.plugin.declaration import Venue
from vypiska.plugin.lookup import venues_named
from vypiska.progress import unobserved
from vypiska.publish.arguments import days_from, effective_settings, issuing_moment, member_of
from vypiska.publish.delivery.outbox import paired_journal
from vypiska.publish.execution import Options, execute_plan
from vypiska.publish.outcome import Outcome
from vypiska.publish.planning.extract_period import planned_extract
from vypiska.publish.planning.plan import Plan
from vypiska.publish.planning.requests import (
    REQUESTS,
    RequestedExtract,
    received_requests,
    request_deadline,
)
from vypiska.readers import checked
from vypiska.settings import Settings
from vypiska.views.engine.scope import Scope, Snapshot


@checked
def extract(
    db: str | os.PathLike[str],
    register: str,
    firm: str,
    first: date,
    last: date,
    out: str | os.PathLike[str],
    *,
    markets: Sequence[str] = (),
    venue: str | None = None,
    now: datetime | None = None,
    seal: bool = False,
    settings: Settings | None = None,
) -> Outcome:
    """Issues an extract of a firm's orders or contracts for a period, as one archive.

    An empty extract is still an answer, but each working day must have ended, and have data or a
    closing row. Asking again issues nothing, unless the data has changed: that makes a correction.

    Args:
        db: The market database: a SQLite file's path, or a SQLAlchemy URL.
        register: `orders`, `rejected` (orders) or `contracts`.
        firm: The id of the firm that gets the extract.
        first: The first day of the period.
        last: The last day of the period, which is included.
        out: The folder that packages go to. It is created if need be.
        markets: Any of `sec`, `fut` and `opt`; all by default.
        venue: The venue's key; by default the first venue that offers extracts.
        now: The moment to take for the present, by default the clock's. With no zone it is Moscow
            time.
        seal: Whether to sign the documents and encrypt each archive, with the keys in the settings.
        settings: The settings to use. By default they are `Settings()`: no file is read.

    Returns:
        What became of the one package, with the errors and warnings.

    Raises:
        VypiskaError: The call is wrong, or the database or the disk has failed.
    """
    chosen = {member_of(Market, market, "market") for market in markets}
    wanted = RequestedExtract(
        register=member_of(Register, register, "register"),
        markets=[market for market in Market if market in chosen or not chosen],
        firm_id=firm,
        first=first,
        last=days_from(first, last)[-1],
    )
    settings = effective_settings(settings, seal=seal)
    with database.reading(db) as connection:
        return _answer(
            Snapshot(connection), _venue(venue, settings), wanted, Path(out), now, settings
        )


@checked
def answer_request(
    db: str | os.PathLike[str],
    request_no: int,
    out: str | os.PathLike[str],
    *,
    register: str | None = None,
    venue: str | None = None,
    now: datetime | None = None,
    seal: bool = False,
    settings: Settings | None = None,
) -> Outcome:
    """Issues the extract that a row of the table `requests` asks for; see `extract`.

    A request for paper gets a PDF, which is not delivered: `record_receipt` notes its posting.

    Args:
        db: The market database: a SQLite file's path, or a SQLAlchemy URL.
        request_no: The request's number. It must not be a standing one, which `generate` serves.
        out: The folder that packages go to. It is created if need be.
        register: If given, it must be the request's register.
        venue: The venue's key; by default the first venue that offers extracts.
        now: The moment to take for the present, by default the clock's. With no zone it is Moscow
            time.
        seal: Whether to sign the documents and encrypt each archive, with the keys in the settings.
        settings: The settings to use. By default they are `Settings()`: no file is read.

    Returns:
        What became of the one package, with the errors and warnings.

    Raises:
        VypiskaError: The call is wrong, or the database or the disk has failed.
    """
    settings = effective_settings(settings, seal=seal)
    chosen = _venue(venue, settings)
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        scope = Scope(snapshot, chosen.key, issuing_moment(now).date())
        found = scope.execute(REQUESTS.where(ExtractRequest.request_no == request_no))
        if (request := found.mappings().first()) is None:
            raise UsageError(f"there is no request {request_no} in the table requests")
        if request["is_daily"]:
            raise UsageError(f"request {request_no} is a standing one, which generate serves")
        if register and member_of(Register, register, "register") is not request["register"]:
            raise UsageError(f"request {request_no} is for {request['register']}, not {register}")
        return _answer(snapshot, chosen, RequestedExtract.of(request), Path(out), now, settings)


@checked
def answer_open_requests(
    db: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    venue: str | None = None,
    now: datetime | None = None,
    seal: bool = False,
    settings: Settings | None = None,
) -> Outcome:
    """Issues an extract for each one-off request that has none yet, and whose days are ready.

    Args:
        db: The market database: a SQLite file's path, or a SQLAlchemy URL.
        out: The folder that packages go to. It is created if need be.
        venue: The venue's key; by default every venue that offers extracts.
        now: The moment to take for the present, by default the clock's. With no zone it is Moscow
            time.
        seal: Whether to sign the documents and encrypt each archive, with the keys in the settings.
        settings: The settings to use. By default they are `Settings()`: no file is read.

    Returns:
        What became of each answer. A request that is not ready gets a warning, or an error once it
        is late.

    Raises:
        VypiskaError: The call is wrong, or the database or the disk has failed.
    """
    settings, moment, plan = effective_settings(settings, seal=seal), issuing_moment(now), Plan()
    venues = [_venue(venue, settings)] if venue else venues_named([], settings)
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        with paired_journal(Path(out), settings) as journal:
            unanswered = [
                (each, row)
                for each in venues
                if each.extracts
                for row in received_requests(Scope(snapshot, each.key, moment.date()))
                if not journal.request_answers(each.key, row["request_no"])
            ]
        for each, row in unanswered:
            wanted, today = RequestedExtract.of(row), Scope(snapshot, each.key, moment.date())
            try:
                plan.jobs.append(planned_extract(snapshot, each, wanted, settings, moment))
            except VypiskaError as error:
                is_late = today.day > request_deadline(today, each, row["received_on"], settings)
                causes = error.problems if isinstance(error, DataError) else ()
                messages = plan.errors if is_late else plan.warnings
                messages += [
                    f"request {wanted.request_no} of {wanted.firm_id} is not ready: {cause}"
                    for cause in causes or [str(error)]
                ]
        return _issue(plan, snapshot, Path(out), now, settings)


def _venue(key: str | None, settings: Settings) -> Venue:
    """Returns the venue that was named, or else the first that offers extracts."""
    for venue in venues_named([key] if key else [], settings):
        if venue.extracts:
            return venue
    raise UsageError(f"the venue {key} offers no extracts" if key else "no venue offers extracts")


def _answer(
    snapshot: Snapshot,
    venue: Venue,
    wanted: RequestedExtract,
    out: Path,
    now: datetime | None,
    settings: Settings,
) -> Outcome:
    job = planned_extract(snapshot, venue, wanted, settings, issuing_moment(now))
    return _issue(Plan([job]), snapshot, out, now, settings)


def _issue(
    plan: Plan, snapshot: Snapshot, out: Path, now: datetime | None, settings: Settings
) -> Outcome:
    options = Options(
        out=out, now=now, settings=settings, progress=unobserved, correction=True, recheck=True
    )
    return execute_plan(plan, snapshot, options)
