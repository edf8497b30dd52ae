"""Builds a job's archive in a scratch folder. It neither journals nor publishes."""

import hashlib
import re
import zipfile
from collections import deque
from collections.abc import Callable, Hashable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, field, replace
from functools import partial
from pathlib import Path
from uuid import uuid4

from vypiska.errors import TemplateError
from vypiska.issue.archive import add_member
from vypiska.issue.draft import Content, Draft
from vypiska.issue.headers import DocumentFacts
from vypiska.issue.jobs import Job, Reservation
from vypiska.issue.outcome import Member
from vypiska.issue.sealer import Sealer, sealed_name
from vypiska.render.syntax import InvalidFileError
from vypiska.sealing.certificates import SealError
from vypiska.settings import Settings
from vypiska.venues.declaration import Naming
from vypiska.views.engine.scope import Snapshot

# A firm's id becomes the name of a folder beside the manifest, and of files, on any system.
_SAFE_NAME = re.compile(r"(?i)(?!(manifest|con|prn|aux|nul|com\d|lpt\d)(\.|$))\w([\w.-]{0,62}\w)?")

Store = Callable[[str, int, Iterator[bytes]], str]
"""Takes a file's name, size and bytes, and returns their hash."""


@dataclass
class Product:
    """A built archive, or the faults that stopped it."""

    fingerprint: str | None = None
    """Of the content, if that has no fault."""
    path: Path | None = None
    signed_path: Path | None = None
    name: str = ""
    members: list[Member] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    market_faults: list[str] = field(default_factory=list)
    """Faults that every recipient's package shares."""
    warnings: list[str] = field(default_factory=list)

    @property
    def is_sound(self) -> bool:
        return not (self.faults or self.market_faults)

    def error_lines(self, job: Job, verb: str = "is") -> list[str]:
        everyone = f"{job.venue} {job.day}, blocking all recipients"
        shared = [f"{everyone}: {fault}" for fault in self.market_faults]
        return shared + [f"{job} {verb} withheld: {fault}" for fault in self.faults]

    def warning_lines(self, job: Job) -> list[str]:
        return [f"{job}: {warning}" for warning in self.warnings]


class Workshop:
    def __init__(
        self, snapshot: Snapshot, settings: Settings, scratch: Path | None, most_listed: int = 20
    ) -> None:
        """`most_listed` is how many of one report's faults are given in full."""
        self._snapshot, self._settings, self._scratch = snapshot, settings, scratch
        self._most_listed = most_listed
        self._sealer = Sealer(settings) if settings.seal.always else None
        self._market: dict[Hashable, Content] = {}
        self._market_day: Hashable = None

    def close(self) -> None:
        for content in self._market.values():
            content.body.discard()
        self._market.clear()

    def fingerprint(self, job: Job) -> str | None:
        return self._make(job, None, None).fingerprint

    def inspect(self, job: Job) -> Product:
        """Finds all that `build` would, and keeps no bytes."""
        product = self._make(job, None, _discard)
        self._require_certificates(job, product)
        return product

    def build(self, job: Job, reservation: Reservation) -> Product:
        assert self._scratch
        path = self._scratch / f"{uuid4().hex}.part"
        with zipfile.ZipFile(path, "x") as archive:
            product = self._make(job, reservation, partial(add_member, archive, reservation.moment))
        self._require_certificates(job, product)
        if not product.is_sound:
            path.unlink()
        elif self._sealer:
            product.name = sealed_name(product.name, product.members[0].name)
            with _noted_in(product.faults):
                product.path, product.signed_path = self._sealer.seal(job, path, reservation.moment)
        else:
            product.path = path
        return product

    def _require_certificates(self, job: Job, product: Product) -> None:
        if self._sealer and _SAFE_NAME.fullmatch(job.recipient):
            with _noted_in(product.market_faults):
                self._sealer.require_signer()
            with _noted_in(product.faults):
                self._sealer.reader(job)

    def _make(self, job: Job, reservation: Reservation | None, store: Store | None) -> Product:
        product = Product()
        if not _SAFE_NAME.fullmatch(job.recipient):
            product.faults.append(
                f"table memberships, row (firm_id={job.recipient!r}), column firm_id:"
                " cannot be part of a file's name"
            )
            return product
        reservation = reservation or Reservation(
            0, 0, DocumentFacts.issued_at, (DocumentFacts.number,) * len(job.reports)
        )
        fingerprint = hashlib.sha256()
        for report, number in zip(job.reports, reservation.numbers, strict=True):
            with _noted_in(product.market_faults):
                draft = Draft(self._snapshot, job, report, self._settings)
                with self._content(draft, job, number, product) as content:
                    fingerprint.update(draft.fingerprint(content))
                    if store and product.is_sound and not draft.findings.faults.listed:
                        _write(store, draft, content, job, reservation, number, product)
                product.faults += draft.findings.faults.lines(report.form, self._most_listed)
        product.fingerprint = fingerprint.hexdigest() if product.is_sound else None
        product.faults = list(dict.fromkeys(product.faults))
        return product

    @contextmanager
    def _content(self, draft: Draft, job: Job, number: int, product: Product) -> Iterator[Content]:
        room = draft.room_for_body(number)
        if not draft.is_market_wide:
            content = draft.render(room, self._scratch)
        else:
            if self._market_day != (job.venue, job.day):
                self.close()
                self._market_day = (job.venue, job.day)
            key = (replace(draft.report, firms=()), room)
            if key not in self._market:
                self._market[key] = draft.render(room, self._scratch)
            content = self._market[key]
        faults = product.market_faults if draft.is_market_wide else product.faults
        faults += content.findings.faults.lines(draft.form.code, self._most_listed)
        product.warnings += content.findings.warnings.lines(draft.form.code, self._most_listed)
        try:
            yield content
        finally:
            if not draft.is_market_wide:
                content.body.discard()


@contextmanager
def _noted_in(faults: list[str]) -> Iterator[None]:
    try:
        yield
    except (TemplateError, SealError) as error:
        faults.append(str(error))


def _discard(name: str, size: int, chunks: Iterator[bytes]) -> str:
    deque(chunks, maxlen=0)
    return ""


def _write(
    store: Store,
    draft: Draft,
    content: Content,
    job: Job,
    reservation: Reservation,
    number: int,
    product: Product,
) -> None:
    for document, volume, size, chunks in draft.files(content, number, reservation.moment):
        naming = Naming(
            label=job.label,
            firm_id=job.recipient,
            day=draft.report.day,
            form=draft.form,
            number=number,
            volume=document.volume,
            volumes=document.volumes,
            correction=reservation.correction,
        )
        name = draft.venue.file_name(naming)
        product.name = draft.venue.archive_name(naming)
        try:
            digest = store(name, size, chunks)
        except InvalidFileError as error:
            draft.findings.faults.add(f"{name} breaks {draft.template.schema.path.name}: {error}")
            break
        product.members.append(
            Member(
                name=name,
                form=draft.form.code,
                number=number,
                records=volume.records,
                size=size,
                sha256=digest,
                template_sha256=draft.template.digest,
            )
        )
