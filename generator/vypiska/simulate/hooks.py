"""What a venue adds to each order and trade, whichever step made it."""

from collections.abc import Sequence
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import TYPE_CHECKING, Any

from vypiska.model import enums as e
from vypiska.model.decimals import round_half_up
from vypiska.model.instruments import Board
from vypiska.simulate.reference_data import TradedInstrument

if TYPE_CHECKING:
    from vypiska.simulate.day_state import PendingOrder, TradingDayState

_FEE_RATES = {"exchange_fee": Decimal("0.0000575"), "clearing_fee": Decimal("0.0000425")}
_SMALLEST_FEE = Decimal("0.01")
_STAMP_DUTY_RATE = Decimal("0.001")


@dataclass(slots=True)
class Deal:
    """A trade as it is being written."""

    board: Board
    listing: TradedInstrument
    price: Decimal
    quantity: Decimal
    parties: Sequence["PendingOrder"]
    columns: dict[str, Any]
    """Of its row; a step's own come first."""
    number: int = 0

    @property
    def value(self) -> Decimal:
        return self.price * self.quantity * self.listing.point_value


def fees_on(value: Decimal) -> dict[str, Any]:
    return _fees(value).copy()


@lru_cache(4096)
def _fees(value: Decimal) -> dict[str, Any]:
    return {
        name: max(round_half_up(value * rate, 2), _SMALLEST_FEE)
        for name, rate in _FEE_RATES.items()
    }


class VenueHooks:
    """Those of a stock exchange."""

    def order_terms(
        self, state: "TradingDayState", board: Board, listing: TradedInstrument | None
    ) -> dict[str, Any]:
        return {"settle_date": state.settle_date(board) if listing and listing.coupons else None}

    def before_trade(self, state: "TradingDayState", deal: Deal) -> None:
        """May add to the deal's columns."""
        if deal.listing.kind is not e.InstrumentKind.FUTURE:
            deal.columns.setdefault("settle_date", state.settle_date(deal.board))

    def side_terms(
        self, state: "TradingDayState", deal: Deal, ticket: "PendingOrder"
    ) -> dict[str, Any]:
        listing, charges = deal.listing, fees_on(deal.value)
        if listing.board.segment is e.Segment.FOREIGN:
            duty = round_half_up(listing.fair_price * deal.quantity * _STAMP_DUTY_RATE, 2)
            return charges | {"stamp_duty": duty, "stamp_duty_price": listing.fair_price}
        if not listing.contract:
            return charges
        charges["fee_currency"] = listing.contract.step_currency or listing.instrument.currency
        if not listing.option or listing.option.margin_style is e.MarginStyle.MARGINED:
            worth = listing.fair_price * deal.quantity * listing.point_value
            gain = round_half_up(worth - deal.value, 2)
            charges["variation_margin"] = gain if ticket.direction is e.Direction.BUY else -gain
        return charges

    def after_trade(self, state: "TradingDayState", deal: Deal) -> None:
        """May make further trades, such as its legs."""
