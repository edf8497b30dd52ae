"""Which rows a cut holds, and the moment as of which it shows them."""

from collections.abc import Callable
from datetime import datetime, time

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.calendar import ONE_DAY
from vypiska.model.enums import Session
from vypiska.model.types import Expression
from vypiska.views.engine.declaration import Adjusted, Columns, PathResolver
from vypiska.views.engine.scope import SESSIONS, Scope, parameter
from vypiska.views.weekends import is_on_day_off

# After every venue's evening and clearing, and before any opens again.
_NIGHT_ENDS_AT = time(6)


def _night_ends(scope: Scope) -> datetime:
    return datetime.combine(scope.day + ONE_DAY, _NIGHT_ENDS_AT)


def _is_evening_alone(scope: Scope) -> bool:
    return scope.sessions == (Session.EVENING,)


def _previous_cut(scope: Scope) -> datetime:
    """Returns the moment since which this cut shows changes; never, if it holds the day so far."""
    if scope.day_off:
        return datetime.combine(scope.day_off, time.min)
    return scope.main_ends if _is_evening_alone(scope) else datetime.max


NIGHT_ENDS = parameter("night_ends", types.Timestamp(), _night_ends)
AS_OF = parameter(
    "as_of", types.Timestamp(), lambda scope: scope.early_moment or _night_ends(scope)
)
"""The cut's moment. What happens later is not shown."""
IS_EARLY = parameter("is_early", types.Flag(), lambda scope: scope.early_moment is not None)
IS_EVENING_ALONE = parameter("is_evening_alone", types.Flag(), _is_evening_alone)
_PREVIOUS_CUT = parameter("previous_cut", types.Timestamp(), _previous_cut)


def in_cut(
    session: str, moment: str, changed: Callable[[PathResolver], Expression] | None = None
) -> Callable[[PathResolver], Expression]:
    """Returns a view's `in_cut`, given the paths to its rows' session and moment.

    A cut that holds only the evening, or one day off, repeats the earlier rows that `changed`.
    """

    def condition(at: PathResolver) -> Expression:
        own = at(session).in_(SESSIONS) & is_on_day_off(at(moment))
        return own | changed(at) if changed else own

    return condition


def is_since_previous_cut(moment: Expression) -> Expression:
    """Returns SQL for whether a moment lies between the previous cut and this one.

    It is false in a cut that holds the whole day so far.
    """
    return (moment > _PREVIOUS_CUT) & (moment <= AS_OF)


def is_after_cut(moment: Expression) -> Expression:
    """Returns SQL for whether a moment is later than the cut's."""
    return moment > AS_OF


def until_cut(name: str, moment: str | None = None) -> Adjusted:
    """Returns a column that is empty if it, or the column `moment`, is after the cut."""

    def build(stored: Columns, _: PathResolver) -> Expression:
        return sa.case((is_after_cut(stored[moment or name]), sa.null()), else_=stored[name])

    return Adjusted(build)
