"""Declares Moscow Exchange's stock market: its packages, codes, file names and guards."""

from vypiska.plugin import Venue
from vypiska.venues._micex import common, names
from vypiska.venues.moex_equities import codes, packages
from vypiska.venues.moex_equities.views.guards import deposits_unlike_their_offers
from vypiska.views.guards.trades import trade_guards
from vypiska.views.trades import TRADE

VENUE = Venue(
    key="moex-equities",
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id=common.SENDER_ID,
    sender_name=common.SENDER_NAME,
    names=names.NAMES,
    own_form_label=common.NO_SESSION,
    guards=(*trade_guards(TRADE), deposits_unlike_their_offers),
)
