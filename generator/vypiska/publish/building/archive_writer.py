"""Names and validates a report's volumes, and puts them into their archive."""

import zipfile
from concurrent.futures import Executor

from vypiska.plugin.declaration import NameParts
from vypiska.publish.building.headers import DocumentFacts
from vypiska.publish.building.report_renderer import RenderedBody, ReportRenderer
from vypiska.publish.building.zip_files import add_member
from vypiska.publish.outcome import Member
from vypiska.publish.planning.jobs import WorkOrder
from vypiska.render.syntax import InvalidFileError


class ArchiveWriter:
    """Writes one order's reports into its archive, and lists the members."""

    def __init__(
        self, order: WorkOrder, archive: zipfile.ZipFile | None, validators: Executor
    ) -> None:
        """Takes the archive to write to. With none, the writer only validates."""
        self._job, self._archive, self._validators = order.job, archive, validators
        self._moment = order.reservation.moment if order.reservation else DocumentFacts.issued_at
        self._correction = order.reservation.correction if order.reservation else 0
        self.archive_name = ""
        self.members: list[Member] = []

    def add(self, renderer: ReportRenderer, content: RenderedBody, number: int) -> None:
        """Validates and writes a report's volumes. One that breaks its schema adds a fault."""
        validations = {}
        for document, volume, size, read in renderer.files(content, number, self._moment):
            naming = NameParts(
                label=self._job.label,
                firm_id=self._job.recipient,
                day=renderer.report.day_off or renderer.report.day,
                form=renderer.form,
                number=number,
                volume=document.volume,
                volumes=document.volumes,
                correction=self._correction,
                section=renderer.report.section,
                number_digits=renderer.number_digits,
            )
            name = renderer.venue.names.of_file(naming)
            self.archive_name = self.archive_name or renderer.venue.names.of_archive(naming)
            validations[name] = self._validators.submit(renderer.validate, read())
            if self._archive:
                member = Member(
                    name=name,
                    form=renderer.form.code,
                    number=number,
                    records=volume.records,
                    size=size,
                    sha256=add_member(self._archive, self._moment, name, size, read()),
                    template_sha256=renderer.template.digest,
                )
                self.members.append(member)
        # Every validation is awaited, since the body must outlive its readers.
        failures = {
            name: error for name, done in validations.items() if (error := done.exception())
        }
        for name, error in failures.items():
            if not isinstance(error, InvalidFileError):
                raise error
            renderer.findings.faults.add(
                f"{name} breaks {renderer.template.schema.path.name}: {error}"
            )
            break
