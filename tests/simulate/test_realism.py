"""A simulated market is believable, and a user's own data is honoured in it."""

import re
from collections import Counter, defaultdict
from datetime import date

import pytest

import vypiska
from tests.load.support import contents
from tests.support import DAY, NOW, Market


@pytest.fixture(scope="module")
def moex(built_once):
    def build(folder):
        vypiska.simulate_market(folder / "market.db", DAY, preset="moex", trades=1500)

    db = built_once("preset", build) / "market.db"
    return db, contents(db)


def of(tables, table, venue):
    return [row for row in tables[table] if row["venue"] == venue]


@pytest.mark.slow
def test_the_preset_goes_out_and_reconciles(moex, tmp_path):
    outcome = vypiska.generate(moex[0], DAY, tmp_path, now=NOW)
    assert (outcome.errors, outcome.warnings) == ([], [])
    assert {package.venue[:4] for package in outcome.packages} == {"moex"}
    assert vypiska.reconcile(tmp_path).ok
    for row in vypiska.read(tmp_path, form="SEM87"):
        assert row["SECURITY.Processed"] == "Y" or not row["FeeSum"]


def test_securities_have_their_boards_and_a_real_range(moex):
    trades, boards = of(moex[1], "trades", "moex-equities"), defaultdict(set)
    for trade in trades:
        boards[trade["instrument_id"][:4]].add(trade["board_id"])
    assert "TQOB" in boards["SU26"] and not {"TQBR", "PTEQ"} & boards["SU26"]
    sber = [
        float(t["price"]) for t in trades if (t["instrument_id"], t["board_id"]) == ("SBER", "TQBR")
    ]
    assert 0.004 < max(sber) / min(sber) - 1 < 0.03
    repos = {t["settle_code"] for t in trades if t["board_id"] in ("EQRP", "PSRP")}
    assert {"Y0/Y1", "Y0/Y1W"} <= repos and all("/" in code for code in repos)


def test_no_addressed_order_is_an_iceberg(moex):
    addressed = [order for order in moex[1]["orders"] if order["order_type"] == "negotiated"]
    assert addressed and not any(order["visible_quantity"] for order in addressed)


def test_yuan_leads_and_contracts_have_real_names(moex):
    pairs = Counter(trade["instrument_id"] for trade in of(moex[1], "trades", "moex-fx"))
    assert pairs.most_common(1)[0][0] == "CNYRUB_TOM"
    futures = [
        t for t in of(moex[1], "trades", "moex-derivatives") if t["instrument_id"] == "Si-6.26"
    ]
    assert all(78_000 < int(t["price"]) < 85_000 and len(t["trade_no"]) == 19 for t in futures)
    assert futures


def test_a_loaded_future_with_no_board_trades_near_its_stored_price(tmp_path, db):
    market = Market(tmp_path, db, "moex-derivatives")
    market.tables.clear()
    market.add("instruments", instrument_id="USD", kind="currency", short_name="USD")
    market.add(
        "instruments", instrument_id="Si-6.26", kind="future", short_name="SiM6", price_step=1
    )
    market.load()
    options = {"venues": "moex-derivatives", "trades": 20, "scenario": "plain"}
    with pytest.raises(vypiska.DataError, match=r"table contracts, .*Si-6\.26\): must be there"):
        vypiska.simulate_market(db, DAY, **options)
    terms = {
        "underlying_id": "USD",
        "delivery": "cash",
        "underlying_quantity": 1000,
        "step_price": 1,
    }
    market.add("contracts", instrument_id="Si-6.26", **terms)
    price = {"trading_day": date(2026, 3, 27), "session": "main", "settlement_price": 82_000}
    market.add("official_prices", instrument_id="Si-6.26", **price)
    market.load()
    vypiska.simulate_market(db, DAY, **options)
    prices = [int(trade["price"]) for trade in contents(db)["trades"]]
    assert len(prices) == 20 and all(80_000 < price < 84_000 for price in prices)


def test_an_id_goes_only_where_it_belongs(tmp_path):
    ids = ["MC0123400000", "MB0123400000", "AB00", "MYFIRM"]
    vypiska.simulate_market(
        tmp_path / "a.db", DAY, firms=ids, firm_count=2, trades=0, scenario="plain"
    )
    members = contents(tmp_path / "a.db")["memberships"]
    assert {(row["firm_id"], row["venue"]) for row in members if row["firm_id"] in ids} == {
        ("MC0123400000", "moex-equities"),
        ("MB0123400000", "moex-fx"),
        ("AB00", "moex-derivatives"),
        ("MYFIRM", "orex"),
        ("MYFIRM", "spb"),
    }


@pytest.mark.parametrize(
    ("venue", "firm", "kind"),
    [
        ("orex", "ME", "bond"),
        ("spb", "ME", "share"),
        ("moex-equities", "MC0123400000", "bond"),
        ("moex-fx", "MB0123400000", "currency_pair"),
    ],
)
def test_a_firm_with_only_the_required_columns_gets_its_reports(tmp_path, venue, firm, kind):
    market = Market(tmp_path, tmp_path / "market.db", venue)
    market.tables.clear()
    market.add("firms", firm_code="ME", short_name="Моя фирма")
    market.add("memberships", firm_id=firm, firm_code="ME")
    for table, column in (
        ("accounts", "account_id"),
        ("clients", "client_code"),
        ("logins", "login"),
    ):
        market.add(table, firm_id=firm, **{column: "OWN1"})
    market.add("instruments", instrument_id="MINE", kind=kind, short_name="Mine")
    if kind == "currency_pair":
        market.add("currency_pairs", instrument_id="MINE", lot_currency="CNY", settlement_days=1)
    sample = vypiska.sample_package(
        venue, DAY, tmp_path / "out", firm=firm, reference=market.save()
    )
    trades = [
        row
        for form, rows in sample.rows.items()
        if re.fullmatch("...03|CUX23", form)
        for row in rows
    ]
    own = [row for row in trades if row["SecurityId"] == "MINE"]
    assert len(own) >= 12
    assert kind != "bond" or all(row["AccInt"] for row in own)


def test_a_sample_reaches_no_gateway(tmp_path):
    (tmp_path / "gateway").mkdir()
    settings = vypiska.Settings(gateway={"folder": tmp_path / "gateway"}, hold="all")
    sample = vypiska.sample_package(
        "spb", DAY, tmp_path / "out", firm="ME", days=2, settings=settings
    )
    assert {path.parts[-3] for path in sample.paths} == {str(DAY), "2026-04-01"}
    assert list((tmp_path / "gateway").iterdir()) == []
