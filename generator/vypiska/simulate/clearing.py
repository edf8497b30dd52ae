"""What the exchange and the clearing house work out when a session or a day ends."""

from collections import defaultdict
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model.days import Closing
from vypiska.model.decimals import round_half_up
from vypiska.model.enums import CutName, InstrumentKind, Session
from vypiska.model.instruments import Instrument
from vypiska.model.positions import Position
from vypiska.model.results import OfficialPrice
from vypiska.simulate import rates
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.option_prices import VOLATILITY, price_and_delta
from vypiska.simulate.reference_data import TradedInstrument

Holder = tuple[str, str, str, str]
"""The key of a position: its firm, account, client and instrument."""


def carried_positions(state: TradingDayState) -> dict[Holder, Decimal]:
    """Returns what was held after the last stored day, in collateral or contracts still traded."""
    last_day = sa.select(sa.func.max(Position.trading_day)).where(
        Position.venue == state.venue, Position.trading_day < state.day
    )
    collateral = state.stored(Instrument, Instrument.kind == InstrumentKind.COLLATERAL)
    alive = {listing.id for listing in state.listings} | {row.instrument_id for row in collateral}
    held = state.stored(Position, Position.trading_day == state.batch.connection.scalar(last_day))
    return {
        (row.firm_id, row.account_id, row.client_code, row.instrument_id): row.closing_quantity
        for row in held
        if row.closing_quantity and row.instrument_id in alive
    }


def record_positions(state: TradingDayState) -> None:
    """Records the opening and closing quantity of every position."""
    opening = carried_positions(state)
    for holder, quantity in state.positions.items():
        key = zip(("firm_id", "account_id", "client_code", "instrument_id"), holder, strict=True)
        carried = opening.get(holder, 0)
        state.record(Position, **dict(key), opening_quantity=carried, closing_quantity=quantity)


def record_prices(state: TradingDayState) -> None:
    """Records each instrument's official prices at the end of the current session."""
    open_interest: dict[str, Decimal] = defaultdict(Decimal)
    for (*_, instrument_id), quantity in state.positions.items():
        open_interest[instrument_id] += max(quantity, Decimal(0))
    today = rates.roubles_per_unit(state.batch.connection, state.day)
    of_session = (OfficialPrice.trading_day == state.day, OfficialPrice.session == state.session)
    loaded = {row.instrument_id for row in state.stored(OfficialPrice, *of_session)}
    for listing in (listing for listing in state.listings if listing.id not in loaded):
        totals = state.instrument_totals[listing]
        current = totals.last_price or listing.fair_price
        figures: dict[str, Any] = {
            "first_current_price": totals.first_price,
            "current_price": current,
            "negotiated_current_price": totals.last_negotiated_price,
        }
        if state.session is Session.MAIN:
            figures |= {"close_price": current, "clearing_price": listing.fair_price}
        if listing.contract:
            figures |= _contract_figures(state, listing, open_interest[listing.id])
            figures["margin_rate"] = today.get(listing.contract.step_currency or "")
        elif state.session is Session.MAIN and totals.value:
            for name in ("admitted_quote", "market_price_2", "market_price_3"):
                figures |= {name: current, f"{name}_value": totals.value}
        state.record(OfficialPrice, instrument_id=listing.id, session=state.session, **figures)


def _contract_figures(
    state: TradingDayState, listing: TradedInstrument, open_interest: Decimal
) -> dict[str, Any]:
    """Returns the official prices and open interest that only a derivative has."""
    value = open_interest * listing.fair_price * listing.point_value * listing.step_rate
    figures: dict[str, Any] = {
        "settlement_price": listing.fair_price,
        "fixing_price": round_half_up(listing.underlying_price or listing.fair_price, 4),
        "open_interest": open_interest,
        "open_interest_value": value,
    }
    option, contract, base = listing.option, listing.contract, listing.underlying_price
    if option and contract and base:
        series = (contract.underlying_id, contract.expiry_date)
        strikes = [
            other.option.strike or base
            for other in state.listings
            if other.option and other.contract
            if (other.contract.underlying_id, other.contract.expiry_date) == series
        ]
        figures |= {
            "theoretical_price": listing.fair_price,
            "delta": round_half_up(price_and_delta(option, base, state.day, series[1])[1], 4),
            "volatility": VOLATILITY,
            "is_central_strike": option.strike == min(strikes, key=lambda at: abs(at - base)),
        }
    return figures


def record_closings(state: TradingDayState) -> None:
    """Marks each of the day's cuts as complete, with its control totals."""
    for cut, sessions in state.timetable.cuts.items():
        hours = [state.timetable.hours[session] for session in sessions or state.timetable.hours]
        totals = {
            "trade_count": sum(state.standing_trades[session] for session in sessions),
            "trade_quantity": sum(state.traded_quantity[session] for session in sessions),
        }
        closed_at = state.midnight + max(session.closes for session in hours)
        state.record(Closing, cut=cut, closed_at=closed_at, **totals if sessions else {})


def close_days_off(state: TradingDayState) -> None:
    """Records a closing for each day off that had a weekend session, unless it has one already.

    That closing bears the day off's own date, not the trading day's.
    """
    for session, hours in state.timetable.periods(state.day, state.calendar):
        closed_at = state.midnight + hours.closes
        day_off = closed_at.date()
        key = (Closing.trading_day == day_off, Closing.cut == CutName.WEEKEND)
        if session is Session.WEEKEND and not state.stored(Closing, *key):
            state.record(Closing, trading_day=day_off, cut=CutName.WEEKEND, closed_at=closed_at)
