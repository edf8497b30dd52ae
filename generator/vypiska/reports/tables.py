"""Reports as flat tables of typed values."""

import os
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path

from vypiska.errors import ArgumentError, UsageError
from vypiska.plugin.lookup import form_named
from vypiska.readers import checked
from vypiska.reports.cells import Value
from vypiska.reports.recognition import by_name
from vypiska.reports.report import Report, reports_in
from vypiska.settings import Settings


@dataclass(frozen=True, kw_only=True)
class TableColumn:
    """A field of a record, or of a block around it."""

    name: str
    kind: str
    """`text`, `decimal`, `date`, `time` or `moment`."""
    digits: int | None
    scale: int | None
    meaning: str


@dataclass(frozen=True, kw_only=True)
class Table:
    """One form's records. Each pass over it streams the files anew, and yields a dict a row."""

    form: str
    columns: tuple[TableColumn, ...]
    _paths: tuple[Path, ...] = field(repr=False)
    _settings: Settings = field(repr=False)

    def __iter__(self) -> Iterator[dict[str, Value | None]]:
        empty: dict[str, Value | None] = dict.fromkeys(column.name for column in self.columns)
        for report in reports_in(self._paths, self._settings):
            if report.layout.form.code == self.form:
                yield from (empty | row for row in report.rows())


@checked
def read(
    path: str | os.PathLike[str], *, form: str | None = None, settings: Settings | None = None
) -> Table:
    """Reads a report from a file, an archive or a folder, with its volumes joined.

    `form` chooses among several. Numbers come as `int` or `Decimal`, and an absent value as
    None. A file that cannot be read raises `DataError`, here or while its rows are gone through.
    """
    found = tables_in(Path(path), form, settings or Settings())
    if len(found) > 1:
        listed = ", ".join(table.form for table in found)
        raise ArgumentError(f"{path} holds several forms; choose one with `form`: {listed}")
    return found[0]


def tables_in(path: Path, form: str | None, settings: Settings) -> list[Table]:
    """One for each form, and at least one."""
    wanted, paths = form and form_named(form, settings)[1].code, with_other_volumes(path, settings)
    columns: dict[str, dict[str, TableColumn]] = {}
    for report in reports_in(paths, settings):
        if wanted in (None, code := report.layout.form.code):
            report.require_whole()
            columns[code] = columns.get(code, {}) | _columns(report)
    if not columns:
        raise UsageError(f"{path} holds no {wanted or 'report'}")
    return [
        Table(form=code, columns=tuple(its.values()), _paths=paths, _settings=settings)
        for code, its in columns.items()
    ]


def with_other_volumes(path: Path, settings: Settings) -> tuple[Path, ...]:
    """One volume stands for its whole report, if the others lie beside it."""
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
