"""What the clearing house accrues on each trade: fees, variation margin and premiums."""

from typing import Any

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import BOOK_ENTRIES, Direction, TradingMode
from vypiska.simulate.day_state import TradingDayState, VenueHooks
from vypiska.simulate.pending import PendingOrder, PendingTrade
from vypiska.venues.moex_derivatives.simulation.valuation import valuations

# The flag of a negotiated trade. The simulator sets none of the trading system's other flags.
_OFF_BOOK = 0x4


class ClearingHooks(VenueHooks):
    """The hooks of the derivatives market."""

    def before_trade(self, state: TradingDayState, trade: PendingTrade) -> None:
        trade.columns.setdefault("settle_date", state.calendar.shift(state.day, 1))

    def side_terms(
        self, state: TradingDayState, trade: PendingTrade, order: PendingOrder
    ) -> dict[str, Any]:
        terms: dict[str, Any] = {}
        if trade.board.mode is TradingMode.NEGOTIATED:
            terms["flags"] = _OFF_BOOK
        valuation = valuations(state).get(trade.listing.id)
        if valuation is None or valuation.legs:
            return terms
        is_free = trade.columns.get("technical_reason") in BOOK_ENTRIES
        for name, fee in valuation.fees.items():
            terms[name] = 0 if is_free else fee * trade.quantity
        bought = trade.quantity if order.direction is Direction.BUY else -trade.quantity
        if not valuation.has_premium:
            return terms | valuation.margins(trade.price, bought)
        terms["premium"] = -valuation.value(trade.price) * bought
        if trade.listing.instrument.currency != "RUB":
            each = round_half_up(trade.price * trade.listing.point_value, 2)
            terms["currency_premium"] = -each * bought
        return terms

    def after_trade(self, state: TradingDayState, trade: PendingTrade) -> None:
        """Writes a spread's legs: the near one at the market, the far one higher by its price."""
        valuation = valuations(state).get(trade.listing.id)
        if valuation and valuation.legs:
            near = valuation.legs[0][1].last_price
            prices = (near, near + trade.price)
            for (leg, listing), price in zip(valuation.legs, prices, strict=True):
                state.trade_leg(trade, leg.leg_no, listing, price, leg.ratio)
