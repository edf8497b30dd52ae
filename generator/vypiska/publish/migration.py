"""Brings a database and a journal of an older format up to this version's."""

import os
from dataclasses import dataclass
from pathlib import Path

from vypiska.errors import ArgumentError
from vypiska.model import database
from vypiska.publish.delivery.outbox import existing_journal, locked
from vypiska.publish.journal.storage import migrate_journal
from vypiska.readers import checked
from vypiska.settings import Settings


@dataclass(frozen=True, kw_only=True)
class Migration:
    """What `migrate` did to the database or the journal: nothing, if the formats are equal.

    Attributes:
        subject: `database` or `journal`.
        old_format: The number of the format that it had.
        new_format: The number of the format that it has.
    """

    subject: str
    old_format: int
    new_format: int


@checked
def migrate(
    db: str | os.PathLike[str] | None = None,
    out: str | os.PathLike[str] | None = None,
    *,
    settings: Settings | None = None,
) -> list[Migration]:
    """Upgrades a database, a journal or both to this version's format, each wholly or not at all.

    Args:
        db: The market database: a SQLite file's path, or a SQLAlchemy URL.
        out: The folder of packages whose journal is to be upgraded.
        settings: The settings, whose `journal` may put the journal outside `out`.

    Returns:
        One result for each that was given, the database's first.

    Raises:
        VypiskaError: Neither is given, or one is missing, in use, too new or fails to upgrade.
    """
    if db is None and out is None:
        raise ArgumentError("give `db`, `out` or both")
    folder = None if out is None else existing_journal(Path(out), settings or Settings())
    formats = {} if db is None else {"database": database.migrate(db)}
    if folder:
        with locked(folder):
            formats["journal"] = migrate_journal(folder)
    return [
        Migration(subject=subject, old_format=old, new_format=new)
        for subject, (old, new) in formats.items()
    ]
