"""A module named after each venue describes its market, as its `PROFILE`."""

from collections.abc import Iterable
from importlib import import_module

from vypiska.model.enums import VenueKey, chosen_venues
from vypiska.simulate.profile import Profile


def profiles_named(keys: Iterable[str]) -> list[Profile]:
    """Every venue's, if none is named."""
    modules = chosen_venues({key: key.name.lower() for key in VenueKey}, keys)
    return [import_module(f"{__name__}.{module}").PROFILE for module in modules]
