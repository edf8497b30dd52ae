import pytest

import vypiska


@pytest.fixture(scope="session")
def kit(built_once):
    """Of every form."""
    return vypiska.Kit.read(built_once("kit", vypiska.make_testkit))
