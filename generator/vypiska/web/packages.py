"""A day's packages as the pages show them, whether read from the journal or from a manifest."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime

from vypiska import registry
from vypiska.publish.delivery.manifest import ListedArchive
from vypiska.publish.journal.entries import Delivery, Receipt
from vypiska.publish.outcome import Member
from vypiska.publish.overview import State
from vypiska.sealing.provider import ENCRYPTED

EMPTY = "empty"
USUAL_STATES = (State.ISSUED, EMPTY, State.CORRECTED, State.WITHHELD)
"""The states that a day's page counts even where no package is in them."""


@dataclass(frozen=True)
class ListedReport:
    """One report of an archive, by what the journal or the manifest says of its volumes."""

    volumes: tuple[Member, ...]

    @property
    def first(self) -> Member:
        """Returns its first volume."""
        return self.volumes[0]

    @property
    def records(self) -> int:
        """Returns the count of records in all its volumes."""
        return sum(volume.records for volume in self.volumes)


@dataclass(frozen=True, kw_only=True)
class Archive(ListedArchive):
    """One edition of a package. A manifest knows no reason and no operator."""

    reason: str | None = None
    operator: str | None = None
    is_held: bool = False
    is_paper: bool = False
    released_by: str | None = None
    deliveries: tuple[Delivery, ...] = ()
    receipts: tuple[Receipt, ...] = ()
    delivered_at: datetime | None = None

    def is_notice(self, code: str) -> bool:
        """Says whether one of its forms is a text with no records."""
        form = registry.declared_venue(self.venue).forms.get(code)
        return bool(form and form.is_notice)

    @property
    def is_sealed(self) -> bool:
        """Says whether it is encrypted for its recipient."""
        return self.name.endswith(ENCRYPTED)

    @property
    def records(self) -> int:
        """Returns the count of records in all its documents."""
        return sum(member.records for member in self.members)

    @property
    def reports(self) -> dict[int, ListedReport]:
        """Returns its reports by their document numbers."""
        volumes = defaultdict(list)
        for member in self.members:
            volumes[member.number].append(member)
        return {number: ListedReport(tuple(members)) for number, members in volumes.items()}

    @property
    def address(self) -> dict[str, object]:
        """Returns the parts of its pages' URLs."""
        return {name: getattr(self, name) for name in ("venue", "day", "recipient", "name")}


@dataclass(frozen=True, kw_only=True)
class ShownPackage:
    """One recipient's package, with its editions from the original on."""

    recipient: str
    cut: str
    forms: tuple[str, ...]
    standing: State
    editions: tuple[Archive, ...] = ()
    problems: tuple[str, ...] = ()
    """The reasons why it needs an operator."""
    deadline: datetime | None = None
    missed_deadline: bool = False

    @property
    def latest(self) -> Archive | None:
        """Returns its latest edition, or None if it has not been issued."""
        return self.editions[-1] if self.editions else None

    @property
    def state(self) -> str:
        """Returns its state, or `EMPTY` for one that was issued with no records."""
        if self.standing is not State.ISSUED or not self.latest or self.latest.records:
            return self.standing
        return self.standing if any(map(self.latest.is_notice, self.latest.forms)) else EMPTY

    def before(self, archive: Archive) -> Archive | None:
        """Returns the edition that `archive` corrects, or None for the first one."""
        index = self.editions.index(archive)
        return self.editions[index - 1] if index else None


@dataclass(frozen=True)
class DayPackages:
    """All the packages of one venue on one day."""

    venue: str
    day: date
    packages: tuple[ShownPackage, ...]
    notices: tuple[str, ...] = ()
    """The messages that are shown for the whole day, such as that the journal cannot be read."""
    is_from_journal: bool = False
    is_clear: bool | None = None
    """Whether `status` has no error for it. None if there is no database to ask."""

    @property
    def is_simulated(self) -> bool:
        """Says whether any of the day's archives was made from simulated data."""
        return any(each.is_simulated for package in self.packages for each in package.editions)
