import re
import sqlite3
import subprocess
from contextlib import closing

import pytest
import sqlalchemy as sa
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory

import vypiska
from tests.support import COMMAND, DAY, Market
from vypiska.model import Base, database, input_tables, migrations
from vypiska.model.sql import AsText, ExactSum
from vypiska.model.trades import Trade
from vypiska.views.engine.scope import Scope, Snapshot


def test_the_migrations_build_the_model():
    with sa.create_engine("sqlite://", poolclass=sa.NullPool).begin() as connection:
        migrations.upgrade(connection)
        assert compare_metadata(MigrationContext.configure(connection), Base.metadata) == []
        inspector = sa.inspect(connection)
        for table in Base.metadata.tables.values():
            built = {c["sqltext"] for c in inspector.get_check_constraints(table.name)}
            declared = (c for c in table.constraints if isinstance(c, sa.CheckConstraint))
            assert built == {str(constraint.sqltext) for constraint in declared}


def definitions(connection):
    """Every table and index. A table's columns are in order, and its constraints in any."""
    found = {}
    for name, sql in connection.exec_driver_sql("SELECT name, sql FROM sqlite_master"):
        # ALTER TABLE quotes a table's name, and puts a new column on the line of the one before.
        text = re.sub(r"(?<=[A-Z]), (?=[a-z_]+ [A-Z]+\b)", "\n", (sql or "").replace('"', ""))
        lines = [line.strip(" \t,") for line in text.strip().splitlines()]
        constraints = {line for line in lines if line.startswith("CONSTRAINT")}
        found[name] = [line for line in lines if line not in constraints], constraints
    found.pop("sqlite_stat1", None)
    found["alembic_version"] = (
        connection.exec_driver_sql("PRAGMA table_info(alembic_version)").all(),
        connection.exec_driver_sql("SELECT * FROM alembic_version").all(),
    )
    return found


def test_a_new_sqlite_file_has_just_what_the_migrations_would_make(tmp_path):
    with sa.create_engine("sqlite://", poolclass=sa.NullPool).begin() as connection:
        migrations.upgrade(connection)
        migrated = definitions(connection)
    with database.writing(tmp_path / "new.db") as connection:
        assert definitions(connection) == migrated


def test_the_stated_head_is_the_last_migration():
    assert ScriptDirectory(str(migrations.FOLDER)).get_current_head() == migrations.HEAD


def test_every_table_and_column_is_described():
    tables = input_tables().values()
    assert [t.name for t in tables if not t.comment] == []
    assert [str(c) for t in tables for c in t.columns if not c.comment] == []


def test_sums_are_exact(market):
    market.trade(quantity="0.1")
    market.trade(quantity="0.2")
    market.trade(quantity="1" + "0" * 27)
    market.load()
    with database.reading(market.db) as connection:
        assert (
            connection.scalar(sa.select(AsText(ExactSum(Trade.quantity)))) == "1" + "0" * 27 + ".3"
        )


@pytest.mark.parametrize("change", ["instrument_id = 'NONE'", "session = 'noon'", "quantity = '0'"])
def test_the_database_itself_refuses_a_broken_row(market, change):
    market.trade()
    market.load()
    with pytest.raises(vypiska.DataError, match="constraint"), database.writing(market.db) as db:
        db.execute(sa.text(f"UPDATE trades SET {change}"))


def test_reading_cannot_write(market):
    market.load()
    with pytest.raises(vypiska.DataError, match=r"read.?only"), database.reading(market.db) as db:
        db.execute(sa.text("DELETE FROM accounts"))


def test_another_programs_database_is_left_alone(tmp_path):
    path = tmp_path / "other.db"
    with closing(sqlite3.connect(path)) as other:
        other.execute("CREATE TABLE notes (text)")
    before = path.read_bytes()
    with pytest.raises(vypiska.UsageError, match="is not a vypiska database"):
        vypiska.simulate_market(path, DAY)
    assert path.read_bytes() == before


def test_rows_left_unread_may_outlive_their_connection(market, caplog):
    market.trade()
    market.load()
    with database.reading(market.db) as connection:
        pages = Scope(Snapshot(connection), "orex", DAY).pages(sa.select(Trade.trade_no))
        assert len(next(pages)) == 1
    pages.close()
    assert caplog.messages == []


def test_an_old_sqlite_is_named(tmp_path, monkeypatch):
    monkeypatch.setattr("sqlite3.sqlite_version_info", (3, 31, 1))
    with pytest.raises(vypiska.UsageError, match=r"has SQLite 3\.31\.1, and 3\.35 or later"):
        Market(tmp_path, tmp_path / "market.db").load()


def test_a_second_load_waits_for_the_first_and_says_so(tmp_path):
    market = Market(tmp_path, tmp_path / "market.db")
    market.load()
    market.trade()
    command = [COMMAND, "load", "--db", market.db, market.save()]
    with database.writing(market.db):
        second = subprocess.Popen(
            command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True
        )
        assert "waiting for it to end" in second.stderr.readline()
    assert (second.communicate()[1], second.returncode) == ("", 0)


def test_a_password_with_a_bare_at_sign_is_refused_and_not_shown(tmp_path):
    with pytest.raises(vypiska.UsageError, match="write an @ in a password as %40") as caught:
        vypiska.dump(f"postgresql://me:a@s3cret@/db?host={tmp_path}", tmp_path / "tables")
    assert "s3cret" not in str(caught.value)
