"""What a release has stored or read must open, whole, in this version.

`releases/<commit>.tar.xz` was written by that release, and is never written again. It holds:

- `input/`, the release's sample, and `vypiska.toml`;
- `overrides/`, all the release's templates and schemas;
- `market.db`: the sample, with one trade cancelled afterwards, and `dump/`, its tables;
- `out/` and `journal/`: 2026-03-28..31, with corrections and withheld packages;
- `status.json`, which the release printed for them at `STATUS_AT`.
"""

import csv
import json
import shutil
import sqlite3
import tarfile
from contextlib import closing
from dataclasses import replace
from datetime import date, datetime
from pathlib import Path

import pytest
import sqlalchemy as sa

import vypiska
from tests.support import DAY, published, run_here
from vypiska.model import migrations

RELEASES = sorted(Path(__file__).with_name("releases").glob("*.tar.xz"))
STATUS_AT = datetime(2026, 4, 1, 9, 50)


@pytest.fixture(params=RELEASES, ids=lambda path: path.name.partition(".")[0])
def release(request, tmp_path):
    with tarfile.open(request.param) as archive:
        archive.extractall(tmp_path / "release", filter="data")
    return tmp_path / "release"


def tables_in(folder):
    def rows(path):
        with path.open(encoding="utf-8-sig", newline="") as file:
            filled = ({k: v for k, v in row.items() if v} for row in csv.DictReader(file))
            return sorted(filled, key=lambda row: sorted(row.items()))

    return {path.stem: found for path in folder.glob("*.csv") if (found := rows(path))}


def with_keys_of(old, new):
    """Returns `new` without the fields that have been added since `old` was written."""
    if isinstance(old, dict):
        return {key: with_keys_of(value, new[key]) for key, value in old.items()}
    if isinstance(old, list):
        return [with_keys_of(*pair) for pair in zip(old, new, strict=True)]
    return new


def test_the_database_opens_whole(release):
    vypiska.migrate(release / "market.db")
    vypiska.dump(release / "market.db", release / "again")
    assert tables_in(release / "again") == tables_in(release / "dump")
    with closing(sqlite3.connect(release / "market.db")) as connection:
        assert connection.execute("PRAGMA foreign_key_check").fetchall() == []
        assert connection.execute("PRAGMA integrity_check").fetchall() == [("ok",)]


def test_the_same_rows_migrate_on_postgresql(release, postgres):
    with postgres.database() as url, closing(sqlite3.connect(release / "market.db")) as stored:
        (stored_format,) = stored.execute("SELECT version_num FROM alembic_version").fetchone()
        engine = sa.create_engine(url.replace(":", "+psycopg:", 1), poolclass=sa.NullPool)
        with engine.begin() as connection:
            migrations.upgrade(connection, stored_format)
            # The rows are known to be consistent, so their order need not satisfy foreign keys.
            connection.exec_driver_sql("SET session_replication_role = replica")
            cursor = connection.connection.driver_connection.cursor()
            for table in set(sa.inspect(connection).get_table_names()) - {"alembic_version"}:
                with cursor.copy(f"COPY {table} FROM STDIN") as copy:
                    for row in stored.execute(f"SELECT * FROM {table}"):
                        copy.write_row(row)
        vypiska.migrate(url)
        vypiska.dump(url, release / "again")
    assert tables_in(release / "again") == tables_in(release / "dump")


def test_the_journal_opens_whole(release):
    def on_record(overview):
        return {
            (p["venue"], p["day"], p["cut"], p["recipient"], *p["forms"]): p["editions"]
            for p in overview["packages"]
            if p["editions"]
        }

    before, stored = published(release / "out"), ("--db", "market.db", "--out", "out")
    assert run_here("migrate", *stored, cwd=release).returncode == 0
    period = ("--date", "2026-03-28..2026-03-31", "--now", STATUS_AT)
    now = json.loads(run_here("status", *stored, *period, "--json", "--verify", cwd=release).stdout)
    then = on_record(json.loads((release / "status.json").read_bytes()))
    assert on_record(now).keys() == then.keys()
    assert with_keys_of(then, on_record(now)) == then
    assert now["verified"] == sum(name.endswith(".zip") for name in before) == 128
    assert published(release / "out") == before


def test_nothing_that_the_release_issued_goes_out_twice(release):
    settings = vypiska.Settings.read(release / "vypiska.toml")
    db, out = release / "market.db", release / "out"
    vypiska.migrate(db, out, settings=settings)
    before = published(out)
    for day in (date(2026, 3, 28), DAY):
        outcome = vypiska.generate(db, day, out, now=STATUS_AT, settings=settings)
        assert {package.status for package in outcome.packages} <= {"unchanged", "changed"}
        assert "unchanged" in {package.status for package in outcome.packages} or day != DAY
    assert published(out) == before


def test_a_journal_is_recovered_from_the_releases_manifests(release):
    settings = vypiska.Settings.read(release / "vypiska.toml")
    db, out = release / "market.db", release / "out"
    vypiska.migrate(db)
    before = published(out)
    shutil.rmtree(release / "journal")
    assert vypiska.recover_journal(out, db=db, settings=settings).archives == 128
    vypiska.generate(db, DAY, out, now=STATUS_AT, settings=settings)
    assert published(out) == before


@pytest.mark.slow
def test_the_input_files_and_the_overrides_still_work(release):
    settings = vypiska.Settings.read(release / "vypiska.toml")
    settings = replace(settings, journal=None, overrides=release / "overrides")
    vypiska.load_files(release / "new.db", release / "input", settings=settings)
    for day in (date(2026, 3, 28), DAY):
        outcome = vypiska.generate(
            release / "new.db", day, release / "new", now=STATUS_AT, settings=settings
        )
        assert outcome.errors == []
