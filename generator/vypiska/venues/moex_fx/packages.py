"""When the forms go out, and to whom. Each travels alone; its label is the session code."""

from vypiska.venues.declaration import Audience, Package
from vypiska.venues.micex import DAY, MAIN, NO_SESSION
from vypiska.venues.moex_fx import forms as f

_ON_REQUEST = (f.CUX22, f.CUX33, f.CUX24, f.CUX34)

PACKAGES = (
    # The trades that are due today, then all the others.
    Package(MAIN, (f.CUX23,), "D01", split=(True,)),
    Package(DAY, (f.CUX23,), "M01", split=(False,)),
    *(Package(DAY, (form,), NO_SESSION, Audience.SUBSCRIBERS) for form in _ON_REQUEST),
    Package(DAY, (f.CUX16,), NO_SESSION, Audience.FIRMS_WITH_DATA),
)
