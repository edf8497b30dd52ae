"""Reads reports as flat tables of typed values."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from vypiska.errors import ArgumentError, UsageError
from vypiska.plugin.lookup import form_named
from vypiska.readers import checked
from vypiska.reports.cells import Value
from vypiska.reports.latest import records_of
from vypiska.reports.recognition import by_name
from vypiska.reports.report import Report, reports_in
from vypiska.settings import Settings


@dataclass(frozen=True, kw_only=True)
class TableColumn:
    """One column of a `Table`: a field of a record, or of a block around it.

    Attributes:
        name: The field's name, or `ELEMENT.Field` where that alone would be ambiguous.
        kind: `text`, `decimal`, `date`, `time` or `moment`.
        digits: The most digits that a decimal may have, if the schema limits them.
        scale: The most of them that may follow the point.
        meaning: The schema's description of the field.
    """

    name: str
    kind: str
    digits: int | None
    scale: int | None
    meaning: str


_SOURCE = TableColumn(
    name="source_file",
    kind="text",
    digits=None,
    scale=None,
    meaning="The file that the record is in.",
)


@dataclass(frozen=True, kw_only=True)
class Table:
    """The records of one form. Each pass streams the files anew, and yields a dict for a row.

    Attributes:
        form: The form's code.
        columns: The columns, in the order of each row's keys.
    """

    form: str
    columns: tuple[TableColumn, ...]
    _paths: tuple[Path, ...] = field(repr=False)
    _settings: Settings = field(repr=False)
    _has_all: bool = field(default=False, repr=False)

    def __iter__(self) -> Iterator[dict[str, Value | None]]:
        empty: dict[str, Value | None] = dict.fromkeys(column.name for column in self.columns)
        for record in records_of(self._paths, self.form, self._settings, has_all=self._has_all):
            source = {_SOURCE.name: record.document.place} if _SOURCE.name in empty else {}
            yield from (empty | row | source for row in record.rows)


@checked
def read(
    path: str | os.PathLike[str],
    *,
    form: str | None = None,
    settings: Settings | None = None,
    all_records: bool = False,
    source: bool = False,
) -> Table:
    """Reads a report as a table, with its volumes joined, and each record once.

    Args:
        path: A file, an archive or a folder. One volume stands for those beside it too.
        form: The code of the form to read, where `path` holds several.
        settings: The overrides, the CSV dialect and the keys for sealed files.
        all_records: Whether to give the records that a correction or a later cut replaces too.
        source: Whether to add the column `source_file`.

    Returns a `Table`, in which numbers are `int` or `Decimal` and an absent value is None. A file
    that cannot be read raises `DataError`, here or while its rows are gone through.
    """
    found = tables_in(Path(path), form, settings or Settings(), all_records, source)
    if len(found) > 1:
        listed = ", ".join(table.form for table in found)
        raise ArgumentError(f"{path} holds several forms; choose one with `form`: {listed}")
    return found[0]


def tables_in(
    path: Path,
    form: str | None,
    settings: Settings,
    all_records: bool = False,
    source: bool = False,
) -> list[Table]:
    """Returns a table for each form in `path`, or just for `form`.

    Raises `UsageError` if there is none.
    """
    wanted, paths = form and form_named(form, settings)[1].code, with_other_volumes(path, settings)
    columns: dict[str, dict[str, TableColumn]] = {}
    for report in reports_in(paths, settings):
        if wanted in (None, code := report.layout.form.code):
            report.require_all_volumes()
            columns[code] = columns.get(code, {}) | _columns(report)
    if not columns:
        raise UsageError(f"{path} holds no {wanted or 'report'}")
    return [
        Table(
            form=code,
            columns=(*by_column_name.values(), *[_SOURCE] * source),
            _paths=paths,
            _settings=settings,
            _has_all=all_records,
        )
        for code, by_column_name in columns.items()
    ]


def with_other_volumes(path: Path, settings: Settings) -> tuple[Path, ...]:
    """Returns `path` and, if it is one volume, the report's other volumes that lie beside it."""
    found = by_name(path.name, settings) if path.is_file() else None
    if not found or found[2].volumes == "1":
        return (path,)
    stem = path.name.rpartition("_")[0]
    beside = (file for file in path.parent.iterdir() if file.name.rpartition("_")[0] == stem)
    return tuple(sorted(file for file in beside if file.suffix == path.suffix))


def _columns(report: Report) -> dict[str, TableColumn]:
    return {
        column.name: TableColumn(
            name=column.name,
            kind=str(column.field.kind),
            digits=column.field.digits,
            scale=column.field.scale,
            meaning=column.field.meaning,
        )
        for column in report.layout.columns
    }
