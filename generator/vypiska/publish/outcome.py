"""What a run tells its caller."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum, auto
from pathlib import Path


class Status(StrEnum):
    """What became of one package."""

    ISSUED = auto()
    CORRECTED = auto()
    UNCHANGED = auto()
    """Issued earlier with the same content."""
    RESTORED = auto()
    CHANGED = auto()
    """Issued earlier with other content, and left as it was."""
    WITHHELD = auto()


@dataclass(frozen=True, kw_only=True)
class Member:
    """A document inside an archive; in a sealed one, as it was before its signing."""

    name: str
    form: str
    number: int
    records: int
    size: int
    sha256: str
    template_sha256: str
    """Of the template and the schema that made it."""


@dataclass(frozen=True, kw_only=True)
class PackageResult:
    """What a run did about one recipient's package."""

    venue: str
    day: date
    cut: str
    recipient: str
    forms: tuple[str, ...]
    status: Status
    path: Path | None = None
    members: tuple[Member, ...] = ()
    problems: tuple[str, ...] = ()

    @property
    def records(self) -> int:
        return sum(member.records for member in self.members)


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """The result of `generate` or `extract`. Each error and warning is listed once."""

    packages: list[PackageResult] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return not self.errors
