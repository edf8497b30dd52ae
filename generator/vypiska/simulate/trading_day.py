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
from vypiska.simulate.floor import Floor
from vypiska.simulate.profile import Hours, Invention, Profile, Step

TRADES_A_FLUSH = 2000


class Scenario(StrEnum):
    TYPICAL = auto()
    PLAIN = auto()
    COVERAGE = auto()


@dataclass(frozen=True, kw_only=True)
class Script:
    scenario: str
    seed: int
    firms: int
    named_firms: Sequence[str]


def open_floor(
    batch: Batch, profile: Profile, day: date, script: Script, to_list: Sequence[Invention]
) -> Floor:
    connection, venue = batch.connection, profile.venue
    random = Random(f"{script.seed}:{venue}:{day}")
    calendar = Calendar.read(connection, venue)
    named = list(filter(profile.registry.id_pattern.fullmatch, script.named_firms))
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
    floor = Floor(batch, profile, day, calendar, random=random, members=members, listings=listed)
    floor.record(Simulation, scenario=script.scenario, seed=script.seed)
    return floor


def run_day(batch: Batch, profile: Profile, day: date, script: Script, trades: int) -> int:
    """Returns the number of trades made: more than asked for only where the script needs them."""
    is_plain, is_coverage = script.scenario == Scenario.PLAIN, script.scenario == Scenario.COVERAGE
    calendar = Calendar.read(batch.connection, profile.venue)
    offered = profile.instruments(day, calendar)
    if is_coverage:
        offered = [*offered, *profile.showcase_instruments(day, calendar)]
    if is_plain:
        offered = listings.of_kinds(offered, {profile.plain_kind})
    to_list = offered if is_coverage else listings.lacking(batch.connection, profile.venue, offered)
    floor = open_floor(batch, profile, day, script, to_list)
    floor.positions.update(clearing.carried_positions(floor))
    business = [(order_book.trade_in_book, 1.0)] if is_plain else profile.business
    for preparation in () if is_plain else profile.preparations:
        preparation(floor)

    sittings = profile.sittings(day, calendar)
    quotas = [trades * hours.percent_of_trades // 100 for _, hours in sittings]
    for index, (session, hours) in enumerate(sittings):
        is_main = session is Session.MAIN
        quota = quotas[index] + (trades - sum(quotas) if is_main else 0)
        floor.session, floor.trades_left = session, min(floor.trades_left, 0) + quota
        side_show = profile.side_shows.get(session, [order_book.trade_in_book])
        showcase = (profile.showcase if is_main else side_show) if is_coverage else []
        _run_sitting(floor, hours, showcase, _duties(floor, script), business)
        if session not in dict(sittings[index + 1 :]):
            clearing.record_prices(floor)
    floor.shows_all = is_coverage
    for chore in () if is_plain else profile.chores:
        chore(floor)
    for step in profile.clearing:
        step(floor)
    clearing.record_closings(floor)
    clearing.close_days_off(floor)
    batch.flush()
    return floor.trade_count


def _duties(floor: Floor, script: Script) -> list[Step]:
    """A trade for each account and client of the firms that the user named."""
    named = [member for member in floor.members if member.firm_id in script.named_firms]
    traders = [trader for member in named for trader in member.traders]
    steps = [partial(_one_trade, partial(order_book.trade_in_book, taker=t)) for t in traders]
    return list(steps) if floor.session is Session.MAIN else []


def _one_trade(step: Step, floor: Floor) -> None:
    left, floor.trades_left = floor.trades_left, 1
    step(floor)
    floor.trades_left += left - 1


def _run_sitting(
    floor: Floor,
    hours: Hours,
    showcase: Sequence[Step],
    duties: Sequence[Step],
    mix: Sequence[tuple[Step, float]],
) -> None:
    floor.now = floor.midnight + hours.opens
    closes = floor.midnight + hours.closes

    def advance(steps_left: int) -> None:
        floor.now += (
            (closes - floor.now) * floor.random.randrange(1, 190) // (100 * steps_left + 100)
        )

    scripted = [*showcase, *duties]
    for index, step in enumerate(scripted):
        advance(max(floor.trades_left, len(scripted) - index))
        floor.shows_all = index < len(showcase)
        step(floor)
    floor.shows_all = False
    steps, weights = [step for step, _ in mix], list(accumulate(weight for _, weight in mix))
    flushed_at = floor.trade_count
    while floor.trades_left > 0:
        advance(floor.trades_left)
        floor.weighted(steps, weights)(floor)
        if floor.trade_count - flushed_at >= TRADES_A_FLUSH:
            order_book.checkpoint(floor)
            flushed_at = floor.trade_count
    floor.now = max(floor.now, closes)
    order_book.clear_books(floor)
