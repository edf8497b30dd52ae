"""Opens the journal's SQLite file. Each script in `formats` makes the next format."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from vypiska.errors import DataError, UsageError, newer_format, older_format
from vypiska.publish.journal.journal import Journal
from vypiska.settings import Settings

FILE_NAME = "journal.db"
SCRIPTS = sorted(Path(__file__).with_name("formats").glob("*.sql"))


def journal_folder(out: Path, settings: Settings) -> Path:
    return settings.journal or out / ".journal"


@contextmanager
def open_journal(folder: Path, *, writes: bool) -> Iterator[Journal]:
    """Reading a journal that does not exist finds an empty one, and creates nothing."""
    path = folder / FILE_NAME
    with _connected(path if writes or path.exists() else None) as (db, found):
        if 0 < found < len(SCRIPTS):
            raise older_format(path, found, "--out")
        if found or writes:
            _upgrade(db, found)
            yield Journal(db)
            return
    with _connected(None) as (db, found):
        _upgrade(db, found)
        yield Journal(db)


def migrate_journal(folder: Path) -> tuple[int, int]:
    """Returns the format that the journal had, and the one that it has now."""
    with _connected(folder / FILE_NAME) as (db, found):
        _upgrade(db, found)
    return found, len(SCRIPTS)


@contextmanager
def _connected(path: Path | None) -> Iterator[tuple[sqlite3.Connection, int]]:
    try:
        with closing(sqlite3.connect(path or ":memory:", timeout=60)) as db:
            db.row_factory = sqlite3.Row
            db.execute("PRAGMA foreign_keys = ON")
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
    if steps := "".join(script.read_text("utf-8") for script in SCRIPTS[found:]):
        db.executescript(f"BEGIN; {steps} PRAGMA user_version = {len(SCRIPTS)}; COMMIT;")
