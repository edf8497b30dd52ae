"""Which forms and columns hold the trades that the viewer draws."""

from vypiska.plugin import TradeColumns
from vypiska.reports.reconciliation.terms import all_of, has, lacks

CHARTS = (
    TradeColumns(
        market="Currencies",
        forms=("CUX23",),
        instrument="SecurityId",
        is_in_book=all_of(has("TradeType", "T"), lacks("Price", 0)),
        currency="CoCurrencyId",
        legs_of=("RepoTradeNo", "OrderNo"),
    ),
)
