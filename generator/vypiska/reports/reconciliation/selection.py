"""Selects the rows that a check looks at, and the reports that they come from."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import Enum, auto

from vypiska.reports.reconciliation.inventory import GivenReport
from vypiska.reports.reconciliation.terms import RowTest
from vypiska.reports.report import Row


class CheckScope(Enum):
    """How much one run of a check covers: one report, a firm's day, or the market's day."""

    REPORT = auto()
    FIRM = auto()
    MARKET = auto()


@dataclass(frozen=True)
class OtherDays:
    """A rule for taking reports from days other than the one that is being checked."""

    wording: str
    """The days as messages name them, such as "that month"."""
    include: Callable[[GivenReport, date], bool]
    """The test of whether a report is taken, given the day that is being checked."""


@dataclass(frozen=True)
class FormRows:
    """A declaration of the rows on one side of a check: their forms, key and filter."""

    forms: str
    """The forms to read: `A B/002 C|D E?` is A, B with that label, C or else D, and E.

    A trailing `?` means that the form may be absent, and the check goes on without it.
    """
    key: str = ""
    """The columns by which rows are matched; by default, the form's own key."""
    where: RowTest | None = None
    distinct_by: str = ""
    """The columns that make rows of one key distinct: rows that agree in them count as one."""
    split: Callable[[Row], Iterable[Row]] | None = None
    """A function that makes the rows from a record that holds several, such as two sides."""
    days: OtherDays | None = None

    @property
    def requirements(self) -> list[tuple[list[str], bool]]:
        """Returns each listed form's alternatives, and whether it may be absent."""
        return [(word.rstrip("?").split("|"), word[-1] == "?") for word in self.forms.split()]

    @property
    def names(self) -> list[str]:
        """Returns every form that is named, the alternatives and optional ones too."""
        return [name for names, _ in self.requirements for name in names]


@dataclass(frozen=True)
class ReportSet:
    """The reports on which a check runs once, with a list for each of its sides."""

    title: str
    day: date
    sides: list[list[GivenReport]]
    missing: list[str] = field(default_factory=list)
    """The required forms that were not supplied."""
    absent_optional: list[str] = field(default_factory=list)
    """The optional forms that were not supplied."""


class ReportIndex:
    """An index of one venue's reports by form, firm and day."""

    def __init__(self, entries: Iterable[GivenReport]) -> None:
        self._entries: dict[tuple[str, str | None, date | None], list[GivenReport]]
        self._entries = defaultdict(list)
        for entry in entries:
            for name in (entry.code, f"{entry.code}/{entry.label}"):
                for firm in (entry.firm, None):
                    self._entries[name, firm, entry.day].append(entry)
                    self._entries[name, firm, None].append(entry)

    def find(
        self, name: str, firm: str | None = None, day: date | None = None
    ) -> list[GivenReport]:
        """Returns the reports of `FORM` or `FORM/label`; None stands for any firm or day."""
        return self._entries.get((name, firm, day), [])

    def report_sets(self, sides: Sequence[FormRows], scope: CheckScope) -> list[ReportSet]:
        """Returns a set of reports for each run of a check.

        There is a run for each report, firm's day or day, as `scope` says, that has a report of the
        leading side: the first one that is not taken from other days.
        """
        leading = next(rows for rows in sides if rows.days is None)
        entries = dict.fromkeys(entry for name in leading.names for entry in self.find(name))
        if scope is CheckScope.REPORT:
            return [ReportSet(f"{e.firm} {e.day}", e.day, [[e]]) for e in entries]
        owners = {(entry.day, entry.firm if scope is CheckScope.FIRM else "") for entry in entries}
        return [self._report_set(sides, firm or None, day) for day, firm in sorted(owners)]

    def _report_set(self, sides: Sequence[FormRows], firm: str | None, day: date) -> ReportSet:
        reports = ReportSet(f"{firm} {day}" if firm else str(day), day, [[] for _ in sides])
        for rows, entries in zip(sides, reports.sides, strict=True):
            for names, is_optional in rows.requirements:
                found = next(filter(None, (self._find_for(rows, n, firm, day) for n in names)), [])
                entries += found
                if not found:
                    wording = f" of {rows.days.wording}" if rows.days else ""
                    lacking = reports.absent_optional if is_optional else reports.missing
                    lacking.append(" or ".join(names) + wording)
        return reports

    def _find_for(
        self, rows: FormRows, name: str, firm: str | None, day: date
    ) -> list[GivenReport]:
        if rows.days is None:
            return self.find(name, firm, day)
        return [entry for entry in self.find(name, firm) if rows.days.include(entry, day)]
