"""The journal's entries: issued archives and their hand-overs."""

import os
from dataclasses import dataclass, fields
from datetime import date, datetime
from pathlib import Path

from vypiska.publish.outcome import Member
from vypiska.sealing.provider import ENCRYPTED


def archive_path(venue: str, day: date, recipient: str, name: str) -> Path:
    """Returns an archive's path below OUT. It is UTF-8 on disk, even under cron with no locale."""
    return Path(*(os.fsdecode(part.encode()) for part in (venue, str(day), recipient, name)))


@dataclass(frozen=True, kw_only=True)
class HandOver:
    """One run of the `on_issue` command.

    Attributes:
        moment: The time of the run that started it, in Moscow time.
        succeeded: Whether it succeeded. None while it runs, and if it was interrupted.
        output: The end of what it printed, or why it failed.
    """

    moment: datetime
    succeeded: bool | None
    output: str


@dataclass(frozen=True, kw_only=True)
class Edition:
    """A package as it was first issued, or one of its corrections.

    Attributes:
        name: The archive's file name.
        correction: 0 for the original, and else the correction's number.
        reason: Why it was corrected, if a reason was given.
        moment: When it was issued, in Moscow time.
        operator: Who issued it.
        version: The version of vypiska that made it.
        size: The archive's size in bytes.
        sha256: The archive's hash.
        members: The documents in it.
        hand_overs: Each run of the `on_issue` command for it, the earliest first.
    """

    name: str
    correction: int
    reason: str | None
    moment: datetime
    operator: str
    version: str
    size: int
    sha256: str
    members: tuple[Member, ...]
    hand_overs: tuple[HandOver, ...]


@dataclass(frozen=True, kw_only=True)
class JournalEntry(Edition):
    """An edition, with the fields that only the program needs."""

    id: int
    venue: str
    day: date
    recipient: str
    cut: str
    slot: str
    fingerprint: str
    signed_sha256: str | None
    is_simulated: bool
    out: Path

    @property
    def relative_path(self) -> Path:
        """Returns the archive's path below OUT."""
        return archive_path(self.venue, self.day, self.recipient, self.name)

    def kept(self, journal_folder: Path) -> dict[Path, str]:
        """Returns the journal's copies with their hashes: the archive, then any signed one."""
        hashes = filter(None, (self.sha256, self.signed_sha256))
        return dict(zip(kept_paths(journal_folder, self.relative_path), hashes, strict=False))

    def public(self) -> Edition:
        """Returns this entry as an `Edition`, without the program's own fields."""
        return Edition(**{item.name: getattr(self, item.name) for item in fields(Edition)})


def kept_paths(journal_folder: Path, relative_path: Path) -> tuple[Path, Path]:
    """Returns where the journal keeps an archive, and the signed one inside it if it is sealed."""
    inside = relative_path.with_name(relative_path.name.removesuffix(ENCRYPTED))
    return journal_folder / "archives" / relative_path, journal_folder / "signed" / inside
