"""Fills a database with a coherent market."""

import os
import re
from collections.abc import Collection, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import dataclass, replace
from datetime import date
from decimal import localcontext
from pathlib import Path
from typing import Annotated

import sqlalchemy as sa

from vypiska import registry
from vypiska.errors import UsageError, suggestion
from vypiska.garbage_collection import seldom_collecting
from vypiska.load.tape import read_tape
from vypiska.model import database
from vypiska.model.calendar import Calendar, dates_between
from vypiska.model.decimals import EXACT
from vypiska.model.enums import InstrumentKind
from vypiska.model.participants import Membership
from vypiska.model.store import Batch
from vypiska.progress import Progress, unobserved
from vypiska.readers import Count, Positive, checked, whole
from vypiska.simulate import schedule, script_day
from vypiska.simulate.profile import Profile
from vypiska.simulate.replay import TapeSummary, replay
from vypiska.simulate.script import GivenScript, Script
from vypiska.simulate.trading_day import SCRIPT_ALONE, Scenario, SimulationOptions, run_day

_DEFAULT_FIRMS = 10
_DEFAULT_TRADES = {Scenario.TYPICAL: 1000, Scenario.PLAIN: 1000, Scenario.COVERAGE: 50}
_YEARS = range(1991, 2100)
_FirmCount = Annotated[int, whole(2)]


@dataclass(frozen=True, kw_only=True)
class SimulatedDay:
    """The result of simulating one venue on one day."""

    venue: str
    """The venue's key."""
    day: date
    """The trading day."""
    trades: int
    """The number of trades made, counting the legs of spreads and swaps too."""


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
    preset: str | None = None,
    progress: Progress = unobserved,
) -> list[SimulatedDay]:
    """Fills a database with an invented market, and returns what each venue and day was given.

    The firms, accounts, clients and instruments that are already loaded are used, and the rest is
    invented.

    Args:
        db: A SQLite file, which is created if it is missing, or a SQLAlchemy URL.
        day: The first trading day.
        days: The number of trading days in a row.
        venues: The keys of the venues to simulate; by default, all that offer a simulation.
        firm_count: The number of firms on each venue, loaded ones included; 10 by default.
        firms: The ids of firms whose every account and client must trade each day. An id that is
            not loaded is given to an invented firm, on the venues where it belongs.
        trades: The number of trades on each venue and day; 1,000 by default, or 50 for `coverage`.
        seed: The seed of every random choice. The same seed gives the same market.
        scenario: `typical` for a day like a real one, `plain` for order-book trades only, or
            `coverage` to fill every field of every form, which adds the day before if it is absent.
        preset: `moex` for Moscow Exchange's own boards and well-known instruments.
        progress: A function that is called with the venues' days done so far, and their total.

    Raises:
        UsageError: A venue does not trade on `day`, or the database already holds one of the days
            or any real trades.
        DataError: The loaded data leaves a venue unable to trade.
    """
    _require_scenario(scenario)
    trades = _DEFAULT_TRADES[Scenario(scenario)] if trades is None else trades
    options = SimulationOptions(
        scenario=scenario, seed=seed, firm_count=firm_count or _DEFAULT_FIRMS
    )
    profiles = _profiles(venues, preset)
    with _simulating(db) as batch:
        named = _homes(firms, profiles, batch)
        work = [
            (profile, each, replace(options, named_firms=named[profile.venue]))
            for profile in profiles
            for each in _days(batch, profile, day, days, options)
        ]
        return _run(batch, work, trades, progress)


@checked
@seldom_collecting()
def simulate_script(
    db: str | os.PathLike[str],
    script: GivenScript,
    *,
    days: Positive = 1,
    trades: Count = 0,
    firm_count: _FirmCount | None = None,
    seed: Count = 1,
    scenario: str = "typical",
    preset: str | None = None,
    progress: Progress = unobserved,
) -> list[SimulatedDay]:
    """Makes the business that a script lists, on every trading day from its first to its last.

    The other sides, orders, fees, settlement, positions, margin and closings follow from it.

    Args:
        db: A SQLite file, which is created if it is missing, or a SQLAlchemy URL.
        script: A `Script`, a dict of its fields, or the path of a TOML file.
        days: The least number of trading days, for going on after the last step.
        trades: How many trades other firms make each day. By default there is only the script.
        firm_count: The number of firms, loaded ones included; 10 with `trades`, and else 2.
        seed: The seed of every random choice.
        scenario: The kind of day that those firms make, as for `simulate_market`.
        preset: `moex` makes them trade Moscow Exchange's well-known instruments.
        progress: A function that is called with the days done so far, and their total.

    Raises:
        UsageError: The script is misspelt, or the database already holds one of its days.
        DataError: A step is impossible. The message has its number and the cause.
    """
    assert isinstance(script, Script)
    _require_scenario(scenario)
    (profile,) = _profiles([script.venue], preset)
    options = SimulationOptions(
        scenario=scenario if trades else SCRIPT_ALONE,
        seed=seed,
        firm_count=max(firm_count or (_DEFAULT_FIRMS if trades else 2), 3 if trades else 2),
        script=script,
    )
    with _simulating(db) as batch:
        _homes(script_day.firms_of(script), [profile], batch)
        calendar = Calendar.read(batch.connection, profile.venue)
        for each in script_day.numbered(script):
            if not calendar.is_working(each.step.date):
                raise each.refusal(f"{profile.venue} does not trade on {each.step.date}")
        first, last = (end(step.date for step in script.steps) for end in (min, max))
        days = max(days, sum(map(calendar.is_working, dates_between(first, last))))
        work = [(profile, each, options) for each in _days(batch, profile, first, days, options)]
        return _run(batch, work, trades, progress)


