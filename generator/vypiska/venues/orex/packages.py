"""When the forms go out, together with which, and to whom."""

from datetime import time

from vypiska.model.correspondence import Market, Register
from vypiska.model.enums import Access, CutName, Session
from vypiska.plugin import Cut, Extracts, Package
from vypiska.venues._rts.reach import REGISTER_CLOSES_AT
from vypiska.venues.orex import forms as f
from vypiska.venues.orex.names import extract_label

MAIN = Cut(CutName.MAIN, (Session.WEEKEND, Session.MORNING, Session.MAIN), ready_at=time(19))
DAY = Cut(CutName.DAY, tuple(Session), ready_at=time(2), days_later=1)
CLIENTS = Cut(CutName.CLIENTS, tuple(Session), ready_at=REGISTER_CLOSES_AT, working_days_later=1)

PACKAGES = (
    Package(MAIN, (f.EXC01M, f.EXC02M, f.EXC03M, f.EXC21M, f.EXC22M, f.EXC23M), label="EXC_{day}"),
    Package(DAY, (f.EXC01, f.EXC02, f.EXC03, f.EXC21, f.EXC22, f.EXC23), label="0_EXC_{day}"),
    Package(CLIENTS, (f.EXC82,), label="EXC82_{day}", access=(Access.ADMITTED,)),
)

MAILING_LABEL = "EXC_REPORT_{day}"

_FORMS_BY_MARKET = {
    Register.ORDERS: (f.ORDERS_SEC, f.ORDERS_FUT, f.ORDERS_OPT),
    Register.REJECTED: (f.REJECT_SEC, f.REJECT_FUT, f.REJECT_OPT),
    Register.CONTRACTS: (f.EXC03, f.EXC01, f.EXC02),
}

EXTRACTS = Extracts(
    {
        (register, market): form
        for register, forms in _FORMS_BY_MARKET.items()
        for market, form in zip(Market, forms, strict=True)
    },
    cut=DAY,
    label=extract_label,
    working_days=10,
)
