"""What a view is asked for: a venue, a day, its sessions and a recipient's firms.

A statement names these through `parameter`s such as `VENUE` and `DAY`, so it is built once, and
`Scope.execute` fills them in on each run.
"""

from collections.abc import Callable, Hashable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from datetime import date, datetime, time
from functools import lru_cache, partial, wraps
from typing import Any, Concatenate, ParamSpec, TypeVar

import sqlalchemy as sa
from sqlalchemy.sql import visitors

from vypiska.errors import Place
from vypiska.model import types
from vypiska.model.calendar import Calendar
from vypiska.model.enums import Session
from vypiska.settings import Language

T = TypeVar("T")
P = ParamSpec("P")

# The most results that `remembered` keeps for one function, so that memory use stays flat.
_CACHE_LIMIT = 20_000
_PAGE, _SERVER_PAGE = 200, 2000
_USUAL_MAIN_END = time(19)


@dataclass(frozen=True)
class Snapshot:
    """One unchanging reading of the database, with the results that `remembered` has cached."""

    connection: sa.Connection
    memory: dict[Hashable, dict[Hashable, Any]] = field(default_factory=dict)


@dataclass(frozen=True)
class Scope:
    """The venue, day, sessions and firms that a query is run for, on one snapshot."""

    snapshot: Snapshot
    venue: str
    day: date
    sessions: tuple[Session, ...] = tuple(Session)
    lang: Language = Language.RU
    firms: tuple[str, ...] = ()
    """The recipient, then the other firms whose rows it may see."""
    section: str | None = None
    """The one client that the report is about."""
    day_off: date | None = None
    """The one date, of a weekend before the trading day, that the report is about."""

    def place(self, table: str, column: str | None = None, **key: object) -> Place:
        """Returns the place of a row or a cell of this trading day, for a message."""
        return Place(table, {"trading_day": self.day, **key}, column)

    def execute(self, statement: types.Query, **values: Any) -> sa.Result[*tuple[Any, ...]]:
        """Runs a statement, filling its `parameter`s from this scope."""
        return self.snapshot.connection.execute(statement, self._filled(statement, values))

    def pages(self, statement: types.Query, **values: Any) -> Iterator[Sequence[Sequence[Any]]]:
        """Yields a statement's rows a page at a time. Its columns must need no decoding."""
        connection, values = self.snapshot.connection, self._filled(statement, values)
        if connection.dialect.name == "sqlite":
            # Its cursor streams by itself, and wrapping each tuple would add a tenth to a run.
            result = connection.execute(statement, values)
            try:
                yield from iter(partial(result.cursor.fetchmany, _PAGE), [])
            finally:
                # Rows that a fault has left unread may be collected after the connection has gone.
                if not connection.closed:
                    result.close()
        else:
            options = {"yield_per": _SERVER_PAGE}
            with connection.execute(statement, values, execution_options=options) as result:
                yield from result.partitions()

    def _filled(self, statement: types.Query, values: dict[str, Any]) -> dict[str, Any]:
        return values | {name: _PARAMETERS[name](self) for name in _parameters_of(statement)}

    @property
    def report_day(self) -> date:
        """Returns the date that the report bears, as of which reference data is read."""
        return self.day_off or self.day

    @property
    def main_ends(self) -> datetime:
        """Returns the moment of the `main` cut."""
        periods = self.calendar.periods(self.day, Session.MAIN)
        return periods[0].ends_at if periods else datetime.combine(self.day, _USUAL_MAIN_END)

    @property
    def early_moment(self) -> datetime | None:
        """Returns the moment of a cut that is made before its trading day has ended, or None."""
        if self.day_off:
            return datetime.combine(self.day_off, time.max)
        return None if Session.EVENING in self.sessions else self.main_ends

    @property
    def day_ends(self) -> datetime:
        """Returns midnight, or the end of an evening session that runs past it."""
        evening = self.calendar.periods(self.day, Session.EVENING)
        return max([datetime.combine(self.day, time.max), *(part.ends_at for part in evening)])

    def whole_day(self) -> "Scope":
        """Returns this scope with all the sessions."""
        return replace(self, sessions=Scope.sessions)

    @property
    def calendar(self) -> Calendar:
        """Returns the venue's calendar."""
        return _calendar(self)


def remembered(function: Callable[Concatenate[Scope, P], T]) -> Callable[Concatenate[Scope, P], T]:
    """Caches a function's results in the snapshot, so that all recipients share them.

    The key is the scope's venue, days and sessions, and the positional arguments. A result that
    depends on anything else, such as the firms or the language, must take it as such an argument.
    """

    @wraps(function)
    def cached(scope: Scope, /, *arguments: P.args, **_: P.kwargs) -> T:
        known = scope.snapshot.memory.setdefault(function, {})
        key = (scope.venue, scope.day, scope.day_off, scope.sessions, arguments)
        if key not in known:
            result = function(scope, *arguments, **_)
            if len(known) >= _CACHE_LIMIT:
                known.clear()
            known[key] = result
        return known[key]  # type: ignore[no-any-return]

    return cached


@remembered
def _calendar(scope: Scope) -> Calendar:
    return Calendar.read(scope.snapshot.connection, scope.venue)


_PARAMETERS: dict[str, Callable[[Scope], Any]] = {}


def parameter(
    name: str, kind: types.ValueType[Any], value: Callable[[Scope], Any], *, many: bool = False
) -> sa.BindParameter[Any]:
    """Returns an SQL parameter that is filled with `value(scope)` whenever a statement is run.

    With `many` the value is a sequence, for use with `in_`.
    """
    _PARAMETERS[f"scope_{name}"] = value
    return sa.bindparam(f"scope_{name}", type_=kind, expanding=many)


@lru_cache(4096)
def _parameters_of(statement: types.Query) -> set[str]:
    """Returns the names of the scope's parameters that a statement uses."""
    # A subquery is reached from many places, and `visitors.iterate` would enter it from each.
    seen: dict[int, visitors.ExternallyTraversible] = {}
    waiting: list[visitors.ExternallyTraversible] = [statement]
    while waiting:
        if id(item := waiting.pop()) not in seen:
            seen[id(item)] = item
            waiting += item.get_children()
    found = (item for item in seen.values() if isinstance(item, sa.BindParameter))
    return {item.key for item in found if item.key in _PARAMETERS}


VENUE = parameter("venue", types.Text(), lambda scope: scope.venue)
DAY = parameter("day", types.Day(), lambda scope: scope.day)
REPORT_DAY = parameter("report_day", types.Day(), lambda scope: scope.report_day)
MONTH_START = parameter("month_start", types.Day(), lambda scope: scope.day.replace(day=1))
SESSIONS = parameter("sessions", types.Text(), lambda scope: scope.sessions, many=True)
FIRMS = parameter("firms", types.Text(), lambda scope: scope.firms, many=True)
RECIPIENT = parameter("recipient", types.Text(), lambda scope: scope.firms[0])
SECTION = parameter("section", types.Text(), lambda scope: scope.section)
