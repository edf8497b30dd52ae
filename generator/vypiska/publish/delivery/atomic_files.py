"""Writes files so that each is there whole or not at all, even after a power cut."""

import hashlib
import os
import shutil
from pathlib import Path


def move(source: Path, target: Path) -> None:
    """Moves a file within one file system, and flushes it and its new folder to disk."""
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


def copy(source: Path, target: Path, temporary: Path) -> None:
    """Copies a file by way of `temporary`, which must be on the target's file system."""
    try:
        shutil.copyfile(source, temporary)
        move(temporary, target)
    finally:
        temporary.unlink(missing_ok=True)


def sha256_of(path: Path) -> str:
    """Returns a file's SHA-256 in hexadecimal."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()
