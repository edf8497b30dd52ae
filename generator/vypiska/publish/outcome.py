"""The results that `generate` and `extract` return."""

from dataclasses import dataclass, field
from datetime import date
from enum import StrEnum, auto
from pathlib import Path


class Status(StrEnum):
    """What became of one package."""

    ISSUED = auto()
    """It went out for the first time."""
    CORRECTED = auto()
    """It went out again, as a correction."""
    UNCHANGED = auto()
    """It was issued earlier with the same content."""
    RESTORED = auto()
    """It is unchanged, and a file that had been taken away is put back."""
    CHANGED = auto()
    """It was issued earlier with other content, and is left as it was."""
    WITHHELD = auto()
    """A fault kept it from going out."""
    HELD = auto()
    """It is made, and waits for `release`."""
    RESENT = auto()
    """Its kept bytes were sent again."""


@dataclass(frozen=True, kw_only=True)
class Member:
    """A document inside an archive; in a sealed one, as it was before its signing.

    Attributes:
        name: Its file name.
        form: Its form's code.
        number: Its report's number, which the volumes of one report share.
        records: How many records it holds.
        size: Its size in bytes, before compression.
        sha256: The hash of its bytes.
        template_sha256: The hash of the template and the schema that made it.
    """

    name: str
    form: str
    number: int
    records: int
    size: int
    sha256: str
    template_sha256: str


@dataclass(frozen=True, kw_only=True)
class PackageResult:
    """What a run did about one recipient's package.

    Attributes:
        venue: The venue's key.
        day: The day that the package reports on; for an extract, the last of its period.
        cut: The name of its cut, or `mailing` or `extract`.
        recipient: The id of the firm that gets it.
        forms: The codes of the forms in it.
        status: What became of it.
        path: The archive of its latest edition. None if it is withheld, or if a dry run would issue
            or correct it. For one that is held, the journal's copy.
        members: The documents in that archive.
        problems: Why it is withheld, or left as it was.
        address: The postal or electronic address that its request names, if any.
    """

    venue: str
    day: date
    cut: str
    recipient: str
    forms: tuple[str, ...]
    status: Status
    path: Path | None = None
    members: tuple[Member, ...] = ()
    problems: tuple[str, ...] = ()
    address: str | None = None

    @property
    def records(self) -> int:
        """Returns the count of records in all its documents."""
        return sum(member.records for member in self.members)


@dataclass(frozen=True, kw_only=True)
class Outcome:
    """The result of a run that issues or sends. Each error and warning is listed once.

    Attributes:
        packages: What became of each package that was due.
        errors: What was not issued or not handed over, and why.
        warnings: What is worth knowing, but withheld nothing.
    """

    packages: list[PackageResult] = field(default_factory=list)
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        """Says whether there are no errors."""
        return not self.errors
