"""Extracts from the registers, for a period."""

import os
from collections.abc import Sequence
from datetime import date, datetime
from pathlib import Path

from vypiska.errors import UsageError
from vypiska.issue.arguments import days_from, issuing_moment, member_of, with_flags
from vypiska.issue.outcome import Outcome
from vypiska.issue.plan import Plan, require_recipients
from vypiska.issue.recipients import recipients
from vypiska.issue.requests import REQUESTS, Wanted, extract_job
from vypiska.issue.run import Options, carry_out
from vypiska.model import database
from vypiska.model.correspondence import ExtractRequest, Market, Register
from vypiska.progress import unobserved
from vypiska.settings import Settings
from vypiska.venues import all_venues
from vypiska.venues.declaration import Venue
from vypiska.views import readiness
from vypiska.views.engine.scope import Scope, Snapshot


def extract(
    db: str | os.PathLike[str],
    register: str,
    firm: str,
    first: date,
    last: date,
    out: str | os.PathLike[str],
    *,
    markets: Sequence[str] = (),
    now: datetime | None = None,
    seal: bool = False,
    settings: Settings | None = None,
) -> Outcome:
    """Issues a firm's `orders`, `rejected` orders or `contracts` for a period, as one archive.

    `markets` are any of `sec`, `fut` and `opt`; all by default. An empty extract is still an
    answer. Asking again issues nothing, unless the data has changed: that makes a correction.
    """
    chosen = {member_of(Market, market, "market") for market in markets}
    wanted = Wanted(
        register=member_of(Register, register, "register"),
        markets=[market for market in Market if market in chosen or not chosen],
        firm_id=firm,
        first=first,
        last=last,
    )
    with database.reading(db) as connection:
        return _answer(
            Snapshot(connection), wanted, Path(out), now, with_flags(settings, seal=seal)
        )


def answer_request(
    db: str | os.PathLike[str],
    request_no: int,
    out: str | os.PathLike[str],
    *,
    register: str | None = None,
    now: datetime | None = None,
    seal: bool = False,
    settings: Settings | None = None,
) -> Outcome:
    """Issues the extract that a row of the table `requests` asks for; see `extract`.

    `register`, if given, must be the request's.
    """
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        scope = Scope(snapshot, _venue().key, issuing_moment(now).date())
        found = scope.execute(REQUESTS.where(ExtractRequest.request_no == request_no))
        if (request := found.mappings().first()) is None:
            raise UsageError(f"there is no request {request_no} in the table requests")
        if request["is_daily"]:
            raise UsageError(f"request {request_no} is a standing one, which generate serves")
        if register and member_of(Register, register, "register") is not request["register"]:
            raise UsageError(f"request {request_no} is for {request['register']}, not {register}")
        return _answer(
            snapshot, Wanted.of(request), Path(out), now, with_flags(settings, seal=seal)
        )


def _venue() -> Venue:
    (venue,) = [venue for venue in all_venues().values() if venue.extracts]
    return venue


def _answer(
    snapshot: Snapshot, wanted: Wanted, out: Path, now: datetime | None, settings: Settings
) -> Outcome:
    venue = _venue()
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
    return carry_out(Plan([extract_job(venue, wanted, days)]), snapshot, options)
