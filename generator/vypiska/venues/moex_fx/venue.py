"""The venue, as the engine sees it."""

from vypiska.model.enums import VenueKey
from vypiska.venues import micex, moex_names
from vypiska.venues.declaration import Venue
from vypiska.venues.moex_fx import codes, packages
from vypiska.views.fx.guards import GUARDS

VENUE = Venue(
    key=VenueKey.MOEX_FX,
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id=micex.SENDER_ID,
    sender_name=micex.SENDER_NAME,
    names=moex_names.NAMES,
    guards=GUARDS,
)
