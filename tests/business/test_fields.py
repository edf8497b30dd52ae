"""Fields whose source says more than the usual rule does."""

import pytest

from tests.sample import DERIVATIVES, EQUITIES
from tests.support import DAY, NOW

VOLGA = "MC0000200000"


def test_a_rejected_message_is_in_the_extract_unless_it_was_unreadable(sample):
    market = sample("orex")
    for number, action in ((8140, "unreadable"), (8141, "mass_cancellation")):
        message = {"rejected_at": f"{DAY} 16:30:00", "reason": "bad_format", "firm_id": "NORD"}
        market.today("rejected_orders", transaction_no=number, action=action, **message)
    assert [row["ACTION"] for row in market.issue().lines("REJECT_SEC")] == ["New", "Cancel"]


def test_the_securities_extract_refuses_a_code_that_only_derivatives_have(sample):
    market = sample("orex")
    market.change("orders", {"order_no": 101}, cancel_reason="no_collateral")
    (error,) = market.generate(firms=["NORD"]).errors
    assert all(word in error for word in ("order_no=101", "no_collateral", "STATUS_REASON"))


@pytest.mark.parametrize(("before", "status"), [(None, "A"), ("suspended", "U")])
def test_a_firms_own_admission_is_a_change_of_its_code(sample, before, status):
    market = sample("orex")
    if before:
        market.copy("memberships", {"firm_id": "VOLGA"}, access=before)
    market.find("memberships", firm_id="VOLGA")[0]["valid_from"] = DAY
    market.issue("EXC82", firm="VOLGA")
    assert market.fields("ClientCode Status", "EXC82") == ("VOLGAOWN", status)


def test_spb_tells_every_firm_of_the_trading_days_clients(sample):
    market = sample("spb")
    market.tables["closings"] = []
    market.change("memberships", {"firm_id": "URAL"}, access="suspended")
    market.load()
    sent = [
        {p.recipient for p in market.generate(now=now).packages if "SPB82" in p.forms}
        for now in (NOW.replace(minute=29), NOW.replace(minute=30))
    ]
    assert sent == [set(), {"NORD", "VOLGA", "URAL"}]


def test_spbs_closing_auction_is_no_evening_trade(sample):
    market = sample("spb")
    market.change("trades", {"trade_no": 9}, phase="closing_auction")
    assert market.fields("TradePeriod", "SPB03", TradeNo=9) == "MAIN"


def test_a_repos_decimals_cover_both_its_prices(sample):
    market = sample(EQUITIES)
    market.change("trades", {"trade_no": 23}, price="87.5001")
    found = market.fields("Price Price2 Decimals", "SEM03", TradeNo=23)
    assert found == ("87.5001", "94.195184", "6")


def test_a_benchmark_has_up_to_twelve_letters(sample):
    market = sample(EQUITIES)
    market.change("loans", {"trade_no": 26}, benchmark="RUSFARREAL1W")
    assert market.fields("Benchmark", "SEM03", TradeNo=26) == "RUSFARREAL1W"


def test_a_floating_rate_is_its_benchmark_plus_its_spread(sample):
    market = sample(EQUITIES)
    floating = {"benchmark": "RUONIA", "rate": "0.5"}
    for trade_no, order_no in ((25, 221), (27, 241)):
        market.change("loans", {"trade_no": trade_no}, **floating)
        market.change("loan_orders", {"order_no": order_no}, **floating)
    market.issue(firm=VOLGA)
    # RUONIA is 15.
    assert market.fields("RepoRate", "DMO02", OrderNo=221) == "15.5"
    assert market.fields("RepoRate", "DMO06") == "15.5"
    assert market.fields("DepoRate", "SEM03DFT") == "15.5"


def test_a_sub_firm_is_named_in_its_own_documents(sample):
    market = sample(EQUITIES)
    market.change("memberships", {"firm_id": VOLGA}, head_firm_id="MC0000300000")
    market.change("memberships", {"firm_id": market.first_firm}, head_firm_id="MC0000300000")
    market.issue(firm="MC0000300000")
    assert {row["FirmId"] for row in market.shown("SEM11")} == {VOLGA}
    for form in ("SEM30", "SEM31", "SEM85", "SEM86", "SEM87"):
        assert {row["FirmId"] for row in market.shown(form, form)} == {"MC0000100000"}, form


def test_an_orders_letters_follow_from_its_terms(sample):
    market = sample(EQUITIES)
    market.change("orders", {}, system_type="")
    market.change("orders", {"order_no": 204}, time_in_force="immediate_or_cancel")
    letters = {row["OrderNo"]: row["OrdType"] for row in market.shown("SEM02", name="_002_")}
    assert (letters["201"], letters["204"]) == ("LSQ", "MSW")


def test_an_options_last_date_is_its_expiry(sample):
    market = sample(DERIVATIVES)
    market.change("contracts", {"instrument_id": "OILXP180626PE70"}, execution_date="2026-06-19")
    assert market.fields("execution2", "o07", contract="OILXP180626PE70") == "18.06.2026"


def test_columns_are_empty_on_the_rows_that_the_source_excludes(sample):
    market = sample(DERIVATIVES)
    market.change("rejected_orders", {"transaction_no": 8004}, quantity=5, price=7, comment="x")
    market.change("delivery_links", {"level": "section"}, stock_own_account="S01+00001F00")
    market.change("orders", {"order_no": 7009}, client_code="")
    market.issue("errlog", "toeq", "fordlog")
    assert market.fields("amount price comment", "errlog", error_code=14) == ("", "", "")
    assert market.fields("fav_tks_own_fr", "toeq", kod="NB00007") == ""
    assert {row["client_code"] for row in market.shown("fordlog", id_ord=7009)} == {"NB00000"}
