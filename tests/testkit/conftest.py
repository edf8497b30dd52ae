import pytest

import vypiska


@pytest.fixture(scope="session")
def kit(built_once):
    """Returns a kit of every form."""
    return vypiska.Kit.read(built_once("kit", vypiska.make_testkit))
