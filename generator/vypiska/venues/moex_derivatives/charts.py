"""Which forms and columns hold the trades that the viewer draws."""

from vypiska.plugin import TradeColumns
from vypiska.reports.reconciliation.terms import all_of, has
from vypiska.reports.report import Row
from vypiska.venues.moex_derivatives.reconciliation.rows import ENTRIES


def _contracts(market: str, form: str) -> TradeColumns:
    """Returns the columns of a form of trades in contracts, and of its variant for a day off."""

    def own_trades(row: Row) -> int:
        # Another firm's side has no section. An exercise or an expiry is not a trade.
        return sum(
            f"kod_{side}" in row and row.get(f"type_{side}") not in ENTRIES[form]
            for side in ("buy", "sell")
        )

    return TradeColumns(
        market=market,
        forms=(form, f"{form}_trade"),
        instrument="isin",
        is_in_book=all_of(has("type_buy", 0), has("type_sell", 0)),
        size="vol",
        currency=None,
        sides=own_trades,
        price="price",
        number="id_deal",
        day="date",
        time="time",
    )


CHARTS = (_contracts("Futures", "f04"), _contracts("Options", "o04"))
