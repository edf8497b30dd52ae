"""The functions that back the journal up, and prune the bytes that it keeps."""

import logging
import os
import shutil
import sqlite3
from contextlib import closing
from datetime import datetime, timedelta
from pathlib import Path

from vypiska.errors import ArgumentError, DataError, UsageError
from vypiska.publish.arguments import clock_of
from vypiska.publish.delivery import atomic_files
from vypiska.publish.delivery.outbox import existing_journal, locked, open_outbox, paired_journal
from vypiska.publish.journal.entries import JournalEntry, kept_paths
from vypiska.publish.journal.journal import Journal
from vypiska.publish.journal.storage import FILE_NAME
from vypiska.readers import Count, checked
from vypiska.scratch import scratch_in
from vypiska.settings import Settings

_log = logging.getLogger(__name__)


@checked
def back_up_journal(
    out: str | os.PathLike[str], to: str | os.PathLike[str], *, settings: Settings | None = None
) -> Path:
    """Copies the journal with its kept archives, as they are between two runs, to a new folder.

    Args:
        out: The folder that packages are issued into.
        to: The folder to make. It appears whole or not at all, and can serve as the journal's.
        settings: The settings, whose `journal` may put the journal outside `out`.

    Returns:
        The path of `to`.

    Raises:
        VypiskaError: The journal is missing, in use or not that of `out`, or `to` is taken.
    """
    settings, target = settings or Settings(), Path(to)
    folder = existing_journal(Path(out), settings)
    if target.exists() and not (target.is_dir() and not any(target.iterdir())):
        raise UsageError(f"{target} is there already; a backup needs a new folder")
    if any(target.resolve().is_relative_to(each.resolve()) for each in (folder, Path(out))):
        raise UsageError(f"{target} is inside OUT or the journal; a backup belongs elsewhere")
    try:
        atomic_files.make_folder(target.parent)
        with (
            locked(folder),
            paired_journal(Path(out), settings) as journal,
            scratch_in(target.parent) as scratch,
        ):
            (copy := Path(scratch, "journal")).mkdir()
            with closing(sqlite3.connect(copy / FILE_NAME)) as db:
                journal.db.backup(db)
            for kept in kept_paths(folder, Path("any")):
                if kept.parent.is_dir():
                    shutil.copytree(kept.parent, copy / kept.parent.name)
            for path in copy.rglob("*"):
                atomic_files.flush(path)
            atomic_files.move(copy, target)
    except OSError as error:
        raise DataError(f"cannot back up the journal to {target}: {error}") from None
    return target


@checked
def prune_journal(
    out: str | os.PathLike[str],
    *,
    keep_days: Count | None = None,
    now: datetime | None = None,
    dry_run: bool = False,
    settings: Settings | None = None,
) -> list[Path]:
    """Removes the journal's copies of old archives, and keeps their record.

    An archive that is held, or is still to be delivered or posted, keeps its copy.

    Args:
        out: The folder that packages are issued into. Its own files are left alone.
        keep_days: For how many days after its issue a copy is kept, in place of the setting.
        now: The moment to take for the present, by default the clock's.
        dry_run: Whether only to say what would be removed.
        settings: The settings to use. By default they are `Settings()`: no file is read.

    Returns:
        The paths below `out` of the archives whose copies are removed.

    Raises:
        VypiskaError: No period is given, or the journal is missing, in use or not that of `out`.
    """
    settings, clock = settings or Settings(), clock_of(now)
    if (days := settings.keep_days if keep_days is None else keep_days) is None:
        raise ArgumentError("give `keep_days`, or the setting keep_days")
    limit = clock() - timedelta(min(days, clock().toordinal() - 1))
    folder = existing_journal(Path(out), settings)
    if dry_run:
        with paired_journal(Path(out), settings) as journal:
            return [entry.relative_path for entry in _prunable(journal, limit)]
    with open_outbox(Path(out), settings, clock) as outbox:
        old = _prunable(outbox.journal, limit)
        # The bytes go first, so that a crash leaves none that the journal has forgotten.
        for entry in old:
            for path in entry.kept(folder):
                path.unlink(missing_ok=True)
            _log.info("%s is pruned", entry.relative_path)
        outbox.journal.change(old, pruned_at=clock())
    return [entry.relative_path for entry in old]


def _prunable(journal: Journal, before: datetime) -> list[JournalEntry]:
    return [
        entry
        for entry in journal.entries("pruned_at IS NULL AND moment < ?", before)
        if not (entry.is_waiting or (entry.is_paper and not entry.receipts))
    ]
