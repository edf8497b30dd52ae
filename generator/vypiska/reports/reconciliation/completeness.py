"""Decides whether a day's reports are those of the whole market.

A manifest alone does not prove it, for it lists only what was issued. Nor does every trade having
both sides, for a few firms may have traded only among themselves. So it takes both.
"""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date
from pathlib import Path

from vypiska.reports.manifest_file import parsed_manifest
from vypiska.reports.reconciliation.selection import ReportIndex


@dataclass
class SideCount:
    """The numbers of a venue's trades of one day that were given with both sides, and with one."""

    paired: int = 0
    lone: int = 0


class Completeness:
    """The evidence that reports cover the whole market: manifests and trades' sides.

    `is_whole_market` is the user's word that they do, which overrides the evidence.
    """

    def __init__(self, *, is_whole_market: bool) -> None:
        self._is_whole_market = is_whole_market
        self._recipients: dict[tuple[str, date], dict[str, set[str]]] = {}
        self.sides: dict[tuple[str, date], SideCount] = defaultdict(SideCount)

    def add_manifest(self, path: Path) -> None:
        """Records which firms a manifest lists for each form, or raises `UnreadableError`."""
        with parsed_manifest(path) as listed:
            by_form = defaultdict(set)
            for archive in listed["archives"]:
                for member in archive["members"]:
                    by_form[str(member["form"])].add(str(archive["recipient"]))
            self._recipients[str(listed["venue"]), date.fromisoformat(listed["date"])] = by_form

    def why_sides_may_be_missing(self) -> str | None:
        """Returns why a trade's other side may rightly be missing, or None if it may not.

        The sides are themselves the evidence, so only the user's word makes a lone one a mismatch.
        """
        return None if self._is_whole_market else "it is not known yet"

    def why_incomplete(
        self, venue: str, day: date, forms: list[str], index: ReportIndex
    ) -> str | None:
        """Returns why these forms may not be there for every firm, or None if they are.

        It must be called after the `Sides` checks have counted the day's trades.
        """
        if self._is_whole_market:
            return None
        if self.sides[venue, day].lone:
            return "some trades have only one side here"
        if (listed := self._recipients.get((venue, day))) is None:
            return "no manifest shows that every firm is here"
        for form in forms:
            given = {entry.firm for entry in index.find(form, day=day) if entry.is_readable}
            if len(given) < len(listed.get(form, ())):
                return f"the manifest lists more firms' {form}"
            if len(given) == 1:
                return "only one firm is here"
        return None if self.sides[venue, day].paired else "no trade here has both its sides"
