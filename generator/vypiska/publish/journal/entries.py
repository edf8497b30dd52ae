"""What the journal knows of an issued archive."""

import os
from dataclasses import dataclass, fields
from datetime import date, datetime
from pathlib import Path

from vypiska.publish.outcome import Member
from vypiska.sealing.provider import ENCRYPTED


def place_of(venue: str, day: date, recipient: str, name: str) -> Path:
    """Below OUT. Names are UTF-8 on disk, even where cron runs with no locale."""
    return Path(*(os.fsdecode(part.encode()) for part in (venue, str(day), recipient, name)))


@dataclass(frozen=True, kw_only=True)
class HandOver:
    """One run of the `on_issue` command."""

    moment: datetime
    succeeded: bool | None
    """None while it runs, and if it was interrupted."""
    output: str


@dataclass(frozen=True, kw_only=True)
class Edition:
    """A package as it was first issued, or one of its corrections."""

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
    """An edition, with what only the program needs."""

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
        return place_of(self.venue, self.day, self.recipient, self.name)

    def kept(self, journal_folder: Path) -> dict[Path, str]:
        """The journal's copies with their hashes: the archive, then a sealed one's inside."""
        hashes = filter(None, (self.sha256, self.signed_sha256))
        return dict(zip(kept_paths(journal_folder, self.relative_path), hashes, strict=False))

    def public(self) -> Edition:
        return Edition(**{item.name: getattr(self, item.name) for item in fields(Edition)})


def kept_paths(journal_folder: Path, place: Path) -> tuple[Path, Path]:
    inside = place.with_name(place.name.removesuffix(ENCRYPTED))
    return journal_folder / "archives" / place, journal_folder / "signed" / inside
