"""What must agree between the trades and the results of five simulated days."""

from collections import defaultdict
from decimal import ROUND_HALF_UP, Decimal

import pytest

from tests.support import csv_rows, total
from tests.venues.moex_derivatives.support import MONDAY, SATURDAY, SUNDAY

DAYS = ("2026-08-26", "2026-08-27", "2026-08-28", "2026-08-31", "2026-09-01")
ENTRIES = {"f04": {"1", "11", "17"}, "o04": {"1", "4"}}
IMPOSED = {"f04": {"3", "21", "22", "23", "24", "25", "26", "27"}, "o04": {"3", "6", "7"}}
ON_REQUEST = {"f04": {"18", "19", "20"}, "o04": {"5"}}


def rounded(number, places):
    return number.quantize(Decimal(1).scaleb(-places), ROUND_HALF_UP)


def whole(out, form, day):
    """The market's trades, each pieced together from its two firms' files."""
    trades = defaultdict(dict)
    for row in csv_rows(out, form, day=day):
        known = trades[row["id_deal"]]
        for name, value in row.items():
            assert name == "counterparty" or not value or known.get(name) in (None, "", value)
            known[name] = value or known.get(name, "")
    assert trades
    return trades


@pytest.fixture(scope="module", params=DAYS)
def day(request, forts_week):
    trades = {form: whole(forts_week, form, request.param) for form in (*ENTRIES, "multilegf04")}
    return trades | {
        form: {row["contract"]: row for row in csv_rows(forts_week, form, "A100", request.param)}
        for form in ("f07", "o07")
    }


def a_point(result):
    return rounded(Decimal(result["tick_price"]) / Decimal(result["tick"]), 5)


@pytest.mark.parametrize(
    ("form", "results", "mark"), [("f04", "f07", "settl"), ("o04", "o07", "theorprice")]
)
def test_prices_margin_and_premiums_follow_from_the_results(day, form, results, mark):
    for trade in (trade for trade in day[form].values() if trade["type_buy"] != "17"):
        result, price, vol = day[results][trade["isin"]], Decimal(trade["price"]), int(trade["vol"])
        point = a_point(result)
        assert Decimal(trade["price_rur"]) == rounded(point * price, 5)
        paid = vol * rounded(point * price, 2)
        gain = vol * rounded(point * Decimal(result[mark]), 2) - paid
        assert Decimal(trade["var_marg_b"]) == -Decimal(trade["var_marg_s"])
        if form == "f04":
            assert Decimal(trade["var_marg_b_settl_price"]) == gain
            assert (trade["var_marg_b_swap_rate"] != "0") == (result["swap_rate"] != "0")
        else:
            figures = [Decimal(trade[name]) for name in ("var_marg_b", "prem_buy", "prem_sell")]
            assert figures == ([gain, 0, 0] if result["fut_type"] == "1" else [0, -paid, paid])


@pytest.mark.parametrize("form", ["f04", "o04", "multilegf04"])
def test_fees_go_by_the_kind_of_trade(day, form):
    addressed = {"f04": {"2", "27"}, "o04": {"2", "8"}, "multilegf04": {"2", "4"}}[form]
    trades = [trade for trade in day[form].values() if trade["fee_ex_b"] not in ("", "0")]
    assert addressed < {trade["type_buy"] for trade in trades}
    for trade in trades:
        is_addressed = trade["type_buy"] in addressed or trade.get("counterparty")
        for side, book in (("b", "fee_buy"), ("s", "fee_sell")):
            fees = Decimal(trade[f"fee_ex_{side}"]) + Decimal(trade[f"fee_cc_{side}"])
            split = [Decimal(trade[book]), Decimal(trade[f"fee_ns_{side}"])]
            assert split == ([0, fees] if is_addressed else [fees, 0])


def test_a_spread_is_its_two_legs(day):
    for spread in day["multilegf04"].values():
        near = day["f04"][spread["id_trade"]]
        far = day["f04"][near["repo_id"]]
        assert (near["type_buy"], far["type_buy"]) in (("14", "15"), ("19", "20"))
        assert near["id_mult"] == far["id_mult"] == spread["id_deal"]
        assert (far["repo_id"], near["price"]) == (near["id_deal"], spread["price1"])
        assert Decimal(far["price"]) - Decimal(near["price"]) == Decimal(spread["price"])
        assert near["kod_sell"] == far["kod_buy"] == spread["kod_buy"]
        assert near["vol"] == far["vol"] == spread["vol"]
        for name in ("fee_ex", "fee_cc", "var_marg"):
            legs = Decimal(near[f"{name}_s"]) + Decimal(far[f"{name}_b"])
            assert Decimal(spread[f"{name}_b"]) == legs


@pytest.mark.parametrize(("form", "results"), [("f04", "f07"), ("o04", "o07")])
def test_the_results_sum_up_the_trades(day, form, results):
    assert len(day[results]) > 5
    for code, result in day[results].items():
        if result.get("multileg") == "1":
            continue
        counted = [
            t
            for t in day[form].values()
            if t["isin"] == code and t["type_buy"] not in ENTRIES[form]
        ]
        firm = [trade for trade in counted if trade["type_buy"] not in ON_REQUEST[form]]
        value = sum(Decimal(trade["price_rur"]) * int(trade["vol"]) for trade in firm)
        assert (int(result["trades"]), int(result["volume"])) == (len(counted), total(firm, "vol"))
        assert Decimal(result["vol_rubl"]) == rounded(value, 2)
        outright = sorted(
            (t for t in firm if not t.get("id_mult") and t["type_buy"] not in IMPOSED[form]),
            key=lambda t: int(t["id_deal"]),
        )
        prices = [Decimal(trade["price"]) for trade in outright]
        shown = [Decimal(result[name]) for name in ("open", "low", "high", "close")]
        assert shown == [prices[0], min(prices), max(prices), prices[-1]]
        if form == "f04":
            worth = rounded(Decimal(result["settl"]) * a_point(result), 2)
            assert Decimal(result["settl_rur"]) == worth
            assert Decimal(result["poses_rubl"]) == worth * int(result["interest"])


def test_nothing_is_left_of_a_contract_on_its_last_day(day):
    results = [*day["f07"].values(), *day["o07"].values()]
    assert [row["interest"] for row in results if row["execution"] == row["date"]] == ["0"] * 3
    assert any(trade["type_buy"] in ENTRIES["o04"] for trade in day["o04"].values())
    assert {"11", "17"} <= {trade["type_buy"] for trade in day["f04"].values()}


@pytest.mark.parametrize("form", ["f04", "o04", "multilegf04"])
def test_a_weekends_trades_come_again_with_their_clearing(forts_week, form):
    early = whole(forts_week, f"{form}_trade", SATURDAY) | whole(
        forts_week, f"{form}_trade", SUNDAY
    )
    cleared = whole(forts_week, form, MONDAY)
    assert early.keys() == {key for key, row in cleared.items() if row["date"] < "2026/08/31"}
    for key, trade in early.items():
        assert trade["date_clr"] == trade["fee_ex_b"] == trade["var_marg_s"] == ""
        # A step in dollars goes by Friday's rate until Monday's clearing has its own.
        changed = {name for name, value in trade.items() if value and cleared[key][name] != value}
        assert changed <= ({"price_rur"} if trade["isin"].startswith("OIL") else set())
