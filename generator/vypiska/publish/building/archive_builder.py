"""Builds a job's archive in a scratch folder. It neither journals nor publishes."""

import hashlib
import re
import zipfile
from collections.abc import Hashable, Iterator, Mapping, Sequence
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager, suppress
from dataclasses import dataclass, field
from functools import cache, partial
from pathlib import Path

from vypiska.errors import Place, TemplateError
from vypiska.publish.building.archive_writer import ArchiveWriter
from vypiska.publish.building.market_bodies import MarketBody, Prepared, new_path
from vypiska.publish.building.report_renderer import ReportRenderer
from vypiska.publish.building.sealer import Sealer, sealed_name
from vypiska.publish.outcome import Member
from vypiska.publish.parallel.inline_executor import InlineExecutor
from vypiska.publish.planning.jobs import Job, PlannedReport, WorkOrder
from vypiska.sealing.certificates import SealError
from vypiska.settings import Settings
from vypiska.views.engine.row_partitioner import Bounds
from vypiska.views.engine.scope import Snapshot

MOST_LISTED = 20
"""The most faults of one report that a run gives in full."""

# A firm's id becomes the name of a folder beside the manifest, and of files, on any system.
_SAFE_NAME = re.compile(r"(?i)(?!(manifest|con|prn|aux|nul|com\d|lpt\d)(\.|$))\w([\w.-]{0,62}\w)?")
# The table and the column in the text of a `Place`.
_CELL = re.compile(r"table (\w+), row \(.*?\), column (\w+)")


@dataclass
class BuildResult:
    """A built archive, or the faults that stopped it."""

    fingerprint: str | None = None
    """The hash of the content, if that has no fault."""
    path: Path | None = None
    signed_path: Path | None = None
    name: str = ""
    members: list[Member] = field(default_factory=list)
    faults: list[str] = field(default_factory=list)
    market_faults: list[str] = field(default_factory=list)
    """The faults that every recipient's package shares."""
    warnings: list[str] = field(default_factory=list)

    @property
    def is_sound(self) -> bool:
        """Says whether there are no faults."""
        return not (self.faults or self.market_faults)

    def error_lines(self, job: Job, verb: str = "is") -> list[str]:
        """Returns a message for each fault. `verb` is "is" or "would be", as in "is withheld"."""
        everyone = f"{job.venue} {job.day}, blocking all recipients"
        shared = [f"{everyone}: {fault}" for fault in self.market_faults]
        return shared + [f"{job} {verb} withheld: {fault}" for fault in self.faults]

    def cause(self, *, by_guards: bool) -> str:
        """Says for the log why the archive is withheld, without the data that faults may quote."""
        faults = self.market_faults + self.faults
        if by_guards:
            cause = "a guard has refused its data"
        elif self.fingerprint:
            cause = "it cannot be sealed"
        elif self.market_faults:
            cause = "a template or a market-wide report is faulty"
        else:
            cause = "its reports are faulty"
        columns = {".".join(found.groups()) for found in map(_CELL.search, faults) if found}
        return f"{cause} ({', '.join(sorted(columns))})" if columns else cause

    def warning_lines(self, job: Job) -> list[str]:
        """Returns the warnings, each headed by the job's name."""
        return [f"{job}: {warning}" for warning in self.warnings]


