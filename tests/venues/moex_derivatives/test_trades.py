"""Trades in futures, options and spreads, and the market's results, on small known markets."""

import pytest

import vypiska
from tests.support import DAY, NOW


def pick(row, names):
    return [row[name] for name in names.split()]


def option(forts, code, style, **instrument):
    forts.future(code, kind="option", underlying_id="FUT")
    forts.tables["instruments"][-1] |= instrument
    forts.add("options", instrument_id=code, option_type="put", margin_style=style, strike=900)


def order(forts, number, section, **columns):
    return forts.order(number, section[:4], instrument_id="FUT", client_code=section, **columns)


def charged(fee, margin):
    return {"exchange_fee": fee, "clearing_fee": "0.5", "variation_margin": margin}


def test_a_recipient_sees_only_its_own_side(forts):
    forts.add("sections", firm_id="AA00", client_code="AA00001", reports_from="2026-01-01")
    secret = order(forts, 2, "BB00001", direction="sell", comment="тайна", extra_ref="77")
    forts.deal(buy=order(forts, 1, "AA00001") | charged(2, 30), sell=secret | charged(3, -30))
    forts.deal("AA00000", "AA00001", charged(4, 10), charged(5, -10))
    forts.deal("AA01001", "BB00000")
    names = "id_deal kod_buy kod_sell no_buy no_sell fee_buy fee_sell var_marg_s comm_sell ext_id_s"

    def seen(form, firm):
        return [";".join(pick(row, names)) for row in forts.rows(form, firm)]

    assert seen("f04", "AA00") == ["1;AA00001;;1;;2.5;;;;", "2;AA00000;AA00001;;;4.5;5.5;-10;;"]
    assert seen("f04cl", "AA00") == ["1;AA00001;;1;;2.5;;;;", "2;;AA00001;;;;5.5;-10;;"]
    assert seen("f04", "BB00") == ["1;;BB00001;;2;;3.5;-30;тайна;77", "3;;BB00000;;;;;;;"]
    assert {row["counterparty"] for row in forts.rows("f04", "*")} == {""}


def test_types_and_counterparties(forts):
    forts.add("boards", board_id="RFQ", segment="futures", mode="rfq")
    forts.add("boards", board_id="TAS", segment="futures", mode="at_settlement")
    named = order(forts, 1, "AA00001", match_ref="X", counterparty_firm_id="BB00")
    forts.deal(board_id="NEG", buy=named | charged(2, 0))
    forts.deal(board_id="NEG", buy=order(forts, 2, "AA00001", match_ref="X"))
    forts.deal(board_id="RFQ", buy=charged(2, 0))
    forts.deal(board_id="TAS")
    balancing = {"technical_reason": "balancing"}
    forts.deal(board_id="NEG", technical_reason="forced_close", sell=balancing)
    forts.deal(cancelled_at=f"{DAY} 13:00:00")
    rows = [
        pick(row, "type_buy type_sell counterparty fee_buy fee_ns_b") for row in forts.rows("f04")
    ]
    assert rows == [
        ["2", "2", "BB00", "0", "2.5"],
        ["27", "27", "CCNC", "", ""],
        ["18", "18", "", "2.5", "0"],
        ["28", "28", "", "", ""],
        ["22", "3", "", "", ""],
    ]


def test_an_execution_may_have_one_side(forts):
    forts.deal(technical_reason="future_execution")
    del forts.tables["trade_sides"][-1]
    assert [pick(row, "kod_buy type_buy") for row in forts.rows("f04")] == [["AA00001", "11"]]
    assert forts.rows("f04", "BB00") == []
    assert vypiska.check(forts.db, DAY, now=NOW).errors == []


def test_prices_in_roubles(forts):
    forts.tables["exchange_rates"].append({"day": DAY, "currency": "USD", "rate": "80.123456"})
    forts.future("USD", step_price="0.2", step_currency="USD")
    forts.future("SET", step_price="0.2", step_currency="USD")
    forts.today("contract_days", instrument_id="SET", step_price_rub="17")
    forts.future("RATE", quotation="interest_rate", execution_date="2026-04-02")
    for code, price in (("FUT", 1010), ("USD", 1000), ("SET", 1000), ("RATE", "36.5")):
        forts.deal(instrument_id=code, price=price)
    forts.deal(price=1010, price_rub="1500.25")
    # A step of 16.02469 roubles makes 1.60247 a point; 1000000 / 1.001 ** 2 = 998002.996004...
    expected = ["1515", "1602.47", "1700", "998002.996", "1500.25"]
    assert [row["price_rur"] for row in forts.rows("f04")] == expected


def test_margin_is_split_into_its_parts(forts):
    forts.deal(buy={"variation_margin": "43.4", "swap_margin": -15, "dividend_margin": "8.4"})
    (row,) = forts.rows("f04")
    names = "var_marg_b var_marg_b_settl_price var_marg_b_swap_rate var_marg_b_index_div"
    assert pick(row, names) == ["43.4", "50", "-15", "8.4"]


