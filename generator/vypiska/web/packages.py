"""A day's packages as the pages show them, whatever told of them."""

from collections import defaultdict
from dataclasses import dataclass
from datetime import date, datetime

from vypiska.publish.outcome import Member
from vypiska.publish.overview import State
from vypiska.sealing.provider import ENCRYPTED

EMPTY = "empty"
STATES = (State.ISSUED, EMPTY, State.CORRECTED, State.WITHHELD, State.DUE, State.LATE)


@dataclass(frozen=True)
class Listed:
    """One report of an archive, by what the journal or the manifest says of its volumes."""

    volumes: tuple[Member, ...]

    @property
    def first(self) -> Member:
        return self.volumes[0]

    @property
    def records(self) -> int:
        return sum(volume.records for volume in self.volumes)


@dataclass(frozen=True, kw_only=True)
class Archive:
    """One edition of a package. A manifest knows no reason and no operator."""

    venue: str
    day: date
    recipient: str
    name: str
    correction: int
    moment: datetime
    size: int
    sha256: str
    members: tuple[Member, ...]
    is_simulated: bool
    reason: str | None = None
    operator: str | None = None

    @property
    def is_sealed(self) -> bool:
        return self.name.endswith(ENCRYPTED)

    @property
    def records(self) -> int:
        return sum(member.records for member in self.members)

    @property
    def reports(self) -> dict[int, Listed]:
        """By their document numbers."""
        volumes = defaultdict(list)
        for member in self.members:
            volumes[member.number].append(member)
        return {number: Listed(tuple(members)) for number, members in volumes.items()}

    @property
    def address(self) -> dict[str, object]:
        """The parts of its pages' URLs."""
        return {name: getattr(self, name) for name in ("venue", "day", "recipient", "name")}


@dataclass(frozen=True, kw_only=True)
class ShownPackage:
    recipient: str
    cut: str
    forms: tuple[str, ...]
    editions: tuple[Archive, ...] = ()
    problems: tuple[str, ...] = ()
    """Why it, or its next edition, is withheld."""
    deadline: datetime | None = None
    missed_deadline: bool = False

    @property
    def latest(self) -> Archive | None:
        return self.editions[-1] if self.editions else None

    @property
    def state(self) -> str:
        if self.problems:
            return State.WITHHELD
        if self.latest is None:
            return State.LATE if self.missed_deadline else State.DUE
        if self.latest.correction:
            return State.CORRECTED
        return State.ISSUED if self.latest.records else EMPTY

    def before(self, archive: Archive) -> Archive | None:
        """The edition that one corrects."""
        index = self.editions.index(archive)
        return self.editions[index - 1] if index else None


@dataclass(frozen=True)
class DayPackages:
    venue: str
    day: date
    packages: tuple[ShownPackage, ...]
    notices: tuple[str, ...] = ()
    """What could not be read, and so is not shown."""
    is_from_journal: bool = False

    @property
    def is_simulated(self) -> bool:
        return any(each.is_simulated for package in self.packages for each in package.editions)
