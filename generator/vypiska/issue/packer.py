"""Names and validates a report's volumes, and puts them into their archive."""

import zipfile
from concurrent.futures import Executor

from vypiska.issue.archive import add_member
from vypiska.issue.draft import Content, Draft
from vypiska.issue.headers import DocumentFacts
from vypiska.issue.jobs import WorkOrder
from vypiska.issue.outcome import Member
from vypiska.render.syntax import InvalidFileError
from vypiska.venues.declaration import Naming


class Packer:
    def __init__(
        self, order: WorkOrder, archive: zipfile.ZipFile | None, validators: Executor
    ) -> None:
        """With no archive, it only validates."""
        self._job, self._archive, self._validators = order.job, archive, validators
        self._moment = order.reservation.moment if order.reservation else DocumentFacts.issued_at
        self._correction = order.reservation.correction if order.reservation else 0
        self.archive_name = ""
        self.members: list[Member] = []

    def add(self, draft: Draft, content: Content, number: int) -> None:
        """A volume that breaks its schema becomes one of the draft's faults."""
        verdicts = {}
        for document, volume, size, read in draft.files(content, number, self._moment):
            naming = Naming(
                label=self._job.label,
                firm_id=self._job.recipient,
                day=draft.report.day_off or draft.report.day,
                form=draft.form,
                number=number,
                volume=document.volume,
                volumes=document.volumes,
                correction=self._correction,
                section=draft.report.section,
                number_digits=draft.number_digits,
            )
            name = draft.venue.names.of_file(naming)
            self.archive_name = self.archive_name or draft.venue.names.of_archive(naming)
            verdicts[name] = self._validators.submit(draft.validate, read())
            if self._archive:
                member = Member(
                    name=name,
                    form=draft.form.code,
                    number=number,
                    records=volume.records,
                    size=size,
                    sha256=add_member(self._archive, self._moment, name, size, read()),
                    template_sha256=draft.template.digest,
                )
                self.members.append(member)
        # Every verdict is awaited, since the body must outlive its readers.
        failures = {name: error for name, done in verdicts.items() if (error := done.exception())}
        for name, error in failures.items():
            if not isinstance(error, InvalidFileError):
                raise error
            draft.findings.faults.add(f"{name} breaks {draft.template.schema.path.name}: {error}")
            break
