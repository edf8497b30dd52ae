from collections import defaultdict

import pytest

from tests.support import DAY, csv_files, csv_rows
from tests.venues.moex_derivatives.support import MONDAY, SATURDAY, SUNDAY


@pytest.fixture
def logged(forts):
    for form in ("fordlog", "errlog"):
        forts.add("subscriptions", firm_id="AA00", form=form, first_day=DAY)
    return forts


def order(forts, number, **columns):
    usual = {"instrument_id": "FUT", "client_code": "AA00001", "price": 100, "quantity": 10}
    return forts.order(number, **{"firm_id": "AA00"} | usual | columns)


def refusal(forts, number, details=None, **columns):
    usual = {"rejected_at": f"{DAY} 11:00:00", "reason": "bad_terms", "firm_id": "AA00"}
    forts.today("rejected_orders", transaction_no=number, **usual | columns)
    if details:
        forts.today("refusal_details", transaction_no=number, **details)


def lines(rows, names):
    return [";".join(row[name] for name in names.split()) for row in rows]


def test_an_order_is_added_filled_and_removed(logged):
    own = order(logged, 7, cancelled_at=f"{DAY} 13:00:00", cancel_reason="operator")
    logged.deal(
        price=90, quantity=4, buy=own, sell=order(logged, 8, firm_id="BB00", client_code="")
    )
    names = "n id_ord action amount amount_rest id_deal deal_price price remove_type xstatus"
    rows = logged.rows("fordlog")
    assert lines(rows, names) == [
        "1;7;1;10;10;;;100;0;0",
        "2;7;2;4;6;1;90;100;0;0",
        "3;7;0;6;0;;;100;1;0",
    ]
    whole = "private_order_id private_amount private_amount_rest"
    assert lines(rows, whole) == lines(rows, "id_ord amount amount_rest")
    assert list(csv_files(logged.out, "fordlog")) == [("AA00", "fordlogAA00.csv")]


def test_an_iceberg_shows_one_part_after_another(logged):
    own = order(logged, 7, quantity=25, cancelled_at=f"{DAY} 13:00:00", cancel_reason="expired")
    for part_no, clock, pieces, before in ((8, 11, 9, 0), (9, 12, 11, 9)):
        part = {"shown_at": f"{DAY} {clock}:00:00", "quantity": pieces, "filled_before": before}
        logged.today("iceberg_parts", order_no=7, part_no=part_no, **part)
    # All three trades and the second part have one and the same moment.
    for quantity in (2, 7, 1):
        logged.deal(quantity=quantity, buy=own)
    names = "action id_ord amount amount_rest private_order_id private_amount private_amount_rest"
    assert lines(logged.rows("fordlog"), f"{names} remove_type") == [
        "1;8;9;9;7;25;25;0",
        "2;8;2;7;7;2;23;0",
        "2;8;7;0;7;7;16;0",
        "1;9;11;11;7;11;16;0",
        "2;9;1;10;7;1;15;0",
        "0;9;10;0;7;15;0;2",
    ]


def test_addressed_and_lasting_orders(logged):
    for firm_id, code in (("AA00", "ALFA"), ("BB00", "BETA")):
        logged.add("broker_firms", firm_id=firm_id, address_code=code)
    order(logged, 1, board_id="NEG", counterparty_firm_id="BB00")
    order(logged, 2, board_id="NEG", match_ref="слово")
    order(logged, 3, expires_on="2026-04-03")
    order(logged, 4, expires_on="2026-04-03")
    logged.today("order_details", order_no=4, first_order_no=99, input_method="stop_loss")
    names = "broker_to broker_to_rts broker_from_rts match_ref date_exp id_ord_first compliance_id"
    assert lines(logged.rows("fordlog"), names) == [
        "BB00000;BETA;ALFA;;;;",
        ";CCNC;ALFA;слово;;;",
        ";;;;03.04.2026;3;",
        ";;;;03.04.2026;99;S",
    ]


