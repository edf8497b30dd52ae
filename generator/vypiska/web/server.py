"""Runs the viewer."""

import os
import socket
from collections.abc import Callable
from contextlib import closing
from logging import ERROR, getLogger
from pathlib import Path
from typing import Annotated

from waitress.server import create_server

from vypiska.errors import ArgumentError
from vypiska.readers import checked, whole
from vypiska.settings import Settings
from vypiska.web.app import create_app
from vypiska.web.guards import LOOPBACK, MAX_UPLOAD_BYTES

_THREADS = 8


@checked
def serve(
    out: str | os.PathLike[str] = "out",
    *,
    db: str | os.PathLike[str] | None = None,
    port: Annotated[int, whole(0, 65535)] = 8000,
    settings: Settings | None = None,
    on_ready: Callable[[str], object] | None = None,
) -> None:
    """Serves a read-only viewer of `out` on the loopback address, until it is interrupted.

    Args:
        out: The folder that packages were issued into.
        db: The market database, as a path or a URL. With it, what is due or late is shown too.
        port: The port to listen on; 0 picks a free one.
        settings: The settings to use. By default they are `Settings()`: no file is read.
        on_ready: A function that is called with the viewer's URL once it listens.

    Raises:
        VypiskaError: The port cannot be used, or the folder or the database cannot be opened.
    """
    with _bound(port) as listener:
        app = create_app(Path(out), db, settings or Settings())
        # A browser's burst of requests is no cause for a warning.
        getLogger("waitress.queue").setLevel(ERROR)
        # Waitress lets in twice the upload limit, so that the viewer's own page does the refusing.
        server = create_server(
            app,
            sockets=[listener],
            threads=_THREADS,
            max_request_body_size=2 * MAX_UPLOAD_BYTES,
            ident="vypiska",
        )
        with closing(server):
            if on_ready:
                on_ready(f"http://{LOOPBACK}:{listener.getsockname()[1]}/")
            server.run()


def _bound(port: int) -> socket.socket:
    try:
        return socket.create_server((LOOPBACK, port))
    except OSError as error:
        cause = os.strerror(error.errno or 0)
        raise ArgumentError(f"cannot listen on port {port}: {cause}; `port` 0 picks one") from None
