"""What differs between the two kinds of database must not show in a report."""

import time

import psycopg
import pytest
import sqlalchemy as sa

import vypiska
from tests.support import DAY, NOW, Market, published, run


def test_every_form_has_the_same_bytes_as_from_sqlite(postgres, tmp_path):
    with postgres.database() as url:
        for name, db in (("sqlite", tmp_path / "market.db"), ("postgresql", url)):
            vypiska.simulate_market(db, DAY, scenario="coverage", seed=3)
            assert vypiska.generate(db, DAY, tmp_path / name, now=NOW, max_records=40).ok
    assert published(tmp_path / "postgresql") == published(tmp_path / "sqlite")


def test_text_sorts_by_code_point_whatever_the_locale(postgres, tmp_path):
    names = ["B-2", "B1", "Z", "a", "b"]
    with postgres.database() as url:
        market = Market(tmp_path, url)
        for name in reversed(names):
            market.instrument(name)
            market.trade(instrument_id=name)
        assert [record["SecurityId"] for record in market.records("EXC03")] == names


def test_a_password_is_never_printed(postgres):
    for url in (
        postgres.url("absent").replace("postgres@", "postgres:hunter2@"),
        postgres.url("absent?password=hunter2"),
    ):
        result = run("check", "--db", url, "--date", DAY)
        assert result.returncode == 2
        assert 'database "absent" does not exist' in result.stderr
        assert "hunter2" not in result.stderr


@pytest.mark.parametrize("encoding", ["SQL_ASCII", "WIN1251"])
def test_a_server_that_cannot_hold_all_text_is_refused(postgres, tmp_path, encoding):
    name = f"narrow_{encoding.lower()}"
    locale = "LOCALE 'C' LOCALE_PROVIDER libc TEMPLATE template0"
    postgres.execute(f"CREATE DATABASE {name} ENCODING '{encoding}' {locale}")
    with postgres.database() as url, pytest.raises(vypiska.UsageError, match=f"is in {encoding}"):
        Market(tmp_path, sa.make_url(url).set(database=name).render_as_string(False)).load()


def test_a_roles_own_schema_serves_beside_others_tables_and_a_strict_server(postgres, tmp_path):
    with postgres.database() as url:
        with psycopg.connect(url) as admin:
            admin.execute(
                "CREATE TABLE trades (id int); CREATE TABLE alembic_version (version_num text)"
            )
            admin.execute("CREATE SCHEMA AUTHORIZATION CURRENT_USER")
            for setting in (
                "idle_in_transaction_session_timeout = 100",
                "client_encoding = LATIN1",
            ):
                admin.execute(f"ALTER DATABASE {admin.info.dbname} SET {setting}")
        market = Market(tmp_path, url.replace("postgresql:", "postgres:"))
        market.trade()
        assert market.generate(cuts=["day"], progress=lambda *_: time.sleep(0.2)).errors == []
        assert market.records("EXC03", element="DOC_INFO")[0]["FirmName"] == "Фирма AAA"
