"""A module named after each venue describes its market, as its `PROFILE`."""

from collections.abc import Iterable
from importlib import import_module

from vypiska.model.enums import VenueKey
from vypiska.simulate.profile import Profile


def profiles_named(keys: Iterable[str]) -> list[Profile]:
    """Every venue's, if none is named."""
    return [import_module(f"{__name__}.{key.name.lower()}").PROFILE for key in VenueKey.named(keys)]
