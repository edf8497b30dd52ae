"""Moscow Exchange's derivatives market, whose trading day begins on the evening before it."""

from dataclasses import replace
from datetime import date, timedelta

from vypiska.model import enums as e
from vypiska.model.calendar import Calendar, dates_between
from vypiska.model.days import Closing
from vypiska.simulate import negotiated, order_book
from vypiska.simulate.derivatives import (
    cash,
    contracts,
    dealing,
    entries,
    exits,
    figures,
    fines,
    making,
    order_kinds,
    positions,
    register,
    streams,
)
from vypiska.simulate.derivatives.customs import ClearingCustoms
from vypiska.simulate.floor import Floor
from vypiska.simulate.profile import Hours, Profile, at
from vypiska.simulate.world import stored

_HOURS = {
    e.Session.EVENING: Hours(at(19, 5), at(23, 50), 12),
    e.Session.WEEKEND: Hours(at(10), at(19), 3),
    e.Session.MORNING: Hours(at(9), at(10), 5),
    e.Session.MAIN: Hours(at(10), at(18, 50), 75),
}


def _sittings(day: date, calendar: Calendar) -> list[tuple[e.Session, Hours]]:
    eve, *between, _ = dates_between(calendar.shift(day, -1), day)
    dates = [
        (e.Session.EVENING, eve),
        *((e.Session.WEEKEND, day_off) for day_off in between if day_off.weekday() > 4),
        (e.Session.MORNING, day),
        (e.Session.MAIN, day),
    ]
    return [(session, _shifted(_HOURS[session], held - day)) for session, held in dates]


def _shifted(hours: Hours, offset: timedelta) -> Hours:
    return replace(hours, opens=hours.opens + offset, closes=hours.closes + offset)


def _close_weekend(floor: Floor) -> None:
    """A day off has a closing of its own, which outlives a second simulation of the day."""
    connection, venue = floor.batch.connection, floor.profile.venue
    for session, hours in _sittings(floor.day, floor.calendar):
        closed_at = floor.midnight + hours.closes
        key = (Closing.trading_day == closed_at.date(), Closing.cut == e.CutName.WEEKEND)
        if session is e.Session.WEEKEND and not stored(connection, Closing, venue, *key):
            floor.record(
                Closing, trading_day=closed_at.date(), cut=e.CutName.WEEKEND, closed_at=closed_at
            )


_MODES = {"": e.TradingMode.ORDER_BOOK, "_NEG": e.TradingMode.NEGOTIATED, "_RFQ": e.TradingMode.RFQ}

PROFILE = Profile(
    venue=e.VenueKey.MOEX_DERIVATIVES,
    hours=_HOURS,
    sittings=_sittings,
    cuts={e.CutName.SETTLEMENT: (), e.CutName.DAY: tuple(_HOURS)},
    boards=[
        {"board_id": prefix + suffix, "segment": segment, "mode": mode}
        for prefix, segment in (("FUT", e.Segment.FUTURES), ("OPT", e.Segment.OPTIONS))
        for suffix, mode in _MODES.items()
    ],
    instruments=contracts.usual,
    showcase_instruments=contracts.expiring,
    customs=ClearingCustoms(),
    plain_kind=e.InstrumentKind.FUTURE,
    registry=register.SectionRegistry(),
    first_order_no=1_890_000_000_000_000_000,
    preparations=(register.enter_firms, *making.PREPARATIONS, *order_kinds.PREPARATIONS),
    business=(
        (order_book.trade_in_book, 100),
        (negotiated.negotiate, 3),
        (dealing.match_by_code, 0.5),
        *order_kinds.BUSINESS,
        *streams.BUSINESS,
    ),
    showcase=(
        order_book.trade_everything,
        order_book.trade_within_one_firm,
        negotiated.negotiate_everything,
        dealing.trade_for_a_reporting_section,
        entries.transfer_collateral,
        entries.close_on_request,
        *order_kinds.SHOWCASE,
        *streams.SHOWCASE,
    ),
    side_shows={
        e.Session.WEEKEND: (
            order_book.trade_everything,
            dealing.trade_for_a_reporting_section,
            *order_kinds.WEEKEND_SHOWCASE,
        )
    },
    chores=(register.register_online, *making.CHORES, *fines.CHORES),
    clearing=(
        entries.close_expiring,
        figures.record_contract_days,
        figures.record_curves,
        exits.exit_perpetual,
        figures.restate_open_interest,
        _close_weekend,
        positions.record_positions,
        cash.record_cash,
    ),
)
