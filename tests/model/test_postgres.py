"""What differs between the two kinds of database must not show in a report."""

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
