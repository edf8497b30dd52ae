"""When the forms go out, and to whom. Each travels alone; its label is the session code."""

from datetime import time

from vypiska.model.enums import CutName, Session
from vypiska.plugin import Audience, Cut, Package
from vypiska.venues._micex.common import DAY, MAIN, NO_SESSION
from vypiska.venues.moex_equities import forms as f

WEEKEND = Cut(CutName.WEEKEND, (Session.WEEKEND,), ready_at=time(19))

_EVENING = (Session.EVENING,)
_WITH_DATA = Audience.FIRMS_WITH_DATA

# These say in DocDayNo whether they hold what happened before 19:00 or after.
_TWICE_A_DAY = (f.SEM02D, f.SEM03D, f.SEM03FT, f.SEM05FT, f.SEM02CQ, f.SEM02DQ, f.SEM02RQ)
_DAILY = (
    *(f.SEM02FT, f.SEM02Q, f.SEM02TQ, f.SEM17, f.SEM25, f.SEM26),
    *(f.SEM11, f.SEM09, f.SEM03A, f.DMO02, f.DMO09, f.DMO06),
    *(f.SEM04D, f.SEM02DFT, f.SEM03DFT, f.SEM05DFT, f.SEM02CR, f.SEM03CR, f.SEM17CR),
    *(f.SEM80, f.SEM85, f.SEM04, f.SEM42, f.NEGORDERS, f.NEGDEPOSITS, f.ERRNOTICE),
)
_MONTHLY = (f.SEM81, f.SEM86, f.SEM87, f.SEM30, f.SEM31)

PACKAGES = (
    Package(MAIN, (f.SEM02,), "001"),
    Package(MAIN, (f.SEM03,), "001"),
    *(Package(MAIN, (form,), NO_SESSION, _WITH_DATA) for form in _TWICE_A_DAY),
    Package(DAY, (f.SEM02,), "002"),
    Package(DAY, (f.SEM03,), "002", sessions=_EVENING),
    *(Package(DAY, (form,), NO_SESSION, _WITH_DATA, sessions=_EVENING) for form in _TWICE_A_DAY),
    *(Package(DAY, (form,), NO_SESSION, _WITH_DATA) for form in _DAILY),
    *(Package(DAY, (form,), NO_SESSION, _WITH_DATA, at_month_end=(form,)) for form in _MONTHLY),
    Package(WEEKEND, (f.SEM02,), "001"),
    Package(WEEKEND, (f.SEM03,), "001"),
    Package(WEEKEND, (f.SEM42,), NO_SESSION, _WITH_DATA),
    *(
        Package(WEEKEND, (form,), NO_SESSION, _WITH_DATA, is_stored_by_date=True)
        for form in (f.SEM80, f.SEM85)
    ),
)
