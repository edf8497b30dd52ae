"""Runs one venue through one day of a scenario."""

import logging
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date
from enum import StrEnum, auto
from functools import partial
from itertools import accumulate
from random import Random

from vypiska.errors import DataError
from vypiska.model.calendar import Calendar
from vypiska.model.days import Simulation
from vypiska.model.enums import Session
from vypiska.model.store import Batch
from vypiska.simulate import clearing, listings, order_book, population, rates
from vypiska.simulate.day_state import TradingDayState
from vypiska.simulate.invented_instruments import InventedInstrument
from vypiska.simulate.profile import Profile, Step
from vypiska.simulate.timetable import Hours

_log = logging.getLogger(__name__)

TRADES_PER_FLUSH = 2000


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
    named = list(filter(profile.firm_setup.id_pattern.fullmatch, options.named_firms))
    population.populate(batch, profile, day, options.seed, options.firm_count, named)
    listings.list_instruments(batch, venue, listings.open_boards(batch, profile), to_list)
    rates.publish(batch, day, calendar)
    members = population.members(connection, profile, day)
    if len(members) < 2:
        raise DataError(f"{venue} needs two admitted firms with an admitted client each on {day}")
    known = [*profile.instruments(day, calendar), *to_list]
    listed = listings.listings(connection, venue, day, random, known)
    if options.scenario == Scenario.PLAIN:
        listed = [listing for listing in listed if listing.kind is profile.plain_kind]
    if not listed:
        raise DataError(f"{venue} has no instrument that can be traded on {day}")
    state = TradingDayState(
        batch=batch,
        venue=venue,
        day=day,
        calendar=calendar,
        timetable=profile.timetable,
        hooks=profile.hooks,
        first_order_no=profile.first_order_no,
        random=random,
        members=members,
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
    is_plain = options.scenario == Scenario.PLAIN
    is_coverage = options.scenario == Scenario.COVERAGE
    calendar = Calendar.read(batch.connection, profile.venue)
    offered = profile.instruments(day, calendar)
    if is_plain:
        offered = listings.of_kinds(offered, {profile.plain_kind})
    if is_coverage:
        to_list = [*offered, *profile.coverage_instruments(day, calendar)]
    else:
        to_list = listings.of_missing_kinds(batch.connection, profile.venue, offered)
    state = open_day(batch, profile, day, options, to_list)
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
        _run_period(state, hours, coverage, _named_firms_steps(state, options), typical)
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


def _named_firms_steps(state: TradingDayState, options: SimulationOptions) -> list[Step]:
    """Returns steps that make a main-session trade for each account and client of a named firm."""
    named = [member for member in state.members if member.firm_id in options.named_firms]
    traders = [trader for member in named for trader in member.traders]
    steps = [partial(_one_trade, partial(order_book.trade_in_book, taker=t)) for t in traders]
    return list(steps) if state.session is Session.MAIN else []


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
) -> None:
    """Runs one period of a session: coverage steps, required ones, then typical ones at random."""
    state.now = state.midnight + hours.opens
    closes = state.midnight + hours.closes

    def advance(steps_left: int) -> None:
        percent = state.random.randrange(1, 190)
        state.now += (closes - state.now) * percent // (100 * steps_left + 100)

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
    state.now = max(state.now, closes)
    order_book.clear_books(state)
