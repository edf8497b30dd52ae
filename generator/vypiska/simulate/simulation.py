"""Fills a database with a coherent market."""

import os
from collections.abc import Collection, Sequence
from dataclasses import dataclass
from datetime import date
from decimal import localcontext
from pathlib import Path
from typing import Annotated

from vypiska import registry
from vypiska.errors import UsageError, suggestion
from vypiska.garbage_collection import seldom_collecting
from vypiska.load.tape import read_tape
from vypiska.model import database
from vypiska.model.calendar import Calendar
from vypiska.model.decimals import EXACT
from vypiska.model.enums import InstrumentKind
from vypiska.model.store import Batch
from vypiska.progress import Progress, unobserved
from vypiska.readers import Count, Positive, checked, whole
from vypiska.simulate import schedule
from vypiska.simulate.profile import Profile
from vypiska.simulate.replay import Survey, replay
from vypiska.simulate.trading_day import Scenario, SimulationOptions, run_day

_DEFAULT_FIRMS = 10
_DEFAULT_TRADES = {Scenario.TYPICAL: 1000, Scenario.PLAIN: 1000, Scenario.COVERAGE: 50}
_YEARS = range(1991, 2100)
_FirmCount = Annotated[int, whole(2)]


@dataclass(frozen=True, kw_only=True)
class SimulatedDay:
    """How many trades a venue was given on one day."""

    venue: str
    day: date
    trades: int


@checked
@seldom_collecting()
def simulate_market(
    db: str | os.PathLike[str],
    day: date,
    *,
    days: Positive = 1,
    venues: Sequence[str] = (),
    firm_count: _FirmCount | None = None,
    firms: Sequence[str] = (),
    trades: Count | None = None,
    seed: Count = 1,
    scenario: str = "typical",
    progress: Progress = unobserved,
) -> list[SimulatedDay]:
    """Simulates `days` trading days from `day`, with `trades` trades a venue and day.

    What is already loaded is used, and the rest invented, up to `firm_count` firms. Every account
    and client of the `firms` trades; an id that is not loaded is given to an invented firm.
    """
    if scenario not in list(Scenario):
        raise UsageError(f"there is no scenario {scenario}{suggestion(scenario, list(Scenario))}")
    trades = _DEFAULT_TRADES[Scenario(scenario)] if trades is None else trades
    script, profiles = _script(scenario, seed, firm_count, firms), registry.simulations_of(venues)
    _require_ids(firms, profiles)
    done: list[SimulatedDay] = []
    with database.writing(db) as connection, localcontext(EXACT):
        schedule.require_no_real_trades(connection)
        batch = Batch(connection)
        work = [(p, d) for p in profiles for d in _days(batch, p, day, days, script)]
        for profile, trading_day in work:
            progress(len(done), len(work))
            made = run_day(batch, profile, trading_day, script, trades)
            done.append(SimulatedDay(venue=profile.venue, day=trading_day, trades=made))
    return done


@checked
@seldom_collecting()
def replay_tape(
    db: str | os.PathLike[str],
    tape: str | os.PathLike[str],
    *,
    venues: Sequence[str] = (),
    firm_count: _FirmCount | None = None,
    seed: Count = 1,
) -> list[SimulatedDay]:
    """Makes one main-mode trade of each row of a tape, inventing its firms, clients and orders."""
    script, profiles = _script("tape", seed, firm_count, ()), _with_shares(venues)
    done: list[SimulatedDay] = []
    with localcontext(EXACT):
        survey = Survey.of(read_tape(Path(tape)))
        with database.writing(db) as connection:
            schedule.require_no_real_trades(connection)
            batch = Batch(connection)
            for profile in profiles:
                venue, days = profile.venue, survey.days
                _require_free(batch, venue, days)
                schedule.mark_worked(batch, venue, days)
                counts = replay(batch, profile, script, survey, read_tape(Path(tape)))
                done += [SimulatedDay(venue=venue, day=d, trades=n) for d, n in counts.items()]
    return done


def _script(
    scenario: str, seed: int, firms: int | None, firm_ids: Sequence[str]
) -> SimulationOptions:
    firms = _DEFAULT_FIRMS if firms is None else firms
    return SimulationOptions(scenario=scenario, seed=seed, firms=firms, named_firms=firm_ids)


def _with_shares(venues: Sequence[str]) -> list[Profile]:
    profiles = registry.simulations_of(venues)
    others = [profile for profile in profiles if profile.plain_kind is not InstrumentKind.SHARE]
    if venues and others:
        raise UsageError(f"a tape holds trades in securities, which {others[0].venue} has none of")
    return [profile for profile in profiles if profile not in others]


def _require_ids(firm_ids: Sequence[str], profiles: Sequence[Profile]) -> None:
    """An id is given out on the venues that can have it."""
    for firm_id in firm_ids:
        if not any(profile.firm_setup.id_pattern.fullmatch(firm_id) for profile in profiles):
            raise UsageError(f"{firm_id!r} is not a firm's id: {profiles[0].firm_setup.id_rule}")


def _require_free(batch: Batch, venue: str, days: Collection[date]) -> None:
    if outside := [day for day in days if day.year not in _YEARS]:
        raise UsageError(f"{min(outside)} is not in the years {_YEARS[0]} to {_YEARS[-1]}")
    if taken := schedule.filled_days(batch.connection, venue) & set(days):
        raise UsageError(f"the database already holds {venue} on {min(taken)}")


def _days(
    batch: Batch, profile: Profile, first: date, count: int, script: SimulationOptions
) -> list[date]:
    """The days to simulate: those asked for, after any that `coverage` needs before them."""
    venue = profile.venue
    _require_free(batch, venue, [first])
    calendar = Calendar.read(batch.connection, venue)
    if not calendar.is_working(first):
        raise UsageError(
            f"{venue} does not trade on {first}; the next day is {calendar.shift(first, 1)}"
        )
    days = [first]
    while len(days) < count and days[-1].year in _YEARS:
        days.append(calendar.shift(days[-1], 1))
    _require_free(batch, venue, days)
    eve = calendar.shift(first, -1)
    if script.scenario == Scenario.COVERAGE and eve not in schedule.filled_days(
        batch.connection, venue
    ):
        days.insert(0, eve)
    schedule.mark_worked(batch, venue, days)
    return days
