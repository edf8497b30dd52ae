"""What a day's contracts are worth in roubles, and what holding or trading one brings."""

from dataclasses import dataclass
from decimal import Decimal
from random import Random
from weakref import WeakKeyDictionary

from vypiska.model import contract_prices
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import MarginStyle
from vypiska.model.instruments import Leg
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.fees import fees_on, percent_on_contract
from vypiska.simulate.rates import roubles_per_unit
from vypiska.simulate.reference_data import TradedInstrument

_ZERO = Decimal(0)
_MARGIN_RATE = Decimal("0.12")


@dataclass(frozen=True)
class ContractValuation:
    """The rouble figures of one contract on one day. Every amount is for a single contract."""

    listing: TradedInstrument
    step_price_rub: Decimal
    roubles_a_point: Decimal
    swap_rate: Decimal
    dividend: Decimal
    fees: dict[str, Decimal]
    base_margin: Decimal
    has_premium: bool
    legs: list[tuple[Leg, TradedInstrument]]

    def value(self, price: Decimal) -> Decimal:
        """Returns what one contract is worth in roubles at a price."""
        return contract_prices.contract_value(price, self.roubles_a_point)

    def margins(self, since_price: Decimal, quantity: Decimal) -> dict[str, Decimal]:
        """Returns the variation margin since a price, and its swap and dividend parts.

        `quantity` is negative for a short position.
        """
        assert self.listing.contract
        units = self.listing.contract.underlying_quantity or 1
        swap = -round_half_up(self.swap_rate * units, 2) * quantity
        dividend = self.value(self.dividend) * quantity
        moved = self.value(self.listing.fair_price) - self.value(since_price)
        total = _ZERO if self.has_premium else moved * quantity + swap + dividend
        return {"variation_margin": total, "swap_margin": swap, "dividend_margin": dividend}


_KNOWN: WeakKeyDictionary[TradingDayState, dict[str, ContractValuation]] = WeakKeyDictionary()


def valuations(state: TradingDayState) -> dict[str, ContractValuation]:
    """Returns the valuation of each contract that is traded that day, by its code."""
    if state not in _KNOWN:
        rates = roubles_per_unit(state.batch.connection, state.day)
        listed = {listing.id: listing for listing in state.listings if listing.contract}
        legs = state.stored(Leg, Leg.instrument_id.in_(listed))
        _KNOWN[state] = {
            code: _valued(
                listing,
                rates,
                [(leg, listed[leg.leg_instrument_id]) for leg in legs if leg.instrument_id == code],
                Random(f"{state.day}:{code}"),
            )
            for code, listing in listed.items()
        }
    return _KNOWN[state]


def _valued(
    listing: TradedInstrument,
    rates: dict[str, Decimal],
    legs: list[tuple[Leg, TradedInstrument]],
    random: Random,
) -> ContractValuation:
    contract, option = listing.contract, listing.option
    assert contract
    rate = rates.get(contract.step_currency or listing.instrument.currency, 1)
    step_price = contract_prices.step_price(listing.point_value * rate, listing.step)
    point = contract_prices.roubles_a_point(step_price, listing.step)
    notional = (listing.underlying_price or listing.fair_price) * point
    swap_rate = dividend = _ZERO
    if contract.is_perpetual:
        swap_rate = round_half_up(listing.fair_price * random.randint(1, 50) / 100_000, 5)
        dividend = round_half_up(listing.fair_price * random.randint(1, 30) / 100_000, 4)
    return ContractValuation(
        listing=listing,
        step_price_rub=step_price,
        roubles_a_point=point,
        swap_rate=swap_rate,
        dividend=dividend,
        fees=fees_on(notional, percent_on_contract(listing.asset_kind)),
        base_margin=round_half_up(notional * _MARGIN_RATE, 2),
        has_premium=option is not None and option.margin_style is MarginStyle.PREMIUM,
        legs=legs,
    )
