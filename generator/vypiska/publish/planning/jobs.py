"""The units of work: plain values, which can be journalled or sent to another process."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from vypiska.model.enums import Session


def package_name(venue: str, day: date, recipient: str, cut: str) -> str:
    return f"{venue} {day} {recipient}, cut {cut}"


@dataclass(frozen=True)
class PlannedReport:
    form: str
    day: date
    sessions: tuple[Session, ...]
    firms: tuple[str, ...]
    """The recipient, then the other firms whose rows it may see."""
    split: tuple[Any, ...] = ()
    """The values of the form's `split_by` paths."""
    section: str | None = None
    day_off: date | None = None


@dataclass(frozen=True)
class Job:
    """One archive for one recipient."""

    venue: str
    day: date
    cut: str
    label: str
    reports: tuple[PlannedReport, ...]
    is_simulated: bool
    request_no: int | None = None
    is_from_clearing_house: bool = False

    def __str__(self) -> str:
        return package_name(self.venue, self.day, self.recipient, self.cut)

    @property
    def forms(self) -> tuple[str, ...]:
        return tuple(dict.fromkeys(report.form for report in self.reports))

    @property
    def recipient(self) -> str:
        return self.reports[0].firms[0]

    @property
    def slot(self) -> str:
        """Tells this archive from the recipient's others of the day; a correction shares it."""
        # A client who starts or stops getting files changes a package, and makes no new one.
        constant = [report for report in self.reports if report.section is None] or self.reports
        contents = ("/".join([report.form, *map(str, report.split)]) for report in constant)
        return " ".join([self.cut, self.label, *dict.fromkeys(contents)])


@dataclass(frozen=True)
class Reservation:
    """What the journal has set aside for a job."""

    archive_id: int
    correction: int
    moment: datetime
    numbers: tuple[int, ...]
    """One for each of the job's reports."""


@dataclass(frozen=True)
class WorkOrder:
    """What is wanted of a job: with a reservation its archive, and else just its fingerprint."""

    job: Job
    reservation: Reservation | None = None
    inspects: bool = False
    """Though nothing is kept, all that would stop the archive is to be found."""
    faults: tuple[str, ...] = ()
    """What the guards have found, for which nothing is to be rendered."""

    def number_of(self, position: int) -> int:
        return self.reservation.numbers[position] if self.reservation else 1
