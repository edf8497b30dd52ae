"""Runs one venue through one day of a scenario."""

import logging
from collections import deque
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime
from enum import StrEnum, auto
from functools import partial
from itertools import accumulate, cycle, islice
from random import Random

from vypiska.errors import DataError
from vypiska.model.calendar import Calendar
from vypiska.model.days import Simulation
from vypiska.model.enums import Session
from vypiska.model.store import Batch
from vypiska.simulate import clearing, listings, order_book, population, pricing, rates, script_day
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.invented_instruments import InventedInstrument
from vypiska.simulate.profile import Profile, Step, TimedStep
from vypiska.simulate.script import Script
from vypiska.simulate.script_steps import ScriptedDay
from vypiska.simulate.timetable import Hours

_log = logging.getLogger(__name__)

TRADES_PER_FLUSH = 2000
SCRIPT_ALONE = "script"
"""The scenario of a day on which nothing happens but a script."""
# A named firm trades in at most so many loaded instruments, and makes at least so many trades.
_MOST_OWN_INSTRUMENTS, _LEAST_OWN_TRADES = 30, 12


class Scenario(StrEnum):
    """The kind of day to simulate."""

    TYPICAL = auto()
    PLAIN = auto()
    COVERAGE = auto()


@dataclass(frozen=True, kw_only=True)
class SimulationOptions:
    """The user's choices that hold for every venue and day of a run."""

    scenario: str
    seed: int
    firm_count: int
    named_firms: Sequence[str] = ()
    """The firms that must be there, and whose every account and client must trade."""
    script: Script | None = None


def open_day(
    batch: Batch,
    profile: Profile,
    day: date,
    options: SimulationOptions,
    to_list: Sequence[InventedInstrument],
) -> TradingDayState:
    """Adds the firms, instruments and rates that a day lacks, and returns its opening state."""
    connection, venue = batch.connection, profile.venue
    random = Random(f"{options.seed}:{venue}:{day}")
    calendar = Calendar.read(connection, venue)
    script = options.script
    named = [*(script_day.firms_of(script) if script else ()), *options.named_firms]
    population.populate(batch, profile, day, options.seed, options.firm_count, named)
    if script:
        script_day.add_parties(script, batch, profile, options.seed)
    listings.open_boards(batch, profile)
    listings.list_instruments(batch, profile, day, to_list)
    rates.publish(batch, day, calendar)
    members = population.members(connection, profile, day)
    if len(members) < 2:
        raise DataError(f"{venue} needs two admitted firms with an admitted client each on {day}")
    known = [*profile.instruments(day, calendar), *to_list]
    listed = pricing.tradable(connection, venue, day, random, known)
    if options.scenario == Scenario.PLAIN and not script:
        listed = [listing for listing in listed if listing.kind is profile.plain_kind]
    if not (listed or options.scenario == SCRIPT_ALONE):
        raise DataError(f"{venue} has no instrument that can be traded on {day}")
    state = TradingDayState(
        batch=batch,
        venue=venue,
        day=day,
        calendar=calendar,
        timetable=profile.timetable,
        hooks=profile.hooks,
        first_order_no=profile.first_order_no,
        first_trade_no=profile.first_trade_no,
        board_ids=profile.board_ids,
        random=random,
        # A script's firm does what the script says, and nothing else.
        members=[member for member in members if not script or member.firm_id != script.firm],
        listings=listed,
    )
    state.record(Simulation, scenario=options.scenario, seed=options.seed)
    return state


