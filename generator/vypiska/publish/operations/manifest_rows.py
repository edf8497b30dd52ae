"""Makes the journal's rows for archives of which only a manifest tells.

A manifest does not say which package an archive is, nor what its fingerprint was. So the day is
planned again, and each job that fits is built with the archive's numbers, to compare the bytes.
"""

import os
import re
from collections.abc import Iterator, Sequence
from contextlib import suppress
from dataclasses import asdict, replace
from datetime import datetime
from itertools import groupby

from vypiska.errors import VypiskaError
from vypiska.model import database
from vypiska.moments import moscow_now
from vypiska.plugin.lookup import venue_of
from vypiska.publish.delivery.manifest import ListedArchive
from vypiska.publish.journal.journal import Journal
from vypiska.publish.journal.rows import Row
from vypiska.publish.parallel.pool_choice import PoolOptions, scheduler_for
from vypiska.publish.planning.extract_period import planned_extract
from vypiska.publish.planning.jobs import Job, Reservation, WorkOrder
from vypiska.publish.planning.plan import MAILING, Request, plan
from vypiska.publish.planning.requests import EXTRACT, RequestedExtract, received_requests
from vypiska.settings import SealSettings, Settings
from vypiska.views.engine.scope import Scope, Snapshot

_UNKNOWN = "unknown"


def rows_of_listed(
    archives: Sequence[ListedArchive],
    db: str | os.PathLike[str],
    journal: Journal,
    settings: Settings,
    serial: int,
) -> Iterator[Row]:
    """Yields each archive's rows. One that the data no longer gives will count as changed."""
    settings = replace(settings, seal=SealSettings())
    with database.reading(db) as connection:
        snapshot = Snapshot(connection)
        for _, group in groupby(archives, lambda item: (item.venue, item.day)):
            its = list(group)
            jobs = _jobs(its, snapshot, settings)
            taken = {(job, e.correction) for job in jobs for e in journal.editions(job)}
            matches: dict[ListedArchive, tuple[Job | None, str | None]] = {}
            # Those that are still just as the data gives them choose first.
            for is_exact in (True, False):
                for item in (item for item in its if item not in matches):
                    free = (j for j in jobs if _fits(j, item) and (j, item.correction) not in taken)
                    for job in free:
                        fingerprint = (
                            _fingerprint(job, item, snapshot, settings) if is_exact else ""
                        )
                        if fingerprint is not None:
                            matches[item] = job, fingerprint
                            taken.add((job, item.correction))
                            break
            for item in its:
                yield _row(item, *matches.get(item, (None, "")), serial)


def _jobs(archives: Sequence[ListedArchive], snapshot: Snapshot, settings: Settings) -> list[Job]:
    """Returns the jobs that one day's archives may have come from."""
    venue, day, now = venue_of(archives[0].venue, settings), archives[0].day, datetime.max
    whole = Request(venues=[venue], days=[day], now=now, looks_ahead=True)
    mailings = (item for item in archives if item.cut == MAILING)
    jobs = []
    for request in (whole, *(replace(whole, firms=[m.recipient], forms=m.forms) for m in mailings)):
        with suppress(VypiskaError):
            jobs += plan(snapshot, request, settings).jobs
    today = Scope(snapshot, venue.key, moscow_now().date())
    for row in received_requests(today) if venue.extracts else ():
        if row["last_day"] == day:
            with suppress(VypiskaError):
                jobs.append(
                    planned_extract(snapshot, venue, RequestedExtract.of(row), settings, now)
                )
    return jobs


def _fits(job: Job, item: ListedArchive) -> bool:
    is_alike = (job.recipient, job.cut, job.forms[0]) == (item.recipient, item.cut, item.forms[0])
    if job.cut == EXTRACT:
        return is_alike and job.label == _label(item)
    return is_alike and (job.cut != MAILING or job.forms == item.forms)


def _label(item: ListedArchive) -> str:
    return re.sub(r"(_correction(_\d+)?)?\.zip.*", "", item.name)


def _fingerprint(
    job: Job, item: ListedArchive, snapshot: Snapshot, settings: Settings
) -> str | None:
    """Returns the job's fingerprint if it gives the archive's very documents, and else None."""
    if len(numbers := _numbers(item)) != len(job.reports):
        return None
    order = WorkOrder(job, Reservation(0, item.correction, item.moment, numbers))
    with scheduler_for([job], snapshot, settings, PoolOptions(1)) as scheduler:
        ((_, built),) = scheduler.results([order])
    is_same = [m.sha256 for m in built.members] == [m.sha256 for m in item.members]
    return built.fingerprint if is_same else None


def _numbers(item: ListedArchive) -> tuple[int, ...]:
    return tuple(dict.fromkeys(member.number for member in item.members))


def _row(item: ListedArchive, job: Job | None, fingerprint: str | None, serial: int) -> Row:
    return asdict(item) | {
        "id": None,
        "day": str(item.day),
        "slot": job.slot if job else " ".join([item.cut, _label(item), *item.forms]),
        "forms": " ".join(item.forms),
        "request_no": job and job.request_no,
        "fingerprint": fingerprint,
        "is_held": False,
        "published_at": item.moment,
        "operator": _UNKNOWN,
        "version": _UNKNOWN,
        "first_serial": serial,
        "serial": serial,
        "reports": [{"position": at, "number": n} for at, n in enumerate(_numbers(item))],
        "members": [{"position": at} | asdict(each) for at, each in enumerate(item.members)],
    }
