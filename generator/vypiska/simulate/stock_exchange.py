"""What a stock exchange adds to each trade: its settlement date, fees, duty and margin."""

from decimal import Decimal
from typing import Any

from vypiska.model import enums as e
from vypiska.model.decimals import round_half_up
from vypiska.simulate import fees
from vypiska.simulate.day_state import TradingDayState, VenueHooks
from vypiska.simulate.pending import PendingOrder, PendingTrade

_STAMP_DUTY_RATE = Decimal("0.001")


class StockExchangeHooks(VenueHooks):
    """The hooks of a venue that trades securities, and perhaps derivatives beside them."""

    def before_trade(self, state: TradingDayState, trade: PendingTrade) -> None:
        """Gives any trade but a future's the settlement date of its board, if it has none."""
        if trade.listing.kind is not e.InstrumentKind.FUTURE:
            trade.columns.setdefault("settle_date", state.settle_date(trade.board))

    def side_terms(
        self, state: TradingDayState, trade: PendingTrade, order: PendingOrder
    ) -> dict[str, Any]:
        listing, charges = trade.listing, fees.fees_on(trade.value, _fee_percent(trade, order))
        if listing.board.segment is e.Segment.FOREIGN:
            duty = round_half_up(listing.fair_price * trade.quantity * _STAMP_DUTY_RATE, 2)
            return charges | {"stamp_duty": duty, "stamp_duty_price": listing.fair_price}
        if not listing.contract:
            return charges
        charges["fee_currency"] = listing.contract.step_currency or listing.instrument.currency
        if not listing.option or listing.option.margin_style is e.MarginStyle.MARGINED:
            worth = listing.fair_price * trade.quantity * listing.point_value
            gain = round_half_up(worth - trade.value, 2)
            charges["variation_margin"] = gain if order.direction is e.Direction.BUY else -gain
        return charges


def _fee_percent(trade: PendingTrade, order: PendingOrder) -> Decimal:
    if trade.listing.contract:
        return fees.percent_on_contract(trade.listing.asset_kind)
    if trade.board.mode in e.LOAN_MODES:
        return fees.LOAN
    is_auction = trade.columns.get("phase") not in (None, e.Phase.CONTINUOUS)
    if trade.board.mode is not e.TradingMode.ORDER_BOOK or is_auction or not order.number:
        return fees.EACH_SIDE
    return fees.MAKER if order is trade.parties[0] else fees.TAKER
