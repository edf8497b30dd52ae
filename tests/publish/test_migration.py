import shutil
import sqlite3
from contextlib import closing

import pytest
import sqlalchemy as sa

import vypiska
from tests.support import DAY, published, run, run_here
from vypiska.model import database, migrations
from vypiska.publish.journal import storage

NEXT_MIGRATION = """
import sqlalchemy as sa
from alembic import op

revision, down_revision = "{next:04}", "{head}"

def upgrade():
    op.add_column("firms", sa.Column("website", sa.Text))
    {more}
"""
HEAD, FORMAT = int(migrations.HEAD), len(storage.SCRIPTS)


@pytest.fixture
def issued(market):
    market.trade()
    market.generate(cuts=["day"])
    return market


@pytest.fixture
def next_version(monkeypatch, tmp_path):
    """Makes this the product's next version, with one more format of each."""

    def become(more="", sql=""):
        folder = shutil.copytree(migrations.FOLDER, tmp_path / "migrations")
        text = NEXT_MIGRATION.format(next=HEAD + 1, head=migrations.HEAD, more=more)
        (folder / "versions/next.py").write_text(text)
        (tmp_path / "next.sql").write_text(f"ALTER TABLE archives ADD COLUMN note TEXT; {sql}")
        monkeypatch.setattr(migrations, "FOLDER", folder)
        monkeypatch.setattr(migrations, "HEAD", f"{HEAD + 1:04}")
        monkeypatch.setattr(storage, "SCRIPTS", [*storage.SCRIPTS, tmp_path / "next.sql"])

    return become


def test_an_older_format_waits_for_the_command_and_then_opens_whole(issued, next_version):
    before = published(issued.out)
    next_version()
    with pytest.raises(vypiska.UsageError, match=r"older format .*: `vypiska migrate --db`"):
        issued.generate()
    assert vypiska.migrate(issued.db) == [
        vypiska.Migration(subject="database", old_format=HEAD, new_format=HEAD + 1)
    ]
    with pytest.raises(vypiska.UsageError, match=r"older format .*: `vypiska migrate --out`"):
        issued.generate()
    assert [done.new_format for done in vypiska.migrate(issued.db, issued.out)] == [
        HEAD + 1,
        FORMAT + 1,
    ]
    assert {package.status for package in issued.generate(cuts=["day"]).packages} == {"unchanged"}
    assert published(issued.out) == before


def test_a_migration_that_fails_changes_nothing(issued, next_version, monkeypatch):
    next_version('op.execute("SELECT nothing")', "SELECT nothing_here;")
    for subject in ({"db": issued.db}, {"out": issued.out}):
        with pytest.raises(vypiska.DataError):
            vypiska.migrate(**subject)
    monkeypatch.undo()
    with database.reading(issued.db) as connection:
        assert "website" not in [c["name"] for c in sa.inspect(connection).get_columns("firms")]
    assert issued.generate(cuts=["day"]).ok


@pytest.mark.parametrize("command", [("generate", "--date", DAY), ("status",), ("migrate",)])
def test_a_newer_format_is_refused_in_one_line(issued, command):
    arguments = (*command, "--db", issued.db, "--out", issued.out)
    journal = issued.out / ".journal/journal.db"
    with closing(sqlite3.connect(journal)) as connection:
        connection.execute("PRAGMA user_version = 99")
    result = run(*arguments)
    assert (result.returncode, result.stderr) == (
        2,
        f"error: {journal} has format 99, and this version reads up to {FORMAT}: upgrade vypiska\n",
    )
    with database.writing(issued.db) as connection:
        connection.execute(sa.text("UPDATE alembic_version SET version_num = '0099'"))
    with pytest.raises(vypiska.UsageError, match=r"has format 0099, .* upgrade vypiska$"):
        issued.generate()


def test_migrating_what_is_current_or_absent(issued, tmp_path):
    result = run("migrate", "--db", issued.db, "--out", issued.out)
    assert result.stdout.count("already has format") == 2
    for flag in ("--db", "--out"):
        assert run_here("migrate", flag, tmp_path / "absent").returncode == 2
    assert not (tmp_path / "absent").exists()
