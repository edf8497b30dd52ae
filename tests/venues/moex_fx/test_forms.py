"""The currency market's forms, from the sample's rows with a change or two."""

import re

import pytest

import vypiska
from tests.sample import CURRENCIES
from tests.support import DAY, NOW, files_of, flattened, members

NORD, VOLGA, URAL = "MB0000100000", "MB0000200000", "MB0000300000"


@pytest.fixture
def market(sample):
    return sample(CURRENCIES)


def issues(market):
    """The numbers of the trades in each issue of CUX23."""
    assert market.generate().errors == []
    return {
        name.split("_")[2]: sorted(int(record["TradeNo"]) for record in flattened(data))
        for name, data in files_of(market.out, "CUX23", NORD).items()
    }


def test_trades_due_today_go_first_and_a_swaps_far_leg_later(market):
    # 507 and 515 settle tomorrow, though their swaps begin today. 512 has no rate yet.
    assert issues(market) == {
        "D01": [502, 506, 514],
        "M01": [501, 503, 504, 507, 509, 510, 511, 515],
    }


def test_an_evening_trade_a_cancelled_swap_and_a_rate_that_is_fixed(market):
    market.row("trades", trade_no=502)["session"] = "evening"
    market.row("trades", trade_no=508)["cancelled_at"] = f"{DAY} 12:00:00"
    market.row("trades", trade_no=512)["price"] = "80.6"
    assert issues(market) == {
        "D01": [506, 514],
        "M01": [501, 502, 503, 504, 507, 511, 512, 515],
    }


def test_a_swap_is_two_opposite_legs_and_fills_its_order_once(market):
    fields = ("SecurityId", "SettleDate", "BuySell", "Decimals", "Price", "Value", "SumComm")
    legs = [leg for leg in market.records("CUX23", NORD) if leg.get("RepoTradeNo") == "505"]
    assert [tuple(map(leg.get, fields)) for leg in legs] == [
        ("USDRUB_TOD", "2026-03-31", "S", "5", "80.48", "8048000", "120.72"),
        ("USDRUB_TOM", "2026-04-01", "B", "5", "80.51125", "8051125", None),
    ]
    assert {(leg["MainSecurityId"], leg["TradeGroup"], leg["TradeType"]) for leg in legs} == {
        ("USD_TODTOM", "S", "S")
    }
    (swap,) = [swap for swap in market.records("CUX33", NORD) if swap["TradeNo"] == "505"]
    assert (swap["BasePrice"], swap["Price"], swap["Value"]) == ("80.48", "0.03125", "8051125")
    balances = {order["OrderNo"]: order["Balance"] for order in market.records("CUX22", NORD)}
    assert (balances["309"], balances["301"]) == ("0", "2995000")


def test_a_rate_for_100_units_and_the_session_of_defaults(market):
    trades = {trade["TradeNo"]: trade for trade in market.records("CUX23", NORD)}
    assert (trades["503"]["FaceValue"], trades["503"]["Value"]) == ("100", "32500")
    assert {no for no, trade in trades.items() if trade["AddSession"] == "Y"} == {"514", "515"}


def test_only_a_trade_outside_a_swap_may_leave_the_swap_blank(market):
    spot = next(trade for trade in market.records("CUX23", NORD) if trade["TradeNo"] == "501")
    assert (spot["MainSecurityId"], spot["MainSecShortName"]) == ("", "")
    place = {"executed_at": f"{DAY} 12:00:00", "board_id": "CETS", "instrument_id": "USDRUB_TOM"}
    terms = {"price": 80, "quantity": 1000, "settle_date": "2026-04-01", "settle_code": "T1"}
    market.today("trades", trade_no=600, parent_trade_no=599, **place, **terms)
    side = {"firm_id": VOLGA, "account_id": "MB00002S0001", "order_no": 302}
    market.today("trade_sides", trade_no=600, direction="sell", **side)
    market.load()
    errors = vypiska.check(market.db, DAY, now=NOW).errors
    assert any(
        "trade_no=599), column instrument_id: has no value" in error and "@MainSecurityId" in error
        for error in errors
    )


