"""Writes files so that each is there whole or not at all, even after a power cut."""

import hashlib
import os
import shutil
from pathlib import Path


def make_folder(folder: Path, mode: int = 0o777) -> None:
    """Creates a folder and its missing parents, and flushes each one's name to disk."""
    if not folder.is_dir():
        make_folder(folder.parent)
        folder.mkdir(mode, exist_ok=True)
        flush(folder.parent)


def flush(path: Path) -> None:
    """Flushes a file's bytes, or a folder's names, to disk. Windows cannot do the latter."""
    is_folder = path.is_dir()
    if os.name == "posix" or not is_folder:
        descriptor = os.open(path, os.O_RDONLY if is_folder else os.O_RDWR)
        try:
            os.fsync(descriptor)
        finally:
            os.close(descriptor)


def move(source: Path, target: Path) -> None:
    """Moves a file within one file system, and flushes it and its new folder to disk."""
    flush(source)
    make_folder(target.parent)
    source.replace(target)
    flush(target.parent)


def write(data: bytes, target: Path, temporary: Path) -> None:
    """Writes a file by way of `temporary`, unless it has these bytes already."""
    if not (target.is_file() and target.read_bytes() == data):
        temporary.write_bytes(data)
        move(temporary, target)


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


def has_hash(path: Path, sha256: str) -> bool:
    """Says whether there is a file at `path`, with this SHA-256."""
    return path.is_file() and sha256_of(path) == sha256
