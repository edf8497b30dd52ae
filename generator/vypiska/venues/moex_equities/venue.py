"""The venue, as the engine sees it."""

from vypiska.model.enums import VenueKey
from vypiska.venues import micex, moex_names
from vypiska.venues.declaration import Venue
from vypiska.venues.moex_equities import codes, packages
from vypiska.views.guards.deposits import deposits_unlike_their_offers
from vypiska.views.guards.trades import trade_guards
from vypiska.views.trades import TRADE

VENUE = Venue(
    key=VenueKey.MOEX_EQUITIES,
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id=micex.SENDER_ID,
    sender_name=micex.SENDER_NAME,
    names=moex_names.NAMES,
    guards=(*trade_guards(TRADE), deposits_unlike_their_offers),
)
