"""Trading on days off, which belongs to the next trading day but is first reported by date."""

from dataclasses import replace
from datetime import date, datetime, time

import sqlalchemy as sa

from vypiska.model import types
from vypiska.model.calendar import ONE_DAY, dates_between
from vypiska.model.days import Closing
from vypiska.model.enums import CutName, Session
from vypiska.model.orders import Order
from vypiska.model.trades import Trade
from vypiska.views.engine.scope import DAY, VENUE, Scope, parameter, remembered

_DATE = sa.bindparam("date", type_=types.Day())
_FIRST, _LAST = (sa.bindparam(name, type_=types.Timestamp()) for name in ("first", "last"))
_WAS_OPEN = sa.select(
    sa.or_(
        sa.exists().where(
            Closing.venue == VENUE, Closing.trading_day == _DATE, Closing.cut == CutName.WEEKEND
        ),
        *(
            sa.exists().where(
                model.venue == VENUE,
                model.trading_day == DAY,
                model.session == Session.WEEKEND,
                at.between(_FIRST, _LAST),
            )
            for model, at in ((Trade, Trade.executed_at), (Order, Order.entered_at))
        ),
    )
)


def of_day_off(scope: Scope) -> Scope:
    """Returns the scope of the rows made on this scope's day, which is a day off."""
    return replace(scope, day=scope.calendar.shift(scope.day, 1), day_off=scope.day)


@remembered
def was_open(scope: Scope, day_off: date) -> bool:
    """Says whether a day off has a closing row, or weekend trades or orders of the scope's day."""
    first, last = (datetime.combine(day_off, clock) for clock in (time.min, time.max))
    return bool(scope.execute(_WAS_OPEN, date=day_off, first=first, last=last).scalar())


def _begins(scope: Scope) -> datetime:
    """Returns when a day off's report starts. The weekend's first takes in the evening before."""
    if scope.day_off is None:
        return datetime.min
    last_worked = scope.calendar.shift(scope.day_off, -1)
    earlier = dates_between(last_worked + ONE_DAY, scope.day_off - ONE_DAY)
    is_first = not any(was_open(scope, day) for day in earlier)
    return datetime.combine(last_worked if is_first else scope.day_off, time.min)


_BEGINS = parameter("day_off_begins", types.Timestamp(), _begins)
_ENDS = parameter(
    "day_off_ends",
    types.Timestamp(),
    lambda scope: datetime.combine(scope.day_off or date.max, time.max),
)


def is_on_day_off(moment: types.Expression) -> types.Expression:
    """Returns SQL for whether a moment belongs to the day off that the report is about.

    It is true of any moment in a report that is not about a day off.
    """
    return moment.between(_BEGINS, _ENDS)
