"""The rules that hold for orders and trades alike."""

from collections.abc import Callable
from datetime import date, datetime, timedelta
from decimal import Decimal

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.decimals import canonical, round_half_up
from vypiska.model.enums import InstrumentKind, Session, TradingMode
from vypiska.model.sql import AsText
from vypiska.views.engine.declaration import Member, PathResolver, Sql, Stored
from vypiska.views.engine.scope import Scope
from vypiska.views.guards.rules import Effect, Rule, rule

# A clock may be a little off, and a session may be prolonged; a wrong zone is an hour or more.
_GRACE = timedelta(minutes=30)
_USUAL_TOLERANCE = Decimal("0.05")
_KOPECK = Decimal("0.01")


def ten_minute_slot(moment: str) -> Sql:
    """Returns a member with a moment cut down to ten minutes, such as `2026-03-31 10:1`.

    A day has few such values, so a rule tests each once and not for every row.
    """
    return Sql(lambda at: sa.func.substr(AsText(at(moment)), 1, 15), types.Text(), moment)


def flag(condition: Callable[[PathResolver], types.Expression], about: str) -> Sql:
    """Returns a member that says whether a condition holds, and is false where it is unknown."""
    return Sql(lambda at: sa.func.coalesce(condition(at), sa.false()), types.Flag(), about)


def as_number(decimal: types.Expression) -> types.Expression:
    """Returns SQL for a decimal as a number: inexact on SQLite, but near enough for a guard."""
    return sa.cast(decimal, sa.Numeric)


def outside_session(scope: Scope, session: Session, slot: str, *, may_be_early: bool) -> str | None:
    """Says how a `ten_minute_slot` lies outside a session of the scope's day, if it does."""
    moment, periods = (
        datetime.fromisoformat(f"{slot}0"),
        scope.calendar.periods(scope.day, session),
    )
    if not periods and session is not Session.WEEKEND:
        return None
    for starts_at, ends_at in periods:
        if (may_be_early or starts_at - _GRACE <= moment) and moment <= ends_at + _GRACE:
            return None
    hours = " and ".join(f"{start:%Y-%m-%d %H:%M} to {end:%H:%M}" for start, end in periods)
    known = f"runs {hours}" if hours else "is not in the calendar"
    return f"is about {moment:%Y-%m-%d %H:%M}, but its {session} session {known}"


def not_listed(effect: Effect) -> Rule:
    """Returns the rule that a row's instrument has a version in force."""

    @rule("instrument_id", "instrument_id", "instrument.kind?", "scope", effect=effect)
    def test(code: str, kind: InstrumentKind | None, scope: Scope) -> str | None:
        return None if kind else f"{code} has no row of instruments in force on {scope.report_day}"

    return test


@rule("quantity", "quantity", "lot_size", "board.mode", "is_ordinary")
def part_of_a_lot(
    pieces: Decimal, lot: Decimal, mode: TradingMode, is_ordinary: bool
) -> str | None:
    """Checks that an ordinary quantity in the order book is a whole number of lots."""
    if mode is not TradingMode.ORDER_BOOK or not is_ordinary or not pieces % lot:
        return None
    return (
        f"{canonical(pieces)} pieces are not whole lots of {canonical(lot)};"
        " give pieces, and a board's own lot in listings"
    )


@rule("settle_date", "settle_date", "rate_day")
def settles_too_early(settle_date: date, made_on: date) -> str | None:
    """Checks that a row does not settle before the day on which it was made."""
    return f"{settle_date} is before {made_on}, when it was made" if settle_date < made_on else None


def far_from_derived(
    column: str,
    stored: str,
    derived: str,
    table: str | None = None,
    share: Decimal = _USUAL_TOLERANCE,
) -> Rule:
    """Returns the rule that a stored figure is within a `share` of the derived one."""

    @rule(column, stored, derived, table=table)
    def test(given: Decimal, expected: Decimal) -> str | None:
        if abs(given - expected) <= share * max(abs(given), abs(expected)) + _KOPECK:
            return None
        shown = canonical(round_half_up(expected, 2))
        return f"is {canonical(given)} and goes out so, but the other columns give {shown}"

    return test


def stored(*columns: str) -> dict[str, Member]:
    """Returns a member `stored_<column>` for each column, with nothing standing in for it."""
    return {f"stored_{column}": Stored(column) for column in columns}
