from datetime import datetime

import pytest

import vypiska
from tests.support import DAY, NOW, run, run_here


@pytest.fixture
def priced(market):
    market.today("official_prices", instrument_id="SHR", session="main", close_price=100)
    return market


def check(market, **options):
    market.load()
    return vypiska.check(market.db, DAY, **{"now": NOW, "cuts": ["day"]} | options)


@pytest.mark.slow
def test_a_simulated_market_is_ready(typical_db):
    found = vypiska.check(typical_db, DAY, now=NOW)
    assert (found.errors, found.warnings) == ([], [])


def test_all_gaps_come_at_once_each_with_its_row(market):
    market.trade(buy=market.order(5, direction="sell"))
    market.trade()
    market.tables["trade_sides"].pop()
    market.today("closings", cut="day", trade_count=3)
    assert check(market).errors == [
        f"orex {DAY}, cut day is withheld: table closings, row (trading_day={DAY}, cut=day),"
        " column trade_count: says 3, but the stored trades give 2",
        f"orex {DAY}: table trades, row (trading_day={DAY}, trade_no=2):"
        " has no sell side in the table trade_sides",
        f"orex {DAY}: table trade_sides, row (trading_day={DAY}, trade_no=1, direction=buy),"
        " column order_no: the order 5 has another direction",
        f"orex {DAY}: table official_prices, row (trading_day={DAY}, instrument_id=SHR):"
        " is missing, though the instrument was traded",
    ]


def test_it_finds_what_generate_would_refuse_or_fit_and_lists_more_of_it(priced):
    for _ in range(25):
        priced.trade(price="1.123456789")
    priced.trade(sell=priced.order(1, "BBB", direction="sell", comment="bell\a"))
    found = check(priced)
    assert sum("AAA, cut day would be withheld: table trades" in e for e in found.errors) == 25
    refused = {
        error.replace(" is ", " would be ", 1) for error in priced.generate(cuts=["day"]).errors
    }
    assert all("5 more like these" in error for error in refused - set(found.errors))
    (warning,) = found.warnings
    assert "column comment" in warning
    assert warning.endswith("fitted")


def test_a_cut_that_is_still_open_is_checked_too(priced):
    priced.trade(price="1.123456789", session="evening")
    found = check(priced, now=datetime(2026, 3, 31, 20), cuts=[])
    assert {error.partition(" would")[0] for error in found.errors} == {
        f"orex {DAY} AAA, cut day",
        f"orex {DAY} BBB, cut day",
    }
    assert "cut day is not ready" in found.warnings[0]


@pytest.mark.parametrize("name", ["ClientCode", "RECORDS@ClientCode"])
def test_the_settings_can_require_an_optional_field(priced, name):
    priced.add("clients", firm_id="AAA", client_code="007")
    priced.trade(buy={"client_code": "007"})
    settings = vypiska.Settings(required_fields={"exc03": (name,)})
    assert check(priced, settings=settings, cuts=[]).errors == [
        f"orex {DAY} BBB, cut {cut} would be withheld: table trade_sides, row (trading_day={DAY},"
        " trade_no=1, direction=sell), column client_code: has no value, but one is required,"
        f" for {form} RECORDS@ClientCode"
        for cut, form in (("main", "EXC03M"), ("day", "EXC03"))
    ]
    packages = priced.generate(cuts=["day"], settings=settings).packages
    assert [package.status for package in packages] == ["issued", "withheld"]


def test_a_required_field_that_the_form_lacks_is_refused(priced):
    with pytest.raises(
        vypiska.UsageError, match="has no field ClientKode; did you mean ClientCode"
    ):
        check(priced, settings=vypiska.Settings(required_fields={"EXC03": ("ClientKode",)}))


def test_the_command_writes_nothing_and_exits_by_what_it_found(priced, tmp_path):
    priced.trade()
    priced.load()
    before = sorted(tmp_path.rglob("*"))
    result = run("check", "--db", priced.db, "--date", DAY, cwd=tmp_path)
    assert (result.returncode, result.stdout) == (0, "Ready: 6 packages, 0 problems, 0 warnings\n")
    assert sorted(tmp_path.rglob("*")) == before
    priced.today("closings", cut="main", trade_quantity=2)
    priced.load()
    result = run_here("check", "--db", priced.db, "--date", DAY)
    assert (result.returncode, result.stdout[:9]) == (1, "Not ready")
