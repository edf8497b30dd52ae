import csv
import re
from collections import Counter
from datetime import date, timedelta
from decimal import Decimal

import pytest

import vypiska
from tests.support import (
    DAY,
    NOW,
    SHARED,
    Market,
    files_of,
    flattened,
    members,
    needs_shared,
    records,
    total,
)
from vypiska.model import enums as e
from vypiska.model.formulas import CouponPeriod, bond_yield
from vypiska.settings import Language
from vypiska.venues.moex_equities.order_kinds import order_kind
from vypiska.views.orders import Nature

VENUE = "moex-equities"


@pytest.fixture
def market(tmp_path, db):
    market = Market(tmp_path, db, VENUE)
    for firm_id in ("AAA", "BBB"):
        market.add("logins", firm_id=firm_id, login=f"U{firm_id}")
    return market


def trade(market, buyer="AAA", **columns):
    """With the orders, users and fees that these forms demand."""
    number = market.next_number()
    shared = {"system_type": "LSQ", "status": "filled", "price": columns.get("price", "100")}
    shared |= {"quantity": "1"} | {k: v for k, v in columns.items() if k in ("session", "board_id")}
    buy = market.order(2 * number, buyer, login=f"U{buyer}", **shared) | {"firm_id": buyer}
    sell = market.order(2 * number + 1, "BBB", login="UBBB", direction="sell", **shared)
    market.trade(buy=buy | {"exchange_fee": "1"}, sell=sell | {"exchange_fee": "1"}, **columns)


def test_names_sessions_and_empty_reports(market):
    market.firm("MC0012300000")
    trade(market)
    trade(market, session="evening")
    assert market.generate(forms=["SEM02", "SEM03"]).errors == []
    idle = list(members(market.out, "*/*/MC0012300000/*"))
    assert [(path.name, name) for path, name, _ in idle] == [
        (f"MC00123_{stem}.xml.zip", f"MC00123_{stem}.xml")
        for stem in (
            "SEM02_001_310326_000000009",
            "SEM02_002_310326_000000011",
            "SEM03_001_310326_000000010",
            "SEM03_002_310326_000000012",
        )
    ]
    assert 'REMARKS="На отчетную дату данных нет"'.encode("cp1251") in idle[0][2]

    def sessions(form):
        files = files_of(market.out, form, "AAA").values()
        return [
            [(row["SessionNo"], row.get("DocDayNo")) for row in flattened(data)] for data in files
        ]

    assert sessions("SEM02") == [[("1", None)], [("1", None), ("2", None)]]
    assert sessions("SEM03") == [[("1", "1")], [("2", "2")]]


def test_other_forms_go_out_only_with_data_and_none_is_split(market):
    for _ in range(3):
        trade(market)
    outcome = market.generate(firms=["AAA"], max_records=1, max_bytes=10)
    assert Counter(member.form for p in outcome.packages for member in p.members) == {
        "SEM02": 2,
        "SEM03": 2,
        "SEM04": 1,
    }


def test_a_character_outside_the_encoding_is_a_reference(market):
    market.firm("CCC", name="Ё № ü €中")
    trade(market)
    market.generate(forms=["SEM03"], firms=["CCC"], cuts=["main"])
    (data,) = files_of(market.out, "SEM03").values()
    assert data.startswith(b'<?xml version="1.0" encoding="windows-1251"?>')
    assert b'FirmName="\xa8 \xb9 &#252; \x88&#20013;"' in data


def test_a_head_firms_report_holds_its_sub_firms_and_a_weekend_session(market):
    market.firm("SUB", head_firm_id="AAA")
    market.add("logins", firm_id="SUB", login="USUB")
    trade(market)
    trade(market, buyer="SUB", session="weekend", executed_at="2026-03-29 12:00:00")
    rows = market.records("SEM03")
    assert [(r["MainFirmId"], r["FirmID"], r["SessionNo"]) for r in rows] == [
        ("AAA", "SUB", "5"),
        ("AAA", "AAA", "1"),
    ]
    assert not (market.out / VENUE / str(DAY) / "SUB").exists()


def test_monthly_forms_wait_for_the_last_trading_day(market):
    terms = {"firm_id": "AAA", "programme": "quoting_time", "contract_no": "1"}
    market.add("obligations", obligation_id="MM", **terms)
    figures = {"minutes_quoted": 1, "minutes_of_trading": 2, "traded_value": 3, "passive_value": 4}
    for day, reward in (("2026-02-27", "5"), ("2026-03-27", "0.1"), ("2026-03-30", "0.2")):
        market.add("calendar", day=day, is_working="true")
        key = {"trading_day": day, "obligation_id": "MM", "instrument_id": "SHR"}
        market.add("obligation_days", **key, is_met="true", reward=reward, **figures)
    market.add("calendar", day=DAY, is_working="false")
    outcome = market.generate(date(2026, 3, 1), until=DAY, forms=["SEM30"])
    assert [package.day for package in outcome.packages] == [date(2026, 3, 30)]
    assert [row["SumFee"] for row in market.records("SEM30", element="DATE")] == ["0.3", "0.3"]


