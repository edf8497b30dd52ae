import shutil

import pytest

from tests.keys import make_keys


@pytest.fixture(scope="session")
def rsa_keys(tmp_path_factory):
    folder = tmp_path_factory.mktemp("keys")
    for name in ("exchange", "AAA", "BBB"):
        make_keys(folder, name)
    return folder


@pytest.fixture
def keys(rsa_keys, tmp_path):
    return shutil.copytree(rsa_keys, tmp_path / "keys")
