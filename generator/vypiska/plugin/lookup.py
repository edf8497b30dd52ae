"""Finds venues and forms by what a user calls them, an operator's own forms included."""

from collections.abc import Iterable, Iterator

from vypiska import registry
from vypiska.errors import UsageError, suggestion
from vypiska.plugin.declaration import Form, Venue
from vypiska.plugin.own_forms import with_own_forms
from vypiska.settings import Settings


def venue_of(key: str, settings: Settings) -> Venue:
    """Returns the venue with a key."""
    return with_own_forms(key, settings.overrides)


def venues_named(keys: Iterable[str], settings: Settings) -> list[Venue]:
    """Returns the venues that a user named, or all if none."""
    return [venue_of(key, settings) for key in registry.venue_keys(keys)]


def all_forms(settings: Settings) -> Iterator[tuple[Venue, Form]]:
    """Yields every form with its venue. A venue is imported only when its turn comes."""
    for key in registry.venue_keys():
        venue = venue_of(key, settings)
        yield from ((venue, form) for form in venue.forms.values())


def form_named(code: str, settings: Settings) -> tuple[Venue, Form]:
    """Returns the form with a code, in any letter case, and its venue."""
    for venue, form in all_forms(settings):
        if form.code.lower() == code.lower():
            return venue, form
    known = [form.code for _, form in all_forms(settings)]
    raise UsageError(f"there is no form {code}{suggestion(code, known)}")