@pytest.mark.parametrize(
    ("table", "key", "column", "field"),
    [
        ("trades", {"trade_no": 501}, "price", "Price"),
        ("accounts", {"account_id": "MB00001L0001"}, "settlement_code", "ExtSettleCode"),
        ("logins", {"login": "MD0000100001"}, "region", "UserExchangeId"),
    ],
)
def test_other_missing_values_are_refused(market, table, key, column, field):
    market.row(table, **key)[column] = ""
    errors = market.generate(firms=[NORD], forms=["CUX23"]).errors
    fault = re.compile(f"table {table}, .*column {column}: has no value.*@{field}")
    assert any(map(fault.search, errors))


def test_a_swap_that_lacks_a_leg_withholds_both_firms_trades(market):
    market.remove("trades", trade_no=507)
    market.remove("trade_sides", trade_no=507)
    errors = market.generate(cuts=["day"]).errors
    assert [error.split()[2].rstrip(",") for error in errors] == [NORD, VOLGA]
    assert errors[0].endswith(
        f"table trades, row (trading_day={DAY}, trade_no=505):"
        " is a swap, but is not the parent_trade_no of two trades that stand"
    )


def test_the_kinds_of_order(market):
    kinds = {
        301: ("limit", "day", "LS"),
        303: ("limit", "immediate_or_cancel", "LSW"),
        305: ("average_limit", "immediate_or_cancel", "WSW"),
        307: ("limit", "day", "NO"),
        309: ("average_limit", "fill_or_kill", "WSN"),
        313: ("market", "fill_or_kill", "MSN"),
    }
    for number, (order_type, lifetime, _) in kinds.items():
        market.row("orders", order_no=number).update(order_type=order_type, time_in_force=lifetime)
    found = {int(order["OrderNo"]): order["OrderType"] for order in market.records("CUX22", NORD)}
    assert [found[number] for number in kinds] == [code for *_, code in kinds.values()]


def test_a_refused_order_may_name_an_unknown_instrument(market):
    market.tables["rejected_orders"][0].update(instrument_id="NOSUCH", price="1.25")
    refused = market.records("CUX34", NORD)[-1]
    assert (refused["SecurityId"], refused["Decimals"], refused["Status"]) == ("NOSUCH", "2", "N")


@pytest.mark.parametrize(("setting", "digits"), [("", 9), ("number_digits = 8", 8)])
def test_who_gets_what_under_which_name(market, tmp_path, setting, digits):
    (tmp_path / "vypiska.toml").write_text(f"[venues.moex-fx]\n{setting}")
    assert market.generate(settings=vypiska.Settings.read(tmp_path / "vypiska.toml")).errors == []
    found = {}
    for archive, name, _ in members(market.out):
        assert archive.name == f"{name}.zip"
        pattern = rf"{archive.parent.name[:7]}_(CUX\d\d_\w{{3}})_310326_\d{{{digits}}}\.xml"
        found.setdefault(archive.parent.name, []).append(re.fullmatch(pattern, name)[1])
    everyones = ["CUX23_D01", "CUX23_M01"]
    # NORD has sponsored logins, so its transactions are in CUX34 and not CUX24.
    others = [f"CUX{number}_000" for number in (16, 22, 33, 34)]
    assert found == {
        NORD: sorted(everyones + others),
        VOLGA: [*everyones, "CUX24_000"],
        URAL: everyones,
    }
    # A clearing member does not get the trades of the firms that it clears.
    assert market.records("CUX23", URAL) == []


def test_decimals_cover_a_negotiated_price(market):
    market.change("trades", {"trade_no": 504}, price="9512.3456")
    assert market.fields("Decimals Price", "CUX23", TradeNo=504) == ("4", "9512.3456")


def test_a_swap_with_no_base_price_is_valued_from_its_near_leg(market):
    market.change("trades", {"trade_no": 505}, base_price="")
    # 100,000 dollars at 80.48 + 0.03125.
    assert market.fields("BasePrice Value", "CUX33", TradeNo=505) == ("80.48", "8051125")


def test_a_sponsor_that_asks_for_its_transactions_gets_the_sponsors_form(market):
    market.change("subscriptions", {"firm_id": NORD, "form": "CUX34"}, form="CUX24")
    assert market.generate(firms=[NORD]).errors == []
    assert (len(files_of(market.out, "CUX24")), len(files_of(market.out, "CUX34"))) == (0, 1)
