"""Opens the market database: a SQLite file's path, or a SQLAlchemy URL."""

import os
import re
import sqlite3
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

import sqlalchemy as sa

from vypiska.errors import DataError, UsageError
from vypiska.model import migrations, sqlite, stamps, statistics
from vypiska.model.new_file import drafted

Location = str | os.PathLike[str]


class SnapshotGoneError(Exception):
    """Raised when the wanted snapshot is gone: the database has been written since."""


@contextmanager
def reading(location: Location, *, same_as: str | None = None) -> Iterator[sa.Connection]:
    """Opens one unchanging, read-only snapshot of an existing database.

    With `same_as`, which `export_snapshot` returns, it is another connection's snapshot.
    Raises `SnapshotGoneError` if a SQLite file has been written since.
    """
    url = _existing(location)
    with _transaction(url, writes=False) as connection:
        if same_as and not _file(url):
            snapshot = sa.text("SET TRANSACTION SNAPSHOT :id")
            connection.execute(
                snapshot.bindparams(sa.bindparam("id", same_as, literal_execute=True))
            )
        elif same_as and str(_writes_so_far(connection)) != same_as:
            raise SnapshotGoneError
        migrations.require_current(connection, _display_name(url))
        yield connection


def export_snapshot(connection: sa.Connection) -> tuple[str, str]:
    """Returns the `location` and `same_as` with which another process reads this snapshot."""
    url = connection.engine.url
    if path := _file(url):
        return str(path.absolute()), str(_writes_so_far(connection))
    snapshot = connection.exec_driver_sql("SELECT pg_export_snapshot()").scalar_one()
    return url.render_as_string(hide_password=False), snapshot


def _writes_so_far(connection: sa.Connection) -> int:
    """Returns how many writing transactions a SQLite file has had.

    SQLite cannot share a snapshot, but by this count two readers know that theirs are equal.
    """
    return int(connection.exec_driver_sql("PRAGMA user_version").scalar_one())


@contextmanager
def writing(location: Location) -> Iterator[sa.Connection]:
    """Opens one transaction on a database, creating that if need be. A failure leaves no trace."""
    url = _supported_url(location)
    path = _file(url)
    if path and not path.parent.is_dir():
        raise UsageError(f"there is no folder {path.parent} to hold the database")
    with ExitStack() as stack:
        name = _display_name(url)
        if path and not path.exists() and (draft := stack.enter_context(drafted(path))):
            url = url.set(database=str(draft))
        connection = stack.enter_context(_transaction(url, writes=True, name=name))
        if _is_empty(connection):
            _create(connection, name)
        migrations.require_current(connection, name)
        yield connection
        stamps.stamp_changes(connection)
        if path:
            connection.exec_driver_sql(f"PRAGMA user_version = {_writes_so_far(connection) + 1}")
        else:
            statistics.analyze_changes(connection)


def migrate(location: Location) -> tuple[int, int]:
    """Upgrades a database to the current format. Returns the format before and after."""
    url = _existing(location)
    with _transaction(url, writes=True) as connection:
        found = migrations.known_format(connection, _display_name(url))
        if found != migrations.HEAD:
            _upgrade(connection)
    return int(found), int(migrations.HEAD)


def _is_empty(connection: sa.Connection) -> bool:
    """Says whether the tables are yet to be made: the schema that would get them has none."""
    inspector = sa.inspect(connection)
    if connection.dialect.name == "sqlite":
        return not inspector.get_table_names()
    # The search path may reach others' tables, or our own, in a later schema.
    own = inspector.default_schema_name
    return not (inspector.has_table("memberships_keys") or inspector.get_table_names(own))


def _create(connection: sa.Connection, name: str) -> None:
    if connection.dialect.name == "sqlite":
        sqlite.create_tables(connection)
        statistics.assume_a_busy_market(connection)
        return
    if (encoding := connection.exec_driver_sql("SHOW server_encoding").scalar()) != "UTF8":
        raise UsageError(
            f"{name} is in {encoding}, which cannot hold all text; create it with ENCODING 'UTF8'"
        )
    # Only our own schema is searched, or Alembic could find another program's version table.
    connection.exec_driver_sql(
        "SELECT set_config('search_path', quote_ident(current_schema), true)"
    )
    migrations.upgrade(connection)


def _upgrade(connection: sa.Connection) -> None:
    migrations.upgrade(connection)
    if connection.dialect.name == "sqlite":
        statistics.assume_a_busy_market(connection)


