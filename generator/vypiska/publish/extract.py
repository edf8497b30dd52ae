"""The functions that issue a firm's extract from a register, for a period."""

import os
from collections.abc import Sequence
from datetime import date, datetime
from pathlib import Path

from vypiska.errors import UsageError
from vypiska.model import database
from vypiska.model.correspondence import ExtractRequest, Market, Register
from vypiska.plugin.declaration import Venue
from vypiska.plugin.lookup import venues_named
from vypiska.progress import unobserved
from vypiska.publish.arguments import days_from, effective_settings, issuing_moment, member_of
from vypiska.publish.execution import Options, execute_plan
from vypiska.publish.outcome import Outcome
from vypiska.publish.planning.plan import Plan, require_recipients
from vypiska.publish.planning.recipients import recipients
from vypiska.publish.planning.requests import REQUESTS, RequestedExtract, extract_job
from vypiska.readers import checked
from vypiska.settings import Settings
from vypiska.views import readiness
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

    An empty extract is still an answer. Asking again issues nothing, unless the data has changed:
    that makes a correction.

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
        last=last,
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
    """Plans the one job of an extract, and carries it out."""
    scopes = [Scope(snapshot, venue.key, day) for day in days_from(wanted.first, wanted.last)]
    # A period with no trading is answered with its last day's empty files.
    scopes = list(filter(readiness.is_trading_day, scopes)) or scopes[-1:]
    admitted = [(scope, recipient) for scope in scopes for recipient in recipients(scope)]
    require_recipients([wanted.firm_id], [recipient for _, recipient in admitted])
    days = [
        (scope, recipient) for scope, recipient in admitted if recipient.firm_id == wanted.firm_id
    ]
    options = Options(
        out=out,
        now=issuing_moment(now),
        settings=settings,
        progress=unobserved,
        correction=True,
    )
    return execute_plan(Plan([extract_job(venue, wanted, days)]), snapshot, options)
