"""Checks files, archives and folders from any producer."""

import hashlib
import logging
import os
from collections.abc import Iterable, Iterator, Mapping
from contextlib import contextmanager, suppress
from dataclasses import dataclass, field
from datetime import datetime
from functools import lru_cache
from pathlib import Path

from vypiska import registry
from vypiska.errors import UsageError
from vypiska.moments import moscow_now
from vypiska.plugin.form_files import syntax_of
from vypiska.progress import Progress, unobserved
from vypiska.readers import Positive, checked
from vypiska.render.delimited_syntax import Csv
from vypiska.render.flat_syntax import Flat
from vypiska.reports import rules
from vypiska.reports.atomic_write import atomic_write
from vypiska.reports.dialects import described
from vypiska.reports.documents import Bundle, Document, file_chunks, find_files
from vypiska.reports.encodings import check_encoding
from vypiska.reports.faults import FaultKind, Findings, UnreadableError, Verdict
from vypiska.reports.html import html_page
from vypiska.reports.manifest_file import manifest_above
from vypiska.reports.recognition import Recognised, recognise
from vypiska.reports.report import Report, group_into_reports
from vypiska.reports.rules import ValidationRule
from vypiska.reports.validation.flat_content import check_flat
from vypiska.reports.validation.header import DocumentHeader
from vypiska.reports.validation.locating import locate_faults
from vypiska.reports.validation.manifests import Manifest
from vypiska.reports.validation.packages import check_package
from vypiska.reports.validation.plausibility import check_plausibility
from vypiska.reports.validation.second_validator import check_with_xmlschema
from vypiska.reports.validation.xml_content import GivenSchemas, check_xml
from vypiska.settings import Settings
from vypiska.version import __version__

_log = logging.getLogger(__name__)


@dataclass(frozen=True, kw_only=True)
class Validation:
    """The result of `validate`.

    Attributes:
        verdicts: A verdict for each document, archive and manifest.
        version: The version of vypiska that checked.
        checked_at: When it did, in Moscow time.
        rules: The rules that were run.
    """

    verdicts: list[Verdict]
    version: str = __version__
    checked_at: datetime = field(default_factory=moscow_now, compare=False)
    rules: list[ValidationRule] = field(default_factory=list)

    @property
    def ok(self) -> bool:
        """Says whether no file has an error. Warnings do not count."""
        return not any(verdict.errors for verdict in self.verdicts)


@checked
def validate(
    *paths: str | os.PathLike[str],
    max_faults: Positive = 100,
    strict: bool = False,
    quick: bool = False,
    schemas: str | os.PathLike[str] | None = None,
    report: str | os.PathLike[str] | None = None,
    settings: Settings | None = None,
    progress: Progress = unobserved,
) -> Validation:
    """Checks each document's schema, name, encoding and numbering, and each package's members.

    Args:
        *paths: Files, archives or folders, from any producer.
        max_faults: The most faults that each verdict lists. It counts them all.
        strict: Whether to check each XML document with a second validator, xmlschema, too. That is
            much slower.
        quick: Whether to leave out the warnings about records, which take a second reading.
        schemas: A folder of the exchange's own XSD files, named `CODE.xsd`, to check by as well.
        report: A file for the result as one HTML page.
        settings: The overrides, the CSV dialect and, in `seal`, the keys for sealed files.
        progress: Is called with the counts of archives and folders that are done, and in all.

    Returns the verdicts. A faulty file raises nothing: look at `Validation.ok`.
    """
    if schemas is not None and not Path(schemas).is_dir():
        raise UsageError(f"there is no folder of schemas at {schemas}")
    found, folder = find_files(paths), None if schemas is None else Path(schemas)
    validator = _Validator(settings or Settings(), max_faults, strict, quick, folder)
    for index, bundle in enumerate(found.bundles):
        progress(index, len(found.bundles))
        validator.check_bundle(bundle)
    for path in found.manifests:
        _log.info("opening %s", path)
        with validator.checking(path) as findings:
            validator.manifest(path).check_presence(findings)
    verdicts = [findings.verdict for findings in validator.findings.values()]
    for verdict in verdicts:
        verdict.faults.sort(key=lambda fault: fault.line or 0)
        _log.debug("%s has %d errors", verdict.file, verdict.errors)
    unused = [] if folder else [rules.OWN_SCHEMA, rules.HAS_OWN_SCHEMA]
    unused += rules.ABOUT_RECORDS if quick else ()
    result = Validation(verdicts=verdicts, rules=[it for it in rules.ALL if it not in unused])
    if report is not None:
        with atomic_write(Path(report)) as scratch:
            scratch.write_bytes(html_page("validation.html", settings or Settings(), result=result))
    return result


def _sha256(chunks: Iterable[bytes]) -> str:
    digest = hashlib.sha256()
    for chunk in chunks:
        digest.update(chunk)
    return digest.hexdigest()


def _milder_rules(item: Recognised) -> Mapping[ValidationRule, ValidationRule]:
    """Returns the warnings that replace errors, if the venue's document fixes no names."""
    source = registry.source_of(item.layout.venue.key)
    return rules.WHERE_NAMES_ARE_OURS if source and not source.naming_section else {}


