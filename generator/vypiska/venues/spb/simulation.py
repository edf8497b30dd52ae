"""Simulates SPB: the market of OREX, less its derivatives and its extracts on request."""

from dataclasses import replace
from datetime import date

from vypiska.model.calendar import Calendar
from vypiska.model.enums import Segment
from vypiska.simulate import correspondence
from vypiska.simulate.firm_setup import FirmSetup
from vypiska.simulate.invented_instruments import InventedInstrument
from vypiska.venues._rts.simulation.profile import MARKET

_SEGMENTS = (Segment.RUSSIAN, Segment.FOREIGN, Segment.EUROBONDS, Segment.CIS)


def _instruments(day: date, calendar: Calendar) -> list[InventedInstrument]:
    return [item for item in MARKET.instruments(day, calendar) if item.segment in _SEGMENTS]


PROFILE = replace(
    MARKET,
    venue="spb",
    boards=[
        {**board, "ccp_code": "MFBIM"} for board in MARKET.boards if board["segment"] in _SEGMENTS
    ],
    instruments=_instruments,
    firm_setup=FirmSetup("SPB{:05}"),
    first_order_no=1_700_000_000_000_000,
    main_coverage_steps=[
        step
        for step in MARKET.main_coverage_steps
        if step is not correspondence.order_daily_extracts
    ],
)
