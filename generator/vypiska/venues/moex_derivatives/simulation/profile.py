"""The simulated derivatives market of Moscow Exchange."""

from vypiska.model import enums as e
from vypiska.simulate import negotiated, order_book, rare_trades
from vypiska.simulate.profile import Profile
from vypiska.simulate.timetable import Hours, Timetable, at
from vypiska.venues.moex_derivatives.simulation import (
    cash,
    contracts,
    entries,
    exits,
    figures,
    fines,
    market_making,
    order_kinds,
    positions,
    preset,
    register,
    special_trades,
    streams,
)
from vypiska.venues.moex_derivatives.simulation.hooks import ClearingHooks

_HOURS = {
    e.Session.EVENING: Hours(at(19, 5), at(23, 50), 12),
    e.Session.WEEKEND: Hours(at(10), at(19), 3),
    e.Session.MORNING: Hours(at(9), at(10), 5),
    e.Session.MAIN: Hours(at(10), at(18, 50), 75),
}


_MODES = {"": e.TradingMode.ORDER_BOOK, "_NEG": e.TradingMode.NEGOTIATED, "_RFQ": e.TradingMode.RFQ}

PROFILE = Profile(
    venue="moex-derivatives",
    timetable=Timetable(
        hours=_HOURS, cuts={e.CutName.SETTLEMENT: (), e.CutName.DAY: tuple(_HOURS)}
    ),
    boards=[
        {"board_id": prefix + suffix, "segment": segment, "mode": mode}
        for prefix, segment in (("FUT", e.Segment.FUTURES), ("OPT", e.Segment.OPTIONS))
        for suffix, mode in _MODES.items()
    ],
    instruments=contracts.usual,
    coverage_instruments=contracts.expiring,
    hooks=ClearingHooks(),
    plain_kind=e.InstrumentKind.FUTURE,
    firm_setup=register.SectionFirmSetup(),
    first_order_no=1_890_000_000_000_000_000,
    first_trade_no=1_920_000_000_000_000_000,
    presets={"moex": preset.moex},
    named=preset.named,
    exercise=entries.exercise,
    preparations=(register.enter_firms, market_making.appoint, *order_kinds.PREPARATIONS),
    typical_steps=(
        (order_book.trade_in_book, 100),
        (negotiated.negotiate, 3),
        (special_trades.match_by_code, 0.5),
        *order_kinds.TYPICAL_STEPS,
        *streams.TYPICAL_STEPS,
    ),
    main_coverage_steps=(
        order_book.trade_everything,
        order_book.trade_within_one_firm,
        negotiated.negotiate_everything,
        special_trades.trade_for_a_reporting_section,
        entries.transfer_collateral,
        entries.close_on_request,
        rare_trades.cancelled_spread,
        rare_trades.spread_below_zero,
        *order_kinds.COVERAGE_STEPS,
        *streams.COVERAGE_STEPS,
    ),
    other_coverage_steps={
        e.Session.WEEKEND: (
            order_book.trade_everything,
            special_trades.trade_for_a_reporting_section,
            *order_kinds.COVERAGE_STEPS,
            *streams.COVERAGE_STEPS,
        )
    },
    end_of_day_steps=(register.register_online, market_making.assess, fines.tally_errors),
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
