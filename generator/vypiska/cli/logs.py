"""Sends the library's log to standard error, and to a file if one is named."""

import logging
import sys
from pathlib import Path

from vypiska.errors import UsageError
from vypiska.translation import gettext, translated


class _AsMessage(logging.Formatter):
    def format(self, record: logging.LogRecord) -> str:
        return f"{gettext(record.levelname.lower())}: {translated(record.getMessage())}"


def start(verbosity: int, file: Path | None) -> None:
    """Shows warnings; with a `verbosity` of 1 the steps too, and with 2 their details.

    The file gets at least the steps, each with its time and process, and is appended to.
    """
    shown = max(logging.WARNING - 10 * verbosity, logging.DEBUG)
    terminal = logging.StreamHandler(sys.stderr)
    terminal.setLevel(shown)
    terminal.setFormatter(_AsMessage())
    library = logging.getLogger("vypiska")
    library.handlers = [terminal]
    library.setLevel(min(shown, logging.INFO) if file else shown)
    if file:
        try:
            kept = logging.FileHandler(file, encoding="utf-8", errors="backslashreplace")
        except OSError as error:
            raise UsageError(f"cannot write the log to {file}: {error.strerror}") from None
        kept.setFormatter(logging.Formatter("%(asctime)s %(process)d %(levelname)s %(message)s"))
        library.addHandler(kept)
