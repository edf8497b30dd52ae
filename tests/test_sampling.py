"""The one call for a participant's own tests."""

import gc
import sqlite3
import subprocess
import sys
from contextlib import closing
from datetime import date

import pytest

import vypiska
from tests.support import DAY, published
from vypiska.publish import arguments
from vypiska.registry import venue_keys
from vypiska.simulate import population

pytestmark = pytest.mark.slow

TRADES = {
    "orex": "EXC03",
    "spb": "SPB03",
    "moex-equities": "SEM03",
    "moex-fx": "CUX23",
    "moex-derivatives": "f04",
}
FRIDAY = date(2026, 7, 31)


def sample(out, venue="orex", day=DAY, **options):
    return vypiska.sample_package(venue, day, out, **{"firm": "AB00", "trades": 20} | options)


@pytest.mark.parametrize("venue", venue_keys())
def test_the_rows_are_those_that_are_read_from_the_firms_archives(tmp_path, venue):
    package = sample(tmp_path, venue, FRIDAY)
    assert {path.parent for path in package.paths} == {tmp_path / venue / str(FRIDAY) / "AB00"}
    assert sorted(path for path in tmp_path.rglob("*") if path.is_file()) == list(package.paths)
    assert package.rows[TRADES[venue]]
    assert vypiska.validate(tmp_path).ok
    for form in [TRADES[venue], *list(package.rows)[::8]]:
        assert package.rows[form] == list(vypiska.read(tmp_path, form=form))


def test_the_arguments_alone_decide_the_bytes(tmp_path, monkeypatch):
    first = sample(tmp_path / "one")
    monkeypatch.setattr(arguments, "moscow_now", lambda: pytest.fail("the clock was read"))
    # Another interpreter, hash seed and zone; and it declares no other venue.
    script = f"""if True:
        import datetime, sys, vypiska
        vypiska.sample_package("orex", {DAY!r}, sys.argv[1], firm="AB00", trades=20)
        print(*sys.modules)"""
    zone = {"TZ": "Pacific/Kiritimati", "PYTHONHASHSEED": "5"}
    for name, value in zone.items():
        monkeypatch.setenv(name, value)
    loaded = subprocess.check_output([sys.executable, "-c", script, tmp_path / "two"], text=True)
    assert published(tmp_path / "one") == published(tmp_path / "two")
    assert not {"alembic", "vypiska.venues.moex_derivatives.venue"} & set(loaded.split())
    assert sample(tmp_path / "one") == first
    assert sample(tmp_path / "other", seed=2).rows["EXC03"] != first.rows["EXC03"]


class OtherFaker:
    def seed_instance(self, seed):
        pass

    def last_name_male(self):
        return "Подменов"


@pytest.mark.parametrize("venue", TRADES)
def test_only_firms_names_depend_on_faker(tmp_path, monkeypatch, venue):
    def world(name):
        db = tmp_path / f"{name}.db"
        vypiska.simulate_market(
            db, DAY, venues=[venue], trades=20, scenario="coverage", firm_count=6
        )
        with closing(sqlite3.connect(db)) as stored:
            names = stored.execute("SELECT short_name, full_name FROM firms").fetchall()
            stored.execute("UPDATE firms SET short_name = '', full_name = ''")
            stored.execute("DELETE FROM stamps")
            return names, list(stored.iterdump())

    names, rest = world("installed")
    monkeypatch.setattr(population, "_faker", OtherFaker)
    other_names, other_rest = world("other")
    assert all("Подменов" in short for short, _ in other_names)
    assert names != other_names
    assert rest == other_rest


def test_the_firms_own_reference_data_is_used(market, tmp_path):
    market.add("clients", firm_id="AAA", client_code="MINE")
    rows = sample(tmp_path / "out", firm="AAA", reference=market.save()).rows["EXC03"]
    assert {row["ClrAccCode"] for row in rows} == {"ACC-AAA"}
    assert {row["ClientCode"] for row in rows} == {"MINE"}
    assert "SHR" in {row["SecurityId"] for row in rows}


def test_a_fault_in_the_reference_data_is_named_and_nothing_is_written(market, tmp_path):
    market.firm("CCC", edo_code="ЭДО")
    with pytest.raises(vypiska.DataError, match=r"row \(firm_id=CCC\), column edo_code"):
        sample(tmp_path / "out", firm="CCC", reference=[market.save()])
    assert not (tmp_path / "out").exists()


def test_a_different_file_is_not_replaced(tmp_path):
    sample(tmp_path)
    before, thresholds = published(tmp_path), gc.get_threshold()
    gc.set_threshold(700)
    try:
        with pytest.raises(vypiska.UsageError, match="exists with other content"):
            sample(tmp_path, seed=2)
        assert gc.get_threshold()[0] == 700
    finally:
        gc.set_threshold(*thresholds)
    assert published(tmp_path) == before


def test_a_sample_reaches_neither_the_journal_nor_the_gateway_of_the_settings(tmp_path):
    settings = vypiska.Settings(
        journal=tmp_path / "journal", on_issue=("touch", str(tmp_path / "sent"))
    )
    sample(tmp_path / "out", settings=settings)
    assert [path.name for path in tmp_path.iterdir()] == ["out"]