def test_a_spread_order_is_filled_by_the_spread_and_not_by_its_legs(logged):
    logged.future("FAR", execution_date="2026-09-17")
    logged.future("SPR", kind="spread")
    own = order(
        logged, 7, instrument_id="SPR", price=20, board_id="NEG", counterparty_firm_id="BB00"
    )
    logged.deal(instrument_id="SPR", price=20, quantity=3, buy=own)
    for leg_no, (leg, ratio, side) in enumerate((("FUT", -1, "sell"), ("FAR", 1, "buy")), 1):
        logged.add("legs", instrument_id="SPR", leg_no=leg_no, leg_instrument_id=leg, ratio=ratio)
        sections = ("AA00001", "BB00001")[::ratio]
        terms = {"instrument_id": leg, "quantity": 3, "parent_trade_no": 1, "leg_no": leg_no}
        logged.deal(*sections, **terms, **{side: own})
    names = "sost vol rest_vol days price_rur type user_to date time date2"
    assert lines(logged.rows("multilegordlog"), names) == [
        "1;10;10;91;30;2;Фирма BB00;2026/03/31;11:00:00;31.03.2026",
        "2;10;7;91;30;2;Фирма BB00;2026/03/31;12:00:00;31.03.2026",
    ]
    assert logged.rows("fordlog") == []


def test_each_kind_of_refusal_fills_its_own_columns(logged):
    terms = {"instrument_id": "FUT", "direction": "sell", "price": 100, "quantity": 500}
    refusal(logged, 1, time_in_force="fill_or_kill", visible_quantity=50, **terms)
    refusal(logged, 2, {"order_no": 7, "move_mode": "check_quantity"}, action="move", quantity=3)
    refusal(logged, 3, action="mass_cancellation")
    limits = {"only_direction": "buy", "only_addressed": False, "only_extra_ref": 5}
    refusal(logged, 4, limits, action="mass_cancellation")
    refusal(logged, 5, firm_id="BB00")
    told = [
        {name: value for name, value in row.items() if value and name != "moment"}
        for row in logged.rows("errlog")
    ]
    assert [" ".join(f"{name}={value}" for name, value in row.items()) for row in told] == [
        "tran_type=add isin=FUT order_type=3 dir=2 amount=50 price=100 dont_check_money=0"
        " opt_check_limit=0 iceberg_amount=500",
        "tran_type=move move_mode=2 amount=3 del_move_ord_id=7",
        "tran_type=masscnl mass_cancel_buy_sell=3 mass_cancel_non_system=2 mass_cancel_ext_id=0",
        "tran_type=masscnl mass_cancel_buy_sell=1 mass_cancel_non_system=0 mass_cancel_ext_id=5",
    ]


def test_a_reference_that_is_no_number_is_traced_to_its_cell(logged):
    order(logged, 7, extra_ref="x1")
    (error,) = logged.generate().errors
    assert "table orders" in error
    assert "column extra_ref" in error


def test_a_request_is_its_consumers_and_each_side_of_a_quasi_trade_its_own_firms(forts):
    terms = {"instrument_id": "FUT", "quantity": 5}
    consumer = {"firm_id": "AA01", "client_code": "AA01001"}
    forts.today("stream_requests", request_no=1, opened_at=f"{DAY} 11:00:00", **consumer, **terms)
    for code in ("LP2", "LP1"):
        forts.today("stream_providers", request_no=1, provider_code=code)
    forts.deal("AA01001", price=110, quantity=5)
    match = {"matched_at": f"{DAY} 11:59:59", "price": 110, "active_side": "buy", **terms}
    forts.today("quasi_trades", quasi_trade_no=3, state="traded", trade_no=1, **match)
    forts.today("quasi_trades", quasi_trade_no=4, state="failed", failure="timed_out", **match)
    provider = {"firm_id": "BB00", "client_code": "BB00001"}
    for number, direction, side in (
        (3, "buy", consumer),
        (3, "sell", provider),
        (4, "buy", consumer),
    ):
        forts.today("quasi_trade_sides", quasi_trade_no=number, direction=direction, **side)
    assert lines(forts.rows("requests", "AA01"), "provider_code dir result") == [
        "LP1;3;0",
        "LP2;3;0",
    ]
    assert forts.rows("requests", "BB00") == []
    assert lines(forts.rows("ind04", "BB00"), "qdeal_id code dir active_side date_clearing") == [
        "3;BB00001;SELL;1;2026-03-31 00:00:00.000000"
    ]
    assert lines(forts.rows("indlink04", "AA01"), "state error_code deal_id price moment") == [
        "4;;1;110;2026-03-31 12:00:00.000000",
        "3;5;;;",
    ]
    assert csv_files(forts.out, "ind04", "AA00") == {}


