"""Plans the checks from what was given, reads each report once for them all, and runs them."""

import logging
import os
import sqlite3
from collections import defaultdict
from contextlib import closing
from dataclasses import dataclass
from decimal import localcontext

from vypiska import registry
from vypiska.errors import DataError, UsageError
from vypiska.model.decimals import EXACT
from vypiska.progress import Progress, unobserved
from vypiska.readers import Positive, checked
from vypiska.reports.documents import Bundle, find
from vypiska.reports.reconciliation.checks import Check, Sides
from vypiska.reports.reconciliation.completeness import Completeness
from vypiska.reports.reconciliation.inventory import GivenReport, Inventory
from vypiska.reports.reconciliation.results import Identity, Reconciliation
from vypiska.reports.reconciliation.run import Run
from vypiska.reports.reconciliation.selection import CheckScope, ReportIndex, Unit
from vypiska.reports.reconciliation.spool import CheckInput, Spool
from vypiska.settings import Settings

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _Plan:
    check: Check
    identity: Identity
    feeds: list[CheckInput]
    shelf: ReportIndex
    units: list[Unit]


@checked
def reconcile(
    *paths: str | os.PathLike[str],
    whole_market: bool = False,
    max_mismatches: Positive = 20,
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
    found, inventory = find(paths), Inventory(settings or Settings())
    wholeness = Completeness(is_vouched_for=whole_market)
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


def _plans(entries: list[GivenReport]) -> list[_Plan]:
    plans = []
    for venue in dict.fromkeys(entry.layout.venue for entry in entries):
        shelf = ReportIndex(entry for entry in entries if entry.layout.venue is venue)
        if not (checks := registry.reconciliation_of(venue.key)):
            _log.warning("the venue %s is skipped: it offers no reconciliation", venue.key)
        for check in checks:
            feeds = check.feeds()
            units = shelf.units([feed.rows for feed in feeds], check.scope)
            identity = Identity(venue=venue.key, name=check.name, is_inferred=check.is_inferred)
            if not units:
                leading = next(feed.rows for feed in feeds if feed.rows.days is None)
                identity.skipped[f"no {' or '.join(leading.names)} was given"] = []
            plans.append(_Plan(check, identity, feeds, shelf, units))
    return plans


def _fill(spool: Spool, plans: list[_Plan], inventory: Inventory, progress: Progress) -> None:
    feeds: dict[GivenReport, dict[CheckInput, None]] = defaultdict(dict)
    for plan in plans:
        for unit in (unit for unit in plan.units if not unit.missing):
            for feed, entries in zip(plan.feeds, unit.sides, strict=True):
                for entry in entries:
                    feeds[entry][feed] = None
    wanted: dict[Bundle, dict[str, GivenReport]] = defaultdict(dict)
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


def _run(plan: _Plan, unit: Unit, spool: Spool, wholeness: Completeness, most: int) -> None:
    check, venue, doubt = plan.check, plan.identity.venue, None
    if isinstance(check, Sides):
        doubt = wholeness.doubt_of_sides()
    elif check.scope is CheckScope.MARKET:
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
