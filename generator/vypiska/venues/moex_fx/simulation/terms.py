"""What the pairs' terms add to orders and trades: value dates, fees, and the legs of swaps."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any

from vypiska.errors import DataError, Place
from vypiska.model.currency_market import CurrencyPair
from vypiska.model.enums import InstrumentKind
from vypiska.model.instruments import Board, Instrument, Leg
from vypiska.simulate.day_state import TradingDayState, VenueHooks
from vypiska.simulate.fees import fees_at
from vypiska.simulate.pending import PendingOrder, PendingTrade
from vypiska.simulate.rates import roubles_per_unit
from vypiska.simulate.reference_data import TradedInstrument

_FEE_RATES = {
    "exchange_fee": Decimal("0.000006"),
    "technology_fee": Decimal("0.0000025"),
    "clearing_fee": Decimal("0.0000065"),
}


@dataclass(frozen=True)
class PairTerms:
    """The reference data of the pairs and swaps on one day, each by its id or its currency."""

    instruments: dict[str, Instrument]
    pairs: dict[str, CurrencyPair]
    settlement: dict[str, dict[str, Any]]
    legs: dict[str, list[tuple[Leg, TradedInstrument]]]
    rouble_rates: dict[str, Decimal]

    def dates_and_base(self, listing: TradedInstrument) -> dict[str, Any]:
        """Returns an instrument's settlement code and date, and its base price if it is a swap."""
        legs = self.legs.get(listing.id)
        return self.settlement[listing.id] | {"base_price": legs[0][1].fair_price if legs else None}


@lru_cache(1)
def terms_of(state: TradingDayState) -> PairTerms:
    """Returns the day's terms. Raises DataError if a traded pair or swap lacks some."""
    pairs = {pair.instrument_id: pair for pair in state.stored(CurrencyPair)}
    listed, legs = {listing.id: listing for listing in state.listings}, defaultdict(list)
    for leg in state.stored(Leg):
        if leg.leg_instrument_id in listed:
            legs[leg.instrument_id].append((leg, listed[leg.leg_instrument_id]))
    for code, listing in listed.items():
        if code not in pairs:
            place = Place("currency_pairs", {"instrument_id": code})
            raise DataError(f"{place}: is missing")
        if listing.kind is InstrumentKind.SWAP and len(legs[code]) != 2:
            raise DataError(f"table legs: the swap {code} needs two legs that have a board")
    settlement = {
        code: {
            "settle_code": f"T{pair.settlement_days}",
            "settle_date": state.calendar.settle_date(state.day, pair.settlement_days),
        }
        for code, pair in pairs.items()
    }
    return PairTerms(
        {row.instrument_id: row for row in state.in_force(Instrument)},
        pairs,
        settlement,
        dict(legs),
        roubles_per_unit(state.batch.connection, state.day),
    )


class CurrencyHooks(VenueHooks):
    """The hooks of the currency market."""

    def order_terms(
        self, state: TradingDayState, board: Board, listing: TradedInstrument | None
    ) -> dict[str, Any]:
        # An iceberg has a minimum size here, so no order may become one by chance.
        dates = terms_of(state).dates_and_base(listing) if listing else {}
        return dates | {"visible_quantity": None}

    def before_trade(self, state: TradingDayState, trade: PendingTrade) -> None:
        trade.columns.update(terms_of(state).dates_and_base(trade.listing))

    def side_terms(
        self, state: TradingDayState, trade: PendingTrade, order: PendingOrder
    ) -> dict[str, Any]:
        """Returns a side's fees, in roubles. A swap is charged once, on its near leg."""
        if trade.listing.kind is InstrumentKind.SWAP or trade.columns.get("leg_no") == 2:
            return {}
        terms = terms_of(state)
        rate = terms.rouble_rates.get(trade.listing.instrument.currency, 1)
        roubles = trade.value / terms.pairs[trade.listing.id].quote_units * rate
        return fees_at(_FEE_RATES, roubles)

    def after_trade(self, state: TradingDayState, trade: PendingTrade) -> None:
        for leg, listing in terms_of(state).legs.get(trade.listing.id, ()):
            price = trade.columns["base_price"] + (trade.price if leg.leg_no == 2 else 0)
            reason = trade.columns.get("technical_reason")
            state.trade_leg(trade, leg.leg_no, listing, price, leg.ratio, technical_reason=reason)
