"""The tariffs, margins and volatility curves that the clearing house publishes."""

from collections import defaultdict
from decimal import Decimal
from typing import Any

import sqlalchemy as sa

from vypiska.model.contract_days import ContractDay, LevelMargin, VolatilityCurve
from vypiska.model.decimals import round_half_up
from vypiska.model.results import OfficialPrice
from vypiska.model.sections import RiskLevel
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.option_prices import VOLATILITY
from vypiska.venues.moex_derivatives.simulation.valuation import ContractValuation, valuations

_LEVELS = {
    RiskLevel.INITIAL: Decimal("2.2"),
    RiskLevel.STANDARD: Decimal("1.8"),
    RiskLevel.RAISED: Decimal("1.1"),
    RiskLevel.SPECIAL: Decimal(1),
}


def _margins(valuation: ContractValuation, scale: Decimal = Decimal(1)) -> dict[str, Decimal]:
    """Returns the initial margins on one contract, times `scale`, by column name."""
    base, listing = valuation.base_margin, valuation.listing
    margins = {"buy_margin": base, "sell_margin": base * Decimal("1.02")}
    if listing.option:
        at_stake = 0 if valuation.has_premium else min(valuation.value(listing.fair_price), base)
        margins |= {"buy_margin": Decimal(at_stake), "covered_margin": base * Decimal("0.6")}
    return {name: round_half_up(margin * scale, 2) for name, margin in margins.items()}


def _risks(valuation: ContractValuation) -> dict[str, Any]:
    """Returns a contract's limits and other risk parameters, by column name."""
    base, listing = valuation.base_margin, valuation.listing
    if listing.option:
        return {"uncovered_limit": base / 2, "covered_limit": base / 4}
    limit = base / 2 / valuation.roubles_a_point // listing.step * listing.step
    risks: dict[str, Any] = {"base_margin": base, "price_limit": limit}
    if not valuation.legs:
        risks |= {"short_option_risk": base / 20, "edge_coefficient": Decimal("0.3")}
    if listing.contract and listing.contract.is_perpetual:
        risks |= {
            "swap_rate": valuation.swap_rate,
            "dividend": valuation.dividend,
            "forced_exit_payment": round_half_up(valuation.value(listing.fair_price) / 100, 2),
        }
    return risks


def record_contract_days(state: TradingDayState) -> None:
    """Records each contract's fees, limits and margins, and its margins at each risk level."""
    known = valuations(state)
    for code, valuation in known.items():
        charged = [known[leg.id] for _, leg in valuation.legs] or [valuation]
        fee = sum(fee for part in charged for fee in part.fees.values())
        state.record(
            ContractDay,
            instrument_id=code,
            step_price_rub=valuation.step_price_rub,
            fee=fee,
            negotiated_fee=fee,
            **_risks(valuation),
            **_margins(valuation),
        )
        for level, scale in _LEVELS.items():
            margins = _margins(valuation, scale)
            state.record(LevelMargin, instrument_id=code, risk_level=level, **margins)


def record_curves(state: TradingDayState) -> None:
    """Records a random volatility curve for each series of options."""
    contracts = (listing.contract for listing in state.listings if listing.option)
    series = {(c.underlying_id, c.expiry_date) for c in contracts if c and c.expiry_date}
    for underlying_id, expiry_date in sorted(series):
        b, c, d, e, s = (Decimal(state.random.randrange(1, 10**8)).scaleb(-8) for _ in range(5))
        shape = {"a": VOLATILITY, "b": 20 * b, "c": c, "d": -10 * d, "e": 3 * e, "s": s / 10}
        state.record(VolatilityCurve, underlying_id=underlying_id, expiry_date=expiry_date, **shape)


def restate_open_interest(state: TradingDayState) -> None:
    """Recounts open interest as this market does: after executions, and with the short side too."""
    held: dict[str, Decimal] = defaultdict(Decimal)
    for (*_, code), quantity in state.positions.items():
        held[code] += abs(quantity)
    state.batch.flush()
    today = (OfficialPrice.venue == state.venue, OfficialPrice.trading_day == state.day)
    for code, valuation in valuations(state).items():
        value = held[code] * valuation.value(valuation.listing.fair_price)
        state.batch.connection.execute(
            sa.update(OfficialPrice)
            .where(*today, OfficialPrice.instrument_id == code)
            .where(OfficialPrice.session == state.session)
            .values(open_interest=held[code], open_interest_value=value)
        )
