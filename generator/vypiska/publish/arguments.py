"""Checks a caller's arguments against the venues, and fills in their defaults."""

from collections.abc import Callable, Sequence
from dataclasses import replace
from datetime import date, datetime
from enum import StrEnum
from functools import partial
from typing import Any, TypeVar

from vypiska import registry
from vypiska.errors import UsageError, suggestion
from vypiska.model.calendar import dates_between
from vypiska.model.enums import CutName
from vypiska.moments import FIRST_YEAR, in_moscow, moscow_now
from vypiska.plugin.declaration import Venue
from vypiska.plugin.form_files import check_required_fields
from vypiska.plugin.lookup import form_named, venues_named
from vypiska.publish.building.sealer import require_keys
from vypiska.render.search_path import format_versions
from vypiska.settings import Language, Settings

E = TypeVar("E", bound=StrEnum)


def effective_settings(
    settings: Settings | None,
    *,
    lang: str | None = None,
    seal: bool = False,
    needs_keys: bool = True,
    **limits: int | None,
) -> Settings:
    """Returns the settings, checked against the venues and overridden by a caller's arguments."""
    settings = settings or Settings()
    if settings.venues:
        registry.venue_keys(settings.venues)
    for venue_settings in settings.venues.values():
        _require_cuts(
            [*venue_settings.ready_at, *venue_settings.due_at, *venue_settings.due_working_days]
        )
    if settings.overrides:
        format_versions(settings.overrides)
    check_required_fields(settings)
    given: dict[str, Any] = {name: limit for name, limit in limits.items() if limit is not None}
    if lang is not None:
        given["lang"] = member_of(Language, lang, "language")
    if needs_keys and (seal or settings.seal.always):
        require_keys(settings.seal)
        given["seal"] = replace(settings.seal, always=True)
    return replace(settings, **given)


def member_of(options: type[E], name: str, what: str) -> E:
    """Returns the enum's member with this value, in any letter case. An error calls it `what`."""
    if name.lower() not in list(options):
        raise UsageError(f"there is no {what} {name}{suggestion(name, list(options))}")
    return options(name.lower())


def issuing_moment(now: datetime | None) -> datetime:
    """Returns `now`, or else the clock's time, in Moscow time and to the second."""
    return in_moscow(now).replace(microsecond=0) if now else moscow_now()


def clock_of(now: datetime | None) -> Callable[[], datetime]:
    """Returns a function that tells a run's present: `now`, or else the clock's time."""
    return partial(issuing_moment, now)


def days_from(first: date, last: date) -> list[date]:
    """Returns every date from `first` to `last`, both included. Refuses a reversed period."""
    if first.year < FIRST_YEAR:
        raise UsageError(f"the period cannot begin in the year {first.year:04}")
    if last < first:
        raise UsageError(f"the period ends on {last}, before it begins on {first}")
    return dates_between(first, last)


def chosen_venues(
    settings: Settings, keys: Sequence[str], codes: Sequence[str] = (), cuts: Sequence[str] = ()
) -> list[Venue]:
    """Returns the venues, among `keys` or all, that have the forms and cuts asked for."""
    _require_cuts(cuts)
    chosen = venues_named(keys, settings)
    offered = [
        (venue, form)
        for venue in chosen
        for package in venue.packages
        if not cuts or package.cut.name in cuts
        for form in package.forms
    ]
    named = [form_named(code, settings) for code in codes]
    for venue, form in named:
        if not any(form in package.forms for package in venue.packages):
            raise UsageError(f"{form.code} is sent on request: see the command extract")
        if (venue, form) not in offered:
            raise UsageError(f"{form.code} is not in the venues and cuts that were asked for")
    if not offered:
        raise UsageError(f"{', '.join(keys)} has no cut {', '.join(cuts)}")
    return [venue for venue in chosen if venue in dict(named or offered)]


def _require_cuts(cuts: Sequence[str]) -> None:
    for cut in cuts:
        if cut not in list(CutName):
            raise UsageError(f"there is no cut {cut}{suggestion(cut, list(CutName))}")
