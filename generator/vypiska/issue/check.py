"""Whether a day's data is ready."""

import os
from collections.abc import Iterator, Sequence
from dataclasses import dataclass
from datetime import date, datetime

from vypiska.issue.arguments import chosen_venues, issuing_moment, with_flags
from vypiska.issue.jobs import WorkOrder
from vypiska.issue.plan import Request, plan
from vypiska.issue.staffing import Staffing, foreman_for
from vypiska.model import database
from vypiska.model.enums import Session
from vypiska.progress import Progress, unobserved
from vypiska.render.findings import MOST_KEPT, Messages
from vypiska.settings import Settings
from vypiska.views.engine.scope import Scope, Snapshot


@dataclass(frozen=True, kw_only=True)
class Readiness:
    """The result of `check`. A warning is about text that would be fitted, or a cut still open."""

    packages: int
    errors: list[str]
    warnings: list[str]

    @property
    def ok(self) -> bool:
        return not self.errors


def check(
    db: str | os.PathLike[str],
    day: date,
    *,
    venues: Sequence[str] = (),
    cuts: Sequence[str] = (),
    now: datetime | None = None,
    jobs: int | None = None,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> Readiness:
    """Lists all that `generate` would refuse or fit on a day, and the gaps in its data.

    Every report is rendered and validated, that of a cut which is still open too. Nothing is kept.
    """
    settings, staffing = with_flags(settings), Staffing(jobs)
    request = Request(
        venues=chosen_venues(venues, cuts=cuts),
        days=[day],
        cuts=cuts,
        now=issuing_moment(now),
        looks_ahead=True,
    )
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        planned = plan(snapshot, request, settings)
        errors, warnings = [*planned.errors, *_gaps(snapshot, request)], planned.warnings
        orders = [WorkOrder(job, inspects=True) for job in planned.jobs]
        products = {}
        with foreman_for(planned.jobs, snapshot, settings, staffing, None, MOST_KEPT) as foreman:
            for order, product in foreman.products(orders):
                products[order.job] = product
                progress(len(products), len(orders))
    for job in planned.jobs:
        errors += products[job].error_lines(job, "would be")
        warnings += products[job].warning_lines(job)
    return Readiness(
        packages=len(planned.jobs),
        errors=list(dict.fromkeys(errors)),
        warnings=list(dict.fromkeys(warnings)),
    )


def _gaps(snapshot: Snapshot, request: Request) -> Iterator[str]:
    for venue in request.venues:
        cuts = [p.cut for p in venue.packages if not request.cuts or p.cut.name in request.cuts]
        sessions = tuple(item for item in Session if any(item in cut.sessions for cut in cuts))
        scope = Scope(snapshot, venue.key, request.days[0], sessions)
        for gap in venue.gaps:
            found = Messages()
            for message in gap(scope):
                found.add(message)
            lines = found.lines(gap.__name__.replace("_", " "), MOST_KEPT)
            yield from (f"{venue.key} {scope.day}: {line}" for line in lines)
