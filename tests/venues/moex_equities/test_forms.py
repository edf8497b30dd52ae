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
        market.add("closings", trading_day=day, cut="day")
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


def auction(market, mode, **columns):
    """AAA holds it at noon."""
    terms = {"segment": "russian", "name": "A", "settle_code": "Y0", "rate_decimals": 2}
    market.add("boards", board_id="AUCT", mode=mode, clearing_house="ncc", **terms)
    usual = {"organiser_firm_id": "AAA", "board_id": "AUCT", "instrument_id": "SHR", "code": "A1"}
    market.today("auctions", auction_no=1, **usual | {"activates_at": f"{DAY} 12:00:00"} | columns)


def bid(market, number, amount, firm="BBB", **columns):
    usual = {"board_id": "AUCT", "auction_no": 1, "settle_date": DAY, "direction": "sell"}
    order = market.order(number, firm, login=f"U{firm}", **usual | columns)
    market.today("loan_orders", **order, rate="15", amount=amount, return_date="2026-04-07")
    return order


def test_a_bid_counts_if_it_was_in_the_book_when_the_auction_was_held(market):
    def removed(reason, at=None):
        return {
            "status": "cancelled",
            "cancel_reason": reason,
            "cancelled_at": at and f"{DAY} {at}",
        }

    auction(market, "repo_auction")
    fates = {
        1: {"status": "filled"},
        2: removed("no_match", "12:00:00"),
        4: removed("user", "12:00:00.5"),
        8: removed("no_match"),
        16: removed("user"),
        32: removed("user", "11:59:59.9"),
        64: removed("disconnect", "11:30:00"),
        128: {"status": "rejected"},
        256: {"status": "unfunded"},
    }
    for number, fate in fates.items():
        bid(market, number, amount=number, **fate)
    assert market.generate(forms=["DMO02", "DMO09"]).errors == []
    assert [row["OrderNo"] for row in market.records("DMO02")] == ["1", "2", "4", "8"]
    assert [row["RepoValue"] for row in market.records("DMO09")] == ["15"]


def test_another_lenders_order_is_not_demand(market):
    auction(market, "deposit_auction")
    bid(market, 1, "100", "AAA", direction="buy")
    bid(market, 2, "20", direction="buy")
    bid(market, 3, "3")
    assert market.generate(forms=["SEM03DFT"]).errors == []
    assert [row["DemandSum"] for row in market.records("SEM03DFT", element="TRDACC")] == ["3"]


def test_an_auctioned_repo_against_a_basket_is_a_basket_repo(market):
    terms = {"security_type": "basket", "initial_face_value": 1, "face_currency": "RUB"}
    market.instrument("GC", kind="basket", **terms)
    auction(market, "repo_auction", instrument_id="GC")
    buy, sell = (
        bid(market, number, "100", firm, direction=side, instrument_id="GC") | {"exchange_fee": "1"}
        for number, firm, side in ((1, "AAA", "buy"), (2, "BBB", "sell"))
    )
    market.trade(None, None, buy, sell, board_id="AUCT", instrument_id="GC")
    loan = {"rate": "15", "amount": "100", "return_amount": "101", "return_date": "2026-04-07"}
    market.today("loans", trade_no=1, **loan)
    assert market.generate(forms=["SEM03", "DMO06"]).errors == []
    for form in ("SEM03", "DMO06"):
        assert [(r["OrdTypeCode"], r["TradeType"]) for r in market.records(form)] == [("ARC", "M")]


def test_a_mode_without_periods_is_all_the_trading_period(market):
    trade(market)
    trade(market, phase="closing_auction")
    trade(market, board_id="NEG")
    assert [row.get("Period") for row in market.records("SEM03")] == [None, "L", "N"]


def test_a_stored_accrued_interest_wins_in_the_register_of_bids(market):
    terms = {"security_type": "corporate_bond", "price_unit": "percent", "initial_face_value": 1000}
    market.instrument("BND", kind="bond", **terms)
    market.add(
        "coupons", instrument_id="BND", starts_on="2026-03-01", paid_on="2026-04-30", amount=60
    )
    market.today("official_prices", instrument_id="BND", session="main", accrued_interest="29.5")
    auction(market, "placement_auction", instrument_id="BND")
    market.order(1, "BBB", board_id="AUCT", auction_no=1, instrument_id="BND", price=99, quantity=2)
    assert market.generate(forms=["SEM11"]).errors == []
    assert [row["AccInt"] for row in market.records("SEM11")] == ["29.5"]


