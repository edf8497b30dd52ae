"""Puts a finished kit in its folder, where nothing but an earlier kit's files is ever replaced."""

from contextlib import suppress
from pathlib import Path

from vypiska.errors import UsageError
from vypiska.testkit.index import INDEX, Kit


def earlier_paths(out: Path) -> set[str]:
    """Returns the paths of the kit already in `out`; none if the folder is new or empty.

    Raises `UsageError` if it holds something else.
    """
    if not out.exists() or (out.is_dir() and not any(out.iterdir())):
        return set()
    try:
        return set(Kit.read(out).paths())
    except UsageError as error:
        raise UsageError(f"{error}; choose a new or an empty folder") from None


def move_into_place(kit: Kit, built: Path, earlier: set[str]) -> None:
    """Deletes the `earlier` kit's files, and moves the new ones from `built` to the kit's folder.

    Files that the user keeps in that folder stay.
    """
    out, paths = kit.folder, list(dict.fromkeys(kit.paths()))
    if taken := [path for path in paths if path not in earlier and (out / path).exists()]:
        raise UsageError(f"{out / taken[0]} is not the kit's, and would be overwritten")
    stale = [out / path for path in earlier - {INDEX}]
    for file in stale:
        file.unlink(missing_ok=True)
    folders = {folder for file in stale for folder in file.parents if out in folder.parents}
    for folder in sorted(folders, reverse=True):
        with suppress(OSError):
            folder.rmdir()
    # The index comes first, so that after an interruption the folder is still known for a kit.
    for path in paths:
        (out / path).parent.mkdir(parents=True, exist_ok=True)
        (built / path).replace(out / path)
