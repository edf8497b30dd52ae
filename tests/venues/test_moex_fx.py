"""The currency market's forms, from the sample's rows with a change or two."""

import csv
import re

import pytest

import vypiska
from tests.support import DAY, NOW, ROOT, Market, files_of, flattened, members

NORD, VOLGA, URAL = "MB0000100000", "MB0000200000", "MB0000300000"


@pytest.fixture
def market(tmp_path, db):
    market, sample = Market(tmp_path, db, "moex-fx"), ROOT / "sample_db"
    market.tables.clear()
    for path in [sample / "firms.csv", sample / "currencies.csv", *sample.glob("*.moex-fx.csv")]:
        rows = csv.DictReader(path.read_text("utf-8").splitlines())
        market.tables[path.name.partition(".")[0]] = list(rows)
    del market.tables["closings"]
    return market


def row(market, table, **key):
    return next(r for r in market.tables[table] if all(r[n] == str(v) for n, v in key.items()))


def remove_trade(market, trade_no):
    for table in ("trades", "trade_sides"):
        market.tables[table] = [r for r in market.tables[table] if r["trade_no"] != str(trade_no)]


def issues(market):
    """The numbers of the trades in each issue of CUX23."""
    assert market.generate().errors == []
    return {
        name.split("_")[2]: sorted(int(record["TradeNo"]) for record in flattened(data))
        for name, data in files_of(market.out, "CUX23", NORD).items()
    }


def test_trades_due_today_go_first_and_a_swaps_legs_stay_together(market):
    # 507 and 515 settle tomorrow, but their swaps begin today. 512 has no rate yet.
    assert issues(market) == {
        "D01": [502, 506, 507, 514, 515],
        "M01": [501, 503, 504, 509, 510, 511],
    }


def test_an_evening_trade_a_cancelled_swap_and_a_rate_that_is_fixed(market):
    row(market, "trades", trade_no=502)["session"] = "evening"
    row(market, "trades", trade_no=508)["cancelled_at"] = f"{DAY} 12:00:00"
    row(market, "trades", trade_no=512)["price"] = "80.6"
    assert issues(market) == {
        "D01": [506, 507, 514, 515],
        "M01": [501, 502, 503, 504, 511, 512],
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
        ("trades", {"trade_no": 502}, "settle_date", "SettleDate"),
        ("accounts", {"account_id": "MB00001L0001"}, "settlement_code", "ExtSettleCode"),
        ("logins", {"login": "MD0000100001"}, "region", "UserExchangeId"),
    ],
)
def test_other_missing_values_are_refused(market, table, key, column, field):
    row(market, table, **key)[column] = ""
    errors = market.generate(firms=[NORD], forms=["CUX23"]).errors
    fault = re.compile(f"table {table}, .*column {column}: has no value.*@{field}")
    assert any(map(fault.search, errors))


def test_check_finds_a_swap_that_lacks_a_leg(market):
    remove_trade(market, 507)
    market.load()
    assert vypiska.check(market.db, DAY, now=NOW, cuts=["day"]).errors == [
        f"moex-fx {DAY}: table trades, row (trading_day={DAY}, trade_no=505):"
        " is a swap, but is not the parent_trade_no of two trades"
    ]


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
        row(market, "orders", order_no=number).update(order_type=order_type, time_in_force=lifetime)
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
    others = [f"CUX{number}_000" for number in (16, 22, 24, 33, 34)]
    assert found == {NORD: sorted(everyones + others), VOLGA: everyones, URAL: everyones}
    # A clearing member does not get the trades of the firms that it clears.
    assert market.records("CUX23", URAL) == []
