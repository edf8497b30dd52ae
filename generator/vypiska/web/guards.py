"""Keeps other machines, and other sites' pages, away from the viewer."""

import re

from flask import Flask, Response, abort, request

LOOPBACK = "127.0.0.1"
MAX_UPLOAD_BYTES = 64 * 1024**2

# Any port will do, so that a tunnel may have another at its near end.
_OWN_HOST = re.compile(rf"(localhost|{re.escape(LOOPBACK)})(:[0-9]{{1,5}})?", re.IGNORECASE)
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self';"
        " connect-src 'self'; form-action 'self'; base-uri 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
    "Cross-Origin-Resource-Policy": "same-origin",
    "Referrer-Policy": "same-origin",
}


def install(app: Flask) -> None:
    """Adds to an application the limit on uploads, the checks of requests and the headers."""
    app.config["MAX_CONTENT_LENGTH"] = MAX_UPLOAD_BYTES
    app.before_request(_refuse_other_hosts)
    app.after_request(_add_headers)


def _refuse_other_hosts() -> Response | None:
    """Refuses a request under another host's name, and an upload from another site's page."""
    host = request.headers.get("Host", "")
    if not _OWN_HOST.fullmatch(host):
        return Response(f"The viewer answers only as {LOOPBACK}.\n", 400, mimetype="text/plain")
    own = f"http://{host}"
    if request.method == "POST" and request.headers.get("Origin", own) != own:
        abort(403, "Files are taken only from the viewer's own page.")
    return None


def _add_headers(response: Response) -> Response:
    response.headers.update(_HEADERS)
    response.headers.setdefault("Cache-Control", "no-store")
    return response
