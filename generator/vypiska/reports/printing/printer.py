"""Prints finished reports to a file."""

import os
from collections.abc import Iterable, Iterator
from pathlib import Path

from vypiska.errors import ArgumentError, UsageError
from vypiska.plugin.lookup import form_named
from vypiska.readers import checked
from vypiska.reports.atomic_write import atomic_write
from vypiska.reports.manifest_file import manifest_above, parsed_manifest
from vypiska.reports.printing.figures import with_aligned_decimals
from vypiska.reports.printing.pdf import write_pdf
from vypiska.reports.printing.pieces import Printout
from vypiska.reports.printing.plain import plain_printout
from vypiska.reports.printing.printouts import official_printout
from vypiska.reports.printing.text import write_text
from vypiska.reports.report import Report, reports_in
from vypiska.reports.tables import with_other_volumes
from vypiska.settings import Settings
from vypiska.spool import Spool

_WRITERS = {".pdf": write_pdf, ".txt": write_text}


@checked
def print_report(
    path: str | os.PathLike[str],
    out: str | os.PathLike[str],
    *,
    form: str | None = None,
    sample: bool = False,
    settings: Settings | None = None,
) -> Path:
    """Prints reports to one PDF or text file.

    Args:
        path: A file, an archive or a folder of reports.
        out: The file to write, whose name ends in `.pdf` or `.txt`.
        form: The code of the one form to print. By default all are printed.
        sample: Whether to mark each page as a sample. It is marked anyway when the day's manifest
            says that the data is simulated.
        settings: The overrides, the CSV dialect and the keys for sealed files.

    Returns the path of `out`. A file that cannot be read raises `DataError`.
    """
    source, target, settings = Path(path), Path(out), settings or Settings()
    wanted = form and form_named(form, settings)[1].code

    def reports() -> Iterator[Report]:
        is_found = False
        for report in reports_in(with_other_volumes(source, settings), settings):
            document = report.volumes[0].document
            if target.exists() and target.samefile(document.archive or document.place):
                raise ArgumentError(f"{target} would be written over; choose another `out`")
            if wanted in (None, report.layout.form.code):
                is_found = True
                yield report
        if not is_found:
            raise UsageError(f"{source} holds no {wanted or 'report'}")

    print_reports(reports(), target, is_sample=sample, settings=settings)
    return target


def print_reports(
    reports: Iterable[Report], target: Path, *, is_sample: bool, settings: Settings
) -> None:
    """Prints reports one after another to `target`, in the format that its suffix names."""
    if (write := _WRITERS.get(target.suffix.lower())) is None:
        raise UsageError(f"cannot print to {target}: its name must end in .pdf or .txt")
    with atomic_write(target) as scratch:
        write(_printouts(reports, is_sample, settings), scratch)


def _printouts(
    reports: Iterable[Report], is_sample: bool, settings: Settings
) -> Iterator[Printout]:
    """Yields each report's printout, which can be read only until the next is asked for."""
    for report in reports:
        report.require_all_volumes()
        printout = official_printout(report, settings) or plain_printout(report)
        first, volumes = report.volumes[0].document, len(report.volumes)
        is_marked = is_sample or _is_simulated(first.archive)
        source = first.name + (f" (томов: {volumes})" if volumes > 1 else "")
        # The pieces are gone through three times, and filling them costs more than keeping them.
        with Spool() as spool:
            for piece in printout.pieces():
                spool.append(piece)
            yield with_aligned_decimals(Printout(printout.title, spool.items, is_marked, source))


def _is_simulated(archive: Path | None) -> bool:
    if archive is None or not (path := manifest_above(archive)):
        return False
    with parsed_manifest(path) as manifest:
        return manifest.get("simulated") is True
