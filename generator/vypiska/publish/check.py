"""Whether a day's data is ready."""

import os
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

from vypiska.model import database
from vypiska.progress import Progress, unobserved
from vypiska.publish.arguments import chosen_venues, issuing_moment, with_flags
from vypiska.publish.parallel.pool_choice import PoolOptions, scheduler_for
from vypiska.publish.planning.guarding import guard
from vypiska.publish.planning.jobs import WorkOrder
from vypiska.publish.planning.plan import Request, plan
from vypiska.readers import Positive, checked
from vypiska.render.findings import MOST_KEPT
from vypiska.settings import Settings
from vypiska.views.engine.scope import Snapshot


@dataclass(frozen=True, kw_only=True)
class Readiness:
    """The result of `check`. A warning withholds nothing: text is fitted, or a figure looks odd."""

    packages: int
    errors: list[str]
    warnings: list[str]

    @property
    def ok(self) -> bool:
        return not self.errors


@checked
def check(
    db: str | os.PathLike[str],
    day: date,
    *,
    venues: Sequence[str] = (),
    cuts: Sequence[str] = (),
    now: datetime | None = None,
    jobs: Positive | None = None,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> Readiness:
    """Lists all that `generate` would refuse or fit on a day, and the gaps in its data.

    Every report is rendered and validated, that of a cut which is still open too. Nothing is kept.
    """
    settings, pool_options = with_flags(settings), PoolOptions(jobs)
    request = Request(
        venues=chosen_venues(settings, venues, cuts=cuts),
        days=[day],
        cuts=cuts,
        now=issuing_moment(now),
        looks_ahead=True,
    )
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        planned = plan(snapshot, request, settings)
        verdict = guard(planned.jobs, snapshot, settings, is_check=True)
        errors, warnings = planned.errors + verdict.errors, planned.warnings + verdict.warnings
        orders = [WorkOrder(job, inspects=True) for job in planned.jobs]
        results = {}
        with scheduler_for(
            planned.jobs, snapshot, settings, pool_options, None, MOST_KEPT
        ) as scheduler:
            for order, built in scheduler.results(orders):
                results[order.job] = built
                progress(len(results), len(orders))
    for job in planned.jobs:
        results[job].faults[:0] = verdict.faults.get(job, ())
        errors += results[job].error_lines(job, "would be")
        warnings += results[job].warning_lines(job)
    return Readiness(
        packages=len(planned.jobs),
        errors=list(dict.fromkeys(errors)),
        warnings=list(dict.fromkeys(warnings)),
    )
