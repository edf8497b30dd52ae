"""`--update`, `--replace-day`, and the record of what they replace."""

import getpass
from datetime import date

import vypiska
from tests.load.support import cells, contents, counted, problems_in
from tests.support import DAY, Market, run, run_here

NEXT_DAY = date(2026, 4, 1)
CHANGE = ("kind", "table_name", "column_name", "old_value", "new_value")


def refund(market, day, trade_no):
    terms = {"kind": "fixed", "payer": "buy", "amount": 5, "settle_date": day}
    market.add("refunds", trading_day=day, trade_day=DAY, trade_no=trade_no, **terms)


def test_a_late_fee_needs_only_the_key_and_is_put_on_record(stocked):
    stocked.trade(buy={"exchange_fee": "1.5", "clearing_fee": "0.7"})
    stocked.load()
    stocked.today("trade_sides", trade_no=1, direction="buy", exchange_fee="2.50")
    stocked.today("trade_sides", trade_no=1, direction="sell", exchange_fee="")
    folder = stocked.save()
    assert run_here("load", "--db", stocked.db, folder).returncode == 1
    (folder / "vypiska.toml").write_text('operator = "Иванова"', "utf-8")
    done = run("load", "--db", stocked.db, folder, "--update", "--config", folder / "vypiska.toml")
    assert done.stdout.splitlines()[-1].split() == ["trade_sides", "0", "1", "0", "1"]
    tables = contents(stocked.db)
    assert cells(tables["trade_sides"], "firm_id", "exchange_fee", "clearing_fee") == [
        ("AAA", "2.5", "0.7"),
        ("BBB", "", ""),
    ]
    (revision,) = tables["revisions"]
    assert cells([revision], *CHANGE) == [("changed", "trade_sides", "exchange_fee", "1.5", "2.5")]
    assert revision["row_key"] == "venue=orex, trading_day=2026-03-31, trade_no=1, direction=buy"
    assert revision["source"] == f"{folder}/trade_sides.csv, row 2"
    assert revision["revised_by"] == "Иванова"
    again = vypiska.load_files(stocked.db, folder, update=True)
    assert counted(again) == {"trade_sides": (0, 0, 0, 2)}
    assert contents(stocked.db) == tables


def test_a_cancellation_can_be_made_and_taken_back(stocked):
    stocked.trade()
    stocked.load()
    for moment in ("31.03.2026 15:00", ""):
        stocked.today("trades", trade_no=1, cancelled_at=moment)
        stocked.load(update=True)
    tables = contents(stocked.db)
    assert cells(tables["trades"], "price", "cancelled_at") == [("100", "")]
    assert cells(tables["revisions"], "old_value", "new_value", "revised_by") == [
        ("", "2026-03-31 15:00:00", getpass.getuser()),
        ("2026-03-31 15:00:00", "", getpass.getuser()),
    ]


def test_a_faulty_update_changes_nothing(stocked):
    for _ in range(4):
        stocked.trade()
    stocked.load()
    before = contents(stocked.db)
    for number, quantity, board in ((1, 2, "NEG"), (2, 0, "NEG"), (3, 1, "NONE"), (9, 1, "NEG")):
        stocked.today("trades", trade_no=number, quantity=quantity, board_id=board)
    stocked.today("trades", trade_no=1, quantity=3, board_id="NEG")
    key = "venue=orex, trading_day=2026-03-31, trade_no"
    assert problems_in(stocked.load, update=True) == [
        f"trades.csv, row 5: there is no row ({key}=9) to update, and a new one needs executed_at",
        f"trades.csv, row 6, column quantity: is '3', but an earlier row of the input ({key}=1)"
        " has '2'",
        "trades.csv, row 3: breaks the rule: quantity is positive",
        "trades.csv, row 4, column board_id: the table boards has no row"
        " (venue=orex, board_id=NONE)",
    ]
    assert contents(stocked.db) == before


def test_files_may_update_one_row_but_not_disagree(stocked):
    stocked.trade()
    stocked.load()
    folders = []
    for columns in ({"price": 101}, {"quantity": 2}, {"price": 102}):
        stocked.today("trades", trade_no=1, **columns)
        folders.append(stocked.save())
    (problem,) = problems_in(vypiska.load_files, stocked.db, *folders, update=True)
    assert "column price: is '102', but an earlier row of the input" in problem
    vypiska.load_files(stocked.db, *folders[:2], update=True)
    assert cells(contents(stocked.db)["trades"], "price", "quantity") == [("101", "2")]


