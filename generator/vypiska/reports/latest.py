"""Chooses, among reports that overlap, the rows that are in force."""

import logging
from collections import defaultdict
from collections.abc import Hashable, Iterator, Sequence
from hashlib import blake2b
from pathlib import Path

from vypiska.reports.documents import find_files
from vypiska.reports.reconciliation.inventory import GivenReport, Inventory
from vypiska.reports.report import LocatedRecord, Report, reports_in
from vypiska.settings import Settings

_log = logging.getLogger(__name__)


def records_of(
    paths: Sequence[Path], code: str, settings: Settings, *, has_all: bool
) -> Iterator[LocatedRecord]:
    """Yields each of a form's records once, unless `has_all`, and warns of the fields it drops.

    A correction replaces its whole original, and a later cut those records that it repeats.
    """
    inventory, dropped = Inventory(settings, only=code), set[str]()
    for bundle in () if has_all else find_files(paths).bundles:
        inventory.add(bundle)
    cuts: dict[Hashable, list[GivenReport]] = defaultdict(list)
    for entry in sorted(inventory.entries, key=lambda entry: (entry.label or "", entry.edition)):
        cuts[entry.firm, entry.section, entry.day].append(entry)
    later = {
        entry.places[0]: [other for other in same[at + 1 :] if _is_later_cut(other, entry)]
        for same in cuts.values()
        for at, entry in enumerate(same)
    }
    for report in reports_in(paths, settings):
        if report.layout.form.code == code and report.place not in inventory.superseded:
            repeated = {
                key for other in later.get(report.place, ()) for key in _keys(other, inventory)
            }
            yield from (
                r for r in report.records() if not repeated or _key(report, r) not in repeated
            )
            for name in sorted(report.dropped - dropped):
                _log.warning(
                    "%s: %s is dropped, since %s has no such field", report.place, name, code
                )
            dropped |= report.dropped


def _is_later_cut(later: GivenReport, earlier: GivenReport) -> bool:
    """Says whether two reports are of different cuts, and not parts of one."""
    layout = later.layout
    cut = next(
        (c.name for c in layout.columns if layout.expression_of(c).startswith("report.cut")), ""
    )
    return bool(layout.key) and (later.label, later.first.get(cut)) != (
        earlier.label,
        earlier.first.get(cut),
    )


def _keys(entry: GivenReport, inventory: Inventory) -> Iterator[bytes]:
    for report in inventory.reports_of(entry.bundle):
        if report.place == entry.places[0]:
            yield from (_key(report, record) for record in report.records())


def _key(report: Report, record: LocatedRecord) -> bytes:
    """Returns a short hash of a record's key, since a later cut's keys are kept in memory."""
    values = [record.rows[0].get(name) for name in report.layout.key]
    return blake2b(repr(values).encode(), digest_size=12).digest()
