"""Which forms and columns hold the trades that the viewer draws."""

from vypiska.plugin import TradeColumns
from vypiska.reports.reconciliation.terms import all_of, has, lacks


def securities(form: str) -> TradeColumns:
    """Returns the columns of a form of trades in securities, and of its M variant."""
    return TradeColumns(
        market="Securities",
        forms=(form, f"{form}M"),
        instrument="SecurityId",
        is_in_book=all_of(has("TradeModeId", 1), lacks("RepoPart")),
        sides=lacks("RepoPart", 2),
    )
