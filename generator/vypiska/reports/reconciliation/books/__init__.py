"""Each venue's identities, in a module that is named after it and has them as `CHECKS`."""

from importlib import import_module

from vypiska.reports.reconciliation.checks import Check
from vypiska.venues.declaration import Venue


def checks_of(venue: Venue) -> list[Check]:
    checks: list[Check] = import_module(f"{__name__}.{venue.key.replace('-', '_')}").CHECKS
    return checks
