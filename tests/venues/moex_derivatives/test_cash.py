"""Positions and cash in a small market, with figures that can be checked by arithmetic."""

import pytest

from tests.support import DAY


def pick(rows, columns):
    """By level and holder, as one line each."""
    return {
        f"{row['account']} {row['kod']}": ";".join(row[name] for name in columns.split())
        for row in rows
    }


def of(section):
    return {"firm_id": section[:4], "client_code": section}


def hold(forts, section, opening, closing, instrument_id="FUT", **figures):
    forts.today(
        "positions",
        **of(section),
        account_id=f"ACC-{section[:4]}",
        instrument_id=instrument_id,
        opening_quantity=opening,
        closing_quantity=closing,
        **figures,
    )


def pay(forts, number, section, amount, **columns):
    forts.today("payments", payment_no=number, **of(section), type_code=1, amount=amount, **columns)


@pytest.fixture
def traded(forts):
    """AA00001 buys in the book and by address; AA01001 only carries a short position."""
    fees = {"exchange_fee": "1.5", "clearing_fee": "0.25"}
    parts = {"swap_margin": -4, "dividend_margin": 1}
    forts.deal(quantity=2, buy=fees | parts | {"variation_margin": 27})
    forts.deal(quantity=3, board_id="NEG", buy={"exchange_fee": 2, "variation_margin": -7})
    forts.deal(cancelled_at=f"{DAY} 13:00:00", buy=fees | {"variation_margin": 1000})
    hold(forts, "AA00001", 1, 6, carried_margin=45, carried_swap_margin=-2, initial_margin=600)
    hold(forts, "AA01001", -4, -4, carried_margin=-180, initial_margin=400)
    forts.add("payment_types", type_code=1, name="Платеж")
    forts.add("collateral_assets", asset="USD", currency="USD")
    return forts


@pytest.fixture
def funded(traded):
    for day, rate in (("2026-03-30", 79), (DAY, 80)):
        traded.add("exchange_rates", day=day, currency="USD", rate=rate)
    paid = {"paid_margin": 30, "paid_premium": -20, "paid_charges": -3}
    balance = {"opening_roubles": 1000, "opening_collateral": 700, "initial_margin": 600}
    traded.today("cash_balances", **of("AA00001"), **balance, **paid)
    traded.today("cash_balances", **of("AA01001"), opening_roubles=5000, initial_margin=400)
    pay(traded, 1, "AA00001", 100, made_at=f"{DAY} 19:59:59")
    pay(traded, 2, "AA00001", -40, made_at=f"{DAY} 20:00:00")
    pay(traded, 3, "AA00001", 140, asset="USD", quantity=2)
    pay(traded, 10, "AA01001", 70, asset="USD", quantity=1)
    traded.today("charges", charge_no=11, **of("AA00001"), type_code=1, amount="-3.75")
    traded.today("charges", charge_no=12, **of("AA01001"), type_code=1, amount=-1)
    return traded


def test_a_position_sums_the_standing_trades_and_is_totalled(traded):
    rows = traded.rows("fpos")
    assert pick(rows, "pos_beg pos_end var_marg_p var_marg_d sbor sbor_nosys sbor_ex sbor_cc") == {
        "RK RKAA00": "-3;2;-135;20;1.75;2;3.5;0.25",
        "BF AA00000": "1;6;45;20;1.75;2;3.5;0.25",
        "BF AA01000": "-4;-4;-180;0;0;0;0;0",
        "CL AA00001": "1;6;45;20;1.75;2;3.5;0.25",
        "CL AA01001": "-4;-4;-180;0;0;0;0;0",
    }
    parts = pick(rows, "var_marg_p_settl_price var_marg_d_settl_price settle_date")
    assert parts["CL AA00001"] == "47;23;01.04.2026"
    assert pick(traded.rows("riskpos"), "type sbor")["CL AA00001"] == "F;3.75"
    assert list(pick(traded.rows("fpos", "AA01"), "isin")) == ["BF AA01000", "CL AA01001"]


