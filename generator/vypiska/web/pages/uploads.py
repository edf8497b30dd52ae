"""Validates the files that are dropped on the page."""

from base64 import b64encode

from flask import Blueprint, render_template, request
from flask.typing import ResponseReturnValue
from werkzeug.exceptions import RequestEntityTooLarge

from vypiska.errors import UsageError
from vypiska.web.checking import CheckedDocument, check_uploads
from vypiska.web.formatting import a_few
from vypiska.web.guards import MAX_UPLOAD_BYTES
from vypiska.web.site import site

pages = Blueprint("uploads", __name__)

_TOO_LARGE = f"The viewer takes up to {MAX_UPLOAD_BYTES >> 20} MB: use `vypiska validate`."


@pages.get("/validate")
def form() -> ResponseReturnValue:
    """Shows the page that takes a file."""
    return _page()


@pages.post("/validate")
def check() -> ResponseReturnValue:
    """Validates the uploaded file and shows its faults, or why it is refused."""
    try:
        files = [(it.filename, it.stream) for it in request.files.getlist("file") if it.filename]
        if not files:
            raise UsageError("Choose a file first.")
        return _page(a_few([name for name, _ in files]), *check_uploads(files, site().settings))
    except RequestEntityTooLarge:
        return _page(refusal=_TOO_LARGE), 413
    except UsageError as error:
        return _page(refusal=str(error)), 422


def _page(
    name: str = "",
    checked: list[CheckedDocument] | None = None,
    report: bytes = b"",
    refusal: str = "",
) -> str:
    return render_template(
        "validate.html",
        name=name,
        checked=checked,
        report=b64encode(report).decode(),
        refusal=refusal,
        limit=MAX_UPLOAD_BYTES,
        too_large=_TOO_LARGE,
    )
