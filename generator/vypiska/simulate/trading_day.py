"""Runs one venue through one day of a scenario."""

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
from vypiska.simulate.profile import Hours, InventedInstrument, Profile, Step

TRADES_A_FLUSH = 2000


class Scenario(StrEnum):
    TYPICAL = auto()
    PLAIN = auto()
    COVERAGE = auto()


@dataclass(frozen=True, kw_only=True)
class SimulationOptions:
    scenario: str
    seed: int
    firms: int
    named_firms: Sequence[str]


def open_floor(
    batch: Batch,
    profile: Profile,
    day: date,
    script: SimulationOptions,
    to_list: Sequence[InventedInstrument],
) -> TradingDayState:
    connection, venue = batch.connection, profile.venue
    random = Random(f"{script.seed}:{venue}:{day}")
    calendar = Calendar.read(connection, venue)
    named = list(filter(profile.firm_setup.id_pattern.fullmatch, script.named_firms))
    population.populate(batch, profile, day, script.seed, script.firms, named)
    listings.list_instruments(batch, venue, listings.open_boards(batch, profile), to_list)
    rates.publish(batch, day, calendar)
    members = population.members(connection, profile, day)
    if len(members) < 2:
        raise DataError(f"{venue} needs two admitted firms with an admitted client each on {day}")
    known = [*profile.instruments(day, calendar), *to_list]
    listed = listings.listings(connection, venue, day, random, known)
    if script.scenario == Scenario.PLAIN:
        listed = [listing for listing in listed if listing.kind is profile.plain_kind]
    if not listed:
        raise DataError(f"{venue} has no instrument that can be traded on {day}")
    state = TradingDayState(
        batch, profile, day, calendar, random=random, members=members, listings=listed
    )
    state.record(Simulation, scenario=script.scenario, seed=script.seed)
    return state


def run_day(
    batch: Batch, profile: Profile, day: date, script: SimulationOptions, trades: int
) -> int:
    """Returns the number of trades made: more than asked for only where the script needs them."""
    is_plain, is_coverage = script.scenario == Scenario.PLAIN, script.scenario == Scenario.COVERAGE
    calendar = Calendar.read(batch.connection, profile.venue)
    offered = profile.instruments(day, calendar)
    if is_coverage:
        offered = [*offered, *profile.showcase_instruments(day, calendar)]
    if is_plain:
        offered = listings.of_kinds(offered, {profile.plain_kind})
    to_list = offered if is_coverage else listings.lacking(batch.connection, profile.venue, offered)
    state = open_floor(batch, profile, day, script, to_list)
    state.positions.update(clearing.carried_positions(state))
    business = [(order_book.trade_in_book, 1.0)] if is_plain else profile.business
    for preparation in () if is_plain else profile.preparations:
        preparation(state)

    sittings = profile.sittings(day, calendar)
    quotas = [trades * hours.percent_of_trades // 100 for _, hours in sittings]
    for index, (session, hours) in enumerate(sittings):
        is_main = session is Session.MAIN
        quota = quotas[index] + (trades - sum(quotas) if is_main else 0)
        state.session, state.trades_left = session, min(state.trades_left, 0) + quota
        side_show = profile.side_shows.get(session, [order_book.trade_in_book])
        showcase = (profile.showcase if is_main else side_show) if is_coverage else []
        _run_sitting(state, hours, showcase, _duties(state, script), business)
        if session not in dict(sittings[index + 1 :]):
            clearing.record_prices(state)
    state.shows_all = is_coverage
    for chore in () if is_plain else profile.chores:
        chore(state)
    for step in profile.clearing:
        step(state)
    clearing.record_closings(state)
    clearing.close_days_off(state)
    batch.flush()
    return state.trade_count


def _duties(state: TradingDayState, script: SimulationOptions) -> list[Step]:
    """A trade for each account and client of the firms that the user named."""
    named = [member for member in state.members if member.firm_id in script.named_firms]
    traders = [trader for member in named for trader in member.traders]
    steps = [partial(_one_trade, partial(order_book.trade_in_book, taker=t)) for t in traders]
    return list(steps) if state.session is Session.MAIN else []


def _one_trade(step: Step, state: TradingDayState) -> None:
    left, state.trades_left = state.trades_left, 1
    step(state)
    state.trades_left += left - 1


def _run_sitting(
    state: TradingDayState,
    hours: Hours,
    showcase: Sequence[Step],
    duties: Sequence[Step],
    mix: Sequence[tuple[Step, float]],
) -> None:
    state.now = state.midnight + hours.opens
    closes = state.midnight + hours.closes

    def advance(steps_left: int) -> None:
        state.now += (
            (closes - state.now) * state.random.randrange(1, 190) // (100 * steps_left + 100)
        )

    scripted = [*showcase, *duties]
    for index, step in enumerate(scripted):
        advance(max(state.trades_left, len(scripted) - index))
        state.shows_all = index < len(showcase)
        step(state)
    state.shows_all = False
    steps, weights = [step for step, _ in mix], list(accumulate(weight for _, weight in mix))
    flushed_at = state.trade_count
    while state.trades_left > 0:
        advance(state.trades_left)
        state.weighted(steps, weights)(state)
        if state.trade_count - flushed_at >= TRADES_A_FLUSH:
            order_book.checkpoint(state)
            flushed_at = state.trade_count
    state.now = max(state.now, closes)
    order_book.clear_books(state)