class _Validator:
    """One run of `validate`, with the findings so far by file."""

    def __init__(
        self,
        settings: Settings,
        max_faults: int,
        is_strict: bool,
        is_quick: bool,
        schemas: Path | None,
    ) -> None:
        self._schemas, self._is_quick = schemas and GivenSchemas(schemas), is_quick
        self._settings, self._max_faults, self._is_strict = settings, max_faults, is_strict
        self.findings: dict[str, Findings] = {}
        self.manifest = lru_cache(1)(Manifest)

    def _findings_of(self, place: object) -> Findings:
        file = str(place)
        return self.findings.setdefault(file, Findings(Verdict(file=file), self._max_faults))

    @contextmanager
    def checking(self, place: object) -> Iterator[Findings]:
        """Gives a file's findings, and adds to them an `UnreadableError` that ends the block."""
        try:
            yield self._findings_of(place)
        except UnreadableError as error:
            self._findings_of(place).add_unreadable(error)

    def check_bundle(self, bundle: Bundle) -> None:
        """Checks a bundle's documents and, for an archive, its package and manifest entry."""
        if bundle.loose:
            with bundle.opened(self._settings) as documents:
                self._check_documents(documents, bundle)
            return
        with self.checking(bundle.path) as findings, bundle.opened(self._settings) as documents:
            findings.verdict.sha256 = digest = _sha256(file_chunks(bundle.path))
            if not documents:
                findings.add(rules.PACKAGE, "has no members")
            known = self._check_documents(documents, bundle)
            if known and len(known) == len(documents):
                findings.milder = _milder_rules(known[0])
                check_package(bundle.path.name, known, findings)
            # A faulty manifest has a verdict of its own, where it was asked about.
            with suppress(UnreadableError):
                if manifest := manifest_above(bundle.path):
                    counts = {d.name: self._findings_of(d.place).verdict.records for d in documents}
                    self.manifest(manifest).check_archive(bundle.path, digest, counts, findings)

    def _check_documents(self, documents: list[Document], bundle: Bundle) -> list[Recognised]:
        known = []
        for document in documents:
            with self.checking(document.place):
                known.append(recognise(document, self._settings))
        for report in group_into_reports(known):
            self._check_report(report)
            self._check_volumes(report, bundle)
        return known

    def _check_report(self, report: Report) -> None:
        """Checks each volume, following the record and report numbers from one to the next."""
        next_no: int | None = 1
        previous, numbers = 0, set[str]()
        for item in report.volumes:
            volume = int(item.parsed_name.volume)
            next_no = next_no if volume == previous + 1 and not item.is_misnamed else None
            with self.checking(item.document.place) as findings:
                findings.milder = _milder_rules(item)
                self._check_document(item, next_no, numbers, findings)
                if not (findings.verdict.errors or self._is_quick):
                    check_plausibility(item.document, item.layout, findings)
            locate_faults(item.document, item.layout, findings)
            verdict = findings.verdict
            # Where a volume's own numbering is in doubt, so is the next one's start.
            sound_records = None if verdict.errors else verdict.records
            next_no = next_no + sound_records if next_no and sound_records else None
            previous = volume

    def _check_document(
        self, item: Recognised, first_no: int | None, numbers: set[str], findings: Findings
    ) -> None:
        layout, verdict = item.layout, findings.verdict
        verdict.form, verdict.format_version = layout.form.code, item.format_version
        verdict.sha256 = _sha256(item.document.chunks())
        if item.is_misnamed:
            hint = "" if isinstance(layout.syntax, Flat) else DocumentHeader(item).name_hint()
            findings.add(
                rules.NAME, f"holds {verdict.form}, but is not named as that form is{hint}"
            )
        check_encoding(item.document, layout.syntax, findings)
        usual = syntax_of(layout.venue, layout.form, self._settings)
        if isinstance(layout.syntax, Csv) and isinstance(usual, Csv):
            verdict.dialect = described(layout.syntax)
            if layout.syntax != usual:
                message = f"is spelt with {verdict.dialect}, not {described(usual)}"
                findings.add(rules.DIALECT, message)
        if isinstance(layout.syntax, Flat):
            verdict.records = check_flat(item.document, layout, layout.syntax, findings)
            return
        # Reading the header comes first: it refuses a DTD before any other parser sees one.
        header = DocumentHeader(item)
        verdict.records = check_xml(item.document, layout, first_no, findings)
        if self._is_strict:
            _log.debug("checking %s with xmlschema", item.document.place)
            check_with_xmlschema(item.document, layout.schema, findings)
        if self._schemas:
            self._schemas.check(item.document, layout, findings)
        if not item.is_misnamed:
            header.check_name(findings)
            header.check_weekday(findings)
        header.check_sender(self._settings.of_venue(layout.venue.key).sender_id, findings)
        if not any(fault.kind is FaultKind.STRUCTURE for fault in verdict.faults):
            header.check_remark(verdict.records, findings)
        for label, text, line in header.report_numbers:
            if numbers and text not in numbers:
                message = "differs from the earlier volumes'"
                findings.add(rules.VOLUMES, message, line, label, text, min(numbers))
            elif not numbers:
                numbers.add(text)

    def _check_volumes(self, report: Report, bundle: Bundle) -> None:
        """Checks by their names that a report's volumes are all there, each once."""
        total = report.volumes[0].parsed_name.volumes
        seen = set()
        for item in report.volumes:
            findings, named = self._findings_of(item.document.place), item.parsed_name
            if named.volumes != total:
                message = (
                    f"is named as one of {named.volumes} volumes, and the first as one of {total}"
                )
                findings.add(rules.VOLUMES, message)
            elif int(named.volume) in seen or not 1 <= int(named.volume) <= int(total):
                findings.add(rules.VOLUMES, f"cannot be volume {named.volume} of {total}")
            elif len(named.volume) != len(total):
                findings.add(rules.NAME, f"must pad its volume's number to {len(total)} digits")
            seen.add(int(named.volume))
        if missing := report.missing_volumes:
            listed = ", ".join(map(str, missing[:10])) + "…" * (len(missing) > 10)
            message = f"comes without volume {listed} of {total}"
            findings = self._findings_of(report.place)
            findings.add(rules.VOLUMES if bundle.is_complete else rules.ALL_VOLUMES, message)
