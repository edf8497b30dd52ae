"""The faults that a finished file can have, and the verdicts that collect them."""

from dataclasses import dataclass, field
from enum import StrEnum, auto

from vypiska.errors import DataError
from vypiska.render.values import shown

_LONGEST_VALUE = 300


class FaultKind(StrEnum):
    """The rule that a file breaks."""

    UNREADABLE = auto()
    """The file is empty, cut short, badly formed, or of another kind altogether."""
    UNSAFE = auto()
    """The file has a DTD, or is over one of the limits."""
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
    """One thing that is wrong with a file.

    Attributes:
        kind: The rule that is broken.
        file: The file's path, or `archive:member`.
        message: What is wrong, worded to follow the value, the field or the file.
        line: The line's number, from 1, if the fault has one.
        field: The column, the element or the `ELEMENT@Field` at fault.
        value: The text that was found, cut to 300 characters.
        allowed: What could have stood there.
        is_warning: Whether the exchange's document leaves the matter open.
    """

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
    """What `validate` found in one document, archive or manifest.

    Attributes:
        file: The file's path, or `archive:member`.
        form: The form's code, if the file is a document of a known form.
        records: The count of a document's records, if it could be read to the end.
        faults: The first `max_faults` faults, warnings among them.
        errors: The count of all the faults, listed or not, less the warnings.
    """

    file: str
    form: str | None = None
    records: int | None = None
    faults: list[Fault] = field(default_factory=list)
    errors: int = 0


@dataclass
class Findings:
    """Collects the faults of one file into its verdict."""

    verdict: Verdict
    max_faults: int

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
        """Counts a fault unless it is a warning, and lists it if there is room."""
        self.verdict.errors += not is_warning
        if len(self.verdict.faults) < self.max_faults:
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

    def add_unreadable(self, error: UnreadableError) -> None:
        """Adds the fault that ended the reading of the file."""
        self.add(error.fault.kind, error.fault.message, error.fault.line)
