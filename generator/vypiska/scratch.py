"""Gives a scratch folder for files that are then moved into place."""

import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from secrets import token_hex


@contextmanager
def scratch_in(folder: Path, prefix: str = ".") -> Iterator[Path]:
    """Makes a hidden folder inside another, and removes it with all that is left in it.

    A temporary folder would be private, and on Windows its files would stay so after a move.
    """
    (path := folder / f"{prefix}{token_hex(6)}").mkdir()
    try:
        yield path
    finally:
        shutil.rmtree(path, ignore_errors=True)
