"""First loads of one SQLite file, in processes that overlap."""

import sqlite3
import subprocess
import sys
import time
from contextlib import closing, contextmanager

import pytest

import vypiska
from tests.support import COMMAND, Market
from vypiska.model import database

_SLOW_WRITER = """
import sys
from vypiska.model import database
with database.writing(sys.argv[1]) as connection:
    connection.exec_driver_sql("INSERT INTO currencies (currency, name) VALUES ('XAU', 'Gold')")
    print(flush=True)
    if input() == "fail":
        sys.exit(1)
"""


@pytest.fixture
def file(tmp_path):
    (tmp_path / "db").mkdir()
    return tmp_path / "db" / "market.db"


@contextmanager
def first_writer(file):
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE, "text": True}
    with subprocess.Popen([sys.executable, "-c", _SLOW_WRITER, file], **pipes) as process:
        assert process.stdout.readline() == "\n"
        yield process


def count(file, table):
    with closing(sqlite3.connect(file)) as connection:
        return connection.execute(f"SELECT count(*) FROM {table}").fetchone()[0]


@pytest.mark.slow
@pytest.mark.parametrize(("ending", "currencies"), [("fail", 0), ("succeed", 1)])
def test_a_load_that_waited_keeps_its_rows(tmp_path, file, ending, currencies):
    tables = Market(tmp_path, file).save()
    with (
        first_writer(file) as first,
        subprocess.Popen([COMMAND, "load", "--db", file, tables]) as second,
    ):
        time.sleep(3)
        assert second.poll() is None
        first.communicate(ending)
    assert second.returncode == 0
    assert (count(file, "memberships"), count(file, "currencies")) == (2, currencies)
    assert list(file.parent.iterdir()) == [file]


def test_the_next_load_clears_away_a_killed_one(tmp_path, file):
    with first_writer(file) as first:
        first.kill()
    assert not file.exists()
    Market(tmp_path, file).load()
    assert list(file.parent.iterdir()) == [file]


def test_a_failed_first_load_leaves_nothing(tmp_path, file):
    market = Market(tmp_path, file)
    market.trade(instrument_id="NONE")
    with pytest.raises(vypiska.DataError):
        market.load()
    assert list(file.parent.iterdir()) == []


def test_a_file_that_appears_meanwhile_is_kept(file):
    with pytest.raises(vypiska.DataError, match="created meanwhile"), database.writing(file):
        file.write_text("restored")
    assert file.read_text() == "restored"


def test_a_deleted_databases_log_does_not_enter_a_new_one(tmp_path, file):
    Market(tmp_path / "old", file).load()
    log = file.with_name("market.db-wal")
    with closing(sqlite3.connect(file, isolation_level=None)) as connection:
        connection.execute("DELETE FROM accounts")
        left = log.read_bytes()
    file.unlink()
    log.write_bytes(left)
    Market(tmp_path / "new", file).load()
    assert count(file, "accounts") == 2
