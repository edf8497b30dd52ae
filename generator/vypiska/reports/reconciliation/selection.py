"""The rows that a check looks at, and the reports that they come from."""

from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import dataclass, field
from datetime import date
from enum import Enum, auto

from vypiska.reports.reconciliation.inventory import GivenReport
from vypiska.reports.reconciliation.terms import Test
from vypiska.reports.report import Row


class CheckScope(Enum):
    """What is checked in one go."""

    REPORT = auto()
    FIRM = auto()
    MARKET = auto()


@dataclass(frozen=True)
class Days:
    """Other days than the one that is being checked."""

    wording: str
    include: Callable[[GivenReport, date], bool]


@dataclass(frozen=True)
class FormRows:
    forms: str
    """`A B/002 C|D E?` needs A, B with that label, and C or else D; it takes E if it is there."""
    key: str = ""
    """The columns by which rows are matched; by default, the form's own key."""
    where: Test | None = None
    once: str = ""
    """Of the rows with one key, those that agree in these columns count as one."""
    split: Callable[[Row], Iterable[Row]] | None = None
    """Makes the rows from a record that holds several things."""
    days: Days | None = None

    @property
    def needs(self) -> list[tuple[list[str], bool]]:
        """Each form's alternatives, and whether it may be absent."""
        return [(need.rstrip("?").split("|"), need[-1] == "?") for need in self.forms.split()]

    @property
    def names(self) -> list[str]:
        return [name for names, _ in self.needs for name in names]


@dataclass(frozen=True)
class Unit:
    """The reports on which a check runs once."""

    title: str
    day: date
    sides: list[list[GivenReport]]
    missing: list[str] = field(default_factory=list)
    absent: list[str] = field(default_factory=list)
    """The forms that it can do without, and must."""


class ReportIndex:
    """One venue's reports."""

    def __init__(self, entries: Iterable[GivenReport]) -> None:
        self._filed: dict[tuple[str, str | None, date | None], list[GivenReport]] = defaultdict(
            list
        )
        for entry in entries:
            for name in (entry.code, f"{entry.code}/{entry.label}"):
                for firm in (entry.firm, None):
                    self._filed[name, firm, entry.day].append(entry)
                    self._filed[name, firm, None].append(entry)

    def find(
        self, name: str, firm: str | None = None, day: date | None = None
    ) -> list[GivenReport]:
        return self._filed.get((name, firm, day), [])

    def units(self, sides: Sequence[FormRows], scope: CheckScope) -> list[Unit]:
        """One for each firm and day that has a report of the first side that is of that day."""
        leading = next(rows for rows in sides if rows.days is None)
        entries = dict.fromkeys(entry for name in leading.names for entry in self.find(name))
        if scope is CheckScope.REPORT:
            return [Unit(f"{e.firm} {e.day}", e.day, [[e]]) for e in entries]
        owners = {(entry.day, entry.firm if scope is CheckScope.FIRM else "") for entry in entries}
        return [self._unit(sides, firm or None, day) for day, firm in sorted(owners)]

    def _unit(self, sides: Sequence[FormRows], firm: str | None, day: date) -> Unit:
        unit = Unit(f"{firm} {day}" if firm else str(day), day, [[] for _ in sides])
        for rows, entries in zip(sides, unit.sides, strict=True):
            for names, is_optional in rows.needs:
                found = next(filter(None, (self._of(rows, n, firm, day) for n in names)), [])
                entries += found
                if not found:
                    wording = f" of {rows.days.wording}" if rows.days else ""
                    lacking = unit.absent if is_optional else unit.missing
                    lacking.append(" or ".join(names) + wording)
        return unit

    def _of(self, rows: FormRows, name: str, firm: str | None, day: date) -> list[GivenReport]:
        if rows.days is None:
            return self.find(name, firm, day)
        return [entry for entry in self.find(name, firm) if rows.days.include(entry, day)]
