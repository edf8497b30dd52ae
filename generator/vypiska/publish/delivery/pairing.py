"""Checks that OUT and a journal belong together, so that nothing is sent twice or lost."""

import os
from pathlib import Path
from uuid import uuid4

from vypiska.errors import DataError
from vypiska.publish.delivery import record
from vypiska.publish.delivery.manifest import ListedArchive, archives_in_manifests
from vypiska.publish.journal.journal import Journal

_RECOVER = "put the right journal back, or run `vypiska journal recover`"


def require_pair(out: Path, folder: Path, journal: Journal, *, may_be_new: bool = False) -> None:
    """Raises `DataError` unless the journal in `folder` knows all that OUT has sent, and serves it.

    With `may_be_new`, OUT may be an empty folder that is to take the place of the journal's own.
    """
    mark = record.last_mark(out)
    token, old_token, home = _pairing(journal)
    is_elsewhere = home not in (None, out.resolve())
    if mark and mark.serial:
        if mark.token in (token, old_token):
            if mark.serial > journal.serial:
                raise DataError(f"the journal in {folder} is an older copy of {out}'s; {_RECOVER}")
        elif is_elsewhere and token:
            raise DataError(f"the journal in {folder} serves {home}, and {out} has had another")
        else:
            what = "not the one" if journal.serial else "missing or empty, unlike the one"
            raise DataError(f"the journal in {folder} is {what} that filled {out}; {_RECOVER}")
        return
    if mark and mark.token in (token, old_token):
        return
    listed = list(archives_in_manifests(out))
    if unknown := next((item for item in listed if not is_known(item, journal)), None):
        raise DataError(
            f"the journal in {folder} does not know {unknown.venue}/{unknown.day}/"
            f"{unknown.recipient}/{unknown.name}, which {out} has sent; {_RECOVER}"
        )
    # OUT has no record: an earlier version filled it, or it has lost its hidden files.
    is_being_paired = (token is None or old_token is not None) and not is_elsewhere
    has_moved = listed and not (home and is_elsewhere and record.last_mark(home))
    is_inside = folder.resolve().is_relative_to(out.resolve())
    if journal.serial and not (is_being_paired or has_moved or is_inside or may_be_new):
        what = f"{home}, not {out}" if is_elsewhere else f"{out}, which has lost its files"
        raise DataError(
            f"the journal in {folder} serves {what}; is the right disk mounted?"
            " `vypiska generate --restore` fills a new folder in its place"
        )


def is_known(archive: ListedArchive, journal: Journal) -> bool:
    """Says whether the journal has an archive that a manifest lists."""
    return bool(journal.entries("name = ? AND sha256 = ?", archive.name, archive.sha256))


def pair(out: Path, journal: Journal) -> record.Mark:
    """Makes OUT the journal's own, brings its record up to date, and returns the record's mark.

    An OUT in a new place gets a new token, so that a copy left in the old place is refused.
    """
    mark = record.last_mark(out)
    token, old_token, home = _pairing(journal)
    if mark and (mark.token not in (token, old_token) or mark.serial > journal.serial):
        mark = None
    if not token or not mark or home != out.resolve():
        token, old_token = uuid4().hex, mark.token if mark else ""
        with journal.db:
            journal.db.execute(
                "UPDATE pairing SET token = ?, old_token = ?, out = ?",
                (token, old_token, os.fsencode(out.resolve())),
            )
    mark = record.write(out, journal, token, mark)
    if old_token is not None:
        with journal.db:
            journal.db.execute("UPDATE pairing SET old_token = NULL")
    return mark


def _pairing(journal: Journal) -> tuple[str | None, str | None, Path | None]:
    """Returns the journal's token, the one before it while that still counts, and its OUT."""
    token, old_token, out = journal.db.execute("SELECT * FROM pairing").fetchone()
    return token, old_token, out and Path(os.fsdecode(out))