@contextmanager
def _simulating(db: str | os.PathLike[str]) -> Iterator[Batch]:
    """Opens one transaction on a database that holds no real trades."""
    with database.writing(db) as connection, localcontext(EXACT):
        schedule.require_no_real_trades(connection)
        yield Batch(connection)


def _run(
    batch: Batch,
    work: Sequence[tuple[Profile, date, SimulationOptions]],
    trades: int,
    progress: Progress,
) -> list[SimulatedDay]:
    done: list[SimulatedDay] = []
    for profile, day, options in work:
        progress(len(done), len(work))
        made = run_day(batch, profile, day, options, trades)
        done.append(SimulatedDay(venue=profile.venue, day=day, trades=made))
    return done


def _require_scenario(name: str) -> None:
    if name not in list(Scenario):
        raise UsageError(f"there is no scenario {name}{suggestion(name, list(Scenario))}")


def _profiles(venues: Sequence[str], preset: str | None) -> list[Profile]:
    """Returns the venues' profiles; with a preset, those that have it, changed by it."""
    profiles = registry.simulations_of(venues)
    if preset is None:
        return profiles
    lacking = [profile for profile in profiles if preset not in profile.presets]
    if lacking and (venues or lacking == profiles):
        known = sorted({name for profile in profiles for name in profile.presets})
        where = f" for {lacking[0].venue}" if venues else ""
        raise UsageError(f"there is no preset {preset}{where}{suggestion(preset, known)}")
    return [profile.presets[preset](profile) for profile in profiles if profile not in lacking]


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
    """Makes one order-book trade of each row of a tape, and returns the counts by venue and day.

    The firms, clients and orders behind the trades are invented.

    Args:
        db: A SQLite file, which is created if it is missing, or a SQLAlchemy URL.
        tape: A file with the columns `date,time,security,price,quantity`, or a Finam tick export.
        venues: The keys of the venues to replay it on; by default, all that trade shares.
        firm_count: The number of firms on each venue, loaded ones included; 10 by default.
        seed: The seed of every random choice.

    Raises:
        UsageError: A named venue trades no shares, or the database already holds one of the tape's
            days or any real trades.
        DataError: The tape has faulty rows, or a security that cannot be traded on its day.
    """
    options = SimulationOptions(scenario="tape", seed=seed, firm_count=firm_count or _DEFAULT_FIRMS)
    profiles = _with_shares(venues)
    done: list[SimulatedDay] = []
    with localcontext(EXACT):
        summary = TapeSummary.of(read_tape(Path(tape)))
        with _simulating(db) as batch:
            for profile in profiles:
                venue, days = profile.venue, summary.days
                _require_free(batch, venue, days)
                schedule.mark_worked(batch, venue, days)
                counts = replay(batch, profile, options, summary, read_tape(Path(tape)))
                done += [SimulatedDay(venue=venue, day=d, trades=n) for d, n in counts.items()]
    return done


def _with_shares(venues: Sequence[str]) -> list[Profile]:
    """Returns the profiles of the venues that trade shares, and refuses any other that is named."""
    profiles = registry.simulations_of(venues)
    others = [profile for profile in profiles if profile.plain_kind is not InstrumentKind.SHARE]
    if venues and others:
        raise UsageError(f"a tape holds trades in securities, which {others[0].venue} has none of")
    return [profile for profile in profiles if profile not in others]


def _homes(
    firm_ids: Sequence[str], profiles: Sequence[Profile], batch: Batch
) -> dict[str, list[str]]:
    """Returns the ids that belong to each venue. Raises UsageError for one that fits none.

    An id belongs where it is loaded; or else where ids look like it; or else where they are free.
    """
    loaded = set(
        map(tuple, batch.connection.execute(sa.select(Membership.venue, Membership.firm_id)))
    )
    homes: dict[str, list[str]] = {profile.venue: [] for profile in profiles}
    for firm_id in firm_ids:
        fitting = [each for each in profiles if each.firm_setup.id_pattern.fullmatch(firm_id)]
        chosen = (
            [each for each in profiles if (each.venue, firm_id) in loaded]
            or [each for each in fitting if re.fullmatch(each.firm_setup.usual_id, firm_id)]
            or [each for each in fitting if not each.firm_setup.usual_id]
            or fitting
        )
        if not chosen:
            raise UsageError(f"{firm_id!r} is not a firm's id: {profiles[0].firm_setup.id_rule}")
        for profile in chosen:
            homes[profile.venue].append(firm_id)
    return homes


def _require_free(batch: Batch, venue: str, days: Collection[date]) -> None:
    """Raises UsageError for a day that is out of range, or that the database already holds."""
    if outside := [day for day in days if day.year not in _YEARS]:
        raise UsageError(f"{min(outside)} is not in the years {_YEARS[0]} to {_YEARS[-1]}")
    if taken := schedule.filled_days(batch.connection, venue) & set(days):
        raise UsageError(f"the database already holds {venue} on {min(taken)}")


def _days(
    batch: Batch, profile: Profile, first: date, count: int, options: SimulationOptions
) -> list[date]:
    """Returns the days to simulate, and stores them as working days.

    They are those asked for, after the day before them if `coverage` needs it and it is missing.
    """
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
    if options.scenario == Scenario.COVERAGE and eve not in schedule.filled_days(
        batch.connection, venue
    ):
        days.insert(0, eve)
    schedule.mark_worked(batch, venue, days)
    return days
