"""The function `recover_journal`, which rebuilds a lost or outdated journal from OUT."""

import os
import sqlite3
from collections.abc import Iterable
from dataclasses import dataclass, field
from pathlib import Path

from vypiska.errors import ArgumentError, DataError, UsageError
from vypiska.moments import moscow_now
from vypiska.publish.arguments import effective_settings
from vypiska.publish.delivery import atomic_files, pairing, record
from vypiska.publish.delivery.manifest import archives_in_manifests
from vypiska.publish.delivery.outbox import Outbox, locked_journal, staged_path
from vypiska.publish.journal import rows
from vypiska.publish.journal.entries import JournalEntry, archive_path, kept_paths
from vypiska.publish.journal.journal import IS_OUT, Journal
from vypiska.publish.journal.storage import journal_folder
from vypiska.publish.operations.manifest_rows import rows_of_listed
from vypiska.readers import checked
from vypiska.settings import Settings

_IDENTITY = ("venue", "day", "recipient", "slot", "correction")
# The document numbers to skip if OUT holds unknown archives: more than any one run gives out.
_UNKNOWN_NUMBERS = 100_000


@dataclass(frozen=True, kw_only=True)
class Recovery:
    """The result of `recover_journal`.

    Attributes:
        archives: How many archives the journal lacked, or had an older record of.
        next_number: The number that the next document will get.
        warnings: What could not be brought back.
    """

    archives: int
    next_number: int
    warnings: list[str] = field(default_factory=list)


@checked
def recover_journal(
    out: str | os.PathLike[str],
    *,
    db: str | os.PathLike[str] | None = None,
    settings: Settings | None = None,
) -> Recovery:
    """Adds to a missing, empty or older journal all that `out` can tell, and pairs the two.

    Nothing is sent, and no number will be given out again.

    Args:
        out: The folder that packages were issued into.
        db: The market database. It is needed only for archives that a manifest lists and the record
            in `out` does not, such as those of version 0.1's journals.
        settings: The settings that the packages were issued with.

    Returns:
        The count of archives and the next number, with warnings.

    Raises:
        VypiskaError: `out` has nothing to tell, or the journal is in use or is another folder's.
    """
    root, settings = Path(out), effective_settings(settings, needs_keys=False)
    folder = journal_folder(root, settings)
    warnings: list[str] = []
    mark, listed = record.last_mark(root), list(archives_in_manifests(root))
    if not (mark or listed):
        raise UsageError(f"{root} has no record and no manifest to recover from")
    with locked_journal(root, settings) as journal:
        with journal.db:
            restored = _restore(journal, _recorded(root, folder, warnings), root)
            if unknown := [item for item in listed if not pairing.is_known(item, journal)]:
                if db is None:
                    raise ArgumentError(
                        f"only manifests tell of {len(unknown)} archive(s); give `db` too,"
                        " so that they can be matched with their packages"
                    )
                serial = max(journal.serial, mark.serial if mark else 0) + 1
                found = rows_of_listed(unknown, db, journal, settings, serial)
                restored += _restore(journal, found, root)
                warnings.append(
                    f"the deliveries and receipts of {len(unknown)} archive(s) are lost"
                )
            strays = _strays(root, journal)
            warnings += [f"nothing tells what {path} is" for path in strays]
            last = _raise_numbers(journal, mark.last_number if mark else 0, bool(strays))
            entries = [journal.entries("id = ?", archive_id)[0] for archive_id in restored]
            if gone := sum(not _keep_bytes(entry, root, folder, journal) for entry in entries):
                warnings.append(
                    f"the bytes of {gone} archive(s) are gone, so they cannot be resent"
                )
        Outbox(root, settings, journal, moscow_now).finish_publishing()
    return Recovery(archives=len(restored), next_number=last + 1, warnings=warnings)


