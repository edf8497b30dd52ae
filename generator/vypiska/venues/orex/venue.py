"""Declares OREX: its packages, codes, file names and guards."""

from vypiska.model.enums import InstrumentKind
from vypiska.plugin import DATED_NAMES, LocalizedText, Venue
from vypiska.venues._rts.views.legs import QUOTED_TRADE, SECURITIES
from vypiska.venues.orex import codes, packages
from vypiska.views.guards.reference import missing_official_prices
from vypiska.views.guards.trades import trade_guards

VENUE = Venue(
    key="orex",
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id="OREX",
    sender_name=LocalizedText("АО «Восточная биржа»", "OREX"),
    sender_address="OREX@REPORT",
    names=DATED_NAMES,
    mailing_label=packages.MAILING_LABEL,
    extracts=packages.EXTRACTS,
    guards=trade_guards(QUOTED_TRADE, (*SECURITIES, InstrumentKind.FUTURE, InstrumentKind.OPTION)),
    checks=[missing_official_prices],
)
