"""What the pairs' terms add to orders and trades: value dates, fees, and the legs of swaps."""

from collections import defaultdict
from dataclasses import dataclass
from decimal import Decimal
from functools import lru_cache
from typing import Any

from vypiska.errors import DataError, Place
from vypiska.model.currency_market import CurrencyPair
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import InstrumentKind
from vypiska.model.instruments import Board, Instrument, Leg
from vypiska.model.results import ExchangeRate
from vypiska.simulate.day_state import PendingOrder, TradingDayState
from vypiska.simulate.hooks import Deal, VenueHooks
from vypiska.simulate.reference_data import TradedInstrument, in_force, stored

_FEE_RATES = {
    "exchange_fee": Decimal("0.000006"),
    "technology_fee": Decimal("0.0000025"),
    "clearing_fee": Decimal("0.0000065"),
}
_SMALLEST_FEE = Decimal("0.01")


@dataclass(frozen=True)
class PairTerms:
    """Of one day."""

    instruments: dict[str, Instrument]
    pairs: dict[str, CurrencyPair]
    settlement: dict[str, dict[str, Any]]
    legs: dict[str, list[tuple[Leg, TradedInstrument]]]
    rouble_rates: dict[str, Decimal]

    def dates_and_base(self, listing: TradedInstrument) -> dict[str, Any]:
        legs = self.legs.get(listing.id)
        return self.settlement[listing.id] | {"base_price": legs[0][1].fair_price if legs else None}


@lru_cache(1)
def terms_of(state: TradingDayState) -> PairTerms:
    connection, venue = state.batch.connection, state.profile.venue
    pairs = {pair.instrument_id: pair for pair in stored(connection, CurrencyPair, venue)}
    listed, legs = {listing.id: listing for listing in state.listings}, defaultdict(list)
    for leg in stored(connection, Leg, venue):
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
    rates = stored(connection, ExchangeRate, venue, ExchangeRate.day == state.day)
    return PairTerms(
        {row.instrument_id: row for row in in_force(connection, Instrument, venue, state.day)},
        pairs,
        settlement,
        dict(legs),
        {row.currency: row.rate for row in rates},
    )


class CurrencyHooks(VenueHooks):
    def order_terms(
        self, state: TradingDayState, board: Board, listing: TradedInstrument | None
    ) -> dict[str, Any]:
        # An iceberg has a least size here, so only a step that means one makes it.
        dates = terms_of(state).dates_and_base(listing) if listing else {}
        return dates | {"visible_quantity": None}

    def before_trade(self, state: TradingDayState, deal: Deal) -> None:
        deal.columns.update(terms_of(state).dates_and_base(deal.listing))

    def side_terms(
        self, state: TradingDayState, deal: Deal, ticket: PendingOrder
    ) -> dict[str, Any]:
        """In roubles. A swap is charged once, on its near leg."""
        if deal.listing.kind is InstrumentKind.SWAP or deal.columns.get("leg_no") == 2:
            return {}
        terms = terms_of(state)
        rate = terms.rouble_rates.get(deal.listing.instrument.currency, 1)
        roubles = deal.value / terms.pairs[deal.listing.id].quote_units * rate
        return {
            name: max(round_half_up(roubles * share, 2), _SMALLEST_FEE)
            for name, share in _FEE_RATES.items()
        }

    def after_trade(self, state: TradingDayState, deal: Deal) -> None:
        for leg, listing in terms_of(state).legs.get(deal.listing.id, ()):
            price = deal.columns["base_price"] + (deal.price if leg.leg_no == 2 else 0)
            reason = deal.columns.get("technical_reason")
            state.trade_leg(deal, leg.leg_no, listing, price, leg.ratio, technical_reason=reason)
