"""Whether a day's reports are the whole market's.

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
    """A venue's trades of one day, by whether both their sides were given."""

    paired: int = 0
    lone: int = 0


class Completeness:
    def __init__(self, *, is_vouched_for: bool) -> None:
        self._is_vouched_for = is_vouched_for
        self._recipients: dict[tuple[str, date], dict[str, set[str]]] = {}
        self.sides: dict[tuple[str, date], SideCount] = defaultdict(SideCount)

    def add_manifest(self, path: Path) -> None:
        """Raises `UnreadableError`."""
        with parsed_manifest(path) as listed:
            by_form = defaultdict(set)
            for archive in listed["archives"]:
                for member in archive["members"]:
                    by_form[str(member["form"])].add(str(archive["recipient"]))
            self._recipients[str(listed["venue"]), date.fromisoformat(listed["date"])] = by_form

    def doubt_of_sides(self) -> str | None:
        """The trades' sides are the evidence, so only the user's word can condemn a lone one."""
        return None if self._is_vouched_for else "it is not known yet"

    def doubt(self, venue: str, day: date, forms: list[str], shelf: ReportIndex) -> str | None:
        """Why these forms may not be there for every firm. Asked after the sides are checked."""
        if self._is_vouched_for:
            return None
        if self.sides[venue, day].lone:
            return "some trades have only one side here"
        if (listed := self._recipients.get((venue, day))) is None:
            return "no manifest shows that every firm is here"
        for form in forms:
            given = {entry.firm for entry in shelf.find(form, day=day) if entry.is_readable}
            if len(given) < len(listed.get(form, ())):
                return f"the manifest lists more firms' {form}"
            if len(given) == 1:
                return "only one firm is here"
        return None if self.sides[venue, day].paired else "no trade here has both its sides"
