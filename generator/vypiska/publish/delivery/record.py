"""OUT's own record of what its journal has issued and delivered, from which one can be rebuilt.

It is a file of JSON lines that only grows. Each write adds the rows of the archives that have
changed, then a mark of how far the journal has got. It holds no report's content.
"""

import json
import mmap
import os
from collections.abc import Iterator
from contextlib import suppress
from pathlib import Path
from typing import NamedTuple

from vypiska.errors import DataError
from vypiska.publish.delivery import atomic_files
from vypiska.publish.journal import rows
from vypiska.publish.journal.journal import IS_OUT, Journal

FILE_NAME = ".record"
_MARK_BEGINS = b'\n["'


class Mark(NamedTuple):
    """How far a journal had got when it wrote to the record."""

    token: str
    serial: int
    last_number: int


def last_mark(out: Path) -> Mark | None:
    """Returns the last whole mark in OUT's record, or None if it has none."""
    path = out / FILE_NAME
    try:
        with path.open("rb") as file, mmap.mmap(file.fileno(), 0, access=mmap.ACCESS_READ) as text:
            start = len(text)
            while (start := text.rfind(_MARK_BEGINS, 0, start)) >= 0:
                text.seek(start + 1)
                # A crash may have cut the last line short.
                with suppress(ValueError, TypeError):
                    return Mark(*json.loads(text.readline()))
    except (FileNotFoundError, NotADirectoryError, ValueError):
        pass
    except OSError as error:
        raise DataError(f"cannot read {path}: {error.strerror}") from None
    return None


def write(out: Path, journal: Journal, token: str, last: Mark | None) -> Mark:
    """Adds to the record what the journal has done since the mark `last`. Returns the new mark."""
    query = "SELECT coalesce(max(seq), 0) FROM sqlite_sequence WHERE name = 'reports'"
    mark = Mark(token, journal.serial, journal.db.execute(query).fetchone()[0])
    if mark == last:
        return mark
    since = last.serial if last else 0
    changed = f"SELECT * FROM archives WHERE serial > ? AND {IS_OUT} ORDER BY serial, id"
    with (out / FILE_NAME).open("a", encoding="ascii", newline="") as file:
        for archive in journal.db.execute(changed, (since,)):
            row = rows.with_children(journal.db, archive)
            if row["first_serial"] <= since:
                del row["reports"], row["members"], row["made_from"]
            # A line begins with its break, so that it cannot continue one that was cut short.
            file.write(f"\n{json.dumps(row)}")
        file.write(f"\n{json.dumps(mark)}")
        file.flush()
        os.fsync(file.fileno())
    if last is None:
        atomic_files.flush(out)
    return mark


def recorded_rows(out: Path) -> Iterator[rows.Row]:
    """Yields each archive's rows as they were written, the earliest first.

    Those after an archive's first leave out what cannot change.
    """
    with suppress(FileNotFoundError), (out / FILE_NAME).open("rb") as file:
        for line in file:
            try:
                row = json.loads(line)
            except ValueError:
                # A crash cut it short, and the next run wrote it again.
                continue
            if isinstance(row, dict):
                yield row
