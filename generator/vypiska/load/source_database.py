"""Opens another system's database, to read and never to write."""

import re
import sqlite3
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import sqlalchemy as sa

from vypiska.errors import UsageError
from vypiska.model.database import parsed_url

_SNAPSHOT_WITHOUT_WRITES = {
    "sqlite": ("PRAGMA query_only = ON", "BEGIN"),
    "postgresql": (
        "SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY",
        # Else a day would begin at the server's midnight.
        "SET LOCAL TIME ZONE 'Europe/Moscow'",
        # The driver can read a zoned moment in no other style.
        "SET LOCAL DateStyle = 'ISO'",
        "SET LOCAL idle_in_transaction_session_timeout = 0",
    ),
    "mysql": ("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY",),
    "mariadb": ("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ, READ ONLY",),
    "oracle": ("SET TRANSACTION READ ONLY",),
}
_SECRET_OPTIONS = ("pass", "pwd", "secret", "token", "odbc_connect")


class SourceDatabase:
    """Another system's database, given by a SQLAlchemy URL or a SQLite file's path."""

    def __init__(self, location: str) -> None:
        self._url = url = parsed_url(location)
        is_sqlite = url.get_backend_name() == "sqlite"
        self._file = Path(url.database or "") if is_sqlite else None
        shown = url.set(drivername=url.get_backend_name(), query={})
        name = str(self._file or shown.render_as_string(hide_password=True))
        self.name = re.sub(r"(?i)(password|pwd)(=|%3D).*", r"\1=***", name)
        """The location without its password, which is safe to print."""

    @contextmanager
    def snapshot(self) -> Iterator[sa.Connection]:
        """Opens a connection in one transaction, which is never committed."""
        engine = self._engine()
        try:
            with self._connect(engine) as connection:
                yield connection
        finally:
            engine.dispose()

    def cause(self, error: BaseException) -> str:
        """Returns a driver's error in one line, with any password that it repeats masked."""
        text = str(getattr(error, "orig", None) or error).strip()
        secrets = [self._url.password or ""]
        for option, values in self._url.normalized_query.items():
            secrets += values if any(word in option.lower() for word in _SECRET_OPTIONS) else ()
        for secret in sorted(filter(None, secrets), key=len, reverse=True):
            text = text.replace(secret, "***")
        return text.partition("\n")[0]

    def _engine(self) -> sa.Engine:
        if self._file:
            if not self._file.is_file():
                # What is not a URL may still be a connection string, with its password.
                is_path = not {"=", "@"} & set(self.name)
                raise UsageError(f"there is no database at {self.name if is_path else 'that path'}")
            uri = f"{self._file.resolve().as_uri()}?mode=ro"
            return sa.create_engine(
                "sqlite://",
                creator=lambda: sqlite3.connect(uri, uri=True, isolation_level=None, timeout=60),
                poolclass=sa.NullPool,
            )
        try:
            is_postgresql = self._url.drivername.startswith("postgresql+psycopg")
            options = {"client_encoding": "utf8"} if is_postgresql else {}
            return sa.create_engine(self._url, poolclass=sa.NullPool, **options)
        except sa.exc.NoSuchModuleError:
            fault = f"SQLAlchemy has no dialect {self._url.drivername}"
        except ImportError as error:
            fault = f"the driver {error.name or self._url.drivername} is not installed"
        except (sa.exc.ArgumentError, ValueError, TypeError) as error:
            fault = self.cause(error)
        raise UsageError(f"cannot open {self.name}: {fault}")

    def _connect(self, engine: sa.Engine) -> sa.Connection:
        try:
            connection = engine.connect()
            for statement in _SNAPSHOT_WITHOUT_WRITES.get(engine.dialect.name, ()):
                connection.exec_driver_sql(statement)
        # Drivers raise what they like for a wrong option or address.
        except Exception as error:
            raise UsageError(f"cannot open {self.name}: {self.cause(error)}") from None
        return connection
