"""The pages of an archive's reports: as tables, text and files, and against the edition before."""

from collections.abc import Iterator
from contextlib import contextmanager
from functools import partial
from typing import Any, NamedTuple

from flask import Blueprint, abort, redirect, render_template, request, send_file, url_for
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
    is_altered: bool


@contextmanager
def _opened(number: int, **address: Any) -> Iterator[_Shown]:
    package, archive = site().archive(**address)
    listed = archive.reports.get(number) or abort(404, f"{archive.name} has no such report.")
    with site().store.opened(archive, [listed]) as (report,):
        yield _Shown(package, archive, listed, report, site().store.is_altered(archive))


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
    after = max(query_position("record") - 1, 0) or query_position()
    with _opened(**address) as shown:
        if shown.report.layout.form.is_notice:
            return redirect(url_for(".text", **address))
        counts = [volume.records for volume in shown.listed.volumes]
        page = page_of(shown.report, counts, after, text, column if text else "")
    return render_template(
        "table.html",
        **shown._asdict(),
        page=page,
        sheet=RecordTable(shown.report.layout, page, with_empty="empty" in request.args),
        paging=(after, PAGE, shown.listed.records),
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
        back=_way_back(),
    )


def _way_back() -> dict[str, object]:
    """Returns the query of the table's page from which a record led here, if one did."""
    if not (ordinal := query_position("ordinal")):
        return {}
    search = {"q": request.args.get("q"), "in": request.args.get("field")}
    return {**search, "after": query_position("page") or None, "_anchor": f"r{ordinal}"}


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
