"""Lays out a day's packages as a grid, with a row for each recipient."""

import re
from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache

from vypiska.grouping import cause_of, without_field
from vypiska.plugin.code_lists import LocalizedText
from vypiska.plugin.declaration import Venue
from vypiska.publish.overview import State
from vypiska.web.packages import DayPackages, ShownPackage


@dataclass(frozen=True, order=True)
class GridHeading:
    """A column: one of the venue's declared packages, or a cut's others, such as the extracts."""

    position: int
    cut: str
    title: str
    meaning: LocalizedText | str = field(compare=False)


@dataclass(frozen=True)
class Note:
    """A reason why some packages need an operator, or were corrected."""

    state: str
    why: str
    packages: list[ShownPackage]
    is_users_text: bool = False
    """Whether the reason is in an operator's own words."""

    @property
    def recipients(self) -> list[str]:
        """Returns the ids of those packages' recipients, in order."""
        return sorted({package.recipient for package in self.packages})


@cache
def heading_of(venue: Venue, cut: str, forms: tuple[str, ...]) -> GridHeading:
    """Returns the column for a package of this cut and these forms."""
    declared = venue.packages
    for position, package in enumerate(declared):
        codes = [form.code for form in package.forms]
        if package.cut.name == cut and forms and forms[0] in codes:
            if len(codes) == 1:
                return GridHeading(position, cut, codes[0], package.forms[0].title)
            label = re.sub(r"_?\{.*", "", package.label)
            return GridHeading(position, cut, label, ", ".join(codes))
    return GridHeading(len(declared), cut, cut, "Issued besides the day's packages")


class PackageGrid:
    """A day's packages by recipient and column, with their counts by state and their notes."""

    def __init__(self, venue: Venue, day: DayPackages) -> None:
        self.counts = Counter(package.state for package in day.packages)
        self.rows: dict[str, dict[GridHeading, list[ShownPackage]]] = {}
        for package in sorted(day.packages, key=lambda package: package.recipient):
            heading = heading_of(venue, package.cut, package.forms)
            self.rows.setdefault(package.recipient, {}).setdefault(heading, []).append(package)
        self.headings = sorted({heading for row in self.rows.values() for heading in row})
        self.cuts = Counter(heading.cut for heading in self.headings)
        self.headings.sort(key=lambda heading: list(self.cuts).index(heading.cut))
        self.notes = _notes(day.packages)

    def recipients(self, state: str) -> list[str]:
        """Returns the recipients with a package in this state, or all of them."""
        return [
            recipient
            for recipient, row in self.rows.items()
            if not state or any(p.state == state for cell in row.values() for p in cell)
        ]


def _notes(packages: Iterable[ShownPackage]) -> list[Note]:
    """Groups the packages by why they need an operator or were corrected, the urgent first."""
    notes: dict[tuple[str, str], Note] = {}
    for package in packages:
        for note in _notes_of(package):
            cause = cause_of(without_field(note.why).replace(package.recipient, ""))
            key = note.state, note.why if note.is_users_text or note.state == State.LATE else cause
            notes.setdefault(key, note).packages.append(package)
    return sorted(notes.values(), key=lambda n: (n.state == State.CORRECTED, n.state == State.LATE))


def _notes_of(package: ShownPackage) -> Iterator[Note]:
    if package.problems:
        yield Note(package.state, package.problems[0], [])
    if package.missed_deadline and not any(each.delivered_at for each in package.editions):
        why = f"Cut {package.cut} was due by {package.deadline:%Y-%m-%d %H:%M}"
        yield Note(State.LATE, why, [])
    if package.latest and package.latest.correction:
        reason = package.latest.reason
        yield Note(State.CORRECTED, reason or "No reason is on record", [], bool(reason))
