"""The pages of an archive's reports: as tables, text and files, and against the edition before."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

from flask import Blueprint, abort, render_template, request, send_file
from flask.typing import ResponseReturnValue

from vypiska.reports.report import Report
from vypiska.web import downloads
from vypiska.web.corrections import differences
from vypiska.web.formatting import query_position
from vypiska.web.packages import Archive, ListedReport, ShownPackage
from vypiska.web.paging import PAGE, page_of
from vypiska.web.record_table import RecordTable
from vypiska.web.site import site, waiting_page
from vypiska.web.texts import lines_of

pages = Blueprint("reports", __name__, url_prefix="/<venue:venue>/<day:day>/<recipient>/<name>")

LINES_A_PAGE = 200
CHANGES_A_PAGE = 50


class _Shown(NamedTuple):
    package: ShownPackage
    archive: Archive
    listed: ListedReport
    report: Report


@contextmanager
def _opened(number: int, **address: Any) -> Iterator[_Shown]:
    package, archive = site().archive(**address)
    listed = archive.reports.get(number) or abort(404, f"{archive.name} has no such report.")
    with site().store.opened(archive, [listed]) as (report,):
        yield _Shown(package, archive, listed, report)


@pages.get("")
def archive(**address: Any) -> ResponseReturnValue:
    """Sends the archive's file."""
    store, (_, found) = site().store, site().archive(**address)
    path = store.path(found) or abort(410, store.obstacle_message(found))
    return send_file(path, as_attachment=True, download_name=found.name)


@pages.get("/<int:number>/")
def table(**address: Any) -> ResponseReturnValue:
    """Shows a page of a report's records, or of those that match the search."""
    text, column = request.args.get("q", "").strip(), request.args.get("in", "")
    with _opened(**address) as shown:
        counts = [volume.records for volume in shown.listed.volumes]
        page = page_of(shown.report, counts, query_position(), text, column if text else "")
    return render_template(
        "table.html",
        **shown._asdict(),
        page=page,
        sheet=RecordTable(shown.report.layout, page, with_empty="empty" in request.args),
        paging=(query_position(), PAGE, shown.listed.records),
        text=text,
        searched=column,
    )


@pages.get("/<int:number>/text")
def text(**address: Any) -> ResponseReturnValue:
    """Shows a page of a volume's own lines."""
    after = query_position()
    with _opened(**address) as shown:
        index = min(query_position("volume"), len(shown.report.volumes) - 1)
        document, syntax = shown.report.volumes[index].document, shown.report.layout.syntax
        # One line more than the page says whether there is another.
        lines = lines_of(document, range(after + 1, after + LINES_A_PAGE + 2), syntax.encoding)
    has_more = lines.pop(after + LINES_A_PAGE + 1, None) is not None
    return render_template(
        "text.html",
        **shown._asdict(),
        lines=lines,
        volume=index,
        after=after,
        size=LINES_A_PAGE,
        has_more=has_more,
    )


@pages.get("/<int:number>/fields")
def fields(**address: Any) -> ResponseReturnValue:
    """Shows a report's fields with their meanings."""
    with _opened(**address) as shown:
        return render_template("fields.html", **shown._asdict())


@pages.get("/<int:number>/<any(xlsx, pdf):kind>")
def download(kind: str, **address: Any) -> ResponseReturnValue:
    """Sends a report as XLSX or PDF."""
    with _opened(**address) as shown:
        name, file = downloads.export(kind, site().store, shown.archive, shown.listed, shown.report)
    return send_file(file, as_attachment=True, download_name=name)


@pages.get("/changes")
def changes(**address: Any) -> ResponseReturnValue:
    """Shows what a correction changed."""
    package, correction = site().archive(**address)
    original = package.before(correction) or abort(404, "No earlier edition of it is known.")
    work = partial(differences, site().store, original, correction)
    found = site().differences.result((original.sha256, correction.sha256), work)
    if found is None:
        return waiting_page("Comparing the two editions")
    after = query_position()
    return render_template(
        "changes.html",
        original=original,
        archive=correction,
        found=found,
        changes=found.changes[after : after + CHANGES_A_PAGE],
        paging=(after, CHANGES_A_PAGE, len(found.changes)),
    )
