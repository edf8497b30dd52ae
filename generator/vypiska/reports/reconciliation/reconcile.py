"""Plans the checks from what was given, reads each report once for them all, and runs them."""

import logging
import os
from collections import defaultdict
from dataclasses import dataclass
from decimal import localcontext

from vypiska import registry
from vypiska.errors import DataError, UsageError
from vypiska.model.decimals import EXACT
from vypiska.progress import Progress, unobserved
from vypiska.readers import Positive, checked
from vypiska.reports.documents import Bundle, find_files
from vypiska.reports.reconciliation.checks import Check, Sides
from vypiska.reports.reconciliation.completeness import Completeness
from vypiska.reports.reconciliation.inputs import CheckInput, RowStore
from vypiska.reports.reconciliation.inventory import GivenReport, Inventory
from vypiska.reports.reconciliation.results import Identity, Reconciliation
from vypiska.reports.reconciliation.run import CheckRun
from vypiska.reports.reconciliation.selection import CheckScope, ReportIndex, ReportSet
from vypiska.settings import Settings
from vypiska.spool import Spool, SpoolError

_log = logging.getLogger(__name__)


@dataclass(frozen=True)
class _CheckPlan:
    """A check, the sets of reports that it will run on, and the result that it fills."""

    check: Check
    identity: Identity
    inputs: list[CheckInput]
    index: ReportIndex
    report_sets: list[ReportSet]


@checked
def reconcile(
    *paths: str | os.PathLike[str],
    whole_market: bool = False,
    max_mismatches: Positive = 20,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> Reconciliation:
    """Checks the identities between the reports in files, archives and folders.

    Args:
        *paths: The files, archives and folders, of any venues, firms and days.
        whole_market: Vouches that every firm's reports are there, so that a trade with one side is
            a mismatch.
        max_mismatches: How many mismatches to list for each identity; the rest are only counted.
        settings: The settings to read the reports with, such as the keys to sealed archives.
        progress: Is called with the number of files and archives read, and their total.

    Returns:
        What was checked, skipped and found. A file that cannot be read raises nothing: it is in the
        result's `errors`, and the checks that need it are skipped.
    """
    if not paths:
        raise UsageError("give a file, an archive or a folder to reconcile")
    found, inventory = find_files(paths), Inventory(settings or Settings())
    completeness = Completeness(is_whole_market=whole_market)
    for manifest in found.manifests:
        try:
            completeness.add_manifest(manifest)
        except DataError as error:
            inventory.errors[str(error)] = None
    for bundle in found.bundles:
        inventory.add(bundle)
    for reason in inventory.set_aside:
        _log.debug("set aside %s", reason)
    plans = _plans(inventory.entries)
    _log.info("reconciling %d reports by %d identities", len(inventory.entries), len(plans))
    try:
        with Spool() as spool, localcontext(EXACT):
            store = RowStore(spool)
            _read_reports(store, plans, inventory, progress)
            for plan in sorted(plans, key=lambda plan: not isinstance(plan.check, Sides)):
                for reports in plan.report_sets:
                    _run(plan, reports, store, completeness, max_mismatches)
                _log_outcome(plan.identity)
    except SpoolError as error:
        raise UsageError(str(error)) from None
    return Reconciliation(
        identities=[plan.identity for plan in plans],
        reports=sum(entry.is_readable for entry in inventory.entries),
        set_aside=inventory.set_aside,
        errors=list(inventory.errors),
    )


def _plans(entries: list[GivenReport]) -> list[_CheckPlan]:
    """Returns a plan for each check of each venue whose reports were given."""
    plans = []
    for venue in dict.fromkeys(entry.layout.venue for entry in entries):
        index = ReportIndex(entry for entry in entries if entry.layout.venue is venue)
        if not (checks := registry.reconciliation_of(venue.key)):
            _log.warning("the venue %s is skipped: it offers no reconciliation", venue.key)
        for check in checks:
            inputs = check.inputs()
            sides = [check_input.rows for check_input in inputs]
            report_sets = index.report_sets(sides, check.scope)
            identity = Identity(venue=venue.key, name=check.name, is_inferred=check.is_inferred)
            if not report_sets:
                leading = next(rows for rows in sides if rows.days is None)
                identity.skipped[f"no {' or '.join(leading.names)} was given"] = []
            plans.append(_CheckPlan(check, identity, inputs, index, report_sets))
    return plans


def _read_reports(
    store: RowStore, plans: list[_CheckPlan], inventory: Inventory, progress: Progress
) -> None:
    """Reads each report once into the store, and marks those that turn out to be unreadable."""
    inputs: dict[GivenReport, dict[CheckInput, None]] = defaultdict(dict)
    for plan in plans:
        for reports in (it for it in plan.report_sets if not it.missing):
            for check_input, entries in zip(plan.inputs, reports.sides, strict=True):
                for entry in entries:
                    inputs[entry][check_input] = None
    wanted: dict[Bundle, dict[str, GivenReport]] = defaultdict(dict)
    for entry in inventory.entries:
        if entry.is_readable:
            wanted[entry.bundle][entry.places[0]] = entry
    for done, (bundle, unread) in enumerate(wanted.items(), 1):
        for report in inventory.reports_of(bundle):
            if report.place in unread:
                entry = unread[report.place]
                try:
                    count = store.add(entry, report, list(inputs[entry]))
                    _log.info("read %s: %d records of %s", report.place, count, entry.code)
                    del unread[report.place]
                except DataError as error:
                    inventory.errors[str(error)] = None
        for entry in unread.values():
            entry.is_readable = False
        progress(done, len(wanted))


def _run(
    plan: _CheckPlan,
    reports: ReportSet,
    store: RowStore,
    completeness: Completeness,
    max_mismatches: int,
) -> None:
    """Runs a check on one set of reports, or records why it is skipped."""
    check, venue, day, why = plan.check, plan.identity.venue, reports.day, None
    if isinstance(check, Sides):
        why = completeness.why_sides_may_be_missing()
    elif check.scope is CheckScope.MARKET:
        why = completeness.why_incomplete(venue, day, check.rows.names, plan.index)
    sides = completeness.sides[venue, day]
    run = CheckRun(plan.identity, plan.inputs, reports, max_mismatches, why, sides)
    if reports.missing:
        return run.skip(f"no {', '.join(reports.missing)}")
    if unreadable := {e.code for entries in reports.sides for e in entries if not e.is_readable}:
        return run.skip(f"{', '.join(sorted(unreadable))} cannot be read")
    if reason := check.reason_to_skip(run):
        return run.skip(reason)
    plan.identity.runs += 1
    for _, items in store.by_key(plan.inputs, reports.sides):
        check.check_key(items, run)
    return None


def _log_outcome(identity: Identity) -> None:
    counts = identity.runs, identity.compared, identity.failed
    _log.debug("%s, %s: %d runs, %d compared, %d failed", identity.venue, identity.name, *counts)
