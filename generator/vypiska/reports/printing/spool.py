"""A stream that is kept on the disk, to be gone through again."""

import pickle
from collections.abc import Iterator
from contextlib import contextmanager
from tempfile import TemporaryFile
from typing import IO, Any


class Spool:
    """Is filled first, and then read by one reader at a time."""

    def __init__(self, file: IO[bytes]) -> None:
        self._file, self.count = file, 0

    def add(self, item: object) -> None:
        pickle.dump(item, self._file)
        self.count += 1

    def items(self) -> Iterator[Any]:
        self._file.seek(0)
        return (pickle.load(self._file) for _ in range(self.count))


@contextmanager
def new_spool() -> Iterator[Spool]:
    with TemporaryFile() as file:
        yield Spool(file)
