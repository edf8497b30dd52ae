from datetime import date, datetime

import pytest
from hypothesis import settings

import vypiska
from tests.postgres import running_server
from tests.support import DAY, NOW, Market
from tests.venues.derivatives import Forts

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.load_profile("seeded")


def pytest_addoption(parser):
    parser.addoption(
        "--postgres", action="store_true", help="run just the database tests, on PostgreSQL"
    )


def pytest_collection_modifyitems(config, items):
    if config.option.postgres:
        items[:] = [item for item in items if {"db", "postgres"} & set(item.fixturenames)]


@pytest.fixture(scope="session")
def postgres(request):
    if not request.config.option.postgres:
        pytest.skip("needs PostgreSQL: `make test-postgres` runs it")
    with running_server() as server:
        yield server


@pytest.fixture
def db(request, tmp_path):
    """A database with nothing in it, of the kind that is under test."""
    if request.config.option.postgres:
        with request.getfixturevalue("postgres").database() as url:
            yield url
    else:
        yield tmp_path / "market.db"


@pytest.fixture
def market(tmp_path, db):
    return Market(tmp_path, db)


@pytest.fixture(scope="session")
def sample_out(tmp_path_factory):
    out = tmp_path_factory.mktemp("sample")
    assert vypiska.demo(out).errors == []
    return out


@pytest.fixture(scope="session")
def typical_db(tmp_path_factory):
    db = tmp_path_factory.mktemp("typical") / "market.db"
    vypiska.simulate_market(db, DAY.replace(day=27), days=3, trades=700, seed=7)
    return db


@pytest.fixture(scope="session")
def typical_out(typical_db):
    out = typical_db.with_name("out")
    outcome = vypiska.generate(typical_db, DAY, out, now=NOW, max_records=150)
    assert (outcome.errors, outcome.warnings) == ([], [])
    return out


@pytest.fixture
def forts(tmp_path, db):
    return Forts(tmp_path, db)


@pytest.fixture(scope="session")
def forts_week(tmp_path_factory):
    """OUT for five trading days of derivatives, with the weekend among them."""
    db = tmp_path_factory.mktemp("forts") / "market.db"
    first, last, venues = date(2026, 8, 26), date(2026, 9, 1), ["moex-derivatives"]
    vypiska.simulate_market(
        db, first, days=5, venues=venues, firms=5, trades=60, scenario="coverage"
    )
    now = datetime(2026, 9, 2, 3)
    outcome = vypiska.generate(db, first, db.with_name("out"), until=last, now=now)
    assert (outcome.errors, outcome.warnings) == ([], [])
    return db.with_name("out")
