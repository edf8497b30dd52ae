"""The venue, as the engine sees it."""

from vypiska.model.enums import VenueKey
from vypiska.venues import micex
from vypiska.venues.declaration import Venue
from vypiska.venues.moex_derivatives import codes, names, packages
from vypiska.views.derivatives.guards import GUARDS

VENUE = Venue(
    key=VenueKey.MOEX_DERIVATIVES,
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id=micex.SENDER_ID,
    sender_name=micex.SENDER_NAME,
    names=names.NAMES,
    mailing_label=packages.MAILING_LABEL,
    guards=GUARDS,
)
