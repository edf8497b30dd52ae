"""Simulates OREX: the market that it shares with SPB, and the rarer trades in its options."""

from dataclasses import replace
from datetime import date
from functools import partial

from vypiska.model import enums as e
from vypiska.model.calendar import Calendar
from vypiska.simulate import rare_trades
from vypiska.simulate.invented_instruments import InventedInstrument, asset, future, options
from vypiska.venues._rts.simulation.profile import MARKET


def _coverage_instruments(day: date, calendar: Calendar) -> list[InventedInstrument]:
    """Returns the market's rare securities, and options on a commodity."""
    gold = asset("GOLD", "Золото", e.InstrumentKind.COMMODITY, "9000")
    terms = future(gold, day, calendar, "0.1", 1)
    on_gold = options(gold, terms, [9000], e.MarginStyle.PREMIUM, has_short_id=True)
    return [*MARKET.coverage_instruments(day, calendar), gold, *on_gold]


_TRANSFER_OF_AN_OPTION = partial(
    rare_trades.trade_without_orders,
    kind=e.InstrumentKind.OPTION,
    mode=e.TradingMode.ORDER_BOOK,
    technical_reason=e.TechnicalReason.POSITION_TRANSFER,
)

PROFILE = replace(
    MARKET,
    venue="orex",
    coverage_instruments=_coverage_instruments,
    main_coverage_steps=(_TRANSFER_OF_AN_OPTION, *MARKET.main_coverage_steps),
)
