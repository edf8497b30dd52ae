"""Moscow Exchange's derivatives market, whose trading day begins on the evening before it."""

from dataclasses import replace
from datetime import date, timedelta

from vypiska.model import enums as e
from vypiska.model.calendar import Calendar, dates_between
from vypiska.simulate import negotiated, order_book
from vypiska.simulate.derivatives import fines, making, order_kinds, register, settlement, streams
from vypiska.simulate.inventions import asset, future, options
from vypiska.simulate.profile import Hours, Invention, Profile, at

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


def _instruments(day: date, calendar: Calendar) -> list[Invention]:
    index = asset("GLOB", "Индекс GLOB", e.InstrumentKind.INDEX, "500")
    index_future = future(index, day, calendar, "0.1", 1)
    return [
        index,
        index_future,
        *options(index_future, index_future, [500], e.MarginStyle.MARGINED),
    ]


PROFILE = Profile(
    venue=e.VenueKey.MOEX_DERIVATIVES,
    hours=_HOURS,
    sittings=_sittings,
    cuts={e.CutName.SETTLEMENT: (), e.CutName.DAY: tuple(_HOURS)},
    boards=[
        {"board_id": prefix + suffix, "segment": segment, "mode": mode}
        for prefix, segment in (("FUT", e.Segment.FUTURES), ("OPT", e.Segment.OPTIONS))
        for suffix, mode in (("", e.TradingMode.ORDER_BOOK), ("_NEG", e.TradingMode.NEGOTIATED))
    ],
    instruments=_instruments,
    plain_kind=e.InstrumentKind.FUTURE,
    registry=register.SectionRegistry(),
    first_order_no=1_890_000_000_000_000_000,
    preparations=(register.enter_firms, *making.PREPARATIONS, *order_kinds.PREPARATIONS),
    business=(
        (order_book.trade_in_book, 100),
        (negotiated.negotiate, 3),
        *order_kinds.BUSINESS,
        *streams.BUSINESS,
    ),
    showcase=(
        order_book.trade_everything,
        order_book.trade_within_one_firm,
        negotiated.negotiate_everything,
        *order_kinds.SHOWCASE,
        *streams.SHOWCASE,
    ),
    side_shows={e.Session.WEEKEND: (order_book.trade_everything, *order_kinds.WEEKEND_SHOWCASE)},
    chores=(register.register_online, *making.CHORES, *fines.CHORES),
    clearing=settlement.CLEARING,
)
