"""Creates and upgrades the tables, through Alembic."""

from pathlib import Path

import sqlalchemy as sa

from vypiska.errors import UsageError, newer_format, older_format

FOLDER = Path(__file__).parent

# Stated here so that opening a database need not import Alembic; a test keeps it true.
HEAD = "0002"


def upgrade(connection: sa.Connection, revision: str = "head") -> None:
    """Runs the migrations that the database lacks, up to `revision`."""
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(FOLDER).replace("%", "%%"))
    command.upgrade(config, revision)


def known_format(connection: sa.Connection, name: str) -> str:
    """Returns the database's format, which is this version's or an older one.

    Raises `UsageError`, which calls it `name`, if it is newer or another program's.
    """
    found = ""
    if sa.inspect(connection).has_table("alembic_version"):
        found = connection.scalar(sa.text("SELECT version_num FROM alembic_version")) or ""
    if not (found.isdigit() and len(found) == len(HEAD)):
        raise UsageError(f"{name} is not a vypiska database")
    if found > HEAD:
        raise newer_format(name, found, HEAD)
    return found


def require_current(connection: sa.Connection, name: str) -> None:
    """Raises `UsageError` unless the database has this version's format."""
    if (found := known_format(connection, name)) != HEAD:
        raise older_format(name, found, "--db")