def test_a_pools_margin_is_the_netted_one_and_never_the_sum_of_its_sections(funded):
    pool = {"level": "settlement_code", "holder": "RKAA00", "firm_id": "AA00"}
    funded.today("netted_positions", **pool, instrument_id="FUT", initial_margin=200)
    funded.today("netted_margins", **pool, initial_margin=150)
    positions, cash = pick(funded.rows("fpos"), "go_brutto"), pick(funded.rows("mon"), "go")
    assert (positions["RK RKAA00"], positions["BF AA00000"]) == ("200", "600")
    assert (cash["RK RKAA00"], cash["BF AA01000"]) == ("150", "")


def test_a_balance_that_is_not_stored_is_empty_and_so_are_its_totals(traded):
    traded.deal("AA00000", buy={"variation_margin": "0.005", "client_code": ""})
    traded.today("cash_balances", **of("AA00001"), opening_roubles=1000)
    positions = pick(traded.rows("fpos"), "pos_end var_marg_d")
    assert (positions["CL AA00000"], positions["BF AA00000"]) == (";0.01", ";20.01")
    cash = pick(traded.rows("mon"), "amount_end var_marg_mtm free")
    assert (cash["CL AA00001"], cash["BF AA00000"]) == ("1000;65;", ";65.01;")


def test_the_settlement_shows_what_came_before_it_and_the_clearing_the_whole_day(funded):
    columns = (
        "amount_beg in_out_netto amount_end var_marg_mtm charges_mtm amount_end_mtm go free"
        " rub_pay rub_end com_pl_end fut_sbor_mtm sbor_ex_mtm settle_date"
    )
    assert [pick(funded.rows(form), columns)["CL AA00001"] for form in ("monsettl", "mon")] == [
        "1700;240;1947;0;0;1947;0;0;100;1100;840;0;0;2026/03/31",
        "1700;200;1907;65;-3.75;1968.25;600;1368.25;67;1067;840;1.75;3.5;2026/04/01",
    ]


def test_collateral_is_valued_at_both_rates(funded):
    funded.add("collateral_assets", asset="SHR")
    for section, asset, rate in (("AA00001", "USD", 70), ("AA00000", "SHR", "2.5")):
        funded.today("collateral_rates", asset=asset, rate=rate)
        funded.today("collateral_balances", **of(section), asset=asset, opening_quantity=10)
    pay(funded, 4, "AA00001", 5, asset="USD")
    rows = pick(funded.rows("moncb"), "amt_beg_cb pay pay_rub amount_end amt_end_cb rate_cb go")
    assert rows["CL AA00001"] == "790;2;160;12;960;80;840"
    assert rows["CL AA00000"] == "0;0;0;10;0;0;25"
    assert [row["id_pay"] for row in funded.rows("paycb")] == ["3", "10"]


def test_a_member_is_told_only_the_totals_of_a_firm_that_keeps_its_own_register(funded):
    funded.add("broker_firms", firm_id="AA01", keeps_own_register=True)
    for form in ("mon", "monsettl", "moncb", "pay", "paycb", "charges"):
        assert "CL AA01001" in pick(funded.rows(form, "AA01"), "date"), form
        assert "CL AA01001" not in pick(funded.rows(form), "date"), form
    balances = pick(funded.rows("mon"), "amount_beg")
    assert (balances["BF AA01000"], balances["RK RKAA00"]) == ("5000", "6700")


def test_a_section_in_trust_gets_its_own_rows(funded):
    funded.add("sections", **of("AA00001"), reports_from=DAY, is_trust=True)
    funded.deal("AA00000")
    for form in ("fpos", "mon", "monsettl", "pay", "charges"):
        own = funded.rows(f"{form}cl")
        assert own == [row for row in funded.rows(form) if row["kod"] == "AA00001"]
        assert {row["du"] for row in own} == {"1"}
    assert pick(funded.rows("mon"), "du")["BF AA00000"] == "0"


@pytest.mark.parametrize(("closing", "fault"), [("1.5", "decimal places"), (10**11, "12 digits")])
def test_a_position_that_does_not_fit_is_traced_to_its_row(forts, closing, fault):
    hold(forts, "BB00001", 0, closing)
    error = forts.generate(forms=["fpos"]).errors[-1]
    for part in ("table positions", "BB00001", "FUT", "column closing_quantity", fault):
        assert part in error
