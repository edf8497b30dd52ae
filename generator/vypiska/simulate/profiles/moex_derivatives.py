"""Moscow Exchange's derivatives market."""

from vypiska.model import enums as e
from vypiska.simulate import negotiated, order_book, unusual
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
from vypiska.simulate.profile import Hours, Profile, at

_HOURS = {
    e.Session.EVENING: Hours(at(19, 5), at(23, 50), 12),
    e.Session.WEEKEND: Hours(at(10), at(19), 3),
    e.Session.MORNING: Hours(at(9), at(10), 5),
    e.Session.MAIN: Hours(at(10), at(18, 50), 75),
}


_MODES = {"": e.TradingMode.ORDER_BOOK, "_NEG": e.TradingMode.NEGOTIATED, "_RFQ": e.TradingMode.RFQ}

PROFILE = Profile(
    venue=e.VenueKey.MOEX_DERIVATIVES,
    hours=_HOURS,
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
        unusual.cancelled_spread,
        unusual.spread_below_zero,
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
        positions.record_positions,
        cash.record_cash,
    ),
)
