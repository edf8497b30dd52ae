"""The function `check`, which says whether a day's data is ready to be issued."""

import logging
import os
from collections.abc import Sequence
from dataclasses import dataclass
from datetime import date, datetime

from vypiska.model import database
from vypiska.progress import Progress, unobserved
from vypiska.publish.arguments import chosen_venues, effective_settings, issuing_moment
from vypiska.publish.building.sealer import signer_warnings
from vypiska.publish.parallel.pool_choice import PoolOptions, scheduler_for
from vypiska.publish.planning.guarding import guard
from vypiska.publish.planning.jobs import WorkOrder
from vypiska.publish.planning.plan import Request, plan
from vypiska.readers import Positive, checked
from vypiska.render.findings import MOST_KEPT
from vypiska.settings import Settings
from vypiska.views.engine.scope import Snapshot

_log = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class Readiness:
    """The result of `check`.

    Attributes:
        packages: How many packages were tried.
        errors: What would withhold a package, and the gaps in the data.
        warnings: What withholds nothing: text that is fitted, or a figure that looks odd.
    """

    packages: int
    errors: list[str]
    warnings: list[str]

    @property
    def ok(self) -> bool:
        """Says whether there are no errors."""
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

    Args:
        db: The market database: a SQLite file's path, or a SQLAlchemy URL.
        day: The trading day.
        venues: The keys of the venues to cover; all by default.
        cuts: The names of the cuts to cover; all by default.
        now: The moment to take for the present, by default the clock's. With no zone it is Moscow
            time.
        jobs: The most processes to share a large day among; by default one a core.
        settings: The settings to use. By default they are `Settings()`: no file is read.
        progress: A function that is told how many packages are done, and how many there are.

    Returns:
        The count of packages, with the errors and warnings.

    Raises:
        VypiskaError: The call is wrong, or the database or the disk has failed.
    """
    settings, pool_options = effective_settings(settings), PoolOptions(jobs)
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
        _log.info("planned %s; this is a check", planned.summary())
        guarded = guard(planned.jobs, snapshot, settings, is_check=True)
        errors, warnings = planned.errors + guarded.errors, planned.warnings + guarded.warnings
        warnings += signer_warnings(planned.jobs, settings.seal)
        orders = [WorkOrder(job, inspects=True) for job in planned.jobs]
        results = {}
        with scheduler_for(
            planned.jobs, snapshot, settings, pool_options, None, MOST_KEPT
        ) as scheduler:
            for order, built in scheduler.results(orders):
                results[order.job] = built
                progress(len(results), len(orders))
    for job in planned.jobs:
        built = results[job]
        built.faults[:0] = guarded.faults.get(job, ())
        errors += built.error_lines(job, "would be")
        warnings += built.warning_lines(job)
        if built.is_sound:
            _log.info("%s has no faults", job)
        else:
            _log.info("%s would be withheld: %s", job, built.cause(by_guards=job in guarded.faults))
    return Readiness(
        packages=len(planned.jobs),
        errors=list(dict.fromkeys(errors)),
        warnings=list(dict.fromkeys(warnings)),
    )
