"""Fees for faulty transactions: now and then a login sends many errors for a few seconds."""

from collections.abc import Callable
from datetime import timedelta
from decimal import Decimal
from typing import Any

from vypiska.model.enums import Session
from vypiska.model.fines import LEAST_PAYABLE, ErrorBurst, ErrorCount, Flood
from vypiska.model.sections import MAIN_SECTION, Level
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.reference_data import Trader

# The tariff is invented: the points for each transaction and error, and the roubles for them.
_POINTS = {
    ("AddOrder", 332): 20,
    ("DelOrder", 14): 10,
    ("MoveOrder", 50): 10,
    ("DelUserOrders", 0): 10,
}
_POINT_FEE = Decimal("0.25")
_FLOOD_FEE = Decimal("2.5")
_CHANCE = 0.15
_BRIEF, _LASTING = 1, 5
"""An incident's length in seconds. A brief one's fee is waived; a lasting one's is payable."""

ErrorWriter = Callable[[TradingDayState, dict[str, Any], dict[str, Any]], Decimal]
"""A function that records one second's errors, and returns their fee."""


def _burst(state: TradingDayState, second: dict[str, Any], payer: dict[str, Any]) -> Decimal:
    points = 0
    for name, code in state.random.sample(list(_POINTS), 2):
        count = state.random.randint(40, 99)
        points += count * _POINTS[name, code]
        state.record(
            ErrorCount, **second, transaction_type=name, error_code=code, error_count=count
        )
    state.record(ErrorBurst, **second, **payer, points=points, fee=points * _POINT_FEE)
    return points * _POINT_FEE


def _flood(state: TradingDayState, second: dict[str, Any], payer: dict[str, Any]) -> Decimal:
    count = state.random.randint(80, 300)
    state.record(Flood, **second, **payer, error_count=count, fee=count * _FLOOD_FEE)
    return count * _FLOOD_FEE


def _record_incident(
    state: TradingDayState, trader: Trader, write_errors: ErrorWriter, seconds: int
) -> None:
    """Records a trader's errors over some seconds, and fines it if their fee is payable."""
    hours = state.timetable.hours[Session.MAIN]
    delay = state.random.randrange((hours.closes - hours.opens).seconds - seconds)
    is_own = trader.client_code == trader.firm_id + MAIN_SECTION
    payer = {"client_code": trader.client_code, "level": Level.FIRM if is_own else Level.SECTION}
    owed = Decimal(0)
    for second in range(delay, delay + seconds):
        sent_at = state.midnight + hours.opens + timedelta(seconds=second)
        key = {"firm_id": trader.firm_id, "login": trader.login, "sent_at": sent_at}
        owed += write_errors(state, key, payer)
    if owed >= LEAST_PAYABLE:
        state.fines[trader.firm_id, trader.client_code] += owed


def tally_errors(state: TradingDayState) -> None:
    """Occasionally gives each firm a burst of errors, and a flood of messages."""
    for index, member in enumerate(state.members):
        for turn, write_errors in enumerate((_burst, _flood)):
            if state.maybe(_CHANCE):
                seconds = _LASTING if (index + turn) % 3 else _BRIEF
                _record_incident(state, state.random.choice(member.traders), write_errors, seconds)
