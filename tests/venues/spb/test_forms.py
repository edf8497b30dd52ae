import pytest

from tests.support import DAY, NOW, Market, files_of, flattened, members, records, total


@pytest.fixture
def market(tmp_path, db):
    market = Market(tmp_path, db, "spb")
    market.today(
        "official_prices", instrument_id="SHR", session="main", close_price=9, current_price=9
    )
    market.today("closings", cut="day")
    return market


def test_names_and_document_types(market):
    market.trade()
    market.trade()
    assert market.generate(firms=["AAA"], max_records=1, now=NOW.replace(hour=4)).errors == []
    assert [
        (archive.name, name, flattened(data, "DOC_REQUISITES")[0]["DOC_TYPE_ID"])
        for archive, name, data in members(market.out)
    ] == [
        (f"0_SPB_{DAY}.zip", f"AAA_SPB03_{DAY}.xml", "SPB03"),
        (f"0_SPB_{DAY}.zip", f"AAA_SPB21_{DAY}.xml", "SPB21"),
        (f"SPB82_{DAY}.zip", f"AAA_SPB82_{DAY}.xml", "SPB82"),
        (f"SPB_{DAY}.zip", f"AAA_SPB03M_{DAY}.xml", "SPB03M"),
        (f"SPB_{DAY}.zip", f"AAA_SPB21M_{DAY}.xml", "SPB21"),
    ]


def test_a_kind_of_trading_that_did_not_happen_has_zeros(market):
    market.trade(price="0.745", quantity="1000")
    (block,) = market.records("SPB21", element="MARKET_TRADE")
    assert (block["PeriodOpenPrice"], block["PeriodOpenVolume"]) == ("0.75", "745")
    (idle,) = market.records("SPB21", element="ADDRESS_TRADE")
    assert {value for name, value in idle.items() if name.startswith("Address")} == {"0"}


def test_a_missing_closing_price_is_not_made_up(market):
    market.tables["official_prices"][0]["close_price"] = ""
    (error,) = market.generate(cuts=["day"]).errors
    assert "blocking all recipients: table official_prices" in error
    assert "column close_price: has no value" in error


@pytest.mark.parametrize(
    ("venue", "form", "code"), [("spb", "SPB03", "101"), ("orex", "EXC03", "2")]
)
def test_only_this_venue_has_a_code_for_an_iceberg(tmp_path, db, venue, form, code):
    market = Market(tmp_path, db, venue)
    market.today("closings", cut="day")
    market.trade(buy=market.order(1, quantity=10, visible_quantity=2))
    market.generate(forms=[form])
    assert market.records(form)[0]["OrderType"] == code


def test_the_market_totals_are_half_the_firms_trades(typical_out):
    in_the_book = [row for row in records(typical_out, "SPB03") if row["TradeModeId"] == "1"]
    results = flattened(next(iter(files_of(typical_out, "SPB21").values())), "RESULT")
    assert total(in_the_book, "Balance") == 2 * total(results, "TotalAmount") > 0


def test_a_missing_price_of_a_session_is_blamed_on_its_table(market):
    market.trade(board_id="NEG")
    (error,) = market.generate(cuts=["day"]).errors
    assert "table trades or official_prices, row (instrument_id=SHR): has no value" in error
    assert error.endswith("ADDRESS_TRADE@AddressPeriodCurrentPrice")
