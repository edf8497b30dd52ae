"""The function `generate`, which issues the packages of a day or a period."""

import os
from collections.abc import Sequence
from datetime import date, datetime
from pathlib import Path

from vypiska.errors import ArgumentError
from vypiska.garbage_collection import seldom_collecting
from vypiska.model import database
from vypiska.plugin.lookup import form_named
from vypiska.progress import Progress, unobserved
from vypiska.publish.arguments import chosen_venues, days_from, effective_settings, issuing_moment
from vypiska.publish.delivery.outbox import paired_journal
from vypiska.publish.execution import Options, execute_plan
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
    recheck: bool = False,
    seal: bool = False,
    jobs: Positive | None = None,
    scheduler: str | None = None,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> Outcome:
    """Issues the packages of a trading day, or of each one up to `until`, into `out`.

    By default that is every venue that traded, every cut that is ready and every firm. A fault in
    the data raises nothing: it withholds the packages that it touches. The bytes are the same
    however the work is shared.

    Args:
        db: The market database: a SQLite file's path, or a SQLAlchemy URL.
        day: The trading day, or the first day of a period.
        out: The folder that packages go to. It is created if need be.
        until: The last day of the period, which is included.
        venues: The keys of the venues to cover; all by default.
        cuts: The names of the cuts to issue. One that is named and not ready is an error.
        firms: The ids of the recipients to serve; all by default.
        forms: The codes of the only forms to issue. They go as an additional mailing, at a venue
            that has those.
        max_records: The most records in a volume, in place of the setting.
        max_bytes: The most bytes in a volume, in place of the setting.
        lang: `ru` or `en`, the language of titles and names, in place of the setting.
        now: The moment to take for the present, by default the clock's. With no zone it is Moscow
            time.
        correction: Whether to issue anew the packages whose content has changed, or which
            their firms have rejected. Without it, such a change is an error.
        reason: Why the correction is made, for the journal. It needs `correction`.
        dry_run: Whether only to say what would be issued, and write nothing.
        restore: Whether to put back issued files that have been taken away from `out`,
            which may then be a new folder.
        recheck: Whether to render issued packages again even where no load has changed their days,
            as is needed for tables that are filled by other means.
        seal: Whether to sign the documents and encrypt each archive, with the keys in the settings.
        jobs: The most processes to share a large day among; by default one a core.
        scheduler: The address of a Dask scheduler, whose workers then do the work. It needs
            PostgreSQL.
        settings: The settings to use. By default they are `Settings()`: no file is read.
        progress: A function that is told how many packages are done, and how many there are.

    Returns:
        What became of each package, with the errors and warnings.

    Raises:
        VypiskaError: The call is wrong, or the database or the disk has failed.
    """
    if reason and not correction:
        raise ArgumentError("`reason` goes with `correction`")
    settings = effective_settings(
        settings, lang=lang, seal=seal, max_records=max_records, max_bytes=max_bytes
    )
    request = Request(
        venues=chosen_venues(settings, venues, forms, cuts),
        days=days_from(day, until or day),
        cuts=cuts,
        firms=firms,
        forms=[form_named(code, settings)[1].code for code in forms],
        now=issuing_moment(now),
    )
    options = Options(
        out=Path(out),
        now=now,
        settings=settings,
        progress=progress,
        pool_options=PoolOptions(jobs, scheduler),
        correction=correction,
        reason=reason,
        dry_run=dry_run,
        restore=restore,
        recheck=recheck,
    )
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        with paired_journal(options.out, settings, may_be_new=restore) as journal:
            planned = plan(snapshot, request, settings, journal)
        return execute_plan(planned, snapshot, options)
