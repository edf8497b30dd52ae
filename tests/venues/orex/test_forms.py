"""The forms of a simulated day agree with one another."""

from collections import defaultdict
from decimal import Decimal

import pytest
import sqlalchemy as sa

import vypiska
from tests.support import SHARED, needs_shared, records, run, total
from vypiska.model import database

TRADE_FORMS = ["EXC01", "EXC02", "EXC03"]


def without(rows, *names):
    return [{name: value for name, value in row.items() if name not in names} for row in rows]


@pytest.mark.parametrize("form", TRADE_FORMS)
def test_both_sides_of_a_trade_agree(typical_out, form):
    trades = defaultdict(list)
    for row in records(typical_out, form):
        trades[row["TradeNo"], row.get("RepoPart")].append(row)
    assert len(trades) > 10
    shared = (
        "Price Quantity Balance Value Amount TradeDate TradeTime SettleDate SecurityId OptionCode"
    )
    for one, other in trades.values():
        assert {one["BuySell"], other["BuySell"]} == {"B", "S"}
        assert [one.get(name) for name in shared.split()] == [
            other.get(name) for name in shared.split()
        ]
        assert Decimal(one.get("Margin", 0)) == -Decimal(other.get("Margin", 0))


@pytest.mark.parametrize(
    ("form", "element"),
    [(form, "RECORDS") for form in TRADE_FORMS]
    + [(f"EXC2{n}", block) for n in "123" for block in ("MARKET_TRADE", "ADDRESS_TRADE")],
)
def test_an_m_form_is_its_day_form_without_the_evening(typical_out, form, element):
    day = records(typical_out, form, element=element)
    daytime = [row for row in day if row["TradePeriod"] != "EVE"]
    assert 0 < len(daytime) < len(day)
    main = records(typical_out, f"{form}M", element=element)
    assert without(main, "RecNo") == without(daytime, "RecNo")


@pytest.mark.parametrize(
    ("trades", "results", "code", "modes"),
    [
        ("EXC03", "EXC21", "SecurityId", {"1"}),
        ("EXC03M", "EXC21M", "SecurityId", {"1"}),
        ("EXC02", "EXC22", "OptionCode", {"21", "22"}),
        ("EXC01", "EXC23", "FuturesCode", {"21", "22"}),
    ],
)
def test_market_totals_are_the_sum_of_the_firms_trades(typical_out, trades, results, code, modes):
    sides = [row for row in records(typical_out, trades) if row["TradeModeId"] in modes]
    totals = records(typical_out, results, "FIRM002", "RESULT")
    assert total(totals, "TotalDealCount") * 2 == len(sides) > 0
    for result in totals:
        own = [row for row in sides if row[code] == result[code]]
        assert total(own, "Balance") == 2 * Decimal(result["TotalAmount"])
        prices = [Decimal(row["Price"]) for row in own]
        assert max(prices, default=0) == Decimal(result.get("MaxDealPrice", 0))
        if trades != "EXC01":
            assert total(own, "Value") == 2 * Decimal(result["TotalVolume"])


def test_no_file_holds_another_firms_accounts_or_clients(typical_db, typical_out):
    query = """
        SELECT coalesce(head_firm_id, firm_id), code FROM memberships JOIN (
            SELECT venue, firm_id, account_id AS code FROM accounts
            UNION SELECT venue, firm_id, client_code FROM clients
        ) USING (venue, firm_id) WHERE venue = 'orex'
    """
    with database.reading(typical_db) as connection:
        owners = {code: firm for firm, code in connection.execute(sa.text(query))}
    for firm in set(owners.values()):
        rows = [row for form in [*TRADE_FORMS, "EXC82"] for row in records(typical_out, form, firm)]
        codes = {row[name] for row in rows for name in ("ClrAccCode", "ClientCode") if name in row}
        assert {owners[code] for code in codes} == {firm}


@needs_shared
@pytest.mark.slow
def test_the_real_tape_gives_the_published_results(tmp_path):
    db, out, tape = tmp_path / "real.db", tmp_path / "out", SHARED / "data/sber-2017-07-21.csv"
    assert run("simulate", "--db", db, "--venue", "orex", "--tape", tape).returncode == 0
    assert (
        run("generate", "--db", db, "--date", "2017-07-21", "--out", out, "--cut", "day").returncode
        == 0
    )
    (result,) = records(out, "EXC21", "FIRM001", "RESULT")
    published = {
        "TotalDealCount": "37606",
        "TotalVolume": "5698252930.7",
        "TotalAmount": "35022910",
        "MaxDealPrice": "163.99",
        "MinDealPrice": "161.72",
        "ClosePrice": "162.1",
        "WAPrice": "162.7",
    }
    assert {name: result[name] for name in published} == published
    assert total(records(out, "EXC03"), "Value") == 2 * Decimal("5698252930.7")


def test_forms_names_the_columns_behind_a_field():
    fields = {field.name: field for field in vypiska.list_fields("EXC03")}
    assert fields["Comment"].columns == ("orders.comment",)
    assert fields["Quantity"].columns == (
        "trades.quantity",
        "listings.lot_size",
        "instruments.lot_size",
    )
    assert fields["ClientCode"].type == "text(0-12), no Cyrillic letters"
