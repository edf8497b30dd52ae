"""The main job."""

import os
from collections.abc import Sequence
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path
from typing import Any

from vypiska.errors import UsageError, suggestion
from vypiska.issue.outcome import Outcome
from vypiska.issue.plan import Request, plan
from vypiska.issue.run import Options, carry_out
from vypiska.model import database
from vypiska.model.calendar import dates_between
from vypiska.model.enums import CutName
from vypiska.model.moments import in_moscow, moscow_now
from vypiska.progress import Progress, unobserved
from vypiska.settings import Language, Settings
from vypiska.venues import form_named, venues_named
from vypiska.venues.declaration import Venue
from vypiska.views.engine.scope import Snapshot


def generate(
    db: str | os.PathLike[str],
    day: date,
    out: str | os.PathLike[str],
    *,
    until: date | None = None,
    venues: Sequence[str] = (),
    cuts: Sequence[str] = (),
    firms: Sequence[str] = (),
    forms: Sequence[str] = (),
    max_records: int | None = None,
    max_bytes: int | None = None,
    lang: str | None = None,
    now: datetime | None = None,
    correction: bool = False,
    reason: str | None = None,
    dry_run: bool = False,
    restore: bool = False,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> Outcome:
    """Issues the packages of a trading day, or of each one up to `until`, into `out`.

    By default that is every venue that traded, every cut that is ready and every firm. A fault
    in the data withholds the packages that it touches and is listed in the outcome; only a wrong
    call, or a failure of the database or the disk, raises a `VypiskaError`.
    """
    if reason and not correction:
        raise UsageError("a reason goes with --correction")
    settings = with_flags(settings, lang, max_records=max_records, max_bytes=max_bytes)
    moment = issuing_moment(now)
    request = Request(
        venues=_venues(venues, forms, cuts),
        days=days_from(day, until or day),
        cuts=cuts,
        firms=firms,
        forms=[code.upper() for code in forms],
        now=moment,
    )
    options = Options(
        out=Path(out),
        now=moment,
        settings=settings,
        progress=progress,
        correction=correction,
        reason=reason,
        dry_run=dry_run,
        restore=restore,
    )
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        return carry_out(plan(snapshot, request, settings), snapshot, options)


def with_flags(settings: Settings | None, lang: str | None, **limits: int | None) -> Settings:
    """The settings, checked against the venues, with a caller's arguments laid over them."""
    settings = settings or Settings()
    venues_named(settings.venues)
    _require_cuts([cut for own in settings.venues.values() for cut in own.ready_at])
    if settings.overrides and not settings.overrides.is_dir():
        raise UsageError(f"there is no folder of overrides at {settings.overrides}")
    given: dict[str, Any] = {name: limit for name, limit in limits.items() if limit is not None}
    for name, limit in given.items():
        if limit < 1:
            raise UsageError(f"--{name.replace('_', '-')} must be above zero")
    if lang is not None:
        if lang.lower() not in list(Language):
            raise UsageError(f"there is no language {lang}{suggestion(lang, list(Language))}")
        given["lang"] = Language(lang.lower())
    return replace(settings, **given)


def issuing_moment(now: datetime | None) -> datetime:
    return in_moscow(now).replace(microsecond=0) if now else moscow_now()


def days_from(first: date, last: date) -> list[date]:
    if last < first:
        raise UsageError(f"the period ends on {last}, before it begins on {first}")
    return dates_between(first, last)


def _require_cuts(cuts: Sequence[str]) -> None:
    for cut in cuts:
        if cut not in list(CutName):
            raise UsageError(f"there is no cut {cut}{suggestion(cut, list(CutName))}")


def _venues(keys: Sequence[str], codes: Sequence[str], cuts: Sequence[str]) -> list[Venue]:
    """The venues that have something of what was asked for."""
    _require_cuts(cuts)
    chosen = venues_named(keys)
    offered = [
        (venue, form)
        for venue in chosen
        for package in venue.packages
        if not cuts or package.cut.name in cuts
        for form in package.forms
    ]
    named = [form_named(code) for code in codes]
    for venue, form in named:
        if not any(form in package.forms for package in venue.packages):
            raise UsageError(f"{form.code} is sent on request: see the command extract")
        if (venue, form) not in offered:
            raise UsageError(f"{form.code} is not in the venues and cuts that were asked for")
    if not offered:
        raise UsageError(f"{', '.join(keys)} has no cut {', '.join(cuts)}")
    return [venue for venue in chosen if venue in dict(named or offered)]
