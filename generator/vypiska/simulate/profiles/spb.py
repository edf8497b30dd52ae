"""SPB: the market of OREX, less its derivatives and its extracts on request."""

from dataclasses import replace
from datetime import date

from vypiska.model.calendar import Calendar
from vypiska.model.enums import Segment, VenueKey
from vypiska.simulate import correspondence
from vypiska.simulate.profile import Invention
from vypiska.simulate.profiles import orex
from vypiska.simulate.registry import Registry

_SEGMENTS = (Segment.RUSSIAN, Segment.FOREIGN, Segment.EUROBONDS, Segment.CIS)


def _instruments(day: date, calendar: Calendar) -> list[Invention]:
    return [item for item in orex.PROFILE.instruments(day, calendar) if item.segment in _SEGMENTS]


PROFILE = replace(
    orex.PROFILE,
    venue=VenueKey.SPB,
    boards=[
        {**board, "ccp_code": "MFBIM"}
        for board in orex.PROFILE.boards
        if board["segment"] in _SEGMENTS
    ],
    instruments=_instruments,
    registry=Registry("SPB{:05}"),
    first_order_no=1_700_000_000_000_000,
    showcase=[
        step for step in orex.PROFILE.showcase if step is not correspondence.order_daily_extracts
    ],
)