def test_a_register_of_bids_holds_only_those_that_its_header_describes(market):
    auction(market, "placement_auction")
    bids = ({}, {"time_in_force": "day"}, {"time_in_force": "fill_or_kill"}, {"settle_code": "Z0"})
    for number, terms in enumerate(bids, 1):
        market.order(number, "BBB", board_id="AUCT", auction_no=1, price=9, quantity=2, **terms)
    assert market.generate(forms=["SEM11"]).errors == []
    shown = ("OrderNo", "OrdTypeCode", "SettleCode", "ComSumQty")
    assert sorted([row[name] for name in shown] for row in market.records("SEM11")) == [
        ["1", "NLP", "Y0", "2"],
        ["2", "NLP", "Y0", "4"],
        ["3", "NLW", "Y0", "2"],
        ["4", "NLP", "Z0", "2"],
    ]


def test_a_bid_without_a_settlement_code_is_refused_and_not_left_out(market):
    auction(market, "placement_auction")
    market.tables["boards"][-1]["settle_code"] = None
    market.order(1, "BBB", board_id="AUCT", auction_no=1, price=9, quantity=2)
    assert "SettleCode" in str(market.generate(forms=["SEM11"]).errors)


def test_a_market_makers_days_and_rivals_are_those_of_its_own_programme(market):
    figures = dict.fromkeys(("minutes_quoted", "passive_value", "passive_fees", "counted_value"), 1)
    for key, firm_id, programme in (("A", "AAA", "intervals"), ("B", "BBB", "quoting_time")):
        terms = {"firm_id": firm_id, "programme": programme, "required_instruments": 2}
        market.add("obligations", obligation_id=key, contract_no=key, signed_on=DAY, **terms)
        day = {"obligation_id": key, "instrument_id": "SHR", "is_met": "true", "reward": 0}
        market.today("obligation_days", **day, **figures)
    trade(market)
    assert market.generate(forms=["SEM85", "SEM86"]).errors == []
    assert [row["SuccessMM"] for row in market.records("SEM85", element="SECURITY")] == ["1"]
    # One instrument was met where two are required.
    (month,) = market.records("SEM86", element="CONTRACT")
    assert (month["SuccessDays"], month["Processed"]) == ("0", "N")


def printed(out, form, firm):
    (data,) = files_of(out, form, firm).values()
    return data.decode("cp1251")


def test_a_depositors_order_is_not_among_the_orders_received_for_securities(sample_out):
    text = printed(sample_out, "NEGORDERS", "MC0000100000")
    assert re.findall(r"^\| *\d+\| *(\d+)\|", text, re.MULTILINE) == ["206", "209"]


def test_received_orders_are_listed_under_the_date_of_their_entry(market):
    for number, day in enumerate(("2026-03-30", DAY, DAY), 1):
        entry = {"entered_at": f"{day} 1{number}:00:00", "counterparty_firm_id": "AAA"}
        market.order(number, "BBB", board_id="NEG", **entry)
    assert market.generate(forms=["NEGORDERS"]).errors == []
    dates = re.findall(r"регистрации заявки: (\S+)", printed(market.out, "NEGORDERS", "AAA"))
    assert dates == ["30.03.2026", "31.03.2026"]


def test_text_in_a_printed_table_cannot_break_its_columns(market):
    market.order(
        1, "BBB", board_id="NEG", counterparty_firm_id="AAA", comment="a|b\nc中" + "d" * 30
    )
    outcome = market.generate(forms=["NEGORDERS"])
    ((name, data),) = files_of(market.out, "NEGORDERS").items()
    assert name == "AAA_NEGORDERS_000_310326_000000001.txt"
    table = [line for line in data.decode("cp1251").split("\r\n") if line.startswith(("|", "+"))]
    assert len(set(map(len, table))) == 1
    assert table[-2].endswith("|a b c?dddddddddddddd|")
    assert len(outcome.warnings) == 1


@pytest.mark.parametrize(
    ("mode", "terms", "code"),
    [
        ("order_book", {}, "NLP"),
        ("order_book", {"time_in_force": e.TimeInForce.FILL_OR_KILL}, "NLW"),
        ("order_book", {"time_in_force": e.TimeInForce.BOOK_OR_CANCEL}, "NLO"),
        ("order_book", {"has_price": False}, "NSQ"),
        ("order_book", {"order_type": e.OrderType.MARKET}, "NSQ"),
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
@pytest.mark.slow
def test_the_real_tape_adds_up_to_twice_the_published_value(tmp_path):
    db, out = tmp_path / "real.db", tmp_path / "out"
    vypiska.replay_tape(db, SHARED / "data/sber-2017-07-21.csv", venues=[VENUE])
    assert vypiska.generate(db, date(2017, 7, 21), out, forms=["SEM03"]).errors == []
    values = re.findall(rb' Value="([^"]*)"', b"".join(files_of(out, "SEM03").values()))
    assert sum(Decimal(value.decode()) for value in values) == 2 * Decimal("5698252930.7")
