from datetime import date, datetime
from decimal import Decimal

from tests.support import DAY, files_of, records
from vypiska.model import database
from vypiska.model.enums import Session
from vypiska.views.engine.scope import Scope, Snapshot
from vypiska.views.engine.selection import scan
from vypiska.views.trades import SIDES


def pick(rows, *names):
    return [tuple(row.get(name) for name in names) for row in rows]


def test_a_firm_on_both_sides_has_two_records_and_the_market_one_trade(market):
    market.trade(price="10", quantity="3", sell={"firm_id": "AAA"})
    assert pick(market.records("EXC03"), "RecNo", "TradeNo", "BuySell") == [
        ("1", "1", "B"),
        ("2", "1", "S"),
    ]
    assert pick(market.records("EXC21", element="RESULT"), "TotalDealCount", "TotalVolume") == [
        ("1", "30")
    ]


def test_an_amortised_bond_is_valued_at_the_face_value_left(market):
    market.instrument("BND", kind="bond", price_unit="percent", initial_face_value="1000")
    market.add("face_values", instrument_id="BND", repaid_on="2026-01-15", face_value="750")
    market.add("face_values", instrument_id="BND", repaid_on="2026-04-15", face_value="500")
    market.add(
        "coupons", instrument_id="BND", starts_on="2026-01-15", paid_on="2026-04-15", amount="20"
    )
    market.trade(instrument_id="BND", price="98.5", quantity="4")
    # 98.5% of 750, four times; 76 of 90 days of a coupon of 20 is 16.89 on each bond.
    assert pick(market.records("EXC03"), "FaceValue", "Value", "AccInt", "Amount") == [
        ("750", "2955", "67.56", "3022.56")
    ]
    assert market.records("EXC21", element="RESULT")[0]["TotalVolume"] == "2955"


def test_a_stored_figure_wins(market):
    market.trade(price="10", quantity="3", value="29.99", accrued_interest="0.02")
    market.trade(price="20", quantity="1")
    market.today("official_prices", instrument_id="SHR", session="main", average_price="12.4")
    assert pick(market.records("EXC03"), "Value", "Amount") == [("29.99", "30.01"), ("20", "20")]
    assert pick(market.records("EXC21", element="RESULT"), "TotalVolume", "WAPrice") == [
        ("49.99", "12.4")
    ]


def test_an_evening_trade_after_midnight_belongs_to_its_trading_day(market):
    market.trade(price="5", session="evening", executed_at="2026-04-01 00:30:00.999999")
    market.trade(price="7", session="evening", executed_at="2026-03-31 23:59:59")
    market.trade(trading_day="2026-04-01", executed_at="2026-04-01 10:00:00")
    assert pick(market.records("EXC03"), "TradeDate", "TradeTime", "TradePeriod") == [
        ("2026-04-01", "00:30:00", "EVE"),
        ("2026-03-31", "23:59:59", "EVE"),
    ]
    assert market.records("EXC03M") == []
    totals = market.records("EXC21", element="MARKET_TRADE")
    assert pick(totals, "PeriodOpenPrice", "PeriodLastPrice") == [("7", "5")]


def test_a_cancelled_trade_is_in_no_report_and_no_total(market):
    market.trade(price="10")
    market.trade(price="999", cancelled_at=f"{DAY} 13:00:00")
    assert pick(market.records("EXC03"), "TradeNo") == [("1",)]
    assert pick(market.records("EXC21", element="RESULT"), "TotalDealCount", "MaxDealPrice") == [
        ("1", "10")
    ]


def test_a_firm_renamed_the_day_after_keeps_its_name_in_the_report(market):
    market.add("firms", firm_code="AAA", valid_from="2026-04-01", short_name="Новое имя")
    market.trade(board_id="NEG")
    market.trade(board_id="NEG", trading_day="2026-04-01")
    market.generate(until=date(2026, 4, 1), cuts=["day"], now=datetime(2026, 4, 3))
    names = ["Фирма AAA", "Новое имя"]
    assert [row["FirmName"] for row in records(market.out, "EXC03", "AAA", "DOC_INFO")] == names
    assert [row["CPFirmShortName"] for row in records(market.out, "EXC03", "BBB")] == names


def test_only_a_negotiated_trade_names_its_counterparty(market):
    market.trade()
    market.trade(board_id="NEG")
    assert pick(market.records("EXC03"), "TradeType", "CPFirmId") == [("T", None), ("N", "BBB")]


def test_a_sub_firms_rows_go_to_its_head_firm(market):
    market.firm("SUB", head_firm_id="AAA")
    market.firm("SUBSUB", head_firm_id="SUB")
    market.trade(buy={"firm_id": "SUB"}, sell={"firm_id": "SUBSUB"})
    assert pick(market.records("EXC03"), "ClrAccCode") == [("ACC-SUB",), ("ACC-SUBSUB",)]
    assert list(files_of(market.out, "EXC03")) == [f"AAA_EXC03_{DAY}.xml", f"BBB_EXC03_{DAY}.xml"]


def test_the_average_price_is_weighted_and_rounded_to_the_instrument(market):
    market.trade(price="10.01", quantity="1")
    market.trade(price="10.02", quantity="1")
    market.trade(price="10", quantity="4", board_id="NEG")
    assert pick(market.records("EXC21", element="RESULT"), "WAPrice", "TotalAmount") == [
        ("10.02", "2")
    ]


def test_a_report_of_the_evening_keeps_the_main_sessions_prices(market):
    market.today("official_prices", instrument_id="SHR", session="main", clearing_price="99.5")
    market.trade(session="evening")
    market.load()
    with database.reading(market.db) as connection:
        scope = Scope(Snapshot(connection), "orex", DAY, (Session.EVENING,), firms=("AAA",))
        assert list(scan(SIDES, scope, "instrument.prices.clearing_price")) == [(Decimal("99.5"),)]
