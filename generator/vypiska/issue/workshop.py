"""Builds a job's archive in a scratch folder. It neither journals nor publishes."""

import hashlib
import re
import zipfile
from collections.abc import Hashable, Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass, field, replace
from pathlib import Path
from uuid import uuid4

from vypiska.errors import TemplateError
from vypiska.issue.archive import add_member
from vypiska.issue.draft import Content, Draft
from vypiska.issue.jobs import Job, Reservation
from vypiska.issue.outcome import Member
from vypiska.render.syntax import InvalidFileError
from vypiska.settings import Settings
from vypiska.venues.declaration import Naming
from vypiska.views.engine.scope import Snapshot

# A firm's id becomes the name of a folder and of files, on any system.
_SAFE_NAME = re.compile(r"\w(?:[\w.-]{0,62}\w)?")


@dataclass
class Product:
    """A built archive, or the faults that stopped it."""

    fingerprint: str = ""
    path: Path | None = None
    name: str = ""
    members: list[Member] = field(default_factory=list)
    template_hashes: list[str] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    market_faults: list[str] = field(default_factory=list)
    """Faults that every recipient's package shares."""
    warnings: list[str] = field(default_factory=list)

    @property
    def is_sound(self) -> bool:
        return not (self.faults or self.market_faults)


class Workshop:
    def __init__(self, snapshot: Snapshot, settings: Settings, scratch: Path | None) -> None:
        self._snapshot, self._settings, self._scratch = snapshot, settings, scratch
        self._market: dict[Hashable, Content] = {}
        self._market_day: Hashable = None

    def close(self) -> None:
        for content in self._market.values():
            content.body.discard()
        self._market.clear()

    def make(self, job: Job, reservation: Reservation | None = None) -> Product:
        """With no reservation, finds just the fingerprint and the faults."""
        product = Product()
        if not _SAFE_NAME.fullmatch(job.recipient):
            product.faults.append(
                f"table memberships, row (firm_id={job.recipient!r}), column firm_id:"
                " cannot be part of a file's name"
            )
            return product
        fingerprint = hashlib.sha256()
        with ExitStack() as stack:
            archive = stack.enter_context(self._archive(product)) if reservation else None
            for position, report in enumerate(job.reports):
                try:
                    draft = Draft(self._snapshot, job, report, self._settings)
                    number = reservation.numbers[position] if reservation else 1
                    with self._content(draft, job, number, product) as content:
                        fingerprint.update(draft.fingerprint(content))
                        product.faults += draft.findings.faults.lines(report.form)
                        if archive and reservation and product.is_sound:
                            _write(archive, draft, content, job, reservation, number, product)
                except TemplateError as error:
                    product.market_faults.append(str(error))
        product.fingerprint = fingerprint.hexdigest()
        product.faults = list(dict.fromkeys(product.faults))
        return product

    @contextmanager
    def _archive(self, product: Product) -> Iterator[zipfile.ZipFile]:
        assert self._scratch
        path = self._scratch / f"{uuid4().hex}.part"
        with zipfile.ZipFile(path, "x") as archive:
            yield archive
        if product.is_sound:
            product.path = path
        else:
            path.unlink()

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
        faults += content.findings.faults.lines(draft.form.code)
        product.warnings += content.findings.warnings.lines(draft.form.code)
        try:
            yield content
        finally:
            if not draft.is_market_wide:
                content.body.discard()


def _write(
    archive: zipfile.ZipFile,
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
            digest = add_member(archive, name, reservation.moment, size, chunks)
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
            )
        )
    product.template_hashes.append(draft.template.digest)
    product.faults += draft.findings.faults.lines(draft.form.code)