def test_an_option_has_either_a_premium_or_margin(forts):
    forts.add("exchange_rates", day=DAY, currency="USD", rate=80)
    option(forts, "PRE", "premium", currency="USD")
    option(forts, "MAR", "margined")
    forts.deal(instrument_id="PRE", buy={"premium": -800, "currency_premium": -10})
    forts.deal(instrument_id="MAR", buy={"variation_margin": 7})
    rows = [
        pick(row, "prem_buy prem_buy_currency var_marg_b prem_sell") for row in forts.rows("o04")
    ]
    assert rows == [["-800", "-10", "0", ""], ["0", "0", "7", ""]]


def spread(forts, price, ratios=(-1, 1)):
    """AA00001 buys two."""
    forts.future("FAR", execution_date="2026-09-17")
    forts.future("SPR", kind="spread")
    number = forts.next_number()
    forts.deal(instrument_id="SPR", price=price, quantity=2)
    for leg_no, code, ratio in zip((1, 2), ("FUT", "FAR"), ratios, strict=True):
        forts.add("legs", instrument_id="SPR", leg_no=leg_no, leg_instrument_id=code, ratio=ratio)
        sides = [("AA00001", charged(leg_no, 10 * leg_no)), ("BB00001", charged(9, -10 * leg_no))]
        (buyer, buy), (seller, sell) = sides[::ratio]
        terms = {"instrument_id": code, "price": 1000 + price * (leg_no - 1), "quantity": 2}
        forts.deal(buyer, seller, buy, sell, parent_trade_no=number, leg_no=leg_no, **terms)


@pytest.mark.parametrize("ratios", [(-1, 1), (1, -1)])
def test_a_spread_sums_its_legs(forts, ratios):
    spread(forts, -20, ratios)
    (row,) = forts.rows("multilegf04")
    names = "price price1 price_rur price_rur1 days id_trade type_buy fee_buy fee_ex_b var_marg_b"
    assert pick(row, names) == ["-20", "1000", "-30", "1500", "91", "2", "3", "4", "3", "30"]
    assert pick(row, "kod_sell fee_sell var_marg_s") == ["", "", ""]
    legs = [pick(row, "id_deal repo_id id_mult type_buy") for row in forts.rows("f04")]
    assert legs == [["2", "3", "1", "14"], ["3", "2", "1", "15"]]
    terms = [pick(row, "num_legs isin_leg vol") for row in forts.rows("multileg_dict")]
    assert terms == [["2", "FUT", str(ratios[0])], ["2", "FAR", str(ratios[1])]]


def test_which_trades_count_in_the_results(forts):
    forts.add("boards", board_id="RFQ", segment="futures", mode="rfq")
    forts.future("GONE", execution_date="2026-03-30")
    forts.future("SOON", first_trading_day="2026-04-01")
    spread(forts, 20)
    forts.deal(price=1030, quantity=1)
    forts.deal(price=1020, quantity=3, session="evening", executed_at="2026-03-30 20:00:00")
    forts.deal(price=1050, quantity=4, board_id="NEG", executed_at=f"{DAY} 11:00:00")
    forts.deal(price=2000, quantity=50, board_id="RFQ")
    forts.deal(price=3000, technical_reason="option_exercise")
    forts.deal(price=4000, cancelled_at=f"{DAY} 13:00:00")
    for code, price in (("FUT", "1040.003"), ("SPR", 20)):
        forts.today("official_prices", instrument_id=code, session="main", settlement_price=price)
    for section, held in (("AA00001", 6), ("BB00001", -6)):
        holder = {
            "firm_id": section[:4],
            "account_id": f"ACC-{section[:4]}",
            "client_code": section,
        }
        forts.today(
            "positions", **holder, instrument_id="FUT", opening_quantity=0, closing_quantity=held
        )
    rows = {row["contract"]: row for row in forts.rows("f07")}
    assert list(rows) == ["FAR", "FUT", "SPR"]
    # 2 x 1000 + 1030 + 3 x 1020 + 4 x 1050 = 10290 points, at 1.5 roubles each.
    assert pick(rows["FUT"], "trades volume vol_rubl avrg") == ["5", "10", "15435", "1029"]
    assert pick(rows["FUT"], "low high open close") == ["1020", "1050", "1020", "1030"]
    assert pick(rows["FUT"], "ns_trades ns_volume ns_volrubl") == ["1", "4", "6300"]
    assert pick(rows["FUT"], "settl_rur interest poses_rubl") == ["1560", "12", "18720"]
    assert pick(rows["FAR"], "trades low avrg interest") == ["1", "", "1020", "0"]
    names = "multileg settl settl_rur interest poses_rubl base_fut type_exec"
    assert pick(rows["SPR"], names) == ["1", "20", "0", "0", "0", "", ""]


def test_an_external_number_that_is_no_number_is_traced_to_its_order(forts):
    forts.deal(buy=order(forts, 5, "AA00001", extra_ref="abc"))
    (error,) = forts.generate().errors
    assert "table orders" in error and "order_no=5" in error and "extra_ref" in error
