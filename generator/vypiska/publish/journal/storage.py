"""Opens the journal's SQLite file. Each script in `formats` makes the next format."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Literal

from vypiska.errors import DataError, UsageError, newer_format, older_format
from vypiska.model.sqlite import require_recent_version
from vypiska.publish.journal.journal import Journal
from vypiska.settings import Settings

FILE_NAME = "journal.db"
SCRIPTS = sorted(Path(__file__).with_name("formats").glob("*.sql"))
_WAIT_SECONDS, _VIEW_WAIT_SECONDS = 60, 5

Mode = Literal["write", "read", "view"]


def journal_folder(out: Path, settings: Settings) -> Path:
    """Returns the journal's folder: the one in the settings, or else `.journal` in OUT."""
    return settings.journal or out / ".journal"


@contextmanager
def open_journal(folder: Path, mode: Mode) -> Iterator[Journal]:
    """Opens the journal in `folder`, or raises a `VypiskaError`. It never upgrades an older one.

    Args:
        folder: The folder that holds the journal's file.
        mode: `write` creates a journal that does not exist. `read` takes such a one for empty
            and creates nothing, but lets SQLite roll back a commit that a crash cut short.
            `view` needs the file and cannot change it. It sees one state of the journal, between
            two of a run's commits, and waits only briefly for a lock.
    """
    require_recent_version()
    path = folder / FILE_NAME
    if mode != "read" or path.exists():
        with _connected(path, read_only=mode == "view") as (db, found):
            if 0 < found < len(SCRIPTS):
                raise older_format(path, found, "--out")
            if found or mode == "write":
                _upgrade(db, found)
                yield Journal(db)
                return
    with _connected(None) as (db, found):
        _upgrade(db, found)
        yield Journal(db)


def migrate_journal(folder: Path) -> tuple[int, int]:
    """Upgrades the journal, and returns the numbers of its old format and its new one."""
    with _connected(folder / FILE_NAME) as (db, found):
        _upgrade(db, found)
    return found, len(SCRIPTS)


@contextmanager
def _connected(
    path: Path | None, read_only: bool = False
) -> Iterator[tuple[sqlite3.Connection, int]]:
    """Yields a connection and the journal's format, 0 if it is blank. No path means in memory."""
    address = f"{path.absolute().as_uri()}?mode=ro" if path and read_only else path or ":memory:"
    wait = _VIEW_WAIT_SECONDS if read_only else _WAIT_SECONDS
    try:
        with closing(sqlite3.connect(address, uri=read_only, timeout=wait)) as db:
            db.row_factory = sqlite3.Row
            db.execute("BEGIN" if read_only else "PRAGMA foreign_keys = ON")
            if not read_only:
                # Without it, a power cut can bring back the rollback file and undo a commit.
                db.execute("PRAGMA synchronous = EXTRA")
            found, tables = db.execute(
                "SELECT user_version, (SELECT count(*) FROM sqlite_master) FROM pragma_user_version"
            ).fetchone()
            if found > len(SCRIPTS):
                raise newer_format(path, found, len(SCRIPTS))
            if tables and not found:
                raise UsageError(f"{path} is not a vypiska journal")
            yield db, found
    except sqlite3.Error as error:
        raise DataError(f"the journal {path}: {error}") from error


def _upgrade(db: sqlite3.Connection, found: int) -> None:
    """Runs the scripts that come after the format `found`, in one transaction."""
    if steps := "".join(script.read_text("utf-8") for script in SCRIPTS[found:]):
        db.executescript(f"BEGIN; {steps} PRAGMA user_version = {len(SCRIPTS)}; COMMIT;")
