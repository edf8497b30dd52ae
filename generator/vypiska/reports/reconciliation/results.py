"""The results that `reconcile` returns."""

from dataclasses import dataclass, field

from vypiska.render.values import shown


@dataclass(frozen=True, kw_only=True)
class Figure:
    """One of the two values that should agree, and where it stands."""

    file: str
    """The file, after its archive if it is in one."""
    line: int | None = None
    """The line, if one is known. A sum stands at the line of its first term."""
    field: str | None = None
    """The field or formula, or None if the figure is about a whole record."""
    value: str | None = None
    """The value as text, or None if it is empty. Without a `field`, what became of the record."""

    def __str__(self) -> str:
        place = f"{self.file}, line {self.line}" if self.line else self.file
        if self.field is None:
            return f"{place}: {self.value}"
        return f"{place}: {self.field} is {'empty' if self.value is None else shown(self.value)}"


@dataclass(frozen=True, kw_only=True)
class Mismatch:
    """One case in which an identity does not hold."""

    key: dict[str, str]
    """The fields that identify the record or the total, as text."""
    message: str
    """What is wrong, in a few words."""
    left: Figure
    """The first of the two figures that disagree."""
    right: Figure
    """The figure that it was compared with."""

    def __str__(self) -> str:
        record = " ".join(f"{name}={shown(text)}" for name, text in self.key.items())
        return f"{record}: {self.message}\n    {self.left}\n    {self.right}"


@dataclass(kw_only=True)
class Identity:
    """The outcome of checking one identity: a rule by which reports must agree."""

    venue: str
    """The key of the venue whose reports it concerns."""
    name: str
    """The identity's name, which says what is compared."""
    is_inferred: bool
    """Whether the exchange's document only implies the identity, and does not state it."""
    runs: int = 0
    """How many times it was checked: once for each report, firm's day or market's day."""
    compared: int = 0
    """How many records or totals were compared."""
    mismatches: list[Mismatch] = field(default_factory=list)
    """The first mismatches, up to `max_mismatches`."""
    failed: int = 0
    """How many mismatches there are in all."""
    skipped: dict[str, list[str]] = field(default_factory=dict)
    """The reasons for not checking it, or not fully, each with the firms and days concerned."""


@dataclass(frozen=True, kw_only=True)
class Reconciliation:
    """The result of `reconcile`: what it checked, what it could not, and what it found."""

    identities: list[Identity]
    """The outcome of every identity of the venues whose reports were given."""
    reports: int
    """How many reports were read, less those set aside."""
    set_aside: list[str]
    """Earlier editions, second copies and files of no known firm and day, with the reasons."""
    errors: list[str]
    """A message for each file that cannot be read."""

    @property
    def ok(self) -> bool:
        """Says whether every file was read and no identity failed. Skipped checks do not count."""
        return not self.errors and not any(identity.failed for identity in self.identities)
