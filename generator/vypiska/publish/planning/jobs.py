"""The units of work: plain values, which can be journalled or sent to another process."""

from dataclasses import dataclass
from datetime import date, datetime
from typing import Any

from vypiska.model.enums import Session


def package_name(venue: str, day: date, recipient: str, cut: str) -> str:
    """Returns the words by which messages name a package."""
    return f"{venue} {day} {recipient}, cut {cut}"


@dataclass(frozen=True)
class PlannedReport:
    """One report that a job must render: its form, and which rows it covers."""

    form: str
    day: date
    sessions: tuple[Session, ...]
    firms: tuple[str, ...]
    """The recipient, then the other firms whose rows it may see."""
    split: tuple[Any, ...] = ()
    """The values of the form's `split_by` paths."""
    section: str | None = None
    """The client's code, for a form that has a file for each client."""
    day_off: date | None = None
    """The date of the day off, for a report on such a day's session."""


@dataclass(frozen=True)
class Job:
    """One archive that is to be built for one recipient."""

    venue: str
    day: date
    cut: str
    label: str
    reports: tuple[PlannedReport, ...]
    is_simulated: bool
    request_no: int | None = None
    is_from_clearing_house: bool = False
    is_paper: bool = False
    address: str | None = None
    """Where its request says to send it, if not to the firm's own address."""

    def __str__(self) -> str:
        return package_name(self.venue, self.day, self.recipient, self.cut)

    @property
    def forms(self) -> tuple[str, ...]:
        """Returns the codes of its reports' forms, each once."""
        return tuple(dict.fromkeys(report.form for report in self.reports))

    @property
    def recipient(self) -> str:
        """Returns the id of the firm that gets the archive."""
        return self.reports[0].firms[0]

    @property
    def slot(self) -> str:
        """Returns the key that tells this archive from the recipient's others of the day.

        A correction has the slot of its original.
        """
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
    """The document number of each of the job's reports."""


@dataclass(frozen=True)
class WorkOrder:
    """What is wanted of a job: with a reservation its archive, and else just its fingerprint."""

    job: Job
    reservation: Reservation | None = None
    inspects: bool = False
    """Whether to find all that would stop the archive, though nothing is kept."""
    faults: tuple[str, ...] = ()
    """The faults that the guards found. With any, nothing is rendered."""

    def number_of(self, position: int) -> int:
        """Returns the document number of the report at a position; 1 if none is reserved."""
        return self.reservation.numbers[position] if self.reservation else 1
