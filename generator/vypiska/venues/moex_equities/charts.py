"""Which forms and columns hold the trades that the viewer draws."""

from vypiska.plugin import TradeColumns
from vypiska.reports.reconciliation.terms import all_of, has, lacks

_STANDS = lacks("IsCancel", "Y")

CHARTS = (
    TradeColumns(
        market="Securities",
        forms=("SEM03",),
        instrument="SecurityId",
        # The weekend's trades have a time, but not their date.
        is_in_book=all_of(_STANDS, has("TradeType", "T"), lacks("SessionNo", 5)),
        sides=_STANDS,
    ),
)
