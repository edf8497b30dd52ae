"""What the clearing house accrues on each trade: fees, variation margin and premiums."""

from typing import Any

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import BOOK_ENTRIES, Direction, TradingMode
from vypiska.simulate.day_state import PendingOrder, TradingDayState
from vypiska.simulate.hooks import Deal, VenueHooks
from vypiska.venues.moex_derivatives.simulation.valuation import valuations

# Of the trading system's many bits, the simulator raises just that of a negotiated trade.
_OFF_BOOK = 0x4


class ClearingHooks(VenueHooks):
    def before_trade(self, state: TradingDayState, deal: Deal) -> None:
        deal.columns.setdefault("settle_date", state.calendar.shift(state.day, 1))

    def side_terms(
        self, state: TradingDayState, deal: Deal, ticket: PendingOrder
    ) -> dict[str, Any]:
        terms: dict[str, Any] = {}
        if deal.board.mode is TradingMode.NEGOTIATED:
            terms["flags"] = _OFF_BOOK
        valuation = valuations(state).get(deal.listing.id)
        if valuation is None or valuation.legs:
            return terms
        is_free = deal.columns.get("technical_reason") in BOOK_ENTRIES
        terms |= {
            name: 0 if is_free else fee * deal.quantity for name, fee in valuation.fees.items()
        }
        bought = deal.quantity if ticket.direction is Direction.BUY else -deal.quantity
        if not valuation.has_premium:
            return terms | valuation.margins(deal.price, bought)
        terms["premium"] = -valuation.value(deal.price) * bought
        if deal.listing.instrument.currency != "RUB":
            each = round_half_up(deal.price * deal.listing.point_value, 2)
            terms["currency_premium"] = -each * bought
        return terms

    def after_trade(self, state: TradingDayState, deal: Deal) -> None:
        """A spread's near leg goes at the market, and the far one that much higher."""
        valuation = valuations(state).get(deal.listing.id)
        if valuation and valuation.legs:
            near = valuation.legs[0][1].last_price
            for (leg, listing), price in zip(
                valuation.legs, (near, near + deal.price), strict=True
            ):
                state.trade_leg(deal, leg.leg_no, listing, price, leg.ratio)
