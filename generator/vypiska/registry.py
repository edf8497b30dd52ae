"""Finds the installed venues, and imports each part of one when it is first wanted.

A venue is a package that an entry point of the group `vypiska.venues` names; the entry point's
own name is the venue's key. The manual's page on extending describes the package's modules.
"""

import logging
from collections.abc import Iterable, Sequence
from functools import cache
from importlib import import_module
from importlib.util import find_spec
from pathlib import Path
from types import ModuleType
from typing import TYPE_CHECKING, Any

from vypiska.errors import UsageError, suggestion

if TYPE_CHECKING:
    from vypiska.model.reach import Reach
    from vypiska.plugin import SourceDocument, TradeColumns, Venue
    from vypiska.reports.reconciliation.checks import Check
    from vypiska.simulate.profile import Profile

_GROUP = "vypiska.venues"
_LAST = 1000

_log = logging.getLogger(__name__)


@cache
def _packages() -> dict[str, ModuleType]:
    """Returns each venue's package by its key, sorted by the packages' `POSITION`."""
    from importlib.metadata import entry_points

    found: dict[str, ModuleType] = {}
    for entry in entry_points(group=_GROUP):
        try:
            package = import_module(entry.module)
        except ImportError as error:
            _log.warning("the venue %s is skipped: %s", entry.name, error)
            continue
        if (first := found.setdefault(entry.name.lower(), package)) is not package:
            raise UsageError(f"{first.__name__} and {entry.module} both register {entry.name}")
    # The order decides the documents' numbers, so it must not depend on the installation.
    return dict(sorted(found.items(), key=lambda it: (getattr(it[1], "POSITION", _LAST), it[0])))


def venue_keys(named: Iterable[str] = ()) -> list[str]:
    """Returns the keys that a user named, or all if none, in the venues' own order."""
    wanted, known = [key.lower() for key in named], list(_packages())
    for key in wanted:
        if key not in known:
            raise UsageError(f"there is no venue {key}{suggestion(key, known)}")
    return [key for key in known if key in wanted or not wanted]


def folder_of(key: str) -> Path:
    """Returns the folder of a venue's package, which may hold its templates and schemas."""
    return Path(_packages()[key].__path__[0])


@cache
def _part(key: str, module: str, name: str) -> Any:
    """Returns a name from one module of a venue's package, or None if it has no such module."""
    (key,) = venue_keys([key])
    path = f"{_packages()[key].__name__}.{module}"
    return getattr(import_module(path), name) if find_spec(path) else None


def declared_venue(key: str) -> "Venue":
    """Returns a venue as its package declares it, without an operator's own forms."""
    venue: Venue | None = _part(key, "venue", "VENUE")
    if venue is None or venue.key != key:
        raise UsageError(f"the package of {key} has no module `venue` with a VENUE of that key")
    return venue


def simulations_of(named: Sequence[str] = ()) -> list["Profile"]:
    """Returns the simulations of the venues that a user named, or of all that have one."""
    found = {key: _part(key, "simulation", "PROFILE") for key in venue_keys(named)}
    for key in (key for key, profile in found.items() if profile is None):
        if named:
            raise UsageError(f"the venue {key} offers no simulation")
        _log.warning("the venue %s is skipped: it offers no simulation", key)
    return [profile for profile in found.values() if profile]


def reconciliation_of(key: str) -> Sequence["Check"]:
    """Returns the identities between a venue's reports; none, if it offers none."""
    return _part(key, "reconciliation", "CHECKS") or ()


def charts_of(key: str) -> Sequence["TradeColumns"]:
    """Returns where the viewer finds a venue's trades; nowhere, if it offers no charts."""
    return _part(key, "charts", "CHARTS") or ()


def source_of(key: str) -> "SourceDocument | None":
    """Returns the document that a venue's forms follow, if it names one."""
    source: SourceDocument | None = _part(key, "source", "SOURCE")
    return source


def has_simulation(key: str) -> bool:
    """Says whether a venue offers a simulation."""
    return _part(key, "simulation", "PROFILE") is not None


def reach_of(key: str) -> "Reach | None":
    """Returns which reference data a venue's reports list, or None if that is not known."""
    reach: Reach | None = _part(key, "reach", "REACH") if key in _packages() else None
    return reach
