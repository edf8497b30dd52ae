"""When the forms go out, together with which, and to whom."""

from datetime import time

from vypiska.model.cash import SETTLEMENT_TIME
from vypiska.model.enums import CutName, Session
from vypiska.plugin import Audience, Cut, Package
from vypiska.venues.moex_derivatives.forms import (
    cash,
    fines,
    logs,
    market_making,
    positions,
    register,
    results,
    streams,
    trades,
)

SUBJECTS = (register, trades, results, positions, cash, logs, streams, market_making, fines)
"""The modules of `forms`."""

SETTLEMENT = Cut(CutName.SETTLEMENT, tuple(Session), ready_at=SETTLEMENT_TIME)
DAY = Cut(CutName.DAY, tuple(Session), ready_at=time(0, 30), days_later=1)
WEEKEND = Cut(
    CutName.WEEKEND,
    (Session.EVENING, Session.WEEKEND),
    ready_at=time(0),
    days_later=1,
    due_at=time(14),
)

_DATE = "{day:%Y%m%d}"
_CLEARED = (*register.CLEARED, *trades.CLEARED, *results.CLEARED, *positions.CLEARED, *cash.CLEARED)
_WITH_DATA, _SUBSCRIBERS = Audience.FIRMS_WITH_DATA, Audience.SUBSCRIBERS

PACKAGES = (
    Package(SETTLEMENT, cash.SETTLED, f"SETTLE{_DATE}", is_from_clearing_house=True),
    Package(DAY, _CLEARED, f"FO{_DATE}_2", is_from_clearing_house=True),
    Package(DAY, fines.FORMS, f"TR_UPD{_DATE}", is_from_clearing_house=True),
    Package(DAY, (*logs.SPREAD_LOG, register.ONLINE), f"EXCHANGE{_DATE}"),
    Package(
        DAY,
        (*market_making.DAILY, *market_making.MONTHLY),
        f"FUTOPTMM{_DATE}",
        _WITH_DATA,
        at_month_end=market_making.MONTHLY,
    ),
    Package(DAY, logs.FUTURES_LOG, f"FORDLOG{_DATE}", _SUBSCRIBERS),
    Package(DAY, logs.OPTIONS_LOG, f"OORDLOG{_DATE}", _SUBSCRIBERS),
    Package(DAY, logs.ERROR_LOG, f"ERRLOG{_DATE}", _SUBSCRIBERS),
    Package(DAY, market_making.REBATES, f"REBATE{_DATE}", _WITH_DATA),
    Package(DAY, streams.FORMS, f"RFS{_DATE}", _WITH_DATA),
    Package(WEEKEND, (*trades.WEEKEND, *logs.WEEKEND), f"EXCHANGEHLD{_DATE}"),
)
MAILING_LABEL = f"REPORT{_DATE}"
