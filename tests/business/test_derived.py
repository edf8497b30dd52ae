"""What a trade need not store."""

import pytest

from tests.support import Market


@pytest.mark.parametrize(
    ("code", "expected"),
    # 1 April is closed, and 3 April is worked but settles nothing.
    [("", "2026-04-02"), ("Y0", "2026-03-31"), ("T2", "2026-04-06"), ("Y3", "2026-04-06")],
)
def test_a_settlement_date_follows_from_the_code_and_the_calendar(market, code, expected):
    market.add("calendar", day="2026-04-01", is_working=False)
    market.add("calendar", day="2026-04-03", is_working=True, settles=False)
    market.trade(settle_date="", settle_code=code)
    assert [row["SettleDate"] for row in market.records("EXC03")] == [expected]


@pytest.mark.parametrize("code", ["Y10", "TOM"])
def test_a_code_that_gives_no_date_withholds_the_package(market, code):
    market.trade(settle_date="", settle_code=code)
    assert "column settle_date: has no value" in market.generate(cuts=["day"]).errors[0]


def repo(market, **loan):
    terms = {"segment": "russian", "settle_code": "Y0/Y1W", "name": "РЕПО", "rate_decimals": 2}
    market.add("boards", board_id="RPO", mode="negotiated_repo", clearing_house="ncc", **terms)
    market.trade(price="100", quantity="1000", board_id="RPO", settle_date="")
    market.today("loans", trade_no=1, **{"return_date": "2026-04-07", "rate": "18.25"} | loan)


@pytest.mark.parametrize(
    ("loan", "price", "amount"),
    [
        # 100,000 at 18.25% earns 50 a day.
        ({}, "100.35", "100350"),
        ({"return_date": "2026-03-31"}, "100.05", "100050"),
        ({"return_amount": "100400"}, "100.4", "100400"),
        ({"return_price": "100.5"}, "100.5", "100500"),
    ],
)
def test_a_repos_second_part_follows_from_its_rate_and_term(market, loan, price, amount):
    repo(market, **loan)
    first, second = sorted(market.records("EXC03"), key=lambda row: row["RepoPart"])
    assert (first["Price"], first["Value"]) == ("100", "100000")
    assert (second["Price"], second["Value"], second["Amount"]) == (price, amount, amount)


def test_a_floating_rate_gives_no_second_part(tmp_path, db):
    market = Market(tmp_path, db)
    repo(market, benchmark="RUSFAR")
    errors = market.generate(cuts=["day"]).errors
    assert any("column return_price: has no value" in error for error in errors)