def _existing(location: Location) -> sa.URL:
    """Returns the database's URL. Raises `UsageError` if it names a missing SQLite file."""
    url = _supported_url(location)
    if (path := _file(url)) and not path.is_file():
        raise UsageError(f"there is no database at {path}; `load` or `simulate` creates one")
    return url


def parsed_url(location: Location) -> sa.URL:
    """Returns the URL of any database, or raises a `UsageError` that shows no password."""
    text = os.fspath(location)
    if "://" not in text:
        return sa.URL.create("sqlite", database=text)
    try:
        url = sa.make_url(text)
    except (sa.exc.ArgumentError, ValueError):
        raise UsageError("the database URL cannot be parsed") from None
    # The rest of such a password would be shown as the host's name.
    after_password = text.partition("://")[2].partition(":")[2].partition("@")[2]
    is_cut = "@" in after_password.partition("?")[0] or re.search(r"\?\w+=", url.password or "")
    if url.password is not None and is_cut:
        raise UsageError("the database URL cannot be parsed: write an @ in a password as %40")
    is_plain = url.drivername in ("postgres", "postgresql")
    return url.set(drivername="postgresql+psycopg") if is_plain else url


def _supported_url(location: Location) -> sa.URL:
    url = parsed_url(location)
    if url.get_backend_name() not in ("sqlite", "postgresql"):
        raise UsageError(f"{url.get_backend_name()} is not supported: use SQLite or PostgreSQL")
    return url


def _file(url: sa.URL) -> Path | None:
    """Returns the path of a SQLite database, or None for a server's."""
    return Path(url.database or "") if url.get_backend_name() == "sqlite" else None


def _display_name(url: sa.URL) -> str:
    """Returns the database's name with no password, which may stand in the query string too."""
    return str(_file(url) or url.set(query={}).render_as_string(hide_password=True))


@contextmanager
def _transaction(url: sa.URL, *, writes: bool, name: str = "") -> Iterator[sa.Connection]:
    """Opens a connection and a transaction, turning the driver's errors into this package's."""
    name = name or _display_name(url)
    engine = sqlite.engine_for(url, writes) if _file(url) else _postgresql(url, writes)
    try:
        try:
            connection = engine.connect()
        except sa.exc.DBAPIError as error:
            raise UsageError(f"cannot open {name}: {_cause(error)}") from None
        with connection, connection.begin():
            yield connection
    except (sa.exc.DBAPIError, sqlite3.Error) as error:
        raise DataError(f"{name}: {_cause(error)}") from error
    finally:
        engine.dispose()


def _cause(error: Exception) -> str:
    """Returns a database error's reason, in one line."""
    cause = getattr(error, "orig", error)
    if getattr(cause, "sqlite_errorname", "") == "SQLITE_READONLY_DIRECTORY":
        return "its folder must be writable, since SQLite keeps a log beside the file"
    return str(cause).strip().partition("\n")[0]


def _postgresql(url: sa.URL, writes: bool) -> sa.Engine:
    try:
        engine = sa.create_engine(
            url,
            poolclass=sa.NullPool,
            client_encoding="utf8",
            isolation_level="READ COMMITTED" if writes else "REPEATABLE READ",
            execution_options={"postgresql_readonly": not writes},
        )
    except (ImportError, sa.exc.NoSuchModuleError):
        raise UsageError("the PostgreSQL driver is missing: install the `postgres` extra") from None

    @sa.event.listens_for(engine, "begin")
    def begin(connection: sa.Connection) -> None:
        # Compiling a wide statement takes longer than running it. Cursors are read to the end.
        connection.exec_driver_sql(
            "SET LOCAL DateStyle = ISO; SET LOCAL jit = off; SET LOCAL cursor_tuple_fraction = 1"
        )
        # A run holds its snapshot while it zips, delivers, or waits for its workers.
        connection.exec_driver_sql("SET LOCAL idle_in_transaction_session_timeout = 0")
        if writes:
            # A foreign key's plan is made while its table is small, and kept as the table grows.
            connection.exec_driver_sql("SET LOCAL enable_seqscan = off")
            # One writer at a time, as on SQLite, however long the one before takes.
            connection.exec_driver_sql(
                "SET LOCAL lock_timeout = 0; SET LOCAL statement_timeout = 0"
            )
            connection.exec_driver_sql("SELECT pg_advisory_xact_lock(hashtext('vypiska'))")

    return engine
