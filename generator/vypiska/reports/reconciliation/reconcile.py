"""Plans the checks from what was given, reads each report once for them all, and runs them."""

import os
import sqlite3
from collections import defaultdict
from contextlib import closing
from dataclasses import dataclass
from decimal import localcontext

from vypiska.errors import DataError, UsageError
from vypiska.model.decimals import EXACT
from vypiska.progress import Progress, unobserved
from vypiska.reports.documents import Bundle, find
from vypiska.reports.reconciliation.books import checks_of
from vypiska.reports.reconciliation.checks import Check, Sides
from vypiska.reports.reconciliation.inventory import Entry, Inventory
from vypiska.reports.reconciliation.results import Identity, Reconciliation
from vypiska.reports.reconciliation.run import Run
from vypiska.reports.reconciliation.selection import Scope, Shelf, Unit
from vypiska.reports.reconciliation.spool import Feed, Spool
from vypiska.reports.reconciliation.wholeness import Wholeness
from vypiska.settings import Settings


@dataclass(frozen=True)
class _Plan:
    check: Check
    identity: Identity
    feeds: list[Feed]
    shelf: Shelf
    units: list[Unit]


def reconcile(
    *paths: str | os.PathLike[str],
    whole_market: bool = False,
    max_mismatches: int = 20,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> Reconciliation:
    """Checks the identities between the reports in files, archives and folders.

    `whole_market` vouches that every firm's reports are there, so that a trade with one side is a
    mismatch. `max_mismatches` are listed for each identity. A file that cannot be read is not an
    exception: it is in the result's `errors`, and the checks that need it are skipped.
    """
    if not paths:
        raise UsageError("give a file, an archive or a folder to reconcile")
    if max_mismatches < 1:
        raise UsageError("--max-mismatches must be at least 1")
    found, inventory = find(paths), Inventory(settings or Settings())
    wholeness = Wholeness(is_vouched_for=whole_market)
    for manifest in found.manifests:
        try:
            wholeness.add_manifest(manifest)
        except DataError as error:
            inventory.errors[str(error)] = None
    for bundle in found.bundles:
        inventory.add(bundle)
    plans = _plans(inventory.entries)
    try:
        with closing(Spool()) as spool, localcontext(EXACT):
            _fill(spool, plans, inventory, progress)
            for plan in sorted(plans, key=lambda plan: not isinstance(plan.check, Sides)):
                for unit in plan.units:
                    _run(plan, unit, spool, wholeness, max_mismatches)
    except sqlite3.OperationalError as error:
        raise UsageError(f"cannot use a temporary file ({error}); try another TMPDIR") from None
    return Reconciliation(
        identities=[plan.identity for plan in plans],
        reports=sum(entry.is_readable for entry in inventory.entries),
        set_aside=inventory.set_aside,
        errors=list(inventory.errors),
    )


def _plans(entries: list[Entry]) -> list[_Plan]:
    plans = []
    for venue in dict.fromkeys(entry.layout.venue for entry in entries):
        shelf = Shelf(entry for entry in entries if entry.layout.venue is venue)
        for check in checks_of(venue):
            feeds = check.feeds()
            units = shelf.units([feed.rows for feed in feeds], check.scope)
            identity = Identity(venue=venue.key, name=check.name, is_inferred=check.is_inferred)
            if not units:
                leading = next(feed.rows for feed in feeds if feed.rows.days is None)
                identity.skipped[f"no {' or '.join(leading.names)} was given"] = []
            plans.append(_Plan(check, identity, feeds, shelf, units))
    return plans


def _fill(spool: Spool, plans: list[_Plan], inventory: Inventory, progress: Progress) -> None:
    feeds: dict[Entry, dict[Feed, None]] = defaultdict(dict)
    for plan in plans:
        for unit in (unit for unit in plan.units if not unit.missing):
            for feed, entries in zip(plan.feeds, unit.sides, strict=True):
                for entry in entries:
                    feeds[entry][feed] = None
    wanted: dict[Bundle, dict[str, Entry]] = defaultdict(dict)
    for entry in inventory.entries:
        if entry.is_readable:
            wanted[entry.bundle][entry.places[0]] = entry
    for done, (bundle, unread) in enumerate(wanted.items(), 1):
        for report in inventory.reports_of(bundle):
            if report.place in unread:
                entry = unread[report.place]
                try:
                    spool.fill(entry, report, list(feeds[entry]))
                    del unread[report.place]
                except DataError as error:
                    inventory.errors[str(error)] = None
        for entry in unread.values():
            entry.is_readable = False
        progress(done, len(wanted))


def _run(plan: _Plan, unit: Unit, spool: Spool, wholeness: Wholeness, most: int) -> None:
    check, venue, doubt = plan.check, plan.identity.venue, None
    if isinstance(check, Sides):
        doubt = wholeness.doubt_of_sides()
    elif check.scope is Scope.MARKET:
        doubt = wholeness.doubt(venue, unit.day, check.rows.names, plan.shelf)
    run = Run(plan.identity, plan.feeds, unit, most, doubt, wholeness.sides[venue, unit.day])
    if unit.missing:
        return run.skip(f"no {', '.join(unit.missing)}")
    if spoilt := {e.code for entries in unit.sides for e in entries if not e.is_readable}:
        return run.skip(f"{', '.join(sorted(spoilt))} cannot be read")
    if obstacle := check.obstacle(run):
        return run.skip(obstacle)
    plan.identity.runs += 1
    for _, items in spool.groups(plan.feeds, unit.sides):
        check.judge(items, run)
    return None
