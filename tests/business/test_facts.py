"""What stands, what came from the book, who is named, and what a cut's moment shows."""

from datetime import date

import pytest

from tests.sample import DERIVATIVES, EQUITIES
from tests.support import DAY, documents

NORD, VOLGA, CENTRE = "MC0000100000", "MC0000200000", "MC9999900000"


def test_a_cancelled_spread_takes_its_legs_with_it(sample):
    market = sample(DERIVATIVES)
    market.change("trades", {"trade_no": 5010}, cancelled_at=f"{DAY} 12:05:00")
    market.issue("f04", "f07")
    assert {row["id_mult"] for row in market.shown("f04")} - {""} == {"5003"}
    assert market.fields("volume", "f07", contract="GLOB-9.26") == "1"


def test_a_cancelled_trade_leaves_its_orders_history_as_it_was(sample):
    market = sample("orex")
    market.change("trades", {"trade_no": 3}, cancelled_at=f"{DAY} 12:00:00")
    market.issue()
    assert market.shown("EXC03", TradeNo=3) == []
    events = [row for row in market.lines("ORDERS_SEC") if row["REG_NO"] == "104"]
    assert [(row["ACTION"], row["STATUS_REASON"]) for row in events] == [
        ("New", ""),
        ("Exec", "FILLED"),
    ]


def test_a_deposit_goes_with_its_only_offer(sample):
    market = sample(EQUITIES)
    market.remove("deposit_offers", trade_no=27)
    market.change("trades", {"trade_no": 28}, cancelled_at=f"{DAY} 16:40:00")
    assert market.generate(firms=[VOLGA]).errors == []
    assert list(documents(market.out, "SEM04D")) == []
    assert list(documents(market.out, "SEM03D")) != []


@pytest.mark.parametrize("table", ["trades", "trade_sides"])
def test_a_forced_close_sets_no_market_price(sample, table):
    market = sample("orex")
    market.copy("trades", {"trade_no": 7}, trade_no=22, executed_at=f"{DAY} 18:49:00", price=1)
    market.copy("trade_sides", {"trade_no": 7}, trade_no=22, order_no="")
    market.find(table, trade_no=22)[-1]["technical_reason"] = "forced_close"
    market.issue()
    found = market.fields("PeriodTotalCount PeriodLastPrice", "EXC22M", "MARKET_TRADE")
    assert found == ("1", "7.3")


def test_a_reason_on_a_side_is_that_sides_type(sample):
    market = sample("orex")
    market.change("trades", {"trade_no": 4}, technical_reason="")
    market.copy("trades", {"trade_no": 4}, trade_no=44, technical_reason="member_default_repo")
    market.copy("loans", {"trade_no": 4}, trade_no=44)
    market.copy("trade_sides", {"trade_no": 4}, trade_no=44)
    side = {"trade_no": 4, "direction": "sell"}
    market.change("trade_sides", side, technical_reason="member_default_repo")
    by_side, by_trade = (market.fields("Type", "EXC03", TradeNo=no, RepoPart=1) for no in (4, 44))
    assert by_side == by_trade is not None


@pytest.mark.parametrize(
    "mode", ["negotiated_placement", "negotiated_buyback", "negotiated_without_ccp"]
)
def test_negotiated_totals_take_every_addressed_board_under_its_own_name(sample, mode):
    market = sample("orex")
    market.copy("boards", {"board_id": "EQR_NEG"}, board_id="OTHER", mode=mode, settle_code="Z0")
    market.change("trades", {"trade_no": 3}, board_id="OTHER")
    market.issue()
    names = "AddressPeriodTotalCount TradeMode SettType"
    found = market.fields(names, "EXC21M", "ADDRESS_TRADE", SecurityId="TRNO01")
    assert found == ("1", market.fields("TradeModeName", "EXC03", TradeNo=3), "Z0")


def test_the_main_sessions_average_does_not_outlive_the_evenings_trades(sample):
    market = sample("orex")
    key = {"trading_day": DAY, "instrument_id": "VLGN", "session": "main"}
    market.change("official_prices", key, average_price="250.11")
    market.issue()
    averages = [
        market.fields("WAPrice", f, "RESULT", SecurityId="VLGN") for f in ("EXC21M", "EXC21")
    ]
    # 30 at 250.1, and then 40 at 251.
    assert averages == ["250.11", "250.61"]


def test_an_anonymous_repo_names_the_central_counterparty_and_no_firm(sample):
    market = sample(EQUITIES)
    market.change("boards", {"board_id": "RPMO"}, mode="order_book_repo")
    for order_no in (208, 209):
        market.change("orders", {"order_no": order_no}, counterparty_firm_id="", order_type="limit")
    market.issue("SEM03", "SEM17", "SEM25")
    named = [
        row["CPFirmId"]
        for form in ("SEM03", "SEM17", "SEM25")
        for row in market.shown(form)
        if "23" in (row.get("TradeNo"), row.get("RepoTradeNo"))
    ]
    assert named == [CENTRE] * 4
    assert market.fields("CPFirmId", "SEM03", TradeNo=21) == CENTRE
    assert market.fields("CPFirmId", "SEM03", TradeNo=22) == VOLGA


