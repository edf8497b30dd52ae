"""How one venue's market looks: its hours, boards, instruments, ids and kinds of business."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, timedelta
from decimal import Decimal
from typing import TYPE_CHECKING, Any

from vypiska.model.base import Base
from vypiska.model.calendar import Calendar
from vypiska.model.enums import CutName, InstrumentKind, Segment, Session
from vypiska.simulate.firm_setup import FirmSetup
from vypiska.simulate.hooks import VenueHooks

if TYPE_CHECKING:
    from vypiska.simulate.day_state import TradingDayState

Step = Callable[["TradingDayState"], object]


@dataclass(frozen=True)
class Hours:
    """Counted from the trading day's midnight, so that a session may run past the next."""

    opens: timedelta
    closes: timedelta
    percent_of_trades: int


@dataclass(frozen=True)
class InventedInstrument:
    """An instrument to list, with the rows of other tables that complete it."""

    segment: Segment | None
    price: Decimal
    columns: dict[str, Any]
    terms: Sequence[tuple[type[Base], dict[str, Any]]] = field(default_factory=list)

    @property
    def id(self) -> str:
        return str(self.columns["instrument_id"])


@dataclass(frozen=True, eq=False, kw_only=True)
class Profile:
    venue: str
    hours: Mapping[Session, Hours]
    cuts: Mapping[CutName, Sequence[Session]]
    boards: Sequence[Mapping[str, Any]]
    instruments: Callable[[date, Calendar], Sequence[InventedInstrument]]
    showcase_instruments: Callable[[date, Calendar], Sequence[InventedInstrument]] = lambda *_: ()
    """Listed on a `coverage` day too."""
    fixtures: Sequence[tuple[type[Base], Mapping[str, Any]]] = ()
    """Other reference rows, added where their keys are missing."""
    firm_setup: FirmSetup
    hooks: VenueHooks = field(default_factory=VenueHooks)
    plain_kind: InstrumentKind = InstrumentKind.SHARE
    """All that a `plain` day trades."""
    first_order_no: int
    preparations: Sequence[Step] = ()
    """Run before the first session of any day but a `plain` one."""
    business: Sequence[tuple[Step, float]]
    """What a typical day is made of, with weights. Each step makes at most the trades left."""
    showcase: Sequence[Step]
    """Run once each in the main session of a `coverage` day."""
    side_shows: Mapping[Session, Sequence[Step]] = field(default_factory=dict)
    """Run once each in every sitting of another session of such a day."""
    chores: Sequence[Step] = ()
    """Run after the last session of any day but a `plain` one."""
    clearing: Sequence[Step] = ()
    """Run last on every day, a `plain` one too."""
    has_subaccounts: bool = False

    @property
    def midday(self) -> timedelta:
        main = self.hours[Session.MAIN]
        return (main.opens + main.closes) / 2

    def sittings(self, day: date, calendar: Calendar) -> list[tuple[Session, Hours]]:
        """Returns a trading day's sessions in their order; the weekend's, once for each day off."""
        found = []
        for session in (item for item in calendar.sessions(day) if item in self.hours):
            hours = self.hours[session]
            for period in calendar.periods(day, session):
                offset = period.starts_at.date() - day
                shifted = replace(hours, opens=hours.opens + offset, closes=hours.closes + offset)
                found.append((session, shifted))
        return found

    def halves(self) -> tuple[str, str]:
        """The names of the day's parts before and after the middle of the main session."""
        clock = str(self.midday)[:5]
        return f"до {clock}", f"с {clock}"


def at(hours: int, minutes: int = 0) -> timedelta:
    return timedelta(hours=hours, minutes=minutes)