def test_every_order_book_trade_has_its_order_in_the_firms_register(typical_out):
    checked = 0
    for folder in (typical_out / VENUE / str(DAY)).glob("MC*"):
        orders = {row["OrderNo"]: row for row in records(typical_out, "SEM02", folder.name)}
        for side in records(typical_out, "SEM03", folder.name):
            if side["TradeType"] == "T":
                order, same = (
                    orders[side["OrderNo"]],
                    "FirmID BuySell SecurityId TrdAccId ClientCode",
                )
                assert [side[name] for name in same.split()] == [
                    order[name] for name in same.split()
                ]
                slack = Decimal(order.get("Price", side["Price"])) - Decimal(side["Price"])
                assert slack >= 0 if side["BuySell"] == "B" else slack <= 0
                checked += 1
    assert checked > 1000


def test_daily_market_maker_figures_add_up_to_the_monthly_ones(typical_db, tmp_path):
    forms = ["SEM80", "SEM81", "SEM85", "SEM86"]
    assert vypiska.generate(
        typical_db, DAY.replace(day=1), tmp_path, until=DAY, forms=forms, now=NOW
    ).ok
    days, months = records(tmp_path, "SEM80"), records(tmp_path, "SEM81")
    assert len(days) == 3 * len(months) == 6
    assert total(months, "SumVarCash") > 0
    for month in months:
        own = [day for day in days if day["SecurityId"] == month["SecurityId"]]
        assert (
            total(own, "AvgCash")
            == Decimal(month["SumVarCash"])
            == Decimal(own[-1]["AvgCashMonth"])
        )
    daily, listed = (
        records(tmp_path, "SEM85", element="SECGROUP"),
        records(tmp_path, "SEM86", element="DAY"),
    )
    assert [(d["TradeDate"], d["Processed"], d["SuccessSecs"]) for d in daily] == [
        (d["Date"], d["Processed"], d["SuccessSecs"]) for d in listed
    ]
    assert listed[0]["SuccessDays"] == str(sum(day["Processed"] == "Y" for day in daily))
    securities = records(tmp_path, "SEM85", element="SECURITY")
    met = [row for row in securities if row["Result"] == "Y"]
    assert total(met, "FactPassiveTradesValue") == total(listed, "Value")
    periods = records(tmp_path, "SEM85", element="PERIOD")
    assert total(periods, "FactPassiveTradesValue") == total(securities, "FactPassiveTradesValue")


@pytest.mark.parametrize(
    "form",
    [
        "SEM11",
        "SEM09",
        "SEM03A",
        "DMO02",
        "DMO09",
        "DMO06",
        "SEM03FT",
        "SEM05FT",
        "SEM03DFT",
        "SEM05DFT",
    ],
)
def test_an_auctions_registers_go_to_its_organiser_alone(sample_out, form):
    assert {name[:7] for name in files_of(sample_out, form)} == {"MC00002"}


def test_an_auction_that_nobody_took_up_is_still_reported(market):
    terms = {"segment": "russian", "name": "D", "settle_code": "Y0", "currency": "RUB"}
    market.add("boards", board_id="DEAU", mode="deposit_auction", clearing_house="ncc", **terms)
    market.today(
        "auctions", auction_no=1, organiser_firm_id="AAA", board_id="DEAU", instrument_id="SHR"
    )
    market.order(1, board_id="DEAU", auction_no=1, settle_date=DAY)
    market.today("loan_orders", order_no=1, rate="15", amount="100", return_date="2026-04-07")
    assert market.generate(forms=["SEM03DFT"]).errors == []
    (block,) = market.records("SEM03DFT", element="TRDACC")
    assert [block[name] for name in ("OfferNumber", "OfferSum", "DemandSum")] == ["0", "0", "0"]
    assert market.records("SEM03DFT") == []


def test_text_in_a_printed_table_cannot_break_its_columns(market):
    market.order(
        1, "BBB", board_id="NEG", counterparty_firm_id="AAA", comment="a|b\nc中" + "d" * 30
    )
    outcome = market.generate(forms=["NEGORDERS"])
    ((name, data),) = files_of(market.out, "NEGORDERS").items()
    assert name == "AAA_NEGORDERS_000_310326_000000001.txt"
    table = [line for line in data.decode("cp1251").split("\r\n") if line.startswith(("|", "+"))]
    assert len(set(map(len, table))) == 1
    assert table[-2].endswith("|a?b c?dddddddddddddd|")
    assert len(outcome.warnings) == 1


