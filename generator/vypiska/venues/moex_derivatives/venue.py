"""Declares Moscow Exchange's derivatives market: its packages, codes, file names and guards."""

from vypiska.plugin import Venue
from vypiska.venues._micex import common
from vypiska.venues.moex_derivatives import codes, names, packages
from vypiska.venues.moex_derivatives.views.guards import GUARDS

VENUE = Venue(
    key="moex-derivatives",
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id=common.SENDER_ID,
    sender_name=common.SENDER_NAME,
    names=names.NAMES,
    mailing_label=packages.MAILING_LABEL,
    own_form_label="{code}{day:%Y%m%d}",
    guards=GUARDS,
)
