"""Replays a tape: each row becomes one order-book trade between invented parties."""

import logging
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, field
from datetime import date, datetime, time
from decimal import Decimal

from vypiska.errors import DataError
from vypiska.load.tape import TapeTrade
from vypiska.model.enums import InstrumentKind, Segment, Session
from vypiska.model.formulas import decimal_places
from vypiska.model.results import OfficialPrice
from vypiska.model.store import Batch
from vypiska.simulate import clearing, order_book
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.invented_instruments import InventedInstrument
from vypiska.simulate.pending import ORDERS_AHEAD
from vypiska.simulate.profile import Profile
from vypiska.simulate.trading_day import TRADES_PER_FLUSH, SimulationOptions, open_day

_log = logging.getLogger(__name__)

# The opening auction's trades, just before ten, belong to the main session.
_MAIN_FROM, _EVENING_FROM = time(9, 50), time(19)
_LARGEST_LOT = 10**6


@dataclass
class TapeSummary:
    """What must be known of a tape before it is replayed: its days, and its securities' terms."""

    days: set[date] = field(default_factory=set)
    decimals: dict[str, int] = field(default_factory=lambda: defaultdict(int))
    lots: dict[str, Decimal] = field(
        default_factory=lambda: defaultdict(lambda: Decimal(_LARGEST_LOT))
    )
    prices: dict[str, Decimal] = field(default_factory=dict)

    @classmethod
    def of(cls, tape: Iterable[TapeTrade]) -> "TapeSummary":
        """Reads a whole tape, and returns its summary."""
        summary = cls()
        for row in tape:
            code = row.security
            summary.days.add(row.at.date())
            summary.prices.setdefault(code, row.price)
            summary.decimals[code] = max(summary.decimals[code], decimal_places(row.price))
            while row.quantity % summary.lots[code]:
                summary.lots[code] /= 10
        return summary

    def securities(self) -> list[InventedInstrument]:
        """Returns a share for each code on the tape, with the step and lot that its rows imply."""
        return [self._share(code) for code in self.prices]

    def _share(self, code: str) -> InventedInstrument:
        row = {
            "instrument_id": code,
            "kind": InstrumentKind.SHARE,
            "short_name": code[:10],
            "lot_size": self.lots[code],
            "price_step": Decimal(1).scaleb(-max(self.decimals[code], 2)),
        }
        return InventedInstrument(Segment.RUSSIAN, self.prices[code], row)


def replay(
    batch: Batch,
    profile: Profile,
    options: SimulationOptions,
    summary: TapeSummary,
    tape: Iterable[TapeTrade],
) -> dict[date, int]:
    """Writes a tape's trades on one venue, and returns the number of trades of each day."""
    states = {
        day: open_day(batch, profile, day, options, summary.securities())
        for day in sorted(summary.days)
    }
    listed = {(day, item.id): item for day, state in states.items() for item in state.listings}
    last: dict[tuple[date, str, Session], tuple[datetime, Decimal]] = {}
    for count, row in enumerate(tape, 1):
        day = row.at.date()
        state, listing = states[day], listed.get((day, row.security))
        if listing is None:
            raise DataError(f"the table instruments does not let {row.security} be traded on {day}")
        state.session, state.now = _session(row.at.time()), row.at - ORDERS_AHEAD
        traders = order_book.two_traders(state)
        order_book.cross(state, listing, row.price, row.quantity, traders, executed_at=row.at)
        slot = (day, row.security, state.session)
        if slot not in last or row.at >= last[slot][0]:
            last[slot] = (row.at, row.price)
        if count % TRADES_PER_FLUSH == 0:
            batch.flush()
    for (day, code, session), (_, price) in last.items():
        _record_price(states[day], code, session, price)
    for state in states.values():
        clearing.record_closings(state)
    batch.flush()
    for day, state in states.items():
        _log.info("replayed %s on %s: %d trades", profile.venue, day, state.trade_count)
    return {day: state.trade_count for day, state in states.items()}


def _session(clock: time) -> Session:
    if clock < _MAIN_FROM:
        return Session.MORNING
    return Session.MAIN if clock < _EVENING_FROM else Session.EVENING


def _record_price(state: TradingDayState, code: str, session: Session, price: Decimal) -> None:
    close = price if session is Session.MAIN else None
    state.record(
        OfficialPrice, instrument_id=code, session=session, current_price=price, close_price=close
    )
