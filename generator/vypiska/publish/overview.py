"""The results that `status` returns."""

from dataclasses import dataclass, field
from datetime import date, datetime
from enum import StrEnum, auto

from vypiska.publish.journal.entries import Edition


class State(StrEnum):
    """Where one package, or one request, stands."""

    DUE = auto()
    """It is not issued, and its deadline has not passed."""
    LATE = auto()
    """It is not issued, and is past its deadline."""
    WITHHELD = auto()
    """A fault keeps it, or its correction, from going out."""
    ISSUED = auto()
    """It has gone out once."""
    CORRECTED = auto()
    """It has gone out, and so has a correction."""


@dataclass(frozen=True, kw_only=True)
class PackageState:
    """Where one recipient's package stands.

    Attributes:
        venue: The venue's key.
        day: The day that the package reports on; for an extract, the last of its period.
        cut: The name of its cut, or `mailing` or `extract`.
        recipient: The id of the firm that gets it.
        forms: The codes of the forms in it.
        state: Where it stands.
        deadline: When it is due, in Moscow time. None for what was issued besides the day's
            packages, such as an additional mailing.
        missed_deadline: Whether it is late, or was when it was first issued.
        editions: The original, then its corrections.
        problems: Why it, or its next edition, is withheld.
    """

    venue: str
    day: date
    cut: str
    recipient: str
    forms: tuple[str, ...]
    state: State
    deadline: datetime | None
    missed_deadline: bool
    editions: tuple[Edition, ...]
    problems: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class OpenRequest:
    """A firm's request for an extract that has no answer yet.

    Attributes:
        venue: The venue's key.
        request_no: Its number in the table `requests`.
        firm_id: The firm that asked.
        register: `orders`, `rejected` or `contracts`.
        received_on: The day on which it came.
        deadline: The last day for an answer.
        state: `due` or `late`.
    """

    venue: str
    request_no: int
    firm_id: str
    register: str
    received_on: date
    deadline: date
    state: State


@dataclass(frozen=True, kw_only=True)
class Overview:
    """The result of `status`.

    Attributes:
        packages: Where each package stands.
        requests: The requests for extracts that have no answer yet.
        verified: How many kept files were compared with their hashes, if that was asked for.
        errors: All that needs an operator: what is withheld, late, not handed over or damaged.
        warnings: What may explain an empty result, such as a missing journal.
    """

    packages: list[PackageState] = field(default_factory=list)
    requests: list[OpenRequest] = field(default_factory=list)
    verified: int | None = None
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        """Says whether there are no errors."""
        return not self.errors
