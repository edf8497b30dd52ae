"""The venue, as the engine sees it."""

from vypiska.model.enums import InstrumentKind, VenueKey
from vypiska.venues import rts_names
from vypiska.venues.code_lists import Wording
from vypiska.venues.declaration import Venue
from vypiska.venues.orex import codes, packages
from vypiska.views.guards.reference import missing_official_prices
from vypiska.views.guards.trades import trade_guards
from vypiska.views.legs import QUOTED_TRADE, SECURITIES

VENUE = Venue(
    key=VenueKey.OREX,
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id="OREX",
    sender_name=Wording("АО «Восточная биржа»", "OREX"),
    names=rts_names.NAMES,
    mailing_label=packages.MAILING_LABEL,
    extracts=packages.EXTRACTS,
    guards=trade_guards(QUOTED_TRADE, (*SECURITIES, InstrumentKind.FUTURE, InstrumentKind.OPTION)),
    checks=[missing_official_prices],
)
