"""A simulated currency market, as its reports show it."""

from collections import Counter, defaultdict
from datetime import date, datetime
from decimal import Decimal

import pytest
import sqlalchemy as sa

import vypiska
from tests.support import conform, needs_shared, records, total
from vypiska.model import database, input_tables

MONDAY = date(2026, 8, 31)


def reports(db, out, **options):
    vypiska.simulate_market(db, MONDAY, venues=["moex-fx"], **options)
    outcome = vypiska.generate(db, MONDAY, out, now=datetime(2026, 9, 1, 3))
    assert (outcome.errors, outcome.warnings) == ([], [])
    return out


def read(db, name):
    with database.reading(db) as connection:
        return connection.execute(sa.select(input_tables()[name])).all()


@needs_shared
@pytest.mark.parametrize(("seed", "firms"), [(3, 2), (4, 20)])
def test_coverage_fills_every_field(db, tmp_path, seed, firms):
    out = reports(db, tmp_path / "out", scenario="coverage", seed=seed, firm_count=firms)
    assert conform(out, "--complete") == []


def test_trades_agree_with_their_orders_and_swaps(db, tmp_path):
    out = reports(db, tmp_path / "out", scenario="coverage", trades=400, firm_count=4)
    orders = {(order["FirmId"], order["OrderNo"]): order for order in records(out, "CUX22")}
    trades, swaps = records(out, "CUX23"), [s for s in records(out, "CUX33") if "RepoTradeNo" in s]
    assert {trade["TradeType"] for trade in trades} == set("TNSW")
    filled, legs = Counter(), defaultdict(list)
    for trade in (*trades, *swaps):
        key = (trade["FirmId"], trade["OrderNo"])
        order = orders[key]
        assert order["SecurityId"] == (trade.get("MainSecurityId") or trade["SecurityId"])
        for name in ("TrdAccId", "ClientCode", "BoardId", "AlgoOrderNo"):
            assert order.get(name) == trade.get(name)
        if trade.get("MainSecurityId"):
            legs[trade["RepoTradeNo"], trade["OrderNo"]].append(trade)
        else:
            assert order["BuySell"] == trade["BuySell"]
            filled[key] += Decimal(trade["Quantity"])
    for key, order in orders.items():
        assert Decimal(order["Quantity"]) - Decimal(order["Balance"]) == filled[key]
        assert (order["Status"] == "M") == (order["Balance"] == "0")
    for swap in swaps:
        near, far = sorted(legs[swap["TradeNo"], swap["OrderNo"]], key=lambda t: t["SettleDate"])
        assert near["BuySell"] != far["BuySell"] == swap["BuySell"]
        assert Decimal(far["Price"]) - Decimal(near["Price"]) == Decimal(swap["Price"])
        assert (near["Price"], far["Value"]) == (swap["BasePrice"], swap["Value"])
    # Each side of each stored trade is reported once, in one package or the other.
    today = [side for side in read(db, "trade_sides") if side.trading_day == MONDAY]
    assert sorted((int(t["TradeNo"]), t["BuySell"]) for t in (*trades, *swaps)) == sorted(
        (side.trade_no, side.direction[0].upper()) for side in today
    )


def test_no_file_holds_another_hierarchys_clients_or_accounts(db, tmp_path):
    out = reports(db, tmp_path / "out", scenario="coverage", trades=300, firm_count=6)
    heads = {row.firm_id: row.head_firm_id or row.firm_id for row in read(db, "memberships")}
    assert len(set(heads.values())) == 5
    owners = {
        "TrdAccId": {row.account_id: row.firm_id for row in read(db, "accounts")},
        "ExtTradeCode": {row.trading_code: row.firm_id for row in read(db, "accounts")},
        "ClientCode": {row.client_code: row.firm_id for row in read(db, "clients")},
        "Details": {row.details: row.firm_id for row in read(db, "clients")},
        "UserId": {row.login: row.firm_id for row in read(db, "logins")},
        "TransNo": {
            str(row.transaction_no): row.firm_id
            for row in (*read(db, "orders"), *read(db, "rejected_orders"))
        },
    }
    seen = {
        (head, owner[record[field]])
        for head in set(heads.values())
        for form in ("CUX22", "CUX23", "CUX33", "CUX24", "CUX34", "CUX16")
        for record in records(out, form, head, "DETAILS" if form == "CUX16" else "RECORDS")
        for field, owner in owners.items()
        if field in record
    }
    assert seen == {(head, firm_id) for firm_id, head in heads.items()}


def test_the_extra_fee_counts_a_persons_orders_and_fees(db, tmp_path):
    out = reports(db, tmp_path / "out", scenario="coverage", trades=200, firm_count=3)
    makers = {str(order.order_no) for order in read(db, "orders") if order.is_market_maker}
    parts = records(out, "CUX16", element="DETAILS")
    assert len(parts) == 3
    for part in parts:
        orders, trades = (
            [row for row in records(out, form) if row["ClientCode"] == part["ClientCode"]]
            for form in ("CUX22", "CUX23")
        )
        halves = sum(1 if order["OrderNo"] in makers else 2 for order in orders)
        assert int(part["NumOrders"]) == int(part["NumOrdersGTA"]) == (halves + 1) // 2
        in_the_book = [trade for trade in trades if trade["TradeType"] == "T"]
        assert Decimal(part["InfoSumCommission"]) == total(in_the_book, "ExchComm")


def test_a_plain_day_has_spot_trades_only_and_ones_own_firm(db, tmp_path):
    out = reports(db, tmp_path / "out", scenario="plain", trades=100, firms=["MYFIRM"])
    assert [trade["TradeType"] for trade in records(out, "CUX23")] == ["T"] * 200
    assert records(out, "CUX23", "MYFIRM")


def test_a_loaded_pair_needs_its_terms(market):
    market.add("boards", venue="moex-fx", board_id="CETS", segment="currencies", mode="order_book")
    market.instrument("CHFRUB_TOM", venue="moex-fx", kind="currency_pair", board_id="CETS")
    market.load()
    with pytest.raises(vypiska.DataError, match=r"currency_pairs, row \(instrument_id=CHFRUB_TOM"):
        vypiska.simulate_market(market.db, MONDAY, venues=["moex-fx"])
