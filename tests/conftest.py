import gc
import shutil
from datetime import date, datetime

import pytest
from filelock import FileLock
from hypothesis import settings

import vypiska
from tests.postgres import running_server
from tests.sample import Sample
from tests.support import DAY, NOW, Market, run
from tests.venues.moex_derivatives.support import Forts

settings.register_profile("seeded", derandomize=True, deadline=None, database=None)
settings.register_profile("thorough", settings.get_profile("seeded"), max_examples=1000)
settings.load_profile("seeded")


def pytest_configure():
    # As in the command: at the usual rate, collecting takes a quarter of the time.
    gc.set_threshold(100_000)


def pytest_collection_finish():
    gc.freeze()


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
    """A database with no rows in it, of the kind that is under test."""
    if request.config.option.postgres:
        with request.getfixturevalue("postgres").database(with_tables=True) as url:
            yield url
    else:
        yield tmp_path / "market.db"


@pytest.fixture
def market(tmp_path, db):
    return Market(tmp_path, db)


@pytest.fixture(scope="session")
def built_once(request, tmp_path_factory):
    """Gives a folder that `build` has filled, in whichever of the run's processes asked first."""
    own = tmp_path_factory.getbasetemp()
    root = own.parent if hasattr(request.config, "workerinput") else own

    def folder_of(name, build):
        folder, done = root / f"shared-{name}", root / f"shared-{name}.done"
        with FileLock(root / f"shared-{name}.lock"):
            if not done.exists():
                shutil.rmtree(folder, ignore_errors=True)
                folder.mkdir()
                build(folder)
                done.touch()
        return folder

    return folder_of


@pytest.fixture(scope="session")
def sample_out(built_once):
    def build(folder):
        result = run("demo", cwd=folder)
        assert (result.returncode, result.stderr) == (0, "")

    return built_once("sample", build) / "out"


@pytest.fixture(scope="session")
def typical_db(built_once):
    def build(folder):
        first = DAY.replace(day=27)
        vypiska.simulate_market(folder / "market.db", first, days=3, trades=700, seed=7)

    return built_once("typical", build) / "market.db"


@pytest.fixture(scope="session")
def typical_out(built_once, typical_db):
    def build(out):
        outcome = vypiska.generate(typical_db, DAY, out, now=NOW, max_records=150)
        assert (outcome.errors, outcome.warnings) == ([], [])

    return built_once("typical-out", build)


@pytest.fixture
def forts(tmp_path, db):
    return Forts(tmp_path, db)


@pytest.fixture(scope="session")
def forts_week(built_once):
    """OUT for five trading days of derivatives, with the weekend among them."""

    def build(folder):
        db, now = folder / "market.db", datetime(2026, 9, 2, 3)
        first, last, venues = date(2026, 8, 26), date(2026, 9, 1), ["moex-derivatives"]
        vypiska.simulate_market(
            db, first, days=5, venues=venues, firm_count=5, trades=60, scenario="coverage"
        )
        outcome = vypiska.generate(db, first, folder / "out", until=last, now=now)
        assert (outcome.errors, outcome.warnings) == ([], [])

    return built_once("forts", build) / "out"


@pytest.fixture
def sample(tmp_path, db):
    """Gives the sample's rows of a venue."""
    return lambda venue: Sample(tmp_path, db, venue)
