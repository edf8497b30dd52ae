"""Says when a cut of a day is ready, and by when it is due."""

from datetime import datetime, timedelta

from vypiska.plugin.declaration import Cut
from vypiska.settings import Settings
from vypiska.views import readiness
from vypiska.views.engine.scope import Scope

NO_DATA = "no data is loaded, and a quiet day needs a row in the table closings"


def ready_at(scope: Scope, cut: Cut, settings: Settings) -> datetime:
    """Returns when a cut with no closing row counts as complete."""
    hour = settings.of_venue(scope.venue).ready_at.get(cut.name, cut.ready_at)
    day = scope.calendar.shift(scope.day, cut.working_days_later) + timedelta(cut.days_later)
    return datetime.combine(day, hour)


def due_at(scope: Scope, cut: Cut, settings: Settings) -> datetime:
    """Returns when a cut's packages must have been delivered."""
    own = settings.of_venue(scope.venue)
    days = own.due_working_days.get(cut.name, cut.due_working_days)
    hour = own.due_at.get(cut.name, cut.due_at)
    return datetime.combine(scope.calendar.shift(scope.day, days), hour)


def is_ready(scope: Scope, cut: Cut, settings: Settings, now: datetime) -> bool:
    """Says whether a cut has its closing row, or needs none and has reached its hour."""
    if readiness.is_closed(scope, cut.name):
        return True
    return not settings.require_closing and now >= ready_at(scope, cut, settings)
