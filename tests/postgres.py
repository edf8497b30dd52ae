"""A PostgreSQL server of the tests' own, on loopback, from the programs that are installed."""

import os
import shutil
import socket
import subprocess
import tempfile
from contextlib import contextmanager
from functools import cached_property
from itertools import count
from pathlib import Path

import psycopg

from vypiska.model.database import writing


def _programs():
    debians = sorted(Path("/usr/lib/postgresql").glob("*/bin/initdb"))
    found = debians[-1] if debians else shutil.which("initdb")
    assert found, "PostgreSQL's server programs are not installed"
    return Path(found).parent


class Server:
    def __init__(self, port):
        self.port, self._numbers = port, count(1)

    def url(self, name):
        return f"postgresql://postgres@127.0.0.1:{self.port}/{name}"

    def execute(self, statement):
        with psycopg.connect(self.url("postgres"), autocommit=True) as connection:
            cursor = connection.execute(statement)
            return cursor.fetchall() if cursor.description else None

    @cached_property
    def _template(self):
        """Copying a database is quicker than running the migrations."""
        self.execute("CREATE DATABASE tables_only")
        with writing(self.url("tables_only")):
            return "tables_only"

    @contextmanager
    def database(self, with_tables=False):
        name = f"market_{next(self._numbers)}"
        template = self._template if with_tables else "template1"
        self.execute(f"CREATE DATABASE {name} TEMPLATE {template}")
        yield self.url(name)
        self.execute(f"DROP DATABASE {name} WITH (FORCE)")


@contextmanager
def running_server(*, durable=False):
    # The server refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None

    def call(program, *arguments):
        command = [_programs() / program, "-D", folder, *arguments]
        subprocess.run(command, user=user, cwd=folder, check=True, stdout=subprocess.DEVNULL)

    with socket.create_server(("127.0.0.1", 0)) as probe:
        port = probe.getsockname()[1]
    with tempfile.TemporaryDirectory() as folder:
        if user:
            shutil.chown(folder, user)
        # A Russian locale sorts text otherwise than SQLite does, and a German date style prints
        # dates otherwise: neither may show in a report.
        locale = ("--locale=C", "--locale-provider=icu", "--icu-locale=ru-RU")
        call("initdb", "-U", "postgres", "-A", "trust", "-E", "UTF8", "--no-sync", *locale)
        options = f"-p {port} -h 127.0.0.1 -k {folder} -c DateStyle=German"
        options += "" if durable else " -c fsync=off"
        call("pg_ctl", "-o", options, "-l", "log", "-w", "start")
        try:
            yield Server(port)
        finally:
            call("pg_ctl", "-m", "immediate", "stop")
