from tests.load.support import saved
from tests.support import DAY, run_here


def test_a_gap_in_many_rows_forms_and_packages_is_told_once_in_the_users_words(market, tmp_path):
    for _ in range(40):
        market.trade(price="1.123456789", settle_date="2026-04-01")
    market.tables["boards"][0]["collateral"] = ""
    market.today("official_prices", instrument_id="SHR", session="main", close_price=1)
    market.load()
    mapping = '[load.trades]\ncolumns.price = "CENA"\n[load.boards]\nfile = "modes"'
    saved(tmp_path, "vypiska.toml", mapping)
    result = run_here("check", "--db", market.db, "--date", DAY, cwd=tmp_path)
    collateral, price = sorted(e for e in result.stderr.splitlines() if e.startswith("error"))
    assert result.stdout.startswith("Not ready: 6 packages, 2 problems")
    assert "column CENA (price): '1.123456789' has 9 decimal places" in price
    rows = ", ".join(f"(trading_day={DAY}, trade_no={n})" for n in (1, 2, 3))
    assert price.endswith(
        f"In 40 rows, such as {rows}; 2 fields; 4 packages."
        " Round it in the export, and load it with --update"
    )
    assert "or name its heading as columns.collateral in [load.boards]" in collateral


def test_a_late_cause_is_not_hidden_by_many_of_an_early_one(market):
    for _ in range(30):
        market.trade(price="1.123456789")
    market.trade(sell={"exchange_fee": "9" * 25})
    market.load()
    result = run_here("generate", "--db", market.db, "--date", DAY, "--out", market.out)
    assert "In at least 20 rows" in result.stderr
    assert "column exchange_fee" in result.stderr


def test_a_loads_problems_are_grouped_by_file_column_and_cause(tmp_path):
    rows = "".join(f"orex,{n}/04/2026,maybe\n" for n in range(1, 10))
    path = saved(tmp_path, "calendar.csv", f"venue,day,is_working\n{rows}")
    assert run_here("load", "--db", "a.db", path.name, cwd=tmp_path).stderr.splitlines() == [
        "error: calendar.csv, row 2, column day: '1/04/2026' is not a date such as 2026-03-31"
        " or 31.03.2026 (9 rows, such as 2, 3, 4)",
        "error: calendar.csv, row 2, column is_working: 'maybe' is neither true nor false"
        " (9 rows, such as 2, 3, 4)",
        "error: 18 problems; nothing was loaded",
    ]
