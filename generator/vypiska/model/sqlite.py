"""Connects to SQLite files, and gives a new one its tables."""

import logging
import sqlite3
from functools import cache
from itertools import count
from typing import Any

import sqlalchemy as sa
from sqlalchemy.schema import CreateIndex, CreateTable
from sqlalchemy.util import LRUCache

from vypiska.errors import UsageError
from vypiska.model import migrations
from vypiska.model.base import Base
from vypiska.model.sql import register_sqlite_functions

_log = logging.getLogger(__name__)

_OLDEST_VERSION = (3, 35)
_READER_WAITS = 60
WAIT_STEP = 2
"""The seconds after which a waiting writer says so, and can be interrupted."""
WAITING = "another load is writing to %s; waiting for it to end"


def _dialect() -> sa.Dialect:
    """Returns a SQLite dialect that is ready for use."""
    # It learns the library's version from its first connection.
    with sa.create_engine("sqlite://", poolclass=sa.NullPool).connect() as connection:
        return connection.dialect


# One of each for all files, so that a process compiles a statement once and not once a call.
_DIALECT = _dialect()
_COMPILED = LRUCache[object, object](1000)

_CREATE_VERSION_TABLE = (
    "CREATE TABLE alembic_version (version_num VARCHAR(32) NOT NULL,"
    " CONSTRAINT alembic_version_pkc PRIMARY KEY (version_num))"
)


def engine_for(url: sa.URL, writes: bool) -> sa.Engine:
    """Returns an engine for a SQLite file. Unless it `writes`, its connections are read-only."""
    require_recent_version()

    def connect() -> sqlite3.Connection:
        (file,), options = _DIALECT.create_connect_args(url)
        # The driver's own transactions would leave out reads, DDL and savepoints.
        own: dict[str, Any] = {**options, "timeout": _READER_WAITS, "isolation_level": None}
        connection: sqlite3.Connection = sqlite3.connect(file, **own)
        try:
            _configure(connection, writes)
        except BaseException:
            connection.close()
            raise
        return connection

    pool = sa.NullPool(connect, dialect=_DIALECT)  # type: ignore[arg-type]
    engine = sa.Engine(pool, _DIALECT, url, execution_options={"compiled_cache": _COMPILED})

    @sa.event.listens_for(engine, "begin")
    def begin(connection: sa.Connection) -> None:
        _begin_writing(connection) if writes else connection.exec_driver_sql("BEGIN")

    return engine


def require_recent_version() -> None:
    """Raises `UsageError` if Python's SQLite is too old for the database and the journal."""
    if sqlite3.sqlite_version_info < _OLDEST_VERSION:
        found, oldest = (
            ".".join(map(str, v)) for v in (sqlite3.sqlite_version_info, _OLDEST_VERSION)
        )
        raise UsageError(f"this Python has SQLite {found}, and {oldest} or later is needed")


def _begin_writing(connection: sa.Connection) -> None:
    """Begins a transaction once no other writer has one, however long that takes."""
    driver = connection.connection.driver_connection
    assert driver
    driver.execute(f"PRAGMA busy_timeout = {WAIT_STEP * 1000}")
    for attempt in count():
        try:
            driver.execute("BEGIN IMMEDIATE")
            break
        except sqlite3.OperationalError as error:
            if not error.sqlite_errorname.startswith("SQLITE_BUSY"):
                raise
            if not attempt:
                _log.warning(WAITING, connection.engine.url.database)
    driver.execute(f"PRAGMA busy_timeout = {_READER_WAITS * 1000}")


def _configure(connection: sqlite3.Connection, writes: bool) -> None:
    if add_functions := _DIALECT.on_connect():
        add_functions(connection)
    register_sqlite_functions(connection)
    connection.execute("PRAGMA foreign_keys = ON")
    connection.execute(f"PRAGMA cache_size = -{32_000 if writes else 12_000}")
    if not writes:
        connection.execute("PRAGMA query_only = ON")
    elif not connection.execute("PRAGMA page_count").fetchone()[0]:
        connection.execute("PRAGMA page_size = 8192")
        # With a write-ahead log, a load neither waits for readers nor disturbs them.
        connection.execute("PRAGMA journal_mode = WAL")


def create_tables(connection: sa.Connection) -> None:
    """Creates the current format's tables in an empty database, straight from the model.

    That is several times quicker than the migrations. A test shows that the result is theirs.
    """
    for statement in _definitions():
        connection.exec_driver_sql(statement)
    connection.exec_driver_sql("INSERT INTO alembic_version VALUES (?)", (migrations.HEAD,))


@cache
def _definitions() -> list[str]:
    """Returns the CREATE statement of every table and index."""
    tables = Base.metadata.tables.values()
    indexes = (i for table in tables for i in sorted(table.indexes, key=lambda i: str(i.name)))
    elements: list[CreateTable | CreateIndex] = [
        *map(CreateTable, tables),
        *map(CreateIndex, indexes),
    ]
    return [
        *(str(element.compile(dialect=_DIALECT)) for element in elements),
        _CREATE_VERSION_TABLE,
    ]
