"""Renders one report for one recipient: its body, and the head and tail of each volume."""

import hashlib
from collections.abc import Callable, Iterable, Iterator
from contextlib import contextmanager
from copy import deepcopy
from dataclasses import dataclass, replace
from datetime import datetime
from functools import partial
from itertools import chain
from pathlib import Path
from tempfile import SpooledTemporaryFile
from typing import Any

from vypiska.plugin.form_files import template_of
from vypiska.plugin.lookup import venue_of
from vypiska.publish.building.headers import DocumentFacts, ReportFacts
from vypiska.publish.building.market_bodies import (
    MarketBody,
    Prepared,
    Recorder,
    Slices,
    new_path,
    read_items,
    write_items,
)
from vypiska.publish.building.volumes import Body, TooLargeError, Volume
from vypiska.publish.planning.jobs import Job, PlannedReport
from vypiska.render.findings import RenderFindings
from vypiska.render.rows import TemplateRow
from vypiska.render.writer import Sink
from vypiska.settings import Settings
from vypiska.views.engine.row_partitioner import Bounds
from vypiska.views.engine.scope import Scope, Snapshot

_SPOOL_IN_MEMORY = 1024 * 1024
# The count of volumes is known last, so their headers are allowed room for this many.
_MOST_VOLUMES = 999_999


@dataclass(frozen=True)
class RenderedBody:
    """A report's spooled body, with its first row and what was found in rendering it."""

    body: Body
    first: TemplateRow | None
    findings: RenderFindings


class ReportRenderer:
    """Renders one planned report by its template. `findings` are those of its heads and tails."""

    def __init__(
        self, snapshot: Snapshot, job: Job, report: PlannedReport, settings: Settings
    ) -> None:
        self.report, self._settings = report, settings
        self.venue = venue = venue_of(job.venue, settings)
        self.form = venue.forms[report.form]
        lang, venue_settings = settings.lang, settings.of_venue(venue.key)
        self.template = template_of(venue, self.form, report.day, settings)
        self.findings = RenderFindings()
        self.number_digits = venue_settings.number_digits
        whose = (report.firms, report.section, report.day_off)
        self._scope = Scope(snapshot, venue.key, report.day, report.sessions, lang, *whose)
        self._member = self.template.member(self._scope)
        self._facts = ReportFacts(
            code=report.form,
            title=self.form.title.in_(lang),
            lang=lang,
            day=self._scope.report_day,
            trading_day=report.day,
            cut=job.cut,
        )
        self._document = DocumentFacts(
            sender_id=venue_settings.sender_id or venue.sender_id,
            sender_name=venue_settings.sender_name or venue.sender_name.in_(lang),
        )

    @property
    def is_market_wide(self) -> bool:
        """Says whether the report's body is the same for every recipient."""
        return self.form.view.owner is None

    @property
    def max_bytes(self) -> int | None:
        """Returns the limit on a volume's size, if one is set and the form has volumes."""
        return self._settings.max_bytes if self.form.has_volumes else None

    def _max_body_bytes(self, number: int) -> int | None:
        """Returns how many bytes a volume has left beside its head and tail, if it has a limit."""
        if self.max_bytes is None:
            return None
        widest = replace(self._document, number=number, volume=_MOST_VOLUMES, volumes=_MOST_VOLUMES)
        return self.max_bytes - sum(map(len, self._frame(widest, None, RenderFindings())))

    def render_slice(self, bounds: Bounds, scratch: Path) -> Path:
        """Renders the rows within the bounds into a scratch file, and returns its path."""
        with (path := new_path(scratch)).open("xb") as file:
            write_items(file, self.template.slice(self._scope, self.report.split, bounds))
        return path

    def render_market(self, scratch: Path) -> MarketBody:
        """Renders a market-wide body into a scratch file, to be replayed for each recipient."""
        findings = RenderFindings()
        with (path := new_path(scratch)).open("xb") as file:
            first = self._write_body(Recorder(file), findings, ())
        return MarketBody(path, first, findings)

    @contextmanager
    def content(self, number: int, scratch: Path, prepared: Prepared) -> Iterator[RenderedBody]:
        """Yields the body, split into volumes, using any pieces that were rendered ahead."""
        max_records = self._settings.max_records if self.form.has_volumes else None
        with SpooledTemporaryFile(_SPOOL_IN_MEMORY, dir=str(scratch)) as spool:
            body = Body(
                spool, self.template.syntax.encode, max_records, self._max_body_bytes(number)
            )
            findings, first = RenderFindings(), None
            try:
                if isinstance(prepared, MarketBody):
                    findings, first = deepcopy(prepared.findings), prepared.first
                    prepared.replay(body)
                else:
                    first = self._write_body(body, findings, prepared)
            except TooLargeError as record:
                findings.faults.add(
                    f"{self.form.code}: a volume of {self.max_bytes} bytes cannot hold its header"
                    f" and the record {record}…"
                )
            row = None if first is None else self.template.row(self._scope, first)
            yield RenderedBody(body, row, findings)

    def _write_body(
        self, sink: Sink, findings: RenderFindings, slices: Slices
    ) -> tuple[Any, ...] | None:
        rows = self.template.rows(self._scope, self.report.split, list(map(read_items, slices)))
        return self.template.write_body(self._scope, rows, self._facts, sink, findings)

    def fingerprint(self, content: RenderedBody) -> bytes:
        """Returns a hash of the content, which ignores the numbers, times and volumes."""
        document = replace(self._document, is_empty=content.body.is_empty)
        head, tail = self._frame(document, content.first, self.findings)
        return hashlib.sha256(head + content.body.digest.digest() + tail).digest()

    def files(
        self, content: RenderedBody, number: int, moment: datetime
    ) -> Iterator[tuple[DocumentFacts, Volume, int, Callable[[], Iterator[bytes]]]]:
        """Yields each volume with its facts, its size and a function that reads its bytes."""
        body = content.body
        for index, volume in enumerate(body.volumes, 1):
            document = replace(
                self._document,
                is_empty=body.is_empty,
                number=number,
                issued_at=moment,
                volume=index,
                volumes=len(body.volumes),
            )
            head, tail = self._frame(document, content.first, self.findings)
            size = len(head) + volume.size + len(tail)
            if self.max_bytes is not None and size > self.max_bytes:
                self.findings.faults.add(
                    f"{self.form.code}: a volume of {self.max_bytes} bytes cannot hold its header"
                )
            yield document, volume, size, partial(_bytes_of, head, body, volume, tail)

    def validate(self, chunks: Iterable[bytes]) -> None:
        """Checks a volume's bytes against the form's schema, or raises `InvalidFileError`."""
        self.template.syntax.validate(self.template.schema, chunks)

    def _frame(
        self, document: DocumentFacts, first: TemplateRow | None, findings: RenderFindings
    ) -> tuple[bytes, bytes]:
        """Returns the bytes that come before and after a volume's body."""
        return self.template.frame(
            findings, document=document, report=self._facts, member=self._member, first=first
        )


def _bytes_of(head: bytes, body: Body, volume: Volume, tail: bytes) -> Iterator[bytes]:
    return chain([head], body.chunks(volume), [tail])
