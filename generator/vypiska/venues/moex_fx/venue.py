"""Declares Moscow Exchange's currency market: its packages, codes, file names and guards."""

from vypiska.plugin import Venue
from vypiska.venues._micex import common, names
from vypiska.venues.moex_fx import codes, packages
from vypiska.venues.moex_fx.views.guards import GUARDS

VENUE = Venue(
    key="moex-fx",
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id=common.SENDER_ID,
    sender_name=common.SENDER_NAME,
    names=names.NAMES,
    own_form_label=common.NO_SESSION,
    guards=GUARDS,
)
