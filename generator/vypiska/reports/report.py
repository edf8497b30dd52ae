"""A report as its reader thinks of it: one table of typed rows, whatever its volumes."""

import os
from collections import defaultdict
from collections.abc import Hashable, Iterable, Iterator, Sequence
from dataclasses import dataclass
from datetime import date
from functools import partial

from vypiska.errors import DataError
from vypiska.reports.cells import Value, parser_of
from vypiska.reports.documents import Document, find
from vypiska.reports.faults import Fault, FaultKind, UnreadableError
from vypiska.reports.layouts import FormLayout
from vypiska.reports.recognition import Recognised, recognise
from vypiska.reports.records import Texts, records
from vypiska.settings import Settings
from vypiska.views.engine.bounded_cache import BoundedCache

Row = dict[str, Value]
"""By a column's name; without those that have no value."""


@dataclass(frozen=True)
class Located:
    """A record, and where it stands."""

    document: Document
    line: int
    rows: list[Row]


@dataclass(frozen=True)
class Report:
    """Can be read while its bundle is open."""

    volumes: Sequence[Recognised]

    @property
    def layout(self) -> FormLayout:
        return self.volumes[0].layout

    @property
    def place(self) -> str:
        return self.volumes[0].document.place

    @property
    def firm_id(self) -> str | None:
        """As much of it as the file's name has."""
        return self.volumes[0].named.firm_id

    @property
    def day(self) -> date | None:
        """By the name of the file or of its archive."""
        return self.volumes[0].named.day

    @property
    def missing_volumes(self) -> list[int]:
        present = {int(volume.named.volume) for volume in self.volumes}
        total = max(int(volume.named.volumes) for volume in self.volumes)
        return [number for number in range(1, total + 1) if number not in present]

    def require_whole(self) -> None:
        if missing := self.missing_volumes:
            message = f"is one of several volumes, and volume {missing[0]} is missing"
            raise UnreadableError(self.place, message, kind=FaultKind.VOLUMES)

    def records(self) -> Iterator[Located]:
        """Raises `DataError` at a value that is not of its field's type."""
        mark = getattr(self.layout.syntax, "decimal_mark", ".")
        values = {
            column.name: BoundedCache(parser_of(column.field, mark))
            for column in self.layout.columns
        }
        for volume in self.volumes:
            for line, rows in records(volume.document, self.layout):
                try:
                    typed = [
                        {name: values[name][text] for name, text in row.items()} for row in rows
                    ]
                except ValueError:
                    raise _misfit(volume.document, line, rows, values) from None
                yield Located(volume.document, line, typed)

    def rows(self) -> Iterator[Row]:
        return (row for record in self.records() for row in record.rows)


def joined(documents: Iterable[Recognised]) -> list[Report]:
    """The reports that one bundle's documents make."""
    sets: dict[Hashable, list[Recognised]] = defaultdict(list)
    for item in documents:
        form, named = item.layout.form, item.named
        is_volume = form.has_volumes and not item.is_misnamed
        sets[(form, named.firm_id, named.day) if is_volume else item.document.place].append(item)
    by_volume = partial(sorted, key=lambda item: int(item.named.volume))
    return [Report(by_volume(volumes)) for volumes in sets.values()]


def reports_in(paths: Iterable[str | os.PathLike[str]], settings: Settings) -> Iterator[Report]:
    """Each can be read until the next is asked for. Raises `UnreadableError`."""
    for bundle in find(paths).bundles:
        with bundle.opened(settings) as documents:
            yield from joined([recognise(document, settings) for document in documents])


def _misfit(
    document: Document, line: int, rows: list[Texts], values: dict[str, BoundedCache[Value]]
) -> DataError:
    for name, text in (item for row in rows for item in row.items()):
        try:
            values[name][text]
        except ValueError as error:
            fault = Fault(
                kind=FaultKind.VALUE,
                file=document.place,
                line=line,
                field=name,
                value=text,
                message=str(error),
            )
            return DataError(str(fault))
    raise AssertionError("every value fits")
