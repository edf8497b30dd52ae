"""Keeps any number of items in a temporary file, to be read back in order or sorted."""

import pickle
import sqlite3
from collections.abc import Iterable, Iterator
from typing import Any, Self


class SpoolError(OSError):
    """The temporary file cannot be written or read, as when its disk is full."""

    def __init__(self, cause: sqlite3.Error) -> None:
        message = f"cannot use a temporary file ({cause}); try another TMPDIR"
        super().__init__(message)
        self.strerror = message


class Spool:
    """A list of picklable items on disk, which is filled first and then read any number of times.

    Items may be put in numbered groups, which are read apart. Leaving `with` deletes the file.
    """

    def __init__(self) -> None:
        # SQLite keeps a nameless database in a temporary file, and sorts it in bounded memory.
        self._db = sqlite3.connect("")
        self._db.execute("CREATE TABLE items (group_id, sort_key, pickled)")
        self._db.execute("CREATE INDEX by_group ON items (group_id)")
        self.count = 0
        """The number of items in all the groups."""

    def __enter__(self) -> Self:
        return self

    def __exit__(self, *_: object) -> None:
        self._db.close()

    def append(self, item: object, group: int = 0, sort_key: str = "") -> None:
        """Adds an item at the end of its group."""
        try:
            row = (group, sort_key, pickle.dumps(item))
            self._db.execute("INSERT INTO items VALUES (?, ?, ?)", row)
        except sqlite3.Error as error:
            raise SpoolError(error) from None
        self.count += 1

    def items(self, group: int = 0) -> Iterator[Any]:
        """Yields a group's items in the order in which they were added."""
        return self._read([group], "rowid")

    def sorted_items(self, groups: Iterable[int] = (0,)) -> Iterator[Any]:
        """Yields the groups' items by sort key, and those of one key as they were added."""
        return self._read(groups, "sort_key, rowid")

    def _read(self, groups: Iterable[int], order: str) -> Iterator[Any]:
        listed = ",".join(map(str, groups))
        query = f"SELECT pickled FROM items WHERE group_id IN ({listed}) ORDER BY {order}"
        try:
            for (pickled,) in self._db.execute(query):
                yield pickle.loads(pickled)
        except sqlite3.Error as error:
            raise SpoolError(error) from None
