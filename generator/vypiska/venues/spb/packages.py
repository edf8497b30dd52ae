"""When the forms go out, together with which, and to whom."""

from datetime import time

from vypiska.model.enums import CutName, Session
from vypiska.plugin import Cut, Package
from vypiska.venues.spb import forms as f

MAIN = Cut(CutName.MAIN, (Session.WEEKEND, Session.MORNING, Session.MAIN), ready_at=time(19))
DAY = Cut(CutName.DAY, tuple(Session), ready_at=time(3, 30), days_later=1)
CLIENTS = Cut(CutName.CLIENTS, tuple(Session), ready_at=DAY.ready_at, days_later=1)

PACKAGES = (
    Package(MAIN, (f.SPB03M, f.SPB21M), label="SPB_{day}"),
    Package(DAY, (f.SPB03, f.SPB21), label="0_SPB_{day}"),
    Package(CLIENTS, (f.SPB82,), label="SPB82_{day}"),
)

MAILING_LABEL = "SPB_REPORT_{day}"
