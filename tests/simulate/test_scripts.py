"""Scripts give the files of just what they say. Expected figures are worked out by hand."""

from datetime import date, time
from decimal import Decimal as Dec

import pytest

import vypiska
from tests.support import DAY, run_here

FIRM = "MC0123400000"
BUY = {"date": DAY, "do": "buy", "security": "SBER", "quantity": 100, "price": "300.10"}


def files(tmp_path, *steps, venue="moex-equities", firm=FIRM, **options):
    script = {"venue": venue, "firm": firm, "steps": steps}
    sample = vypiska.sample_package(script=script, out=tmp_path / "out", **options)
    assert vypiska.validate(tmp_path / "out").ok
    assert vypiska.reconcile(tmp_path / "out").ok
    return sample.rows


def shown(rows, names):
    return [tuple(row[name] for name in names.split()) for row in rows]


def test_a_taker_pays_the_published_fee_and_a_maker_none(tmp_path):
    partly = BUY | {"do": "sell", "filled": 30, "time": "20:15:30", "comment": "rest withdrawn"}
    rows = files(tmp_path, BUY | {"client": "10001"}, partly)
    # 0.01725% of 30,010.
    assert shown(rows["SEM03"], "BoardId BuySell Price Quantity Value ExchComm SettleDate") == [
        ("TQBR", "B", Dec("300.1"), 100, 30010, Dec("5.18"), date(2026, 4, 1)),
        ("TQBR", "S", Dec("300.1"), 30, 9003, 0, date(2026, 4, 1)),
    ]
    assert (rows["SEM03"][0]["ClientCode"], rows["SEM03"][1]["TradeTime"]) == (
        "10001",
        time(20, 15, 30),
    )
    assert shown(rows["SEM02"][-1:], "Quantity Status BrokerRef") == [(100, "W", "rest withdrawn")]


def test_a_negotiated_bond_has_its_own_board_and_accrued_interest(tmp_path):
    step = BUY | {"security": "SU26238RMFS4", "quantity": 10, "price": 60.5}
    (row,) = files(tmp_path, step | {"counterparty": "MC0999900000"})["SEM03"]
    assert shown([row], "BoardId Value ExchComm") == [("PTOB", 6050, Dec("0.52"))]
    assert 0 < row["AccInt"] < 10 * Dec("35.4")


def test_a_weeks_repo_has_both_parts(tmp_path):
    repo = {"date": DAY, "do": "repo", "security": "X", "quantity": 1000, "price": 100}
    rows = files(tmp_path, repo | {"rate": "18.25", "days": 7}, venue="orex", firm="MYFIRM")
    assert shown(rows["EXC03"], "RepoPart BuySell SettleCode SettleDate Amount") == [
        (1, "S", "Y0/Y1W", DAY, 100_000),
        (2, "B", "Y0/Y1W", date(2026, 4, 7), 100_350),
    ]


@pytest.mark.parametrize("when", [{"date": DAY}, {"date": "2026-04-01", "time": "09:30"}])
def test_a_cancelled_trade_is_not_reported(tmp_path, when):
    steps = (BUY, BUY | {"quantity": 20}, {"do": "cancel", "step": 1} | when)
    assert shown(files(tmp_path, *steps, venue="orex", firm="MYFIRM")["EXC03"], "Quantity") == [
        (20,)
    ]


def test_a_swap_has_two_legs(tmp_path):
    swap = {"date": DAY, "do": "buy", "security": "CNY_TODTOM", "lots": 1, "price": "0.004"}
    legs = files(tmp_path, swap, venue="moex-fx", firm="MB0123400000")["CUX23"]
    near, far = sorted(legs, key=lambda row: row["SettleDate"])
    assert (near["BuySell"], far["BuySell"], far["Price"] - near["Price"]) == (
        "S",
        "B",
        Dec("0.004"),
    )


def test_a_future_held_to_expiry_earns_its_whole_move(tmp_path):
    bought = {
        "date": "2026-06-16",
        "do": "buy",
        "security": "Si-6.26",
        "quantity": 2,
        "price": 82000,
    }
    settled = {"date": "2026-06-18", "do": "hold", "security": "Si-6.26", "price": 82500}
    rows = files(tmp_path, bought, settled, venue="moex-derivatives", firm="AB00")
    held = [row for row in rows["fpos"] if row["account"] == "CL"]
    assert shown(held, "pos_end") == [(2,), (2,), (0,)]
    assert sum(row["var_marg_p"] + row["var_marg_d"] for row in held) == 2 * 500
    assert len(str(rows["f04"][0]["id_deal"])) == 19


def test_an_exercised_call_becomes_its_future_at_the_strike(tmp_path):
    call = {"date": DAY, "security": "Si-6.26M180626CA80000", "quantity": 3}
    steps = (
        call | {"do": "buy", "price": 2500},
        {"date": DAY, "do": "hold", "security": "Si-6.26", "price": 82000},
        call | {"do": "exercise", "quantity": 2},
    )
    rows = files(tmp_path, *steps, venue="moex-derivatives", firm="AB00")
    assert shown(rows["f04"], "isin price vol kod_buy") == [("Si-6.26", 80000, 2, "AB00000")]
    assert shown([row for row in rows["opos"] if row["account"] == "CL"], "pos_end") == [(1,)]


@pytest.mark.parametrize(
    ("step", "fault"),
    [
        (BUY | {"price": "300.105"}, "300.105 is off the price grid of SBER, whose step is 0.01"),
        (BUY | {"quantity": 15}, "15 is not a number of lots of SBER, of 10 each"),
        (BUY | {"date": "2026-04-04"}, "moex-equities does not trade on 2026-04-04"),
        (BUY | {"time": "05:00"}, "moex-equities does not trade at 05:00:00"),
        (BUY | {"filled": 200}, "200 of this order of 100 cannot be filled"),
        (BUY | {"do": "repo", "rate": 15, "days": 4}, "its second part would fall on 2026-04-04"),
        (BUY | {"do": "repo"}, "repo needs rate"),
        (BUY | {"rate": 15}, "buy takes no rate"),
        (BUY | {"prise": 1}, "prise is not a setting; did you mean price?"),
        ({"date": DAY, "do": "cancel", "step": 2}, "step 2 is not an earlier step"),
        ({"date": DAY, "do": "exercise", "security": "SBER", "lots": 1}, "reports no exercise"),
    ],
)
def test_an_impossible_step_is_refused_by_its_number(tmp_path, step, fault):
    script = {"venue": "moex-equities", "firm": FIRM, "steps": [BUY, step]}
    with pytest.raises(vypiska.VypiskaError) as refusal:
        vypiska.simulate_script(tmp_path / "market.db", script)
    assert "step 2: " in str(refusal.value) and fault in str(refusal.value)
    assert not (tmp_path / "market.db").exists()


def test_over_a_market_the_firm_still_does_only_what_it_says(tmp_path, db):
    (tmp_path / "day.toml").write_text(
        f"""venue = "moex-equities"
        firm = "{FIRM}"
        steps = [{{ date = {DAY}, do = "buy", security = "SBER", lots = 2, price = 300.10 }}]"""
    )
    options = ("--script", tmp_path / "day.toml", "--trades", 200, "--preset", "moex")
    assert run_here("simulate", "--db", db, *options).returncode == 0
    assert vypiska.generate(db, DAY, tmp_path / "out", forms=["SEM03"]).errors == []
    rows = list(vypiska.read(tmp_path / "out"))
    assert shown([row for row in rows if row["FirmID"] == FIRM], "SecurityId Quantity") == [
        ("SBER", 20)
    ]
    assert len(rows) > 300