class ArchiveBuilder:
    """Builds archives, and the pieces that they are made of, from one snapshot of the database."""

    def __init__(
        self, snapshot: Snapshot, settings: Settings, scratch: Path, most_listed: int
    ) -> None:
        self.snapshot, self.settings, self._scratch = snapshot, settings, scratch
        self._most_listed = most_listed
        self._sealer_of = cache(partial(Sealer, settings, snapshot=snapshot))
        self._day: Hashable = None

    def render_market(
        self, reports: Sequence[tuple[Job, PlannedReport]]
    ) -> list[MarketBody | None]:
        """Renders the bodies of market-wide reports into the scratch folder.

        It gives None for one whose template is faulty, which its jobs will find and report.
        """
        bodies: list[MarketBody | None] = [None] * len(reports)
        for index, (job, report) in enumerate(reports):
            with suppress(TemplateError):
                bodies[index] = self._renderer(job, report).render_market(self._scratch)
        return bodies

    def render_slice(self, job: Job, report: PlannedReport, bounds: Bounds) -> Path:
        """Renders a report's rows within the bounds, and returns the file that holds them."""
        return self._renderer(job, report).render_slice(bounds, self._scratch)

    def build(
        self, order: WorkOrder, prepared: Mapping[int, Prepared], threads: int
    ) -> BuildResult:
        """Renders an order's reports; with a reservation, it zips them and seals them if need be.

        `prepared` has the pieces that were rendered ahead, by their report's position. `threads` is
        how many threads validate beside the zipping.
        """
        job, reservation, built = order.job, order.reservation, BuildResult()
        built.faults += [*order.faults, *_unsafe_names(job)]
        if built.faults:
            return built
        path = new_path(self._scratch)
        with ExitStack() as stack:
            validators = stack.enter_context(
                ThreadPoolExecutor(threads) if threads else InlineExecutor()
            )
            archive = stack.enter_context(zipfile.ZipFile(path, "x")) if reservation else None
            archive_writer = (
                ArchiveWriter(order, archive, validators) if reservation or order.inspects else None
            )
            self._write_reports(order, prepared, archive_writer, built)
        is_sealed = self.settings.seal.always and not job.is_paper
        sealer = self._sealer_of(job.is_from_clearing_house) if is_sealed else None
        if sealer and archive_writer:
            with _recording_faults_in(built.market_faults):
                sealer.require_signer(job)
            with _recording_faults_in(built.faults):
                sealer.recipient_certificate(job)
        if not (reservation and archive_writer and built.is_sound):
            path.unlink(missing_ok=True)
            return built
        built.path, built.name, built.members = (
            path,
            archive_writer.archive_name,
            archive_writer.members,
        )
        if sealer:
            built.name = sealed_name(built.name, built.members[0].name)
            with _recording_faults_in(built.faults):
                built.path, built.signed_path = sealer.seal(job, path, reservation.moment)
        return built

    def _write_reports(
        self,
        order: WorkOrder,
        prepared: Mapping[int, Prepared],
        archive_writer: ArchiveWriter | None,
        built: BuildResult,
    ) -> None:
        fingerprint, most = hashlib.sha256(), self._most_listed
        for position, report in enumerate(order.job.reports):
            number = order.number_of(position)
            with _recording_faults_in(built.market_faults):
                renderer = self._renderer(order.job, report)
                with renderer.content(number, self._scratch, prepared.get(position, ())) as content:
                    faults = built.market_faults if renderer.is_market_wide else built.faults
                    faults += content.findings.faults.lines(report.form, most)
                    built.warnings += content.findings.warnings.lines(report.form, most)
                    fingerprint.update(renderer.fingerprint(content))
                    if archive_writer and built.is_sound and not renderer.findings.faults.listed:
                        archive_writer.add(renderer, content, number)
                built.faults += renderer.findings.faults.lines(report.form, most)
        built.fingerprint = fingerprint.hexdigest() if built.is_sound else None
        built.faults = list(dict.fromkeys(built.faults))

    def _renderer(self, job: Job, report: PlannedReport) -> ReportRenderer:
        if self._day != (job.venue, report.day):
            # What has been learnt of one day is of no use for the next.
            self.snapshot.memory.clear()
            self._day = (job.venue, report.day)
        return ReportRenderer(self.snapshot, job, report, self.settings)


def _unsafe_names(job: Job) -> list[str]:
    """Returns a fault for each firm's id or client's code that cannot be part of a file's name."""
    names = {job.recipient: ("memberships", "firm_id")}
    names |= {r.section: ("clients", "client_code") for r in job.reports if r.section is not None}
    return [
        f"{Place(table, {column: repr(name)}, column)}: cannot be part of a file's name"
        for name, (table, column) in names.items()
        if not _SAFE_NAME.fullmatch(name)
    ]


@contextmanager
def _recording_faults_in(faults: list[str]) -> Iterator[None]:
    """Catches a template's or a seal's error, and adds its text to `faults`."""
    try:
        yield
    except (TemplateError, SealError) as error:
        faults.append(str(error))