def run_day(
    batch: Batch, profile: Profile, day: date, options: SimulationOptions, trades: int
) -> int:
    """Simulates one venue's day, and returns the number of trades made.

    That exceeds `trades` only by legs, and by the trades that the options or the clearing require.
    """
    is_plain, script = options.scenario in (Scenario.PLAIN, SCRIPT_ALONE), options.script
    is_coverage = options.scenario == Scenario.COVERAGE
    calendar = Calendar.read(batch.connection, profile.venue)
    offered = profile.instruments(day, calendar)
    if is_plain:
        offered = listings.of_kinds(offered, {profile.plain_kind} if trades or not script else ())
    if is_coverage:
        to_list = [*offered, *profile.coverage_instruments(day, calendar)]
    else:
        to_list = listings.of_missing_kinds(batch.connection, profile.venue, offered)
    named = script_day.instruments(script, batch, profile, calendar) if script else []
    state = open_day(batch, profile, day, options, [*named, *to_list])
    scripted = deque(_scripted_steps(script, profile, state) if script else ())
    state.positions.update(clearing.carried_positions(state))
    typical = [(order_book.trade_in_book, 1.0)] if is_plain else profile.typical_steps
    for preparation in () if is_plain else profile.preparations:
        preparation(state)

    periods = profile.timetable.periods(day, calendar)
    quotas = [trades * hours.percent_of_trades // 100 for _, hours in periods]
    for index, (session, hours) in enumerate(periods):
        is_main = session is Session.MAIN
        quota = quotas[index] + (trades - sum(quotas) if is_main else 0)
        state.session, state.trades_left = session, min(state.trades_left, 0) + quota
        other = profile.other_coverage_steps.get(session, [order_book.trade_in_book])
        coverage = (profile.main_coverage_steps if is_main else other) if is_coverage else []
        _run_period(state, hours, coverage, _named_firms_steps(state, options), typical, scripted)
        if session not in dict(periods[index + 1 :]):
            clearing.record_prices(state)
    state.full_coverage = is_coverage
    for step in () if is_plain else profile.end_of_day_steps:
        step(state)
    for step in profile.clearing:
        step(state)
    clearing.record_closings(state)
    clearing.close_days_off(state)
    batch.flush()
    _log.info("simulated %s on %s: %d trades", profile.venue, day, state.trade_count)
    return state.trade_count


def _scripted_steps(script: Script, profile: Profile, state: TradingDayState) -> list[TimedStep]:
    script_day.set_prices(script, state)
    members = population.members(state.batch.connection, profile, state.day)
    firm = next((member for member in members if member.firm_id == script.firm), None)
    if firm is None:
        raise DataError(f"{script.firm} has no client that is admitted on {state.day}")
    return ScriptedDay(script, profile, state, firm).steps()


def _named_firms_steps(state: TradingDayState, options: SimulationOptions) -> list[Step]:
    """Returns steps in which each account and client of a named firm trades in the main session.

    If the user has loaded instruments, the trades are in those, and are enough to show them.
    """
    own = [listing for listing in state.listings if listing.is_loaded][:_MOST_OWN_INSTRUMENTS]
    steps: list[Step] = []
    for member in (m for m in state.members if m.firm_id in options.named_firms):
        count = max(len(member.traders), len(own), _LEAST_OWN_TRADES if own else 0)
        for trader, listing in islice(zip(cycle(member.traders), cycle(own or [None])), count):
            steps.append(
                partial(
                    _one_trade, partial(order_book.trade_in_book, listing=listing, taker=trader)
                )
            )
    return steps if state.session is Session.MAIN else []


def _one_trade(step: Step, state: TradingDayState) -> None:
    """Runs a step as if only one trade were left to make."""
    left, state.trades_left = state.trades_left, 1
    step(state)
    state.trades_left += left - 1


def _run_period(
    state: TradingDayState,
    hours: Hours,
    coverage: Sequence[Step],
    required: Sequence[Step],
    typical: Sequence[tuple[Step, float]],
    scripted: deque[TimedStep],
) -> None:
    """Runs one period of a session: coverage steps, required ones, then typical ones at random.

    A script's steps come between them, each at its own time.
    """
    state.now = state.midnight + hours.opens
    closes = state.midnight + hours.closes

    def go_on_until(moment: datetime) -> None:
        while scripted and scripted[0].session is state.session and scripted[0].at <= moment:
            step, kept = scripted.popleft(), (state.trades_left, state.full_coverage)
            state.now, state.full_coverage, state.is_scripted = step.at, False, True
            step.action()
            (state.trades_left, state.full_coverage), state.is_scripted = kept, False
        state.now = max(state.now, moment)

    def advance(steps_left: int) -> None:
        percent = state.random.randrange(1, 190)
        go_on_until(state.now + (closes - state.now) * percent // (100 * steps_left + 100))

    fixed_steps = [*coverage, *required]
    for index, step in enumerate(fixed_steps):
        advance(max(state.trades_left, len(fixed_steps) - index))
        state.full_coverage = index < len(coverage)
        step(state)
    state.full_coverage = False
    steps = [step for step, _ in typical]
    weights = list(accumulate(weight for _, weight in typical))
    flushed_at = state.trade_count
    while state.trades_left > 0:
        advance(state.trades_left)
        state.weighted(steps, weights)(state)
        if state.trade_count - flushed_at >= TRADES_PER_FLUSH:
            order_book.checkpoint(state)
            flushed_at = state.trade_count
    go_on_until(closes)
    order_book.clear_books(state)
