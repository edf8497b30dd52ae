"""Which forms and columns hold the trades that the viewer draws."""

from vypiska.plugin import TradeColumns
from vypiska.reports.reconciliation.terms import has
from vypiska.venues._rts.charts import securities


def _contracts(market: str, form: str, instrument: str) -> TradeColumns:
    return TradeColumns(
        market=market,
        forms=(form, f"{form}M"),
        instrument=instrument,
        is_in_book=has("TradeModeId", 21),
        size="Balance",
        currency=None,
    )


CHARTS = (
    securities("EXC03"),
    _contracts("Futures", "EXC01", "FuturesCode"),
    _contracts("Options", "EXC02", "OptionCode"),
)
