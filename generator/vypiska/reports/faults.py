"""What can be wrong with a finished file."""

from dataclasses import dataclass, field
from enum import StrEnum, auto

from vypiska.errors import DataError
from vypiska.render.values import shown

_LONGEST_VALUE = 300


class FaultKind(StrEnum):
    """The rule that a file breaks."""

    UNREADABLE = auto()
    """Empty, cut short, badly formed, or of another kind altogether."""
    UNSAFE = auto()
    """It has a DTD, or is over one of the limits."""
    ENCODING = auto()
    NAME = auto()
    STRUCTURE = auto()
    MISSING_FIELD = auto()
    UNKNOWN_FIELD = auto()
    VALUE = auto()
    NUMBERING = auto()
    REMARK = auto()
    VOLUMES = auto()
    PACKAGE = auto()
    MANIFEST = auto()


@dataclass(frozen=True, kw_only=True)
class Fault:
    """One finding. A warning is about something that the exchange's document leaves open."""

    kind: FaultKind
    file: str
    message: str
    line: int | None = None
    field: str | None = None
    value: str | None = None
    allowed: str | None = None
    is_warning: bool = False

    def __str__(self) -> str:
        place = [self.file, self.line and f"line {self.line}", self.field]
        value = "" if self.value is None else f"{shown(self.value)} "
        allowed = f"; allowed: {self.allowed}" if self.allowed else ""
        return f"{', '.join(str(part) for part in place if part)}: {value}{self.message}{allowed}"


class UnreadableError(DataError):
    """A fault after which nothing more of a file can be read."""

    def __init__(
        self,
        file: object,
        message: str,
        line: int | None = None,
        kind: FaultKind = FaultKind.UNREADABLE,
    ) -> None:
        self.fault = Fault(kind=kind, file=str(file), message=message, line=line)
        super().__init__(str(self.fault))


@dataclass(kw_only=True)
class Verdict:
    """What `validate` found in one document, archive or manifest."""

    file: str
    form: str | None = None
    records: int | None = None
    faults: list[Fault] = field(default_factory=list)
    """The first of them, up to the limit, and warnings too."""
    errors: int = 0
    """How many there are in all."""


@dataclass
class Findings:
    """Gathers one verdict."""

    verdict: Verdict
    most: int

    def add(
        self,
        kind: FaultKind,
        message: str,
        line: int | None = None,
        field: str | None = None,
        value: str | None = None,
        allowed: str | None = None,
        *,
        is_warning: bool = False,
    ) -> None:
        self.verdict.errors += not is_warning
        if len(self.verdict.faults) < self.most:
            about = {"field": field, "value": value and value[:_LONGEST_VALUE], "allowed": allowed}
            self.verdict.faults.append(
                Fault(
                    kind=kind,
                    file=self.verdict.file,
                    message=message,
                    line=line,
                    is_warning=is_warning,
                    **about,
                )
            )

    def stop(self, error: UnreadableError) -> None:
        self.add(error.fault.kind, error.fault.message, error.fault.line)