def test_an_order_that_the_exchange_rejected_does_not_reach_its_addressee(sample):
    market = sample(EQUITIES)
    rejected = {"order_no": 299, "status": "rejected", "comment": "secret", "price": "777.77"}
    market.copy("orders", {"order_no": 206}, **rejected, transaction_no=8299)
    market.issue("NEGORDERS")
    assert "206" in market.text_for(NORD)
    assert not any(text in market.text_for(NORD) for text in ("secret", "777.77"))


def test_a_forced_close_on_a_negotiated_board_names_nobody(sample):
    market = sample(DERIVATIVES)
    side = {"trade_no": 5006, "direction": "buy"}
    assert market.row("trade_sides", **side)["firm_id"] == "VK00"
    market.change("trade_sides", side, technical_reason="forced_close")
    market.change("trade_sides", {"trade_no": 5006}, order_no="")
    assert "VK00" not in "".join(market.shown("f04", id_deal=5006)[0].values())


def test_a_match_by_code_stays_masked_without_the_recipients_order(sample):
    market = sample(DERIVATIVES)
    market.change("trade_sides", {"trade_no": 5009, "direction": "buy"}, order_no="")
    market.issue("f04", firm="NB01")
    assert "VK00" not in "".join(market.shown("f04", id_deal=5009)[0].values())


def test_an_order_withdrawn_in_the_evening_is_open_at_seven(sample):
    market = sample(EQUITIES)
    market.change("orders", {"order_no": 201}, cancelled_at=f"{DAY} 21:00:00", cancel_reason="user")
    states = [
        market.fields("Status AmendTime", "SEM02", name=cut, OrderNo=201)
        for cut in ("_001_", "_002_")
    ]
    assert states == [("O", None), ("W", "21:00:00")]


def test_a_trade_cancelled_in_the_evening_stands_at_seven(sample):
    market = sample(EQUITIES)
    market.change("trades", {"trade_no": 22}, cancelled_at=f"{DAY} 21:00:00")
    marks = [market.fields("IsCancel", "SEM03", name=cut, TradeNo=22) for cut in ("_001_", "_002_")]
    assert marks[0] != "Y" == marks[1]


def test_a_bid_after_the_activation_is_no_demand(sample):
    market = sample(EQUITIES)
    late = {"order_no": 243, "entered_at": f"{DAY} 16:30:00", "status": "active"}
    market.copy("orders", {"order_no": 241}, **late, transaction_no=8243)
    market.copy("loan_orders", {"order_no": 241}, order_no=243, rate=20, amount=777000000)
    market.issue("SEM03DFT", firm=VOLGA)
    assert market.fields("DemandSum", "SEM03DFT") == "2000000"


def test_a_side_with_no_order_names_its_own_login(sample):
    market = sample(EQUITIES)
    side = {"trade_no": 21, "direction": "buy"}
    market.change("trade_sides", side, order_no="", login="MU0000100001")
    found = market.fields("OrderNo UserId IsHidden", "SEM03", TradeNo=21)
    assert found == (None, "MU0000100001", "N")


def test_a_client_registered_after_midnight_belongs_to_the_trading_day(sample):
    market = sample("orex")
    late = {"client_code": "009", "valid_from": "2026-04-01 00:10:00", "details": "45 09 999999"}
    market.copy("clients", {"client_code": "007"}, **late)
    market.change("orders", {"order_no": 107}, client_code="009")
    market.change("trade_sides", {"trade_no": 9, "direction": "sell"}, client_code="009")
    assert market.fields("ClientDetails", "EXC03", TradeNo=9) == "45 09 999999"


def test_what_is_held_on_the_execution_day_is_executed(sample):
    market = sample(DERIVATIVES)
    market.change("positions", {"instrument_id": "GLOB-3.26"}, executed_quantity="")
    assert market.fields("pos_exec", "fpos", kod="NB00007", isin="GLOB-3.26") == "-2"


def test_a_saturday_has_reports_of_its_own_with_both_dates(sample):
    market = sample(EQUITIES)
    weekend = {"trading_day": "2026-03-30", "session": "weekend"}
    moment = "2026-03-28 12:00:00"
    market.copy("trades", {"trade_no": 21}, **weekend, executed_at=moment)
    market.copy("trade_sides", {"trade_no": 21}, trading_day="2026-03-30")
    for order_no in (201, 202):
        plain = dict.fromkeys(("activates_at", "activated_at", "cancelled_at", "cancel_reason"), "")
        market.copy(
            "orders", {"order_no": order_no}, **weekend, **plain, entered_at=moment, status="filled"
        )
    market.issue(day=date(2026, 3, 28))
    assert [package.forms for package in market.outcome.packages] == [
        ("SEM02",),
        ("SEM03",),
        ("SEM42",),
    ]
    found = market.fields("TradeDate TradeSessionDate SessionNo", "SEM03", TradeNo=21)
    assert found == ("2026-03-28", "2026-03-30", "5")
    assert market.outcome.warnings == []
