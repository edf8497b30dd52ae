"""Opens the journal's SQLite file."""

import sqlite3
from collections.abc import Iterator
from contextlib import closing, contextmanager
from pathlib import Path

from vypiska.errors import DataError, UsageError

FORMAT = 1
FILE_NAME = "journal.db"


@contextmanager
def connected(folder: Path, *, writes: bool) -> Iterator[sqlite3.Connection]:
    """Reading a journal that does not exist finds an empty one, and creates nothing."""
    path = folder / FILE_NAME
    try:
        with closing(sqlite3.connect(path if writes or path.exists() else ":memory:", 60)) as db:
            db.row_factory = sqlite3.Row
            db.execute("PRAGMA foreign_keys = ON")
            found = db.execute("PRAGMA user_version").fetchone()[0]
            if found == 0 and not db.execute("SELECT 1 FROM sqlite_master").fetchone():
                tables = Path(__file__).with_name("journal.sql").read_text("utf-8")
                db.executescript(f"BEGIN; {tables} PRAGMA user_version = {FORMAT}; COMMIT;")
            elif found != FORMAT:
                raise UsageError(f"{path} has format {found}, and this version reads {FORMAT}")
            yield db
    except sqlite3.Error as error:
        raise DataError(f"the journal {path}: {error}") from error
