"""What a case is made of, before it is written."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, field
from typing import Self

from vypiska.reports.cells import Value
from vypiska.reports.faults import FaultKind
from vypiska.testkit.samples import Row, Sample


class InapplicableError(Exception):
    """The form can have no such case. The text says why."""


@dataclass(frozen=True)
class CaseFile:
    """One file that the importer is given."""

    name: str
    data: bytes
    rows: list[Row] = field(default_factory=list)

    @classmethod
    def of(cls, sample: Sample) -> Self:
        return cls(sample.name, sample.data(), sample.rows())

    @classmethod
    def zipped(cls, *samples: Sample) -> Self:
        return cls(*samples[0].archive(samples), [row for item in samples for row in item.rows()])


@dataclass(frozen=True)
class BuiltCase:
    description: str
    deliveries: Sequence[CaseFile]
    fault: FaultKind | None = None


@dataclass(frozen=True)
class Specimen:
    """A form's real document, from which its cases are made."""

    whole: Sample
    short: Sample
    """Its first few records."""
    examples: dict[tuple[str, str], Value]
    """A value that the market gave each element's field, in this document or another."""


Maker = Callable[[Specimen], BuiltCase]


def require(condition: object, reason: str) -> None:
    if not condition:
        raise InapplicableError(reason)


def records_of(specimen: Specimen, count: int) -> Sample:
    """A copy of its first records, to be changed."""
    require(specimen.short.records, "the form has no records")
    return specimen.short.keeping(range(count))


def refused(
    fault: FaultKind, description: str, sample: Sample, data: bytes | None = None
) -> BuiltCase:
    return BuiltCase(
        description, [CaseFile(sample.name, sample.data() if data is None else data)], fault
    )
