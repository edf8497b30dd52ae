"""What `reconcile` found."""

from dataclasses import dataclass, field

from vypiska.render.values import shown


@dataclass(frozen=True, kw_only=True)
class Figure:
    """One of the two things that should agree. A sum stands at the line of its first term."""

    file: str
    line: int | None = None
    field: str | None = None
    value: str | None = None
    """Without a `field`, says what became of the whole record."""

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else self.file
        if self.field is None:
            return f"{place}: {self.value}"
        return f"{place}: {self.field} is {'empty' if self.value is None else shown(self.value)}"


@dataclass(frozen=True, kw_only=True)
class Mismatch:
    """One breach of an identity."""

    key: dict[str, str]
    message: str
    left: Figure
    right: Figure

    def __str__(self) -> str:
        record = " ".join(f"{name}={shown(text)}" for name, text in self.key.items())
        return f"{record}: {self.message}\n    {self.left}\n    {self.right}"


@dataclass(kw_only=True)
class Identity:
    """How one identity fared."""

    venue: str
    name: str
    is_inferred: bool
    """The exchange's document implies it, but does not state it."""
    runs: int = 0
    """The firms and days for which its reports were there."""
    compared: int = 0
    """Records or totals."""
    mismatches: list[Mismatch] = field(default_factory=list)
    """The first of them, up to the limit."""
    failed: int = 0
    """How many there are in all."""
    skipped: dict[str, list[str]] = field(default_factory=dict)
    """Each reason for not checking it, or not fully, with the firms and days concerned."""


@dataclass(frozen=True, kw_only=True)
class Reconciliation:
    """What `reconcile` checked, what it could not, and what it found."""

    identities: list[Identity]
    reports: int
    set_aside: list[str]
    """Earlier editions, second copies and files that cannot be placed, each with the reason."""
    errors: list[str]
    """A line for each file that cannot be read."""

    @property
    def ok(self) -> bool:
        return not self.errors and not any(identity.failed for identity in self.identities)
