"""Each module here describes one venue's market, as its `PROFILE`."""

import pkgutil
from collections.abc import Iterable
from importlib import import_module

from vypiska.model.enums import VenueKey, chosen_venues
from vypiska.simulate.profile import Profile


def profiles_named(keys: Iterable[str]) -> list[Profile]:
    """Every venue's, if none is named."""
    names = [module.name for module in pkgutil.iter_modules(__path__)]
    profiles = [import_module(f"{__name__}.{name}").PROFILE for name in names]
    return chosen_venues({VenueKey(profile.venue): profile for profile in profiles}, keys)