@pytest.mark.parametrize(
    ("mode", "terms", "code"),
    [
        ("order_book", {}, "NLP"),
        ("order_book", {"time_in_force": e.TimeInForce.FILL_OR_KILL}, "NLW"),
        ("order_book", {"time_in_force": e.TimeInForce.BOOK_OR_CANCEL}, "NLO"),
        ("order_book", {"has_price": False}, "NSQ"),
        ("order_book", {"has_price": False, "has_quantity": False}, "NSC"),
        ("order_book", {"has_price": False, "phase": e.Phase.CLOSING_AUCTION}, "NSE"),
        ("order_book", {"order_type": e.OrderType.AVERAGE_LIMIT, "is_market_maker": True}, "NMW"),
        ("order_book", {"is_price_support": True}, "NPM"),
        ("negotiated", {}, "NNP"),
        ("negotiated", {"is_addressed": True}, "AN"),
        ("negotiated_buyback", {"is_addressed": True}, "AB"),
        ("negotiated_repo_without_ccp", {}, "ARS"),
        ("order_book_repo", {"is_market_maker": True}, "NCM"),
        ("order_book_deposit", {"order_type": e.OrderType.MARKET}, "NCSF"),
        ("order_book_deposit", {"direction": e.Direction.SELL}, "NCL"),
        ("block", {}, "ND"),
    ],
)
def test_kinds_of_order(mode, terms, code):
    usual = dict.fromkeys(Nature.__dataclass_fields__) | {
        "order_type": e.OrderType.LIMIT,
        "direction": e.Direction.BUY,
        "instrument_kind": e.InstrumentKind.SHARE,
        "has_price": True,
        "has_quantity": True,
    }
    assert (
        order_kind(Nature(**usual | terms | {"mode": e.TradingMode(mode)}), lang=Language.RU)
        == code
    )


def published_bonds():
    """Each bond with its schedule; the one whose current coupon is short gets its later ones."""
    with (SHARED / "data/bonds.csv").open(encoding="utf-8") as file:
        for bond in csv.DictReader(file):
            paid, maturity = map(
                date.fromisoformat, (bond["next_coupon_date"], bond["maturity_date"])
            )
            amount, days = Decimal(bond["coupon_value"]), int(bond["coupon_period_days"])
            schedule = [CouponPeriod(paid - timedelta(days), paid, amount)]
            if bond["secid"] == "SU26244RMFS2":
                amount, days = Decimal("56.10"), 182
            while paid < maturity:
                schedule.append(CouponPeriod(paid, paid := paid + timedelta(days), amount))
            yield bond, schedule


@needs_shared
def test_real_bonds_get_their_published_accrued_interest_and_yield(market):
    for bond, schedule in published_bonds():
        code, terms = (
            bond["secid"],
            {"initial_face_value": bond["face_value"], "face_currency": "RUB"},
        )
        terms |= {"short_name": bond["short_name"], "maturity_date": bond["maturity_date"]}
        market.instrument(
            code, kind="bond", security_type="government_bond", price_unit="percent", **terms
        )
        for period in schedule:
            market.add("coupons", instrument_id=code, **period._asdict())
        trade(
            market, instrument_id=code, price=bond["price"] or "90", settle_date=bond["settle_date"]
        )
    rows = {row["SecurityId"]: row for row in market.records("SEM03")}
    bonds = [bond for bond, _ in published_bonds()]
    assert {code: row["AccInt"] for code, row in rows.items()} == {
        b["secid"]: b["accrued_interest"] for b in bonds
    }
    yields = {bond["secid"]: bond["yield"] for bond in bonds if bond["yield"]}
    assert {code: rows[code]["Yield"] for code in yields} == yields
    assert (len(rows), len(yields)) == (29, 27)


@needs_shared
def test_real_yields_match_to_four_decimals():
    for bond, schedule in published_bonds():
        if bond["effective_yield"]:
            maturity, settles = map(
                date.fromisoformat, (bond["maturity_date"], bond["settle_date"])
            )
            price = Decimal(bond["effective_yield_price"])
            found = bond_yield(schedule, [], Decimal(1000), maturity, price, settles)
            assert abs(found - Decimal(bond["effective_yield"])) <= Decimal("0.00005"), bond[
                "secid"
            ]


def test_a_yield_counts_amortisations_and_needs_a_whole_schedule():
    start, middle, end = date(2025, 1, 1), date(2026, 1, 1), date(2027, 1, 1)
    schedule = [CouponPeriod(start, middle, Decimal(100)), CouponPeriod(middle, end, Decimal(50))]
    terms = ([(middle, Decimal(500))], Decimal(1000), end, Decimal(100), start)
    # 600 after a year and 550 after two are worth 1000 at just 10%.
    assert round(bond_yield(schedule, *terms), 8) == 10
    assert bond_yield(schedule[:1], *terms) is None


@needs_shared
def test_the_real_tape_adds_up_to_twice_the_published_value(tmp_path):
    db, out = tmp_path / "real.db", tmp_path / "out"
    vypiska.replay_tape(db, SHARED / "data/sber-2017-07-21.csv", venues=[VENUE])
    assert vypiska.generate(db, date(2017, 7, 21), out, forms=["SEM03"]).errors == []
    values = re.findall(rb' Value="([^"]*)"', b"".join(files_of(out, "SEM03").values()))
    assert sum(Decimal(value.decode()) for value in values) == 2 * Decimal("5698252930.7")
