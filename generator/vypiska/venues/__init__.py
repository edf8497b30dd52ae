"""The venues. Each folder here declares one, as the `VENUE` of its `venue` module."""

import pkgutil
from collections.abc import Iterable
from functools import cache
from importlib import import_module

from vypiska.errors import UsageError, suggestion
from vypiska.model.enums import VenueKey, chosen_venues
from vypiska.venues.declaration import Form, Venue


@cache
def all_venues() -> dict[str, Venue]:
    folders = [module.name for module in pkgutil.iter_modules(__path__) if module.ispkg]
    venues = [import_module(f"{__name__}.{folder}.venue").VENUE for folder in folders]
    ordered = chosen_venues({VenueKey(venue.key): venue for venue in venues}, ())
    return {venue.key: venue for venue in ordered}


def venues_named(keys: Iterable[str]) -> list[Venue]:
    """Every venue, if none is named."""
    return chosen_venues({VenueKey(key): venue for key, venue in all_venues().items()}, keys)


def form_named(code: str) -> tuple[Venue, Form]:
    known = {c: (venue, form) for venue in all_venues().values() for c, form in venue.forms.items()}
    for candidate, found in known.items():
        if candidate.lower() == code.lower():
            return found
    raise UsageError(f"there is no form {code}{suggestion(code, list(known))}")
