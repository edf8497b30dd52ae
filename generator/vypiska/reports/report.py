"""Joins a report's volumes into one table of typed rows."""

import os
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass, field
from datetime import date
from functools import partial

from vypiska.errors import DataError
from vypiska.reports.cells import Value, parser_of
from vypiska.reports.documents import Document, find_files
from vypiska.reports.faults import Fault, FaultKind, UnreadableError
from vypiska.reports.layouts import FormLayout
from vypiska.reports.recognition import Recognised, recognise
from vypiska.reports.records import Texts, records
from vypiska.settings import Settings
from vypiska.views.engine.bounded_cache import BoundedCache

Row = dict[str, Value]
"""A row's typed values by column name. A column with no value is left out."""


@dataclass(frozen=True)
class LocatedRecord:
    """A record's typed rows, with the document and the line where it starts."""

    document: Document
    line: int
    rows: list[Row]


@dataclass(frozen=True)
class Report:
    """The volumes of one report, in order. It can be read only while its bundle is open."""

    volumes: Sequence[Recognised]
    dropped: set[str] = field(default_factory=set)
    """The fields that its records have been found to have, but its form lacks."""

    @property
    def layout(self) -> FormLayout:
        return self.volumes[0].layout

    @property
    def place(self) -> str:
        """Returns what messages call the report: the place of its first volume."""
        return self.volumes[0].document.place

    @property
    def firm_id(self) -> str | None:
        """Returns as much of the firm's id as the file's name has."""
        return self.volumes[0].parsed_name.firm_id

    @property
    def day(self) -> date | None:
        """Returns the report's date, as the name of the file or of its archive gives it."""
        return self.volumes[0].parsed_name.day

    @property
    def missing_volumes(self) -> list[int]:
        """Returns the numbers of the volumes that the names promise but that are absent."""
        present = {int(volume.parsed_name.volume) for volume in self.volumes}
        total = max(int(volume.parsed_name.volumes) for volume in self.volumes)
        return [number for number in range(1, total + 1) if number not in present]

    def require_all_volumes(self) -> None:
        """Raises `UnreadableError` if a volume is missing."""
        if missing := self.missing_volumes:
            message = f"is one of several volumes, and volume {missing[0]} is missing"
            raise UnreadableError(self.place, message, kind=FaultKind.VOLUMES)

    def records(self) -> Iterator[LocatedRecord]:
        """Yields all the volumes' records. Raises `DataError` at a value of the wrong type."""
        mark = getattr(self.layout.syntax, "decimal_mark", ".")
        values = {c.name: BoundedCache(parser_of(c.field, mark)) for c in self.layout.columns}
        for volume in self.volumes:
            for line, rows in records(volume.document, self.layout, self.dropped):
                try:
                    typed = [{key: values[key][text] for key, text in row.items()} for row in rows]
                except ValueError:
                    raise _value_error(volume.document, line, rows, values) from None
                yield LocatedRecord(volume.document, line, typed)

    def rows(self) -> Iterator[Row]:
        """Streams the rows of all the records."""
        return (row for record in self.records() for row in record.rows)


def group_into_reports(documents: Iterable[Recognised]) -> list[Report]:
    """Groups one bundle's documents into reports, each with its volumes in order."""
    groups: dict[Hashable, list[Recognised]] = defaultdict(list)
    for item in documents:
        form, named = item.layout.form, item.parsed_name
        is_volume = form.has_volumes and not item.is_misnamed
        groups[(form, named.firm_id, named.day) if is_volume else item.document.place].append(item)
    by_volume = partial(sorted, key=lambda item: int(item.parsed_name.volume))
    return [Report(by_volume(volumes)) for volumes in groups.values()]


def reports_in(paths: Iterable[str | os.PathLike[str]], settings: Settings) -> Iterator[Report]:
    """Yields the reports in files, archives and folders. Raises `UnreadableError`.

    Each can be read only until the next is asked for.
    """
    for bundle in find_files(paths).bundles:
        with bundle.opened(settings) as documents:
            yield from group_into_reports([recognise(document, settings) for document in documents])


def _value_error(
    document: Document, line: int, rows: list[Texts], values: dict[str, BoundedCache[Value]]
) -> DataError:
    """Returns the error that names the first value of `rows` that cannot be parsed."""
    for name, text in (item for row in rows for item in row.items()):
        try:
            values[name][text]
        except ValueError as error:
            kind, file, message = FaultKind.VALUE, document.place, str(error)
            fault = Fault(kind=kind, file=file, line=line, field=name, value=text, message=message)
            return DataError(str(fault))
    raise AssertionError("every value fits")
