"""Market makers: who must quote or trade what, and their days against targets and limits."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from decimal import Decimal

from vypiska.model.enums import InstrumentKind
from vypiska.model.market_making import (
    Obligation,
    ObligationDay,
    Programme,
    QuotedSides,
    TurnoverTerms,
)
from vypiska.simulate import market_makers
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.reference_data import TradedInstrument, Trader
from vypiska.venues.moex_derivatives.simulation import quoting, rebates
from vypiska.venues.moex_derivatives.simulation.own_trades import TradeTotals, own_trades

_CONTRACTS = (
    (Programme.WINDOWS, {"group_code": "G1", "is_judged_by_group": True}),
    (Programme.WINDOWS, {"group_code": "G2"}),
    (Programme.TURNOVER, {"group_code": "G3"}),
)
# How many instruments of each kind an obligation covers, at most.
_COVERED = {
    Programme.WINDOWS: {InstrumentKind.FUTURE: 3, InstrumentKind.OPTION: 24},
    Programme.TURNOVER: {
        InstrumentKind.FUTURE: 2,
        InstrumentKind.OPTION: 2,
        InstrumentKind.SPREAD: 1,
    },
}
_TERMS = {
    "first_contracts_target": 500,
    "second_contracts_target": 2000,
    "first_fees_target": 100,
    "second_fees_target": 400,
    "net_buying_limit": 60,
    "net_selling_limit": 40,
}
_DAYS_PER_MONTH = 21


def _assignments(
    state: TradingDayState,
) -> Iterator[tuple[Obligation, Trader, list[TradedInstrument]]]:
    """Yields each obligation with its holder and the instruments that it covers."""
    for obligation, trader in market_makers.active_obligations(state):
        covered = []
        for kind, most in _COVERED.get(obligation.programme, {}).items():
            covered += [listing for listing in state.listings if listing.kind is kind][:most]
        yield obligation, trader, covered


def appoint(state: TradingDayState) -> None:
    """Signs the market makers' contracts, and assigns each its instruments and its targets."""
    market_makers.sign_contracts(state, _CONTRACTS)
    rebates.set_scale(state)
    agreed = {(terms.obligation_id, terms.instrument_id) for terms in state.stored(TurnoverTerms)}
    for obligation, trader, covered in _assignments(state):
        for listing in covered:
            state.makers[listing].append(trader)
            key = {"obligation_id": obligation.obligation_id, "instrument_id": listing.id}
            if obligation.programme is Programme.TURNOVER and tuple(key.values()) not in agreed:
                terms = {name: Decimal(amount) for name, amount in _TERMS.items()}
                state.add(TurnoverTerms, **key, **terms)


def assess(state: TradingDayState) -> None:
    """Records how each market maker met its obligations today.

    It also counts the turnover of those that quote options, who are in the rebate programme.
    """
    rebated = {}
    for obligation, trader, covered in _assignments(state):
        if obligation.programme is Programme.TURNOVER:
            _assess_turnover(state, obligation, trader, covered)
        else:
            quoting.assess(state, obligation, trader, covered)
            if any(listing.option for listing in covered):
                rebated[trader.firm_id, trader.client_code] = trader
    for trader in rebated.values():
        rebates.count_turnover(state, trader)


def _assess_turnover(
    state: TradingDayState,
    obligation: Obligation,
    trader: Trader,
    covered: Sequence[TradedInstrument],
) -> None:
    tallies, ids = _turnover(state, trader), {listing.id for listing in covered}
    for terms in state.in_force(TurnoverTerms):
        if terms.obligation_id == obligation.obligation_id and terms.instrument_id in ids:
            tally = tallies[terms.instrument_id]
            state.record(
                ObligationDay,
                obligation_id=terms.obligation_id,
                instrument_id=terms.instrument_id,
                is_met=tally.contracts * _DAYS_PER_MONTH >= (terms.first_contracts_target or 0),
                contracts=tally.contracts,
                fees=tally.fees,
                net_turnover=tally.bought,
                quoted_sides=_sides(terms, tally.bought),
            )


def _turnover(state: TradingDayState, trader: Trader) -> dict[str, TradeTotals]:
    """Returns a trader's totals by instrument. A spread counts as itself, with its legs' fees."""
    tallies: dict[str, TradeTotals] = defaultdict(TradeTotals)
    whole = TradeTotals()
    for trade in own_trades(state, trader):
        if trade.parent_number:
            whole.fees += trade.exchange_fee
        elif not trade.is_technical:
            whole = tallies[trade.instrument_id]
            whole.add(trade)
    return tallies


def _sides(terms: TurnoverTerms, bought: Decimal) -> QuotedSides:
    """Returns the sides to quote: only the one that unwinds, once a net limit is exceeded."""
    if terms.net_buying_limit is not None and bought > terms.net_buying_limit:
        return QuotedSides.OFFER
    if terms.net_selling_limit is not None and -bought > terms.net_selling_limit:
        return QuotedSides.BID
    return QuotedSides.BOTH
