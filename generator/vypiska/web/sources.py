"""Reads a day's packages from the journal or a manifest, and adds what the database knows."""

import os
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import fields, replace
from datetime import date
from pathlib import Path
from typing import Any

from vypiska import registry
from vypiska.model import database
from vypiska.model.calendar import ONE_DAY, dates_between
from vypiska.moments import moscow_now
from vypiska.publish.delivery.manifest import ListedArchive, read_manifest
from vypiska.publish.journal.journal import Journal
from vypiska.publish.overview import PackageState, State
from vypiska.publish.watching.states import package_state
from vypiska.views import readiness
from vypiska.views.engine.scope import Scope, Snapshot
from vypiska.web.packages import Archive, DayPackages, ShownPackage


def from_journal(journal: Journal, venue: str, day: date) -> list[ShownPackage]:
    """Returns the day's packages that the journal has as issued or withheld."""
    editions = defaultdict(list)
    for entry in journal.of_day(venue, day):
        editions[entry.recipient, entry.slot].append(entry)
    packages = []
    for attempt in journal.attempts(venue, day):
        entries = editions[attempt.recipient, attempt.slot]
        archives = tuple(Archive(**_values(entry, Archive)) for entry in entries)
        packages.append(_shown(package_state(venue, day, attempt, entries), archives))
    return packages


def _values(source: object, kind: Any) -> dict[str, Any]:
    return {item.name: getattr(source, item.name) for item in fields(kind)}


def _shown(state: PackageState, editions: tuple[Archive, ...] = ()) -> ShownPackage:
    names = ("recipient", "cut", "forms", "problems", "deadline", "missed_deadline")
    shared = {name: getattr(state, name) for name in names}
    return ShownPackage(standing=state.state, editions=editions, **shared)


def from_manifest(path: Path, venue: str, day: date) -> list[ShownPackage]:
    """Returns the packages that a manifest lists, or raises `DataError`."""
    packages: dict[tuple[str, str], list[ShownPackage]] = defaultdict(list)
    for listed in read_manifest(path):
        archive = replace(Archive(**_values(listed, ListedArchive)), venue=venue, day=day)
        _add_edition(archive, packages[archive.recipient, archive.cut])
    return [package for its in packages.values() for package in its]


def _add_edition(archive: Archive, packages: list[ShownPackage]) -> None:
    """Adds an archive to the only package that it can correct, or else as a package of its own.

    A manifest does not say what a correction corrects.
    """
    forms, standing = archive.forms, State.CORRECTED if archive.correction else State.ISSUED
    fitting = [
        index
        for index, package in enumerate(packages)
        if package.editions[-1].correction == archive.correction - 1
        and package.forms[:1] == forms[:1]
    ]
    if len(fitting) == 1:
        package = packages[fitting[0]]
        packages[fitting[0]] = replace(
            package, standing=standing, editions=(*package.editions, archive)
        )
    else:
        whose: dict[str, Any] = {"recipient": archive.recipient, "cut": archive.cut}
        packages.append(ShownPackage(**whose, forms=forms, standing=standing, editions=(archive,)))


def last_trading_days(db: str | os.PathLike[str]) -> dict[str, list[date]]:
    """Returns each venue's latest trading day up to today, as a list of one day or of none."""
    with database.reading(db) as connection:
        snapshot, today = Snapshot(connection), moscow_now().date()
        return {
            venue: list(readiness.last_trading_days(Scope(snapshot, venue, today), 1))
            for venue in registry.venue_keys()
        }


def working_days(db: str | os.PathLike[str], venue: str, first: date) -> list[date]:
    """Returns a venue's working days from `first` until yesterday."""
    with database.reading(db) as connection:
        scope = Scope(Snapshot(connection), venue, moscow_now().date())
        return list(filter(scope.calendar.is_working, dates_between(first, scope.day - ONE_DAY)))


def with_deadlines(day: DayPackages, states: Sequence[PackageState]) -> DayPackages:
    """Adds what `status` knows: deadlines, changed data, and the packages not yet tried."""
    issued = {(s.recipient, s.editions[0].name): s for s in states if s.editions}
    waiting = [state for state in states if not state.editions]
    packages = []
    for package in day.packages:
        state = package.latest and issued.get((package.recipient, package.editions[0].name))
        if state:
            packages.append(_shown(state, package.editions))
        elif package.latest:
            packages.append(package)
    # With no journal, `status` calls every package due, even those that the manifest lists.
    sent = set() if day.is_from_journal else set(map(_identity, packages))
    known_to_status = set(map(_identity, waiting))
    packages += [p for p in day.packages if not p.latest and _identity(p) not in known_to_status]
    packages += [_shown(state) for state in waiting if _identity(state) not in sent]
    return replace(day, packages=tuple(packages))


def _identity(package: ShownPackage | PackageState) -> tuple[str, ...]:
    return package.recipient, package.cut, *package.forms[:1]
