"""Says whether an issued package is still what the data gives, rendering it only if need be.

A package's basis is all that its content rests on: the stamps of its days, the settings, the
templates and the version. While that stays the same, so does the content.
"""

import hashlib
import json
from collections import defaultdict
from collections.abc import Callable, Iterator, Mapping, Sequence
from contextlib import nullcontext
from dataclasses import asdict, replace
from datetime import date
from functools import cache
from pathlib import Path
from typing import Any

from vypiska.model.stamps import stamps_of
from vypiska.plugin.lookup import venue_of
from vypiska.publish.building.archive_builder import BuildResult
from vypiska.publish.journal.entries import JournalEntry
from vypiska.publish.parallel.pool_choice import PoolOptions, scheduler_for
from vypiska.publish.parallel.scheduler import Scheduler
from vypiska.publish.planning.jobs import Job, WorkOrder
from vypiska.resources import CALENDARS, SCHEMAS, TEMPLATES, shipped_folders
from vypiska.settings import Settings
from vypiska.version import __version__
from vypiska.views.engine.scope import Snapshot

Basis = dict[str, Any]

_CAUSES = {"sender": "the sender's name", "templates": "a template", "version": "the version"}


class Comparer:
    """Compares jobs with their issued editions, on one snapshot of the database.

    An edition is compared in the style that it was issued in: its `lang`, dialect and
    `required_fields`. So a change of those settings makes no correction owed.
    """

    def __init__(self, snapshot: Snapshot, settings: Settings) -> None:
        self._snapshot, self._settings = snapshot, settings
        self._stamp, self._templates = cache(self._read_stamp), cache(self._hash_templates)

    def basis(self, job: Job, entry: JournalEntry | None = None) -> Basis:
        """Returns what the job rests on now; with `entry`, in the style of that edition."""
        own = self._settings.of_venue(job.venue)
        days = sorted({job.day, *(report.day for report in job.reports)})
        stamps = [self._stamp(job.venue, day) for day in days]
        return {
            "stamp": " ".join(map(str, stamps)) if all(stamps) else None,
            "style": entry.made_from["style"] if entry and entry.made_from else self._style(job),
            "sender": [own.sender_id, own.sender_name],
            "templates": self._templates(),
            "version": __version__,
        }

    def is_compared(self, job: Job, entry: JournalEntry) -> bool:
        """Says whether the journal's last comparison of the edition still holds."""
        basis = self.basis(job, entry)
        return basis["stamp"] is not None and basis == entry.compared_with

    def restyled(self, job: Job, entry: JournalEntry) -> list[str]:
        """Returns the names of the settings of style that have changed since the edition."""
        issued = self.basis(job, entry)["style"]
        return [name for name, value in self._style(job).items() if issued[name] != value]

    def change_message(self, job: Job, entry: JournalEntry) -> str:
        """Returns the message for a changed edition, naming any cause other than the data."""
        basis = self.basis(job, entry)
        causes = [
            words
            for key, words in _CAUSES.items()
            if entry.made_from and entry.made_from[key] != basis[key]
        ]
        return changed_since(entry.name, causes)

    def rendered(
        self,
        latest: Mapping[Job, JournalEntry],
        scheduler: Scheduler | None = None,
        order_of: Callable[[Job], WorkOrder] = WorkOrder,
    ) -> Iterator[tuple[Job, BuildResult]]:
        """Renders each job in its edition's style, and yields the result with its fingerprint.

        The scheduler serves the present style. The others are rendered in this process.
        """
        groups: dict[tuple[str, str], list[Job]] = defaultdict(list)
        for job, entry in latest.items():
            style = json.dumps(self.basis(job, entry)["style"])
            groups[(job.venue, style) if self.restyled(job, entry) else ("", "")].append(job)
        for (venue, style), jobs in groups.items():
            settings = self._in_style(venue, json.loads(style)) if style else self._settings
            with (
                nullcontext(scheduler)
                if scheduler and not style
                else scheduler_for(jobs, self._snapshot, settings, PoolOptions(1))
            ) as chosen:
                for order, built in chosen.results(list(map(order_of, jobs))):
                    yield order.job, built

    def _style(self, job: Job) -> dict[str, Any]:
        forms = {code.lower() for code in venue_of(job.venue, self._settings).forms}
        required = self._settings.required_fields.items()
        return {
            "lang": str(self._settings.lang),
            "dialect": asdict(self._settings.of_venue(job.venue).dialect),
            "required_fields": {k: sorted(names) for k, names in required if k.lower() in forms},
        }

    def _in_style(self, venue: str, style: Mapping[str, Any]) -> Settings:
        own = replace(self._settings.of_venue(venue), dialect=style["dialect"])
        chosen = {name: style[name] for name in ("lang", "required_fields")}
        return replace(self._settings, venues={venue: own}, **chosen)

    def _read_stamp(self, venue: str, day: date) -> str | None:
        return stamps_of(self._snapshot.connection, venue, [day])[day]

    def _hash_templates(self) -> str:
        overrides = self._settings.overrides
        return _hash_of([overrides] if overrides else [], _shipped_hash())


def changed_since(name: str, causes: Sequence[str] = ()) -> str:
    """Returns the words for an archive whose content has changed, and what else has."""
    also = f", and so has {' and '.join(causes)}" if causes else ""
    return f"the content has changed since {name}{also}; --correction issues it anew"


@cache
def _shipped_hash() -> str:
    kinds = (TEMPLATES, SCHEMAS, CALENDARS)
    return _hash_of([folder for kind in kinds for folder in shipped_folders(kind)])


def _hash_of(folders: Sequence[Path], seed: str = "") -> str:
    """Returns a hash of the names and bytes of the folders' templates, schemas and tables."""
    digest = hashlib.sha256(seed.encode())
    for folder in folders:
        for path in sorted(folder.rglob("*")):
            name = path.relative_to(folder)
            if path.is_file() and not any(part.startswith(".") for part in name.parts):
                digest.update(ascii(name.parts).encode() + path.read_bytes())
    return digest.hexdigest()[:16]
