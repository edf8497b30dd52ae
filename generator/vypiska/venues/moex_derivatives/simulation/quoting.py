"""Assesses a market maker's quoting. What it traded is real; how long it quoted is drawn."""

from collections import defaultdict
from collections.abc import Sequence
from datetime import date, datetime, timedelta
from decimal import Decimal

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import Session
from vypiska.model.market_making import Obligation
from vypiska.model.quoting import QuotingWindow, SeriesWindow
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.reference_data import TradedInstrument, Trader
from vypiska.venues.moex_derivatives.simulation.own_trades import TradeTotals, own_trades

_THRESHOLDS = {"partial_percent": 60, "full_percent": 80}
_LEAST_PERCENT_PER_STRIKE = 50
_WIDEST_TICKS = 6
_CHANCE_OF_VOLATILITY = 0.05


def assess(
    state: TradingDayState,
    obligation: Obligation,
    trader: Trader,
    quoted: Sequence[TradedInstrument],
) -> None:
    """Records a market maker's figures for each instrument and series, in each quoting window."""
    volatile = {listing for listing in quoted if state.random.random() < _CHANCE_OF_VOLATILITY}
    for session in (Session.MORNING, Session.MAIN):
        hours = state.timetable.hours[session]
        starts_at, ends_at = state.midnight + hours.opens, state.midnight + hours.closes
        window = {"obligation_id": obligation.obligation_id, "starts_at": starts_at}
        within, later = _tallies(state, trader, starts_at, ends_at)
        series: dict[tuple[str, date], list[TradeTotals]] = defaultdict(list)
        for listing in quoted:
            tally, seconds = within[listing.id], (ends_at - starts_at).seconds
            holder = (trader.firm_id, trader.account_id, trader.client_code, listing.id)
            widest = listing.step * _WIDEST_TICKS * (2 if listing in volatile else 1)
            state.record(
                QuotingWindow,
                **window,
                **_THRESHOLDS,
                instrument_id=listing.id,
                ends_at=ends_at,
                widest_spread=widest,
                least_size=1,
                strike_shift=_strike_shift(state, listing),
                least_percent=_LEAST_PERCENT_PER_STRIKE if listing.option else 0,
                is_volatile=listing in volatile,
                seconds_quoted=state.random.randrange(seconds * 55 // 100, seconds - 5),
                average_spread=round_half_up(widest * state.random.randint(30, 95) / 100, 5),
                first_quoted_at=starts_at + timedelta(seconds=state.random.randrange(5)),
                trade_count=tally.trades,
                contracts=int(tally.contracts),
                position=state.positions.get(holder, 0) - later[listing.id],
                passive_percent=_passive_percent([tally]),
            )
            if listing.option and listing.contract and listing.contract.expiry_date:
                series[listing.contract.underlying_id, listing.contract.expiry_date].append(tally)
        for (underlying_id, expiry_date), tallies in series.items():
            state.record(
                SeriesWindow,
                **window,
                underlying_id=underlying_id,
                expiry_date=expiry_date,
                passive_percent=_passive_percent(tallies),
            )


def _tallies(
    state: TradingDayState, trader: Trader, starts_at: datetime, ends_at: datetime
) -> tuple[dict[str, TradeTotals], dict[str, Decimal]]:
    """Returns, by instrument, the totals of a window's trades and the position's change since."""
    within: dict[str, TradeTotals] = defaultdict(TradeTotals)
    later: dict[str, Decimal] = defaultdict(Decimal)
    for trade in own_trades(state, trader):
        if trade.executed_at >= ends_at:
            later[trade.instrument_id] += trade.bought
        elif trade.executed_at >= starts_at and not trade.is_technical:
            within[trade.instrument_id].add(trade)
    return within, later


def _passive_percent(tallies: Sequence[TradeTotals]) -> Decimal:
    contracts, quoted = sum(t.contracts for t in tallies), sum(t.quoted for t in tallies)
    return round_half_up(Decimal(100) * quoted / (contracts or 1), 2)


def _strike_shift(state: TradingDayState, listing: TradedInstrument) -> Decimal | None:
    """Returns how far an option's strike is from the central strike of its series."""
    option, contract, base = listing.option, listing.contract, listing.underlying_price
    if not (option and option.strike and contract and base):
        return None
    series = (contract.underlying_id, contract.expiry_date)
    strikes = [
        other.option.strike
        for other in state.listings
        if other.option and other.option.strike and other.contract
        if (other.contract.underlying_id, other.contract.expiry_date) == series
    ]
    return option.strike - min(strikes, key=lambda strike: abs(strike - base))