def test_a_replaced_day_becomes_the_input_and_nothing_else_moves(stocked, tmp_path):
    other = Market(tmp_path / "other", stocked.db, "moex-equities")
    other.trade()
    other.load()
    stocked.order(1)
    stocked.trade(trade_no=1)
    stocked.trade(trade_no=2, settle_code="Y2")
    stocked.trade(trade_no=3)
    stocked.trade(trade_no=9, trading_day=NEXT_DAY)
    refund(stocked, DAY, 3)
    refund(stocked, NEXT_DAY, 2)
    stocked.load()
    stocked.trade(trade_no=1)
    stocked.trade(trade_no=2, price="101")
    stocked.trade(trade_no=4)
    stocked.trade(trade_no=10, trading_day=NEXT_DAY)
    folder = stocked.save()
    assert counted(vypiska.load_files(stocked.db, folder, replace_day=DAY)) == {
        "trades": (2, 1, 1, 1),
        "trade_sides": (4, 0, 2, 4),
        "refunds": (0, 0, 1, 0),
    }
    tables = contents(stocked.db)
    assert cells(tables["trades"], "venue", "trade_no", "price", "settle_code") == [
        ("orex", "1", "100", ""),
        ("orex", "2", "101", ""),
        ("orex", "4", "100", ""),
        ("orex", "9", "100", ""),
        ("orex", "10", "100", ""),
        ("moex-equities", "1", "100", ""),
    ]
    assert (len(tables["orders"]), cells(tables["refunds"], "trade_no")) == (1, [("2",)])
    assert [row for row in cells(tables["revisions"], *CHANGE) if row[1] == "trades"] == [
        ("changed", "trades", "price", "100", "101"),
        ("changed", "trades", "settle_code", "Y2", ""),
        ("removed", "trades", "session", "main", ""),
        ("removed", "trades", "executed_at", "2026-03-31 12:00:00", ""),
        ("removed", "trades", "board_id", "MAIN", ""),
        ("removed", "trades", "instrument_id", "SHR", ""),
        ("removed", "trades", "price", "100", ""),
        ("removed", "trades", "quantity", "1", ""),
        ("removed", "trades", "settle_date", "2026-04-01", ""),
    ]
    assert run_here("load", "--db", stocked.db, folder, "--replace-day", DAY).returncode == 0
    assert contents(stocked.db) == tables


def test_a_row_that_others_still_need_is_not_removed(stocked):
    stocked.trade(buy=stocked.order(1))
    stocked.trade()
    refund(stocked, NEXT_DAY, 2)
    stocked.load()
    before = contents(stocked.db)
    stocked.order(2)
    stocked.trade(trade_no=1, buy={"order_no": 1})
    day = "venue=orex, trading_day=2026-03-31"
    assert problems_in(stocked.load, replace_day=DAY) == [
        f"table trade_sides, row ({day}, trade_no=1, direction=buy): refers to the row"
        f" ({day}, order_no=1) of orders, which the input no longer has",
        "table refunds, row (venue=orex, trading_day=2026-04-01, trade_day=2026-03-31, trade_no=2,"
        f" kind=fixed): refers to the row ({day}, trade_no=2) of trades,"
        " which the input no longer has",
    ]
    assert contents(stocked.db) == before


def test_replacing_a_day_gives_no_right_to_change_another(stocked):
    stocked.trade(trading_day=NEXT_DAY)
    stocked.load()
    stocked.trade()
    stocked.trade(trade_no=1, trading_day=NEXT_DAY, price="7")
    folder = stocked.save()
    (problem,) = problems_in(vypiska.load_files, stocked.db, folder, replace_day=DAY)
    assert problem.endswith("has '100'; --update changes a stored row")
    counts = vypiska.load_files(stocked.db, folder, replace_day=DAY, update=True)
    assert counted(counts)["trades"] == (1, 1, 0, 0)


def test_the_wrong_files_do_not_empty_a_day(stocked):
    stocked.trade()
    stocked.load()
    stocked.trade(trading_day=NEXT_DAY)
    assert problems_in(stocked.load, replace_day=DAY) == [
        "the input has no rows of 2026-03-31 to replace it with"
    ]


def test_a_file_with_just_a_header_empties_its_table_for_the_day(stocked):
    for number in range(1, 602):
        stocked.order(number)
    stocked.load()
    stocked.trade()
    header = (
        "venue,trading_day,order_no,entered_at,firm_id,account_id,board_id,direction,order_type"
    )
    folder = stocked.save()
    (folder / "orders.csv").write_text(header)
    counts = vypiska.load_files(stocked.db, folder, replace_day=DAY)
    assert counted(counts)["orders"] == (0, 0, 601, 0)
    tables = contents(stocked.db)
    assert ("orders" in tables, len(tables["revisions"])) == (False, 601 * 8)


def test_the_record_survives_a_dump_and_cannot_be_rewritten(stocked, tmp_path):
    stocked.order(1, comment=' a,"b"\n')
    stocked.order(1, trading_day=NEXT_DAY)
    stocked.load()
    stocked.today("orders", order_no=1, comment="c")
    stocked.add("orders", trading_day=NEXT_DAY, order_no=1, comment="d")
    stocked.add("firms", firm_code="AAA", short_name="Новое имя")
    stocked.load(update=True)
    vypiska.dump(stocked.db, tmp_path / "dump", day=DAY)
    vypiska.load_files(tmp_path / "copy.db", tmp_path / "dump")
    assert cells(contents(tmp_path / "copy.db")["revisions"], "old_value", "new_value") == [
        ("Фирма AAA", "Новое имя"),
        (' a,"b"\n', "c"),
    ]
    record = tmp_path / "dump/revisions.csv"
    record.write_text(record.read_text("utf-8").replace("Фирма AAA", "Иное"), "utf-8")
    (problem,) = problems_in(vypiska.load_files, stocked.db, record, update=True)
    assert problem.endswith("has 'Фирма AAA', and the record cannot be changed")
