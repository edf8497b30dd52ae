import pytest

import vypiska
from tests.load.support import problems_in
from tests.support import DAY, NOW, ROOT, published


@pytest.mark.slow
def test_a_dump_loads_back_to_the_same_reports(typical_db, typical_out, db, tmp_path):
    vypiska.dump(typical_db, tmp_path / "tables", day=DAY)
    vypiska.load_files(db, tmp_path / "tables")
    vypiska.generate(db, DAY, tmp_path / "out", now=NOW, max_records=150)
    assert published(tmp_path / "out") == published(typical_out)


def test_awkward_text_survives_a_dump(market, tmp_path):
    comment = ' a,"b"\r\n=c\rd '
    market.trade(buy=market.order(1, comment=comment))
    market.load()
    vypiska.dump(market.db, tmp_path / "dump")
    market.db = tmp_path / "copy.db"
    vypiska.load_files(market.db, tmp_path / "dump")
    assert market.records("EXC03")[0]["Comment"] == comment


def test_a_dump_does_not_mix_with_an_earlier_one(market, tmp_path):
    market.load()
    vypiska.dump(market.db, tmp_path / "dump")
    with pytest.raises(vypiska.UsageError, match="choose an empty folder"):
        vypiska.dump(market.db, tmp_path / "dump")


def test_loading_the_same_rows_twice_changes_nothing(db):
    first = vypiska.load_files(db, ROOT / "sample_db")
    second = vypiska.load_files(db, ROOT / "sample_db")
    assert [(count.added, count.unchanged) for count in second] == [(0, c.added) for c in first]


def test_all_problems_come_at_once_without_their_echoes(market):
    market.trade(price="ten", session="noon")
    market.trade(instrument_id="NONE")
    market.trade(quantity="0")
    market.trade(buy={"account_id": "ACC-BBB"}, executed_at="")
    market.add("firm", firm_code="X")
    market.add("logins", firm_id="AAA", logn="x")
    assert problems_in(market.load) == [
        "firm.csv: is not named after a table; did you mean firms?",
        "logins.csv, row 1, column logn: is unknown; did you mean login?",
        "logins.csv, row 1, column login: is required, but missing",
        "trades.csv, row 2, column session: 'noon' is not known;"
        " expected one of weekend, morning, main, evening",
        "trades.csv, row 2, column price: 'ten' is not a number such as 1234.5",
        "trades.csv, row 5, column executed_at: is empty, but a value is required",
        "trades.csv, row 3, column instrument_id: the table instruments has no row"
        " (venue=orex, instrument_id=NONE)",
        "trades.csv, row 4: breaks the rule: quantity is positive",
        "trade_sides.csv, row 8, column account_id: the table accounts has no row"
        " (venue=orex, firm_id=AAA, account_id=ACC-BBB)",
    ]


def test_a_failed_load_creates_no_database(market, tmp_path):
    market.db = tmp_path / "new.db"
    market.trade(price="x")
    assert len(problems_in(lambda: vypiska.load_files(market.db, market.save()))) == 1
    assert list(tmp_path.glob("new.db*")) == []


def test_a_failed_load_changes_nothing(market, tmp_path):
    market.trade()
    market.load()
    vypiska.dump(market.db, tmp_path / "before")
    market.firm("CCC", valid_from=DAY)
    market.trade(trade_no=1, price="101")
    (problem,) = problems_in(market.load)
    assert problem.startswith(
        "trades.csv, row 2, column price: is '101', but the row"
        " (venue=orex, trading_day=2026-03-31, trade_no=1) has '100'"
    )
    vypiska.dump(market.db, tmp_path / "after")
    assert published(tmp_path / "after") == published(tmp_path / "before")
