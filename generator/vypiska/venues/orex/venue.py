"""The venue, as the engine sees it."""

from vypiska.model.enums import VenueKey
from vypiska.venues import rts_names
from vypiska.venues.code_lists import Wording
from vypiska.venues.declaration import Venue
from vypiska.venues.orex import codes, packages
from vypiska.views import gaps

VENUE = Venue(
    key=VenueKey.OREX,
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id="OREX",
    sender_name=Wording("АО «Восточная биржа»", "OREX"),
    names=rts_names.NAMES,
    mailing_label=packages.MAILING_LABEL,
    extracts=packages.EXTRACTS,
    gaps=(*gaps.TRADE_GAPS, gaps.missing_official_prices, gaps.boards_in_other_currencies),
)
