"""Declares SPB Exchange: its packages, codes, file names and guards."""

from vypiska.plugin import DATED_NAMES, LocalizedText, Venue
from vypiska.venues._rts.views.legs import QUOTED_TRADE, SECURITIES
from vypiska.venues.spb import codes, packages
from vypiska.views.guards.reference import missing_official_prices
from vypiska.views.guards.trades import trade_guards

VENUE = Venue(
    key="spb",
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id="SPBXM",
    sender_name=LocalizedText("ПАО «Санкт-Петербургская биржа»", "SPB Exchange"),
    names=DATED_NAMES,
    mailing_label=packages.MAILING_LABEL,
    guards=trade_guards(QUOTED_TRADE, SECURITIES),
    checks=[missing_official_prices],
)
