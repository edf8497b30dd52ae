"""Sorts a section's option trades into the tiers of the rebate programme."""

from bisect import bisect
from collections import defaultdict
from decimal import Decimal

from vypiska.model.decimals import round_half_up
from vypiska.model.rebates import TIERS, RebateTier, RebateTurnover
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.reference_data import Trader
from vypiska.venues.moex_derivatives.simulation.own_trades import own_trades

# The scale is invented: the month's volume in roubles at which tiers 1 to 4 begin, and the rates.
_STEPS = (10**6, 10**7, 10**8, 10**9)
_PERCENTS = (10, 20, 30, 40, 50)


def set_scale(state: TradingDayState) -> None:
    """Adds the rebate tiers that the venue lacks."""
    known = {row.tier for row in state.stored(RebateTier)}
    for tier in TIERS:
        if tier not in known:
            state.add(RebateTier, tier=tier, percent=Decimal(_PERCENTS[tier]))


def count_turnover(state: TradingDayState, trader: Trader) -> None:
    """Records a section's option volume and fees of the day, by rebate tier.

    An option's volume is that of its underlying, and a trade falls wholly in one tier.
    """
    section = {"firm_id": trader.firm_id, "client_code": trader.client_code}
    earlier = state.stored(
        RebateTurnover,
        RebateTurnover.trading_day.between(state.day.replace(day=1), state.day),
        RebateTurnover.firm_id == trader.firm_id,
        RebateTurnover.client_code == trader.client_code,
    )
    so_far = sum(row.value for row in earlier)
    options = {listing.id: listing for listing in state.listings if listing.option}
    # A section is in the programme, and in its report, even before its first trade.
    values: dict[int, Decimal] = defaultdict(Decimal, {bisect(_STEPS, so_far): Decimal(0)})
    fees: dict[int, Decimal] = defaultdict(Decimal)
    for trade in own_trades(state, trader):
        if (listing := options.get(trade.instrument_id)) and not trade.is_technical:
            price = listing.underlying_price or trade.price
            value = round_half_up(price * trade.quantity * listing.point_value, 2)
            tier = bisect(_STEPS, so_far)
            values[tier] += value
            fees[tier] += trade.exchange_fee
            so_far += value
    for tier, value in values.items():
        state.record(RebateTurnover, **section, tier=tier, value=value, fees=fees[tier])
