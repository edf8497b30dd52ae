"""The venue, as the engine sees it."""

from vypiska.model.enums import VenueKey
from vypiska.venues import rts_names
from vypiska.venues.code_lists import Wording
from vypiska.venues.declaration import Venue
from vypiska.venues.spb import codes, packages
from vypiska.views.guards.reference import missing_official_prices
from vypiska.views.guards.trades import trade_guards
from vypiska.views.legs import QUOTED_TRADE, SECURITIES

VENUE = Venue(
    key=VenueKey.SPB,
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id="SPBXM",
    sender_name=Wording("ПАО «Санкт-Петербургская биржа»", "SPB Exchange"),
    names=rts_names.NAMES,
    mailing_label=packages.MAILING_LABEL,
    guards=trade_guards(QUOTED_TRADE, SECURITIES),
    checks=[missing_official_prices],
)