def _recorded(out: Path, folder: Path, warnings: list[str]) -> Iterable[rows.Row]:
    """Yields each archive's latest rows in OUT's record, unless it was lost while held."""
    latest: dict[int, rows.Row] = {}
    for row in record.recorded_rows(out):
        latest[row["id"]] = latest.get(row["id"], {}) | row
    for row in latest.values():
        path = archive_path(*(row[name] for name in ("venue", "day", "recipient", "name")))
        if row["is_held"] and not atomic_files.has_hash(kept_paths(folder, path)[0], row["sha256"]):
            warnings.append(f"{path} was held and has never left; `generate` makes it anew")
        elif "members" in row:
            yield row


def _restore(journal: Journal, archives: Iterable[rows.Row], out: Path) -> list[int]:
    """Stores archives' rows where the journal has none or older ones, and returns their ids."""
    db, restored = journal.db, []
    same = " AND ".join(f"{name} = :{name}" for name in _IDENTITY)
    for row in archives:
        query = f"SELECT *, {IS_OUT} AND NOT is_held AS has_left FROM archives"
        known = db.execute(f"{query} WHERE id = :id OR ({same})", row).fetchall()
        foreign = DataError(f"the journal has issued other archives than {out}: move it away first")
        if any(old["has_left"] and old["sha256"] != row["sha256"] for old in known):
            raise foreign
        if any(old["sha256"] == row["sha256"] and old["serial"] >= row["serial"] for old in known):
            continue
        for old in known:
            for table in reversed(rows.CHILD_TABLES):
                db.execute(f"DELETE FROM {table} WHERE archive_id = ?", (old["id"],))
            db.execute("DELETE FROM archives WHERE id = ?", (old["id"],))
        own = {name: value for name, value in row.items() if name not in rows.CHILD_TABLES}
        if not (row["is_held"] or staged_path(out, row["id"]).exists()):
            own["state"] = "published"
        try:
            restored.append(rows.insert(db, "archives", own))
            for table in rows.CHILD_TABLES:
                for child in row.get(table, ()):
                    fresh = {name: value for name, value in child.items() if name != "id"}
                    rows.insert(db, table, fresh | {"archive_id": restored[-1]})
        except sqlite3.IntegrityError:
            raise foreign from None
    return restored


def _strays(out: Path, journal: Journal) -> list[Path]:
    """Returns the archives in the recipients' folders that the journal does not know."""
    query = f"SELECT venue, day, recipient, name FROM archives WHERE {IS_OUT}"
    known = {out / archive_path(*row) for row in journal.db.execute(query)}
    return sorted(set(out.glob("[!.]*/????-??-??/*/*.zip*")) - known)


def _raise_numbers(journal: Journal, recorded: int, has_strays: bool) -> int:
    """Makes the journal count on from above every number that may be in use, and returns that."""
    (own,) = journal.db.execute("SELECT max(seq) FROM sqlite_sequence").fetchone()
    last: int = max(own or 0, recorded) + _UNKNOWN_NUMBERS * has_strays
    journal.db.execute("DELETE FROM sqlite_sequence")
    journal.db.execute("INSERT INTO sqlite_sequence VALUES ('reports', ?)", (last,))
    return last


def _keep_bytes(entry: JournalEntry, out: Path, folder: Path, journal: Journal) -> bool:
    """Copies an archive back into the journal if need be. Says False if its bytes are lost."""
    kept, signed = kept_paths(folder, entry.relative_path)
    if entry.signed_sha256 and not atomic_files.has_hash(signed, entry.signed_sha256):
        journal.update(entry.id, signed_sha256=None)
    if entry.pruned_at:
        # An older backup may have brought them back.
        for path in (kept, signed):
            path.unlink(missing_ok=True)
        return True
    for source in (kept, out / entry.relative_path, staged_path(out, entry.id)):
        if atomic_files.has_hash(source, entry.sha256):
            if source != kept:
                atomic_files.copy(source, kept, folder / ".part")
            return True
    journal.update(entry.id, pruned_at=moscow_now())
    return False
