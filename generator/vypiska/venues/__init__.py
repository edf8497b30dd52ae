"""The venues. A folder named after each declares it, as the `VENUE` of its `venue` module."""

from collections.abc import Iterable
from functools import cache
from importlib import import_module

from vypiska.errors import UsageError, suggestion
from vypiska.model.enums import VenueKey
from vypiska.venues.declaration import Form, Venue


@cache
def venue_of(key: str) -> Venue:
    """Declaring a venue's views takes time, so each is imported when it is first wanted."""
    venue: Venue = import_module(f"{__name__}.{VenueKey(key).name.lower()}.venue").VENUE
    return venue


def all_venues() -> dict[str, Venue]:
    return {venue.key: venue for venue in map(venue_of, VenueKey)}


def venues_named(keys: Iterable[str]) -> list[Venue]:
    """Every venue, if none is named."""
    return list(map(venue_of, VenueKey.named(keys)))


def form_named(code: str) -> tuple[Venue, Form]:
    known = []
    for venue in map(venue_of, VenueKey):
        for candidate, form in venue.forms.items():
            if candidate.lower() == code.lower():
                return venue, form
            known.append(candidate)
    raise UsageError(f"there is no form {code}{suggestion(code, known)}")
