"""Another system's spellings of a day, its lots and its code lists."""

import sqlite3
from contextlib import closing

import psycopg
import pytest

import vypiska
from tests.load.support import cells, contents, counted, problems_in, saved, settings_of
from tests.support import DAY

TRADES = """
[load.trades]
constants = { venue = "orex", board_id = "MAIN", instrument_id = "SHR", executed_at = "20260331" }
columns = { trading_day = "day", trade_no = "no" }
"""


def source_with(folder, *days):
    with closing(sqlite3.connect(folder / "source.db")) as source, source:
        source.execute("CREATE TABLE deals (day, no)")
        source.executemany("INSERT INTO deals VALUES (?, ?)", zip(days, "123", strict=False))
    return folder / "source.db"


@pytest.mark.parametrize(
    "how", ['table = "deals"', 'query = "SELECT * FROM deals WHERE day = :date"']
)
@pytest.mark.parametrize(
    "days", [("31.03.2026", "30.03.2026"), ("20260331", "20260401"), (20260331, 20260330)]
)
def test_the_day_is_found_however_the_source_spells_it(stocked, tmp_path, how, days):
    settings = settings_of(tmp_path, TRADES + how)
    vypiska.load_database(stocked.db, source_with(tmp_path, *days), DAY, settings=settings)
    assert cells(contents(stocked.db)["trades"], "trading_day", "trade_no") == [(str(DAY), "1")]


def test_days_that_cannot_be_read_remove_nothing(stocked, tmp_path):
    stocked.trade()
    stocked.load()
    source, settings = (
        source_with(tmp_path, "03/31/2026"),
        settings_of(tmp_path, TRADES + 'table = "deals"'),
    )
    with pytest.raises(vypiska.DataError, match="the day '03/31/2026' is not a"):
        vypiska.load_database(stocked.db, source, DAY, replace_day=DAY, settings=settings)
    assert len(contents(stocked.db)["trades"]) == 1


def test_an_id_that_a_real_column_has_rounded_is_refused(stocked, tmp_path, postgres):
    settings = settings_of(tmp_path, TRADES + 'table = "deals"')
    with postgres.database() as url:
        with psycopg.connect(url) as source:
            source.execute("CREATE TABLE deals (day text, no real)")
            source.execute("INSERT INTO deals VALUES ('31.03.2026', 7), ('31.03.2026', 123456789)")
        old_style = url.replace("postgresql:", "postgres:")
        (problem,) = problems_in(
            vypiska.load_database, stocked.db, old_style, DAY, settings=settings
        )
    assert "row 2, column no (trade_no): '123456790.0' has lost digits" in problem


def test_lots_become_pieces_by_the_board_and_the_day(stocked, tmp_path):
    stocked.instrument("SHR", valid_from=DAY, lot_size=10)
    stocked.add("listings", instrument_id="SHR", board_id="NEG", lot_size=100)
    stocked.load()
    mapping = """
        codes.boards = { 1 = "MAIN", 2 = "NEG" }
        [load.trades]
        in_lots = ["quantity"]
        codes.board_id = "boards"
        constants = { venue = "orex", executed_at = "2026-03-31 12:00" }
    """
    settings, header = (
        settings_of(tmp_path, mapping),
        "trading_day,trade_no,board_id,instrument_id,quantity",
    )
    rows = f"2026-03-30,1,1,SHR,3\n{DAY},2,1,SHR,3\n{DAY},3,2,SHR,3"
    path = saved(tmp_path, "trades.csv", f"{header}\n{rows}")
    vypiska.load_files(stocked.db, path, settings=settings)
    assert cells(contents(stocked.db)["trades"], "quantity") == [("3",), ("30",), ("300",)]
    again = vypiska.load_files(stocked.db, path, settings=settings, update=True)
    assert counted(again) == {"trades": (0, 0, 0, 3)}
    path = saved(tmp_path, "trades.csv", f"trading_day,trade_no,quantity\n{DAY},2,4")
    assert problems_in(vypiska.load_files, stocked.db, path, settings=settings, update=True) == [
        "trades.csv, row 2, column quantity: is in lots, but the row has no instrument"
    ]


def test_a_shared_code_list_must_be_there(stocked, tmp_path):
    settings = settings_of(tmp_path, 'codes.ways.K = "buy"\nload.orders.codes.direction = "way"')
    with pytest.raises(vypiska.UsageError, match=r"no list codes\.way; did you mean ways"):
        vypiska.load_files(stocked.db, saved(tmp_path, "orders.csv", ""), settings=settings)
