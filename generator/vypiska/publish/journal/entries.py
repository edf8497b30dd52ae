"""The journal's entries: issued archives, with their deliveries and receipts."""

import os
from collections.abc import Mapping
from dataclasses import dataclass, fields
from datetime import date, datetime
from enum import StrEnum, auto
from pathlib import Path
from typing import Any

from vypiska.publish.outcome import Member
from vypiska.sealing.provider import ENCRYPTED

PAPER = "paper"
"""The folder of OUT for what is to be printed, away from the folders that a gateway watches."""


def archive_path(venue: str, day: date, recipient: str, name: str) -> Path:
    """Returns an archive's path below OUT. It is UTF-8 on disk, even under cron with no locale."""
    path = Path(*(os.fsdecode(part.encode()) for part in (venue, str(day), recipient, name)))
    return PAPER / path if name.endswith(".pdf") else path


class Channel(StrEnum):
    """A way by which an archive is delivered."""

    MAIL = auto()
    """E-mail, to the firm's address."""
    GATEWAY = auto()
    """A copy in the folder of a file gateway."""
    ON_ISSUE = auto()
    """The operator's own command."""
    OUT = auto()
    """The recipient's folder in OUT, where the settings name no other way."""


@dataclass(frozen=True, kw_only=True)
class HandOver:
    """One attempt to deliver an archive.

    Attributes:
        moment: When it ended, or else began, by the run's `now`, in Moscow time.
        succeeded: Whether it succeeded. None while it runs, and if it was interrupted.
        output: The end of what the command or the server said, or why it failed.
        recorded_at: The same moment by the real clock. None in a journal of format 1.
        address: The address that it went to, if the recipient has one.
    """

    moment: datetime
    succeeded: bool | None
    output: str
    recorded_at: datetime | None = None
    address: str | None = None


@dataclass(frozen=True, kw_only=True)
class Delivery:
    """One sending of an archive by one channel.

    Attributes:
        id: What tells it from any other, and stays the same in each attempt.
        channel: The way that it goes.
        reason: Why the archive is sent again. None for its first sending.
        operator: Who asked for it.
        is_open: Whether it is still to be attempted.
        attempts: The attempts so far, the earliest first.
    """

    id: str
    channel: Channel
    reason: str | None
    operator: str
    is_open: bool
    attempts: tuple[HandOver, ...]

    @property
    def success(self) -> HandOver | None:
        """Returns the attempt that succeeded, if one has."""
        return next((attempt for attempt in self.attempts if attempt.succeeded), None)


@dataclass(frozen=True, kw_only=True)
class Receipt:
    """An operator's word that a firm got or rejected an archive, or that paper was posted.

    Attributes:
        moment: When that was, in Moscow time.
        recorded_at: When it was recorded, by the real clock.
        is_rejected: Whether the firm rejected it.
        note: The operator's note, such as a postal number or the firm's complaint.
        operator: Who recorded it.
        deliveries: How many deliveries the archive had by then.
    """

    moment: datetime
    recorded_at: datetime
    is_rejected: bool
    note: str | None
    operator: str
    deliveries: int


@dataclass(frozen=True, kw_only=True)
class Edition:
    """A package as it was first issued, or one of its corrections.

    Attributes:
        name: The archive's file name.
        correction: 0 for the original, and else the correction's number.
        reason: Why it was corrected, if a reason was given.
        moment: The time that its documents bear, in Moscow time.
        operator: Who issued it.
        version: The version of vypiska that made it.
        size: The archive's size in bytes.
        sha256: The archive's hash.
        members: The documents in it.
        hand_overs: The attempts of all its deliveries, the earliest first.
        recorded_at: When it was issued, by the real clock. None in a journal of format 1.
        published_at: When it reached OUT. None if it has not.
        is_held: Whether it waits for `release`.
        released_by: Who released it, if it was held.
        is_paper: Whether it is a PDF, to be posted or collected.
        address: The address that its request names, if any.
        deliveries: Its first sending by each channel, then any resends.
        receipts: What has been recorded of its arrival, the earliest first.
        pruned_at: Since when the journal has had no copy of its bytes.
        made_from: The data's stamp, the settings, the templates' hash and the version that made it.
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
    recorded_at: datetime | None = None
    published_at: datetime | None = None
    is_held: bool = False
    released_by: str | None = None
    is_paper: bool = False
    address: str | None = None
    deliveries: tuple[Delivery, ...] = ()
    receipts: tuple[Receipt, ...] = ()
    pruned_at: datetime | None = None
    made_from: Mapping[str, Any] | None = None

    def __hash__(self) -> int:
        return hash(self.sha256)

    @property
    def delivered_at(self) -> datetime | None:
        """Returns when it first left the exchange, or None if it has not.

        With no channel that is when it reached OUT. Beside mail or a gateway, `on_issue` does not
        count.
        """
        if not self.is_paper and all(delivery.reason for delivery in self.deliveries):
            return self.published_at
        built_in = [d for d in self.deliveries if d.channel is not Channel.ON_ISSUE]
        successes = (delivery.success for delivery in built_in or self.deliveries)
        return min((each.moment for each in (*successes, *self.receipts) if each), default=None)

    @property
    def is_rejected(self) -> bool:
        """Says whether its last receipt is a rejection, which no resend has followed."""
        last = self.receipts[-1] if self.receipts else None
        return bool(last and last.is_rejected and last.deliveries == len(self.deliveries))

    @property
    def is_waiting(self) -> bool:
        """Says whether it has yet to reach OUT, or has a delivery still to be made."""
        return self.published_at is None or any(each.is_open for each in self.deliveries)


@dataclass(frozen=True, kw_only=True, eq=False)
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
    compared_with: Mapping[str, Any] | None
    is_changed: bool
    """Whether the data gave other content when it was last compared."""

    @property
    def relative_path(self) -> Path:
        """Returns the archive's path below OUT."""
        return archive_path(self.venue, self.day, self.recipient, self.name)

    @property
    def forms(self) -> tuple[str, ...]:
        """Returns the codes of its documents' forms, each once."""
        return tuple(dict.fromkeys(member.form for member in self.members))

    def kept(self, journal_folder: Path) -> dict[Path, str]:
        """Returns the journal's copies with their hashes: the archive, then any signed one."""
        hashes = () if self.pruned_at else filter(None, (self.sha256, self.signed_sha256))
        return dict(zip(kept_paths(journal_folder, self.relative_path), hashes, strict=False))

    @property
    def is_sealed(self) -> bool:
        """Says whether it is encrypted for its recipient."""
        return self.name.endswith(ENCRYPTED)

    def public(self) -> Edition:
        """Returns this entry as an `Edition`, without the program's own fields."""
        return Edition(**{item.name: getattr(self, item.name) for item in fields(Edition)})


def kept_paths(journal_folder: Path, relative_path: Path) -> tuple[Path, Path]:
    """Returns where the journal keeps an archive, and the signed one inside it if it is sealed."""
    inside = relative_path.with_name(relative_path.name.removesuffix(ENCRYPTED))
    return journal_folder / "archives" / relative_path, journal_folder / "signed" / inside
