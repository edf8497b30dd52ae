import shutil
from pathlib import Path

import pytest

from tests.support import Market


@pytest.fixture(scope="session")
def reference_db(tmp_path_factory):
    folder = tmp_path_factory.mktemp("reference")
    market = Market(folder, folder / "market.db")
    market.load()
    return market.db


@pytest.fixture
def stocked(market, reference_db):
    """A market whose firms, boards and share are stored. Copying beats creating the tables."""
    if isinstance(market.db, Path):
        shutil.copy(reference_db, market.db)
        market.tables.clear()
    else:
        market.load()
    return market
