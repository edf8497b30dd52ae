"""The main job."""

import os
from collections.abc import Sequence
from datetime import date, datetime
from pathlib import Path

from vypiska.errors import ArgumentError
from vypiska.garbage_collection import seldom_collecting
from vypiska.model import database
from vypiska.plugin.lookup import form_named
from vypiska.progress import Progress, unobserved
from vypiska.publish.arguments import chosen_venues, days_from, issuing_moment, with_flags
from vypiska.publish.execution import Options, execute_plan
from vypiska.publish.journal.storage import journal_folder, open_journal
from vypiska.publish.outcome import Outcome
from vypiska.publish.parallel.pool_choice import PoolOptions
from vypiska.publish.planning.plan import Request, plan
from vypiska.readers import Positive, checked
from vypiska.settings import Settings
from vypiska.views.engine.scope import Snapshot


@checked
@seldom_collecting()
def generate(
    db: str | os.PathLike[str],
    day: date,
    out: str | os.PathLike[str],
    *,
    until: date | None = None,
    venues: Sequence[str] = (),
    cuts: Sequence[str] = (),
    firms: Sequence[str] = (),
    forms: Sequence[str] = (),
    max_records: Positive | None = None,
    max_bytes: Positive | None = None,
    lang: str | None = None,
    now: datetime | None = None,
    correction: bool = False,
    reason: str | None = None,
    dry_run: bool = False,
    restore: bool = False,
    seal: bool = False,
    jobs: Positive | None = None,
    scheduler: str | None = None,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> Outcome:
    """Issues the packages of a trading day, or of each one up to `until`, into `out`.

    By default that is every venue that traded, every cut that is ready and every firm. A fault
    in the data withholds the packages that it touches and is listed in the outcome; only a wrong
    call, or a failure of the database or the disk, raises a `VypiskaError`.

    A large day is shared among at most `jobs` processes, by default one a core, or among the
    workers of the Dask `scheduler` at that address. The bytes are the same.
    """
    if reason and not correction:
        raise ArgumentError("`reason` goes with `correction`")
    settings = with_flags(
        settings, lang=lang, seal=seal, max_records=max_records, max_bytes=max_bytes
    )
    moment = issuing_moment(now)
    request = Request(
        venues=chosen_venues(settings, venues, forms, cuts),
        days=days_from(day, until or day),
        cuts=cuts,
        firms=firms,
        forms=[form_named(code, settings)[1].code for code in forms],
        now=moment,
    )
    options = Options(
        out=Path(out),
        now=moment,
        settings=settings,
        progress=progress,
        pool_options=PoolOptions(jobs, scheduler),
        correction=correction,
        reason=reason,
        dry_run=dry_run,
        restore=restore,
    )
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        with open_journal(journal_folder(options.out, settings), "read") as journal:
            planned = plan(snapshot, request, settings, journal)
        return execute_plan(planned, snapshot, options)
