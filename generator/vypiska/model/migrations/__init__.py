"""Creates and upgrades the tables, through Alembic."""

from pathlib import Path

import sqlalchemy as sa

from vypiska.errors import UsageError

FOLDER = Path(__file__).parent

# Stated here so that opening a database need not import Alembic; a test keeps it true.
HEAD = "0001"


def upgrade(connection: sa.Connection, revision: str = "head") -> None:
    from alembic import command
    from alembic.config import Config

    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(FOLDER).replace("%", "%%"))
    command.upgrade(config, revision)


def require_current(connection: sa.Connection, name: str) -> None:
    if not sa.inspect(connection).has_table("alembic_version"):
        raise UsageError(f"{name} is not a vypiska database")
    found = connection.scalar(sa.text("SELECT version_num FROM alembic_version"))
    if found != HEAD:
        raise UsageError(f"{name} has format {found}, and this version reads {HEAD}")
