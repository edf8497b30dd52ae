"""Exports one report as a workbook or a PDF."""

from collections.abc import Iterator
from dataclasses import dataclass
from io import BytesIO
from pathlib import Path
from tempfile import TemporaryDirectory
from threading import Lock

from vypiska.errors import UsageError
from vypiska.reports.cells import Value
from vypiska.reports.export.workbook import write_xlsx
from vypiska.reports.printing.printer import print_reports
from vypiska.reports.report import Report
from vypiska.reports.tables import Table, tables_in
from vypiska.web import locks
from vypiska.web.output_store import OutputStore
from vypiska.web.packages import Archive, ListedReport

MOST_RECORDS = {"xlsx": 100_000, "pdf": 10_000}
"""The most records for each kind of file. More would keep a browser waiting for minutes."""
_COMMANDS = {"xlsx": "read --to xlsx", "pdf": "print"}
_ONE_AT_A_TIME = Lock()


@dataclass(frozen=True, kw_only=True)
class _OneReport(Table):
    """A table of one report's rows. A plain `Table` joins all the archive's reports of a form."""

    report: Report

    def __iter__(self) -> Iterator[dict[str, Value | None]]:
        names = [column.name for column in self.columns]
        return ({name: row.get(name) for name in names} for row in self.report.rows())


def export(
    kind: str, store: OutputStore, archive: Archive, listed: ListedReport, report: Report
) -> tuple[str, BytesIO]:
    """Returns the name and content of a report as `xlsx` or `pdf`. Refuses one that is too long."""
    if listed.records > MOST_RECORDS[kind]:
        raise UsageError(
            f"The viewer makes {kind.upper()} of up to {MOST_RECORDS[kind]:,} records."
            f" Download the ZIP, and give it to `vypiska {_COMMANDS[kind]}`."
        )
    with _ONE_AT_A_TIME, TemporaryDirectory() as scratch:
        target = Path(scratch, f"report.{kind}")
        if kind == "pdf":
            print_reports([report], target, is_sample=archive.is_simulated, settings=store.settings)
        else:
            path = report.volumes[0].document.archive
            assert path
            with locks.DECLARATIONS:
                (table,) = tables_in(path, listed.first.form, store.settings)
            write_xlsx(_OneReport(**vars(table), report=report), target)
        stems = [Path(volume.name).stem for volume in listed.volumes]
        # A volume's name ends with the count of volumes and its own number.
        stem = stems[0].rsplit("_", 2)[0] if stems[1:] else stems[0]
        return f"{stem}.{kind}", BytesIO(target.read_bytes())
