"""How one venue's market looks: its hours, boards, instruments, ids and kinds of business."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field
from datetime import date, datetime
from decimal import Decimal
from typing import Any, NamedTuple

from vypiska.model.base import Base
from vypiska.model.calendar import Calendar
from vypiska.model.enums import InstrumentKind, Session
from vypiska.simulate.day_state import TradingDayState, VenueHooks
from vypiska.simulate.firm_setup import FirmSetup
from vypiska.simulate.invented_instruments import InventedInstrument, security_named
from vypiska.simulate.reference_data import BoardIds, TradedInstrument, Trader
from vypiska.simulate.stock_exchange import StockExchangeHooks
from vypiska.simulate.timetable import Timetable

Step = Callable[[TradingDayState], object]
"""A function that makes something happen on a day, such as a trade or the clearing."""


class TimedStep(NamedTuple):
    """Something that is to happen at a set moment."""

    session: Session
    at: datetime
    action: Callable[[], None]


@dataclass(frozen=True, eq=False, kw_only=True)
class Profile:
    """Everything that the simulator needs to know of one venue, and the steps of its day."""

    venue: str
    timetable: Timetable
    boards: Sequence[Mapping[str, Any]]
    instruments: Callable[[date, Calendar], Sequence[InventedInstrument]]
    """Returns the instruments to invent on a day, where the user has loaded none of their kind."""
    coverage_instruments: Callable[[date, Calendar], Sequence[InventedInstrument]] = lambda *_: ()
    """Returns the further instruments to list on a `coverage` day."""
    reference_rows: Sequence[tuple[type[Base], Mapping[str, Any]]] = ()
    """Other rows of reference data, which are added where their keys are missing."""
    firm_setup: FirmSetup
    hooks: VenueHooks = field(default_factory=StockExchangeHooks)
    plain_kind: InstrumentKind = InstrumentKind.SHARE
    """The only kind of instrument that a `plain` day trades."""
    first_order_no: int
    first_trade_no: int = 0
    board_ids: BoardIds = field(default_factory=dict)
    """The boards that some types of security have to themselves."""
    presets: Mapping[str, Callable[["Profile"], "Profile"]] = field(default_factory=dict)
    """The functions that turn this market into a likeness of a real one, by name."""
    named: Callable[[str, Decimal | None, date, Calendar], Sequence[InventedInstrument]] = (
        lambda code, price, day, _: [security_named(code, price, day)]
    )
    """Invents an instrument that a script names, with its underlyings or legs first; or nothing."""
    exercise: Callable[[TradingDayState, TradedInstrument, Trader, Decimal], None] | None = None
    """Exercises a holder's options, where the venue reports that."""
    preparations: Sequence[Step] = ()
    """The steps that run before the first session of any day but a `plain` one."""
    typical_steps: Sequence[tuple[Step, float]]
    """The steps drawn, by weight, to fill a session. Each makes at most the trades left."""
    main_coverage_steps: Sequence[Step]
    """The steps that run once each in the main session of a `coverage` day."""
    other_coverage_steps: Mapping[Session, Sequence[Step]] = field(default_factory=dict)
    """The steps that run once each in every period of another session of a `coverage` day."""
    end_of_day_steps: Sequence[Step] = ()
    """The steps that run after the last session of any day but a `plain` one."""
    clearing: Sequence[Step] = ()
    """The steps that run last on every day, a `plain` one too."""
    has_subaccounts: bool = False