def trades_of(out, form):
    """By number and by the section on either side, which a file names only if it is its own."""
    return {
        (row["id_deal"], row[f"kod_{side}"]): (row, side)
        for row in csv_rows(out, form)
        for side in ("buy", "sell")
    }


@pytest.mark.parametrize(("log", "trades"), [("fordlog", "f04"), ("oordlog", "o04")])
def test_every_fill_is_a_trade_that_bears_the_whole_orders_number(forts_week, log, trades):
    made = trades_of(forts_week, trades)
    fills = [row for row in csv_rows(forts_week, log) if row["action"] == "2"]
    assert any(fill["id_ord"] != fill["private_order_id"] for fill in fills)
    for fill in fills:
        trade, side = made[fill["id_deal"], fill["client_code"]]
        assert (trade["vol"], trade["price"], trade["isin"], trade[f"no_{side}"]) == (
            fill["amount"],
            fill["deal_price"],
            fill["isin"],
            fill["private_order_id"],
        )


@pytest.mark.parametrize("log", ["fordlog", "oordlog"])
def test_a_log_can_be_replayed_into_a_book(forts_week, log):
    book, rows = defaultdict(int), csv_rows(forts_week, log)
    for row in rows:
        book[row["id_ord"]] += int(row["amount"]) * (1 if row["action"] == "1" else -1)
        assert book[row["id_ord"]] == int(row["amount_rest"])
    assert {row["id_ord"] for row in rows if book[row["id_ord"]]} <= {
        row["id_ord"] for row in rows if row["date_exp"]
    }
    first = {row["id_ord"]: row for row in rows if row["id_ord_first"] == row["id_ord"]}
    renewed = [row for row in rows if row["id_ord_first"] in first and row["id_ord"] not in first]
    terms = "isin client_code dir price amount date_exp"
    assert renewed
    assert lines(renewed, terms) == lines([first[row["id_ord_first"]] for row in renewed], terms)


def test_the_weekends_rows_come_again_on_monday(forts_week):
    names = "moment id_ord action id_deal"
    firm, _ = min(csv_files(forts_week, "fordlog", day=MONDAY))
    saturday, sunday = (csv_rows(forts_week, "fordlog_trade", firm, d) for d in (SATURDAY, SUNDAY))
    assert {row["moment"][:10] for row in saturday} == {"2026-08-29"}
    assert {row["moment"][:10] for row in sunday} == {"2026-08-30"}
    monday = csv_rows(forts_week, "fordlog", firm, MONDAY)
    earlier = [row for row in monday if row["moment"] < str(MONDAY)]
    assert lines(saturday + sunday, names) == lines(earlier, names)


def test_a_successful_quasi_trade_is_an_indicative_trade(forts_week):
    quasi, links = csv_rows(forts_week, "ind04"), csv_rows(forts_week, "indlink04")
    shared = " ".join(quasi[0].keys() & links[0].keys())
    assert lines(quasi, shared) == lines(links, shared)
    assert {link["state"] for link in links} == {"3", "4"}
    types = {"f04": {"18", "19", "20"}, "o04": {"5"}, "multilegf04": None}
    made = {form: trades_of(forts_week, form) for form in types}
    for link in (link for link in links if link["state"] == "4"):
        key = link["deal_id"], link["code"]
        (form,) = (form for form in types if key in made[form])
        trade, side = made[form][key]
        assert (side.upper(), trade["vol"]) == (link["dir"], link["qamount"])
        assert types[form] is None or trade[f"type_{side}"] in types[form]
