"""The parts of a test case before it is written, and helpers for building one."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Self

from vypiska.reports.cells import Value
from vypiska.reports.faults import FaultKind
from vypiska.testkit.samples import Row, Sample


class InapplicableError(Exception):
    """Raised by a case's builder when the form can have no such case. The text says why."""


@dataclass(frozen=True)
class CaseFile:
    """One file that the importer is given, with the rows that it must get from it."""

    name: str
    data: bytes
    rows: list[Row] = field(default_factory=list)
    held: list[Row] | None = None
    """All that a store must hold after it, if that is not just `rows`."""

    @classmethod
    def of(cls, sample: Sample) -> Self:
        """Returns a document as a plain file."""
        return cls(sample.name, sample.data(), sample.rows())

    @classmethod
    def zipped(cls, *samples: Sample) -> Self:
        """Returns the documents as one ZIP archive, which is named after the first."""
        return cls(*samples[0].archive(samples), [row for item in samples for row in item.rows()])


@dataclass(frozen=True)
class BuiltCase:
    """A case in memory: its files in order of arrival, and its fault if it must be refused."""

    description: str
    files: Sequence[CaseFile]
    fault: FaultKind | None = None


@dataclass(frozen=True)
class Baseline:
    """A form's real document, from which its cases are made."""

    whole: Sample
    """The document as it was generated."""
    short: Sample
    """The same document with only its first few records."""
    examples: dict[tuple[str, str], Value]
    """A simulated value for each (element, field), from this document or another."""


CaseBuilder = Callable[[Baseline], BuiltCase]


def by_name(*builders: CaseBuilder) -> dict[str, CaseBuilder]:
    """Returns the builders by their cases' names, which are the functions' own with hyphens."""
    return {builder.__name__.replace("_", "-"): builder for builder in builders}


def require(condition: object, reason: str) -> None:
    """Raises `InapplicableError`, which leaves the case out, unless the condition is true."""
    if not condition:
        raise InapplicableError(reason)


def first_records(baseline: Baseline, count: int) -> Sample:
    """Returns a copy of the document with its first `count` records, to be changed."""
    require(baseline.short.records, "the form has no records")
    return baseline.short.with_records(range(count))


def case_to_refuse(
    fault: FaultKind, description: str, sample: Sample, data: bytes | None = None
) -> BuiltCase:
    """Returns a case of one file to refuse. `data`, if given, replaces the sample's bytes."""
    file = CaseFile(sample.name, sample.data() if data is None else data)
    return BuiltCase(description, [file], fault)
