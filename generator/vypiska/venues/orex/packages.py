"""When the forms go out, together with which, and to whom."""

from datetime import time

from vypiska.model.enums import Access, CutName, Session
from vypiska.venues.declaration import Cut, Package
from vypiska.venues.orex import forms as f
from vypiska.views.clients import REGISTER_CLOSES_AT

MAIN = Cut(CutName.MAIN, (Session.WEEKEND, Session.MORNING, Session.MAIN), ready_at=time(19))
DAY = Cut(CutName.DAY, tuple(Session), ready_at=time(2), days_later=1)
CLIENTS = Cut(CutName.CLIENTS, tuple(Session), ready_at=REGISTER_CLOSES_AT, working_days_later=1)

PACKAGES = (
    Package(MAIN, (f.EXC01M, f.EXC02M, f.EXC03M, f.EXC21M, f.EXC22M, f.EXC23M), label="EXC"),
    Package(DAY, (f.EXC01, f.EXC02, f.EXC03, f.EXC21, f.EXC22, f.EXC23), label="0_EXC"),
    Package(CLIENTS, (f.EXC82,), label="EXC82", access=(Access.ADMITTED,)),
)

MAILING_LABEL = "EXC_REPORT"
