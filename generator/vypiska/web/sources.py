"""Reads a day's packages from the journal or a manifest, and adds what the database knows."""

import json
import os
from collections import defaultdict
from collections.abc import Sequence
from dataclasses import fields, replace
from datetime import date, datetime
from pathlib import Path
from typing import Any, get_type_hints

from vypiska import registry
from vypiska.errors import DataError
from vypiska.model import database
from vypiska.moments import moscow_now
from vypiska.publish.journal.entries import JournalEntry
from vypiska.publish.journal.journal import Journal
from vypiska.publish.outcome import Member
from vypiska.publish.overview import PackageState
from vypiska.reports.limits import MAX_MANIFEST_BYTES
from vypiska.views import readiness
from vypiska.views.engine.scope import Scope, Snapshot
from vypiska.web.packages import Archive, DayPackages, ShownPackage


def from_journal(journal: Journal, venue: str, day: date) -> list[ShownPackage]:
    """Returns the day's packages that the journal has as issued or withheld."""
    editions = defaultdict(list)
    for entry in journal.of_day(venue, day):
        editions[entry.recipient, entry.slot].append(_of_entry(entry))
    return [
        ShownPackage(
            recipient=attempt.recipient,
            cut=attempt.cut,
            forms=attempt.forms,
            editions=tuple(editions[attempt.recipient, attempt.slot]),
            problems=attempt.problems,
        )
        for attempt in journal.attempts(venue, day)
    ]


def _of_entry(entry: JournalEntry) -> Archive:
    return Archive(**{item.name: getattr(entry, item.name) for item in fields(Archive)})


def from_manifest(path: Path, venue: str, day: date) -> list[ShownPackage]:
    """Returns the packages that a manifest lists, or raises `DataError`."""
    packages: dict[tuple[str, str], list[ShownPackage]] = defaultdict(list)
    try:
        if path.stat().st_size > MAX_MANIFEST_BYTES:
            raise ValueError("it is too large")
        manifest = json.loads(path.read_bytes())
        for item in manifest["archives"]:
            archive = _of_item(item, venue, day, bool(manifest["simulated"]))
            _add_edition(archive, str(item["cut"]), packages[archive.recipient, str(item["cut"])])
    except (OSError, ValueError, LookupError, TypeError, OverflowError, RecursionError) as error:
        raise DataError(f"the manifest {path} cannot be read: {error!r}") from None
    return [package for its in packages.values() for package in its]


def _of_item(item: Any, venue: str, day: date, is_simulated: bool) -> Archive:
    recipient, name = str(item["path"]).split("/")
    kinds: dict[str, Any] = get_type_hints(Member)
    members = (
        Member(**{key: kind(each[key]) for key, kind in kinds.items()}) for each in item["members"]
    )
    return Archive(
        venue=venue,
        day=day,
        recipient=recipient,
        name=name,
        correction=int(item["correction"]),
        moment=datetime.fromisoformat(item["issued_at"]),
        size=int(item["size"]),
        sha256=str(item["sha256"]),
        members=tuple(members),
        is_simulated=is_simulated,
    )


def _add_edition(archive: Archive, cut: str, packages: list[ShownPackage]) -> None:
    """Adds an archive to the only package that it can correct, or else as a package of its own.

    A manifest does not say what a correction corrects.
    """
    forms = tuple(dict.fromkeys(member.form for member in archive.members))
    fitting = [
        index
        for index, package in enumerate(packages)
        if package.editions[-1].correction == archive.correction - 1
        and package.forms[:1] == forms[:1]
    ]
    if len(fitting) == 1:
        package = packages[fitting[0]]
        packages[fitting[0]] = replace(package, editions=(*package.editions, archive))
    else:
        alone = ShownPackage(recipient=archive.recipient, cut=cut, forms=forms, editions=(archive,))
        packages.append(alone)


def last_trading_days(db: str | os.PathLike[str]) -> dict[str, list[date]]:
    """Returns each venue's latest trading day up to today, as a list of one day or of none."""
    with database.reading(db) as connection:
        snapshot, today = Snapshot(connection), moscow_now().date()
        return {
            venue: list(readiness.last_trading_days(Scope(snapshot, venue, today), 1))
            for venue in registry.venue_keys()
        }


def with_deadlines(day: DayPackages, states: Sequence[PackageState]) -> DayPackages:
    """Adds what `status` knows: deadlines, and the packages that have not been tried."""
    issued = {(s.recipient, s.editions[0].name): s for s in states if s.editions}
    waiting = [state for state in states if not state.editions]
    packages = []
    for package in day.packages:
        state = package.latest and issued.get((package.recipient, package.editions[0].name))
        if state:
            packages.append(
                replace(package, deadline=state.deadline, missed_deadline=state.missed_deadline)
            )
        elif package.latest:
            packages.append(package)
    # With no journal, `status` takes everything for due.
    sent = set() if day.is_from_journal else set(map(_identity, packages))
    known_to_status = set(map(_identity, waiting))
    packages += [p for p in day.packages if not p.latest and _identity(p) not in known_to_status]
    packages += [
        ShownPackage(
            recipient=state.recipient,
            cut=state.cut,
            forms=state.forms,
            problems=state.problems,
            deadline=state.deadline,
            missed_deadline=state.missed_deadline,
        )
        for state in waiting
        if _identity(state) not in sent
    ]
    return replace(day, packages=tuple(packages))


def _identity(package: ShownPackage | PackageState) -> tuple[str, ...]:
    return package.recipient, package.cut, *package.forms[:1]
