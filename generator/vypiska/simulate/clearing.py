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
from vypiska.simulate.floor import Floor
from vypiska.simulate.option_prices import VOLATILITY, price_and_delta
from vypiska.simulate.world import Listing, stored

Holder = tuple[str, str, str, str]


def carried_positions(floor: Floor) -> dict[Holder, Decimal]:
    """What was held after the last stored day, as collateral or in contracts still traded."""
    connection, venue = floor.batch.connection, floor.profile.venue
    last_day = sa.select(sa.func.max(Position.trading_day)).where(
        Position.venue == venue, Position.trading_day < floor.day
    )
    collateral = stored(connection, Instrument, venue, Instrument.kind == InstrumentKind.COLLATERAL)
    alive = {listing.id for listing in floor.listings} | {row.instrument_id for row in collateral}
    return {
        (row.firm_id, row.account_id, row.client_code, row.instrument_id): row.closing_quantity
        for row in stored(
            connection, Position, venue, Position.trading_day == connection.scalar(last_day)
        )
        if row.closing_quantity and row.instrument_id in alive
    }


def record_positions(floor: Floor) -> None:
    opening = carried_positions(floor)
    for holder, quantity in floor.positions.items():
        key = zip(("firm_id", "account_id", "client_code", "instrument_id"), holder, strict=True)
        floor.record(
            Position,
            **dict(key),
            opening_quantity=opening.get(holder, 0),
            closing_quantity=quantity,
        )


def record_prices(floor: Floor) -> None:
    open_interest: dict[str, Decimal] = defaultdict(Decimal)
    for (*_, instrument_id), quantity in floor.positions.items():
        open_interest[instrument_id] += max(quantity, Decimal(0))
    today = rates.of_day(floor.batch.connection, floor.day)
    for listing in floor.listings:
        takings = floor.takings[listing]
        current = takings.last_price or listing.fair_price
        figures: dict[str, Any] = {
            "first_current_price": takings.first_price,
            "current_price": current,
            "negotiated_current_price": takings.last_negotiated_price,
        }
        if floor.session is Session.MAIN:
            figures |= {"close_price": current, "clearing_price": listing.fair_price}
        if listing.contract:
            figures |= _of_contract(floor, listing, open_interest[listing.id])
            figures["margin_rate"] = today.get(listing.contract.step_currency or "")
        elif floor.session is Session.MAIN and takings.value:
            for name in ("admitted_quote", "market_price_2", "market_price_3"):
                figures |= {name: current, f"{name}_value": takings.value}
        floor.record(OfficialPrice, instrument_id=listing.id, session=floor.session, **figures)


def _of_contract(floor: Floor, listing: Listing, open_interest: Decimal) -> dict[str, Any]:
    figures: dict[str, Any] = {
        "settlement_price": listing.fair_price,
        "fixing_price": round_half_up(listing.underlying_price or listing.fair_price, 4),
        "open_interest": open_interest,
        "open_interest_value": open_interest
        * listing.fair_price
        * listing.point_value
        * listing.step_rate,
    }
    option, contract, base = listing.option, listing.contract, listing.underlying_price
    if option and contract and base:
        series = (contract.underlying_id, contract.expiry_date)
        strikes = [
            other.option.strike or base
            for other in floor.listings
            if other.option and other.contract
            if (other.contract.underlying_id, other.contract.expiry_date) == series
        ]
        figures |= {
            "theoretical_price": listing.fair_price,
            "delta": round_half_up(price_and_delta(option, base, floor.day, series[1])[1], 4),
            "volatility": VOLATILITY,
            "is_central_strike": option.strike == min(strikes, key=lambda at: abs(at - base)),
        }
    return figures


def record_closings(floor: Floor) -> None:
    for cut, sessions in floor.profile.cuts.items():
        hours = [floor.profile.hours[session] for session in sessions or floor.profile.hours]
        totals = {
            "trade_count": sum(floor.standing[session] for session in sessions),
            "trade_quantity": sum(floor.pieces[session] for session in sessions),
        }
        closed_at = floor.midnight + max(session.closes for session in hours)
        floor.record(Closing, cut=cut, closed_at=closed_at, **totals if sessions else {})


def close_days_off(floor: Floor) -> None:
    """A day off has a closing of its own, which outlives a second simulation of the day."""
    connection, venue = floor.batch.connection, floor.profile.venue
    for session, hours in floor.profile.sittings(floor.day, floor.calendar):
        closed_at = floor.midnight + hours.closes
        key = (Closing.trading_day == closed_at.date(), Closing.cut == CutName.WEEKEND)
        if session is Session.WEEKEND and not stored(connection, Closing, venue, *key):
            floor.record(
                Closing, trading_day=closed_at.date(), cut=CutName.WEEKEND, closed_at=closed_at
            )
