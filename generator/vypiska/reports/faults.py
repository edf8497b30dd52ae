"""The faults that a finished file can have, and the verdicts that collect them."""

from collections.abc import Mapping
from dataclasses import dataclass, field

from vypiska.errors import DataError
from vypiska.render.values import shown
from vypiska.reports.rules import BY_KIND, ValidationRule
from vypiska.reports.rules import FaultKind as FaultKind

_LONGEST_VALUE = 300


@dataclass(frozen=True, kw_only=True)
class Fault:
    """One thing that is wrong with a file.

    Attributes:
        kind: The family of the rule that is broken.
        file: The file's path, or `archive:member`.
        message: What is wrong, worded to follow the value, the field or the file.
        line: The line's number, from 1, if the fault has one.
        field: The column, the element or the `ELEMENT@Field` at fault.
        value: The text that was found, cut to 300 characters.
        allowed: What could have stood there.
        is_warning: Whether the exchange's document leaves the matter open.
        rule: The id of the rule that is broken.
        column: The place in the line, from 1.
        record: The record's ordinal in its file, from 1.
        excerpt: The file's text around the fault.
    """

    kind: FaultKind
    file: str
    message: str
    line: int | None = None
    field: str | None = None
    value: str | None = None
    allowed: str | None = None
    is_warning: bool = False
    rule: str | None = None
    column: int | None = None
    record: int | None = None
    excerpt: str | None = None

    @property
    def place(self) -> str:
        """Returns the line, column, record and field, as far as they are known."""
        numbers = {"line": self.line, "column": self.column, "record": self.record}
        parts = [f"{name} {number}" for name, number in numbers.items() if number]
        return ", ".join(filter(None, [*parts, self.field]))

    @property
    def finding(self) -> str:
        """Returns the value, what is wrong with it, and what is allowed."""
        value = "" if self.value is None else f"{shown(self.value)} "
        return f"{value}{self.message}" + (f"; allowed: {self.allowed}" if self.allowed else "")

    def __str__(self) -> str:
        return f"{', '.join(filter(None, (self.file, self.place)))}: {self.finding}"


class UnreadableError(DataError):
    """A fault after which nothing more of a file can be read."""

    def __init__(
        self,
        file: object,
        message: str,
        line: int | None = None,
        kind: FaultKind = FaultKind.UNREADABLE,
        column: int | None = None,
    ) -> None:
        self.fault = Fault(kind=kind, file=str(file), message=message, line=line, column=column)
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
        sha256: The hash of a document's or an archive's bytes.
        format_version: The first day of the format version that a document was judged by, or
            "base" if it has no dated one.
        dialect: How a CSV document is spelt.
        stopped_early: Whether a fault kept the rest of the file from being checked.
        unlisted: The count of the errors and warnings for which `faults` had no room.
    """

    file: str
    form: str | None = None
    records: int | None = None
    faults: list[Fault] = field(default_factory=list)
    errors: int = 0
    sha256: str | None = None
    format_version: str | None = None
    dialect: str | None = None
    stopped_early: bool = False
    unlisted: int = 0


@dataclass
class Findings:
    """Collects the faults of one file into its verdict."""

    verdict: Verdict
    max_faults: int
    tag_number: int | None = None
    """The ordinal of the start tag that is being checked."""
    record: int | None = None
    """The ordinal of the record that is being checked."""
    tag_numbers: dict[int, int] = field(default_factory=dict)
    """The ordinal of each listed fault's tag, by the fault's index."""
    milder: Mapping[ValidationRule, ValidationRule] = field(default_factory=dict)
    """The warning that replaces each error which this file's venue does not count as one."""

    def add(
        self,
        rule: ValidationRule,
        message: str,
        line: int | None = None,
        field: str | None = None,
        value: str | None = None,
        allowed: str | None = None,
        *,
        column: int | None = None,
    ) -> None:
        """Counts a fault unless it is a warning, and lists it if there is room."""
        rule = self.milder.get(rule, rule)
        is_warning, faults = rule.severity == "warning", self.verdict.faults
        self.verdict.errors += not is_warning
        if len(faults) >= self.max_faults:
            self.verdict.unlisted += 1
            return
        if self.tag_number:
            self.tag_numbers[len(faults)] = self.tag_number
        faults.append(
            Fault(
                kind=rule.kind,
                rule=rule.id,
                file=self.verdict.file,
                message=message,
                line=line,
                column=column,
                record=self.record,
                field=field,
                value=value and value[:_LONGEST_VALUE],
                allowed=allowed,
                is_warning=is_warning,
            )
        )

    def add_unreadable(self, error: UnreadableError) -> None:
        """Adds the fault that ended the reading of the file."""
        fault, self.verdict.stopped_early = error.fault, True
        self.add(BY_KIND[fault.kind], fault.message, fault.line, column=fault.column)
