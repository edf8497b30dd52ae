import pytest

import vypiska
from tests.support import DAY, published

ARCHIVE = f"0_EXC_{DAY}.zip"


@pytest.fixture
def folder(market, tmp_path):
    market.tables["memberships"][0]["delivery_address"] = "EMAIL@AAA.REPORT"
    market.trade()
    return tmp_path / "gateway"


def send(market, folder, **gateway):
    settings = vypiska.Settings(gateway={"folder": folder} | gateway)
    return market.generate(cuts=["day"], settings=settings)


def test_a_copy_appears_once_in_the_folder_of_the_firms_address(market, folder):
    folder.mkdir()
    assert send(market, folder).ok
    assert published(folder) == {
        f"{address}/{ARCHIVE}": (market.out / f"orex/{DAY}/{firm}/{ARCHIVE}").read_bytes()
        for firm, address in (("AAA", "EMAIL@AAA.REPORT"), ("BBB", "BBB"))
    }
    for name in published(folder):
        (folder / name).unlink()
    assert send(market, folder).ok
    assert [path for path in folder.rglob("*") if path.is_file()] == []


def test_a_disk_that_is_not_mounted_is_waited_for(market, folder):
    assert f"there is no folder {folder}" in send(market, folder).errors[0]
    assert not folder.exists()
    folder.mkdir()
    assert send(market, folder, subfolder="{venue}/{recipient}").ok
    assert sorted(published(folder)) == [f"orex/{firm}/{ARCHIVE}" for firm in ("AAA", "BBB")]


def test_another_file_is_not_overwritten(market, folder):
    (folder / "BBB").mkdir(parents=True)
    (folder / "BBB" / ARCHIVE).write_text("another's")
    (error,) = send(market, folder).errors
    assert "another file is at" in error
    assert (folder / "BBB" / ARCHIVE).read_text() == "another's"


def test_an_address_cannot_lead_out_of_the_folder(market, folder):
    market.tables["memberships"][0]["delivery_address"] = "../elsewhere"
    folder.mkdir()
    (error,) = send(market, folder).errors
    assert "'../elsewhere' cannot be a folder's name" in error
    assert not (folder.parent / "elsewhere").exists()
