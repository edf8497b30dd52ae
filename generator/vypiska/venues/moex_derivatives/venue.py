"""The venue, as the engine sees it."""

from vypiska.model.enums import VenueKey
from vypiska.venues import rts_names
from vypiska.venues.code_lists import Wording
from vypiska.venues.declaration import Venue
from vypiska.venues.moex_derivatives import codes, names, packages

VENUE = Venue(
    key=VenueKey.MOEX_DERIVATIVES,
    packages=packages.PACKAGES,
    code_lists=codes.CODE_LISTS,
    sender_id="MM0000100000",
    sender_name=Wording("ПАО Московская Биржа", "Moscow Exchange"),
    file_name=names.file_name,
    archive_name=rts_names.archive_name,
    mailing_label=packages.MAILING_LABEL,
)
