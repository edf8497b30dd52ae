"""Plans an extract, but only if the data can answer for every day of its period."""

from collections import defaultdict
from datetime import date, datetime

from vypiska.errors import DataError, Place
from vypiska.model.calendar import dates_between
from vypiska.model.correspondence import DeliveryForm
from vypiska.moments import listed_days
from vypiska.plugin.declaration import Cut, Venue
from vypiska.publish.planning import schedule
from vypiska.publish.planning.jobs import Job
from vypiska.publish.planning.plan import require_recipients
from vypiska.publish.planning.recipients import recipients
from vypiska.publish.planning.requests import RequestedExtract, extract_job
from vypiska.settings import Settings
from vypiska.views import readiness
from vypiska.views.engine.scope import Scope, Snapshot


def planned_extract(
    snapshot: Snapshot, venue: Venue, wanted: RequestedExtract, settings: Settings, now: datetime
) -> Job:
    """Returns an extract's job, or raises a `DataError` that names the days it cannot answer for.

    Days on which the firm was not a member are left out.
    """
    assert venue.extracts
    cut, firm_id = venue.extracts.cut, wanted.firm_id
    if wanted.delivery is DeliveryForm.POST and not wanted.address:
        place = Place("requests", {"request_no": wanted.request_no}, "address")
        raise DataError(f"{place}: is empty, but the answer is to be posted")
    scopes = [
        Scope(snapshot, venue.key, day, cut.sessions)
        for day in dates_between(wanted.first, wanted.last)
    ]
    # A period of days off is answered with its last day's empty files.
    trading = [scope for scope in scopes if _is_trading(scope)] or scopes[-1:]
    admitted = [(scope, recipient) for scope in trading for recipient in recipients(scope)]
    require_recipients([firm_id], [recipient for _, recipient in admitted])
    days = [(scope, recipient) for scope, recipient in admitted if firm_id in recipient.firms]
    obstacles: dict[str, list[date]] = defaultdict(list)
    for scope, recipient in days:
        if recipient.firm_id != firm_id:
            obstacle: str | None = f"{firm_id} is a sub-firm: its rows go to {recipient.firm_id}"
        else:
            obstacle = _obstacle(scope, cut, settings, now)
        if obstacle:
            obstacles[obstacle].append(scope.day)
    if obstacles:
        what = "the extract" if wanted.request_no is None else f"request {wanted.request_no}"
        problems = [f"{venue.key} {listed_days(its)}: {why}" for why, its in obstacles.items()]
        raise DataError(f"{what} of {firm_id} cannot be answered", problems)
    return extract_job(venue, wanted, days)


def _is_trading(scope: Scope) -> bool:
    return scope.calendar.is_working(scope.day) or readiness.has_data(scope)


def _obstacle(scope: Scope, cut: Cut, settings: Settings, now: datetime) -> str | None:
    """Returns why a day's registers are not known to be complete, or None if they are."""
    if readiness.is_closed(scope, cut.name):
        return next(iter(readiness.control_mismatches(scope, cut.name)), None)
    if now < schedule.ready_at(scope, cut, settings):
        return "the day has not ended"
    if not _is_trading(scope):
        return None
    if not readiness.has_business(scope):
        return schedule.NO_DATA
    if settings.require_closing:
        return f"the table closings has no row for the cut {cut.name}"
    return None
