"""Files that are there whole or not at all, even after a power cut."""

import hashlib
import os
import shutil
from pathlib import Path


def move(source: Path, target: Path) -> None:
    """Within one file system."""
    with source.open("r+b") as file:
        os.fsync(file.fileno())
    target.parent.mkdir(parents=True, exist_ok=True)
    source.replace(target)
    if os.name == "posix":
        folder = os.open(target.parent, os.O_RDONLY)
        try:
            os.fsync(folder)
        finally:
            os.close(folder)


def copy(source: Path, target: Path, by_way_of: Path) -> None:
    try:
        shutil.copyfile(source, by_way_of)
        move(by_way_of, target)
    finally:
        by_way_of.unlink(missing_ok=True)


def sha256_of(path: Path) -> str:
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
