"""Market makers: who is obliged to quote what, and how each day went for them."""

from collections.abc import Iterator, Sequence
from datetime import date, timedelta
from decimal import Decimal
from typing import Any

from vypiska.model.decimals import round_half_up
from vypiska.model.enums import InstrumentKind, Session
from vypiska.model.market_making import Obligation, ObligationDay, ObligationInterval, Programme
from vypiska.simulate.day_state import MakerTotals, TradingDayState
from vypiska.simulate.reference_data import TradedInstrument, Trader

_PROGRAMMES = {
    Programme.WHOLE_SESSION: InstrumentKind.SHARE,
    Programme.INTERVALS: InstrumentKind.SHARE,
    Programme.BONDS: InstrumentKind.BOND,
    Programme.QUOTING_TIME: InstrumentKind.SHARE,
    Programme.MONEY_MARKET: InstrumentKind.BOND,
}
_INSTRUMENTS = 2
_REQUIRED_SHARE = Decimal("0.8")
_REWARD_RATE = Decimal("0.00005")
_FIXED_REWARD = Decimal(50_000)


def sign_contracts(
    state: TradingDayState, contracts: Sequence[tuple[Programme, dict[str, Any]]]
) -> None:
    """Gives these market-making contracts to firms in turn, if the venue has none yet."""
    if not state.stored(Obligation):
        for number, (programme, terms) in enumerate(contracts, 1):
            trader = state.members[number % len(state.members)].traders[0]
            state.batch.write_now(
                Obligation,
                venue=state.venue,
                obligation_id=f"MM{number}",
                firm_id=trader.firm_id,
                account_id=trader.account_id,
                client_code=trader.client_code,
                programme=programme,
                contract_no=f"ММ-{state.day.year - 1}/{number}",
                signed_on=state.day - timedelta(365),
                **terms,
            )


def active_obligations(state: TradingDayState) -> Iterator[tuple[Obligation, Trader]]:
    """Yields each obligation whose holder trades today, with that holder."""
    traders = {(t.firm_id, t.account_id, t.client_code): t for t in state.traders}
    for obligation in state.stored(Obligation):
        holder = (obligation.firm_id, obligation.account_id or "", obligation.client_code or "")
        if holder in traders:
            yield obligation, traders[holder]


def appoint(state: TradingDayState) -> None:
    """Signs a contract under each programme, and assigns its holder the instruments to quote."""
    terms = {"contract_type": "БИРЖЕВОЙ", "required_instruments": 1, "required_days": 1}
    sign_contracts(state, [(programme, terms) for programme in _PROGRAMMES])
    for _, trader, listing in _assignments(state):
        state.makers[listing].append(trader)


def _assignments(state: TradingDayState) -> Iterator[tuple[Obligation, Trader, TradedInstrument]]:
    """Yields each obligation and its holder once for every instrument that it covers."""
    for obligation, trader in active_obligations(state):
        kind = _PROGRAMMES.get(obligation.programme)
        suitable = [item for item in state.listings if item.kind is kind]
        for listing in suitable[-_INSTRUMENTS:]:
            yield obligation, trader, listing


def assess(state: TradingDayState) -> None:
    """Records how each market maker met its obligations on the trading day."""
    _assess(state, state.day, Session.MAIN)


def assess_day_off(state: TradingDayState) -> None:
    """Records how market makers met their obligations in a weekend session, under its date."""
    _assess(state, state.now.date(), Session.WEEKEND)
    # A month adds up its days, so the trading day must not count these trades again.
    state.maker_totals.clear()


def _assess(state: TradingDayState, day: date, session: Session) -> None:
    """Records one day's results. Values and fees come from its trades; the minutes are drawn."""
    hours = state.timetable.hours[session]
    minutes = int((hours.closes - hours.opens).total_seconds()) // 60
    assignments = list(_assignments(state))

    def halves_of(trader: Trader, listing: TradedInstrument) -> list[MakerTotals]:
        return [state.maker_totals[trader, listing.id, late] for late in (False, True)]

    def passive(trader: Trader, listing: TradedInstrument) -> Decimal:
        return sum((half.value for half in halves_of(trader, listing)), Decimal(0))

    for obligation, trader, listing in assignments:
        key: dict[str, Any] = {"trading_day": day, "instrument_id": listing.id}
        key["obligation_id"] = obligation.obligation_id
        halves = halves_of(trader, listing)
        quoted = [minutes // 2 * state.random.randint(70, 100) // 100 for _ in halves]
        value, fees = passive(trader, listing), sum(half.fees for half in halves)
        is_met = sum(quoted) >= minutes * _REQUIRED_SHARE
        rivals = {other for _, other, same in assignments if same is listing}
        ends_month = day == state.day and state.calendar.ends_month(day)
        state.record(
            ObligationDay,
            **key,
            is_met=is_met,
            is_quoting_met=is_met,
            is_volume_met=value > 0,
            minutes_quoted=sum(quoted),
            minutes_of_trading=minutes,
            traded_value=value,
            passive_value=value,
            counted_value=value if is_met else 0,
            fees=fees,
            passive_fees=fees,
            reward=round_half_up(value * _REWARD_RATE, 2) if is_met else 0,
            fixed_reward=_FIXED_REWARD if ends_month and is_met else None,
            rank=1 + sum(passive(rival, listing) > value for rival in rivals),
        )
        if obligation.programme is Programme.INTERVALS:
            for period, half, kept in zip(state.timetable.halves(), halves, quoted, strict=True):
                state.record(
                    ObligationInterval,
                    **key,
                    period=period,
                    is_met=kept >= minutes // 2 * _REQUIRED_SHARE,
                    minutes_quoted=kept,
                    passive_value=half.value,
                    passive_fees=half.fees,
                )
