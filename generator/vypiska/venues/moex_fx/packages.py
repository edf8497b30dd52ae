"""When the forms go out, and to whom. Each travels alone; its label is the session code."""

from collections.abc import Mapping

from vypiska.plugin import Audience, Package
from vypiska.venues._micex.common import DAY, MAIN, NO_SESSION
from vypiska.venues.moex_fx import forms as f
from vypiska.venues.moex_fx.views.orders import sponsors
from vypiska.views.engine.scope import Scope

_SUBSCRIBERS = Audience.SUBSCRIBERS


def _without_sponsored_logins(scope: Scope, by_form: Mapping[str, set[str]]) -> set[str]:
    """Returns the firms that get CUX24: its subscribers that sponsor no login."""
    return by_form.get("cux24", set()) - sponsors(scope)


def _with_sponsored_logins(scope: Scope, by_form: Mapping[str, set[str]]) -> set[str]:
    """Returns the firms that get CUX34: its subscribers, and the sponsors that ask for CUX24.

    The two forms are one extract.
    """
    return by_form.get("cux34", set()) | (by_form.get("cux24", set()) & sponsors(scope))


PACKAGES = (
    # The trades that are due today, then all the others.
    Package(MAIN, (f.CUX23,), "D01", split=(True,)),
    Package(DAY, (f.CUX23,), "M01", split=(False,)),
    *(Package(DAY, (form,), NO_SESSION, _SUBSCRIBERS) for form in (f.CUX22, f.CUX33)),
    Package(DAY, (f.CUX24,), NO_SESSION, _SUBSCRIBERS, subscribers=_without_sponsored_logins),
    Package(DAY, (f.CUX34,), NO_SESSION, _SUBSCRIBERS, subscribers=_with_sponsored_logins),
    Package(DAY, (f.CUX16,), NO_SESSION, Audience.FIRMS_WITH_DATA),
)
