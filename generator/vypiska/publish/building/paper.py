"""Turns an extract's archive into the PDF that answers a request for paper."""

from vypiska.errors import VypiskaError
from vypiska.publish.building.archive_builder import BuildResult
from vypiska.publish.planning.jobs import Job
from vypiska.settings import Settings


def print_archive(job: Job, built: BuildResult, settings: Settings) -> None:
    """Puts a PDF of its documents in the place of a built archive, or adds a fault."""
    # Importing the typesetter would slow the start of every run.
    from vypiska.reports.printing.printer import print_report

    assert built.path
    archive = built.path.rename(built.path.with_suffix(".zip"))
    built.path, built.name = archive.with_suffix(".pdf"), built.name.removesuffix("zip") + "pdf"
    try:
        print_report(archive, built.path, sample=job.is_simulated, settings=settings)
    except VypiskaError as error:
        built.faults.append(f"it cannot be printed: {error}")
