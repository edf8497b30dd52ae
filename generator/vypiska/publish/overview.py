"""What `status` tells its caller."""

from dataclasses import dataclass, field
from datetime import date, datetime
from enum import StrEnum, auto

from vypiska.publish.journal.entries import Edition


class State(StrEnum):
    """Where one package, or one request, stands."""

    DUE = auto()
    LATE = auto()
    """Not issued, and past its deadline."""
    WITHHELD = auto()
    ISSUED = auto()
    CORRECTED = auto()


@dataclass(frozen=True, kw_only=True)
class PackageState:
    """Where one recipient's package stands."""

    venue: str
    day: date
    cut: str
    recipient: str
    forms: tuple[str, ...]
    state: State
    deadline: datetime | None
    """None for what was issued besides the day's packages, such as an additional mailing."""
    missed_deadline: bool
    """It is late, or it was when it was first issued."""
    editions: tuple[Edition, ...]
    problems: tuple[str, ...]


@dataclass(frozen=True, kw_only=True)
class OpenRequest:
    """A firm's request for an extract that has no answer yet."""

    venue: str
    request_no: int
    firm_id: str
    register: str
    received_on: date
    deadline: date
    state: State


@dataclass(frozen=True, kw_only=True)
class Overview:
    """The result of `status`. Its errors are all that needs an operator."""

    packages: list[PackageState] = field(default_factory=list)
    requests: list[OpenRequest] = field(default_factory=list)
    verified: int | None = None
    """How many kept files were compared with their hashes, if that was asked for."""
    errors: list[str] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        return not self.errors
