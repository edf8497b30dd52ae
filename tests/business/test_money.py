"""Every amount is in the currency that its field names. A dollar is 80.5 roubles."""

import pytest

from tests.sample import DERIVATIVES, EQUITIES
from tests.support import DAY

BOND = {"instrument_id": "TRNO01"}
BUYER = {"trade_no": 21, "direction": "buy"}


@pytest.fixture
def equities(sample):
    """The trade 21 is of 3 pieces of NEW at 98.5555."""
    market = sample(EQUITIES)
    terms = {"kind": "share", "short_name": "Новая", "board_id": "TQBR", "price_step": "0.0001"}
    market.new = market.add(
        "instruments", instrument_id="NEW", security_type="ordinary_share", **terms
    )
    deal = {"instrument_id": "NEW", "price": "98.5555", "quantity": 3}
    market.change("trades", {"trade_no": 21}, **deal)
    for order_no in (201, 202):
        market.change("orders", {"order_no": order_no}, **deal, visible_quantity="")
    return market


def as_bond(market, face_currency):
    terms = {"kind": "bond", "security_type": "corporate_bond", "initial_face_value": 1000}
    market.new.update(terms, face_currency=face_currency)


def test_a_dollar_bond_is_valued_in_roubles_and_rounded_once(equities):
    as_bond(equities, "USD")
    equities.issue("SEM02", "SEM03")
    # 98.5555% of 3,000 dollars is 238,011.5325 roubles; in cents first, it would be 238,011.94.
    found = equities.fields("CurrencyId Value FaceAmount", "SEM03", TradeNo=21)
    assert found == ("RUB", "238011.53", "3000")
    assert equities.fields("Value", "SEM02", name="_001_", OrderNo=201) == "238011.53"


def test_with_no_rate_there_is_no_report(equities):
    as_bond(equities, "CNY")
    errors = equities.generate(forms=["SEM03"]).errors
    cause = f"table exchange_rates, row (day={DAY}, currency=CNY): is missing"
    # One for each of the two firms.
    assert [cause in error for error in errors] == [True, True]
    assert equities.records("SEM03", equities.first_firm) != []
    assert "21" not in {row["TradeNo"] for row in equities.records("SEM03", equities.first_firm)}


def test_a_euro_bond_for_dollars_goes_through_both_rates(equities):
    as_bond(equities, "EUR")
    equities.add("exchange_rates", day=DAY, currency="EUR", rate="93.1")
    equities.add("listings", instrument_id="NEW", board_id="TQBR", currency="USD")
    equities.add(
        "coupons", instrument_id="NEW", starts_on="2026-03-02", paid_on="2026-05-31", amount=10
    )
    # 2,956.665 euros x 93.1 / 80.5. One bond has accrued 3.33 euros, in 30 days of 90.
    found = equities.fields("CurrencyId Value AccInt Amount", "SEM03", TradeNo=21)
    assert found == ("USD", "3419.45", "11.55", "3431")


def test_a_bond_is_priced_in_percent_unless_its_row_says_otherwise(equities):
    as_bond(equities, "RUB")
    assert equities.fields("PriceType Value", "SEM03", TradeNo=21) == ("PERC", "2956.67")


def test_a_bond_may_be_priced_in_money(equities):
    as_bond(equities, "RUB")
    equities.new["price_unit"] = "money"
    assert equities.fields("PriceType Value", "SEM03", TradeNo=21) == ("CASH", "295.67")
    assert any("looks like a percentage" in line for line in equities.outcome.warnings)


def test_a_face_value_with_too_many_decimals_is_rounded(equities):
    equities.new["initial_face_value"] = "0.000450595"
    assert equities.fields("InitialFaceValue", "SEM03", TradeNo=21) == "0.000451"


def test_a_fund_has_no_face_value(equities):
    equities.new["security_type"] = "etf"
    found = equities.fields("FaceValue SecCurrencyId Value", "SEM03", TradeNo=21)
    assert found == ("0", "RUB", "295.67")


def test_a_description_that_does_not_fit_stops_nothing(equities):
    equities.new.update(short_name="Очень длинное краткое имя", isin="ИСИН" * 9)
    assert equities.fields("SecShortName", "SEM03", TradeNo=21) == "Очень длин"
    assert any("short_name" in line for line in equities.outcome.warnings)


def test_a_fee_in_dollars_is_shown_in_roubles(equities):
    equities.change("trade_sides", BUYER, fee_currency="USD")
    assert equities.fields("ExchComm", "SEM03", TradeNo=21) == "40.25"


def test_each_board_has_its_own_lot(sample):
    market = sample("orex")
    market.add("listings", instrument_id="TRNO01", board_id="EQR_NEG", lot_size=25)
    lots = {row["TradeNo"]: row["Quantity"] for row in market.shown("EXC03")}
    # The same bond: 100 pieces on the board with lots of 25, and 10 in a repo.
    assert (lots["3"], lots["4"]) == ("4", "10")


@pytest.mark.parametrize(("venue", "form"), [("orex", "EXC03"), ("spb", "SPB03")])
def test_the_face_value_that_is_paid_for_is_the_one_at_settlement(sample, venue, form):
    market = sample(venue)
    market.add("face_values", **BOND, repaid_on="2026-04-01", face_value=400)
    market.change("trades", {"trade_no": 3}, settle_date="2026-04-01")
    market.change("loans", {"trade_no": 4}, return_price="97.5")
    assert market.fields("Value", form, TradeNo=3) == "39000"
    # A repo of 10 bonds: 97% of 800 today, and 97.5% of 400 in a week.
    assert [row["Value"] for row in market.shown(form, TradeNo=4)] == ["7760", "3900"]


def test_a_dollar_bond_on_a_rouble_board_is_in_roubles_but_for_its_fees(sample):
    market = sample("orex")
    market.change("instruments", BOND, face_currency="USD")
    market.change("trade_sides", {"trade_no": 3}, exchange_fee="8.05", fee_currency="RUB")
    market.issue()
    # 97.5% of 100 x 800 dollars.
    found = market.fields("CurrencyId Value ExchComm", "EXC03", TradeNo=3)
    assert found == ("RUB", "6279000", "0.1")
    block = {"SecurityId": "TRNO01", "TradePeriod": "MAIN"}
    found = market.fields("CurrencyId AddressPeriodTotalVolume", "EXC21", "ADDRESS_TRADE", **block)
    assert found == ("RUB", "6279000")
    orders = {
        (row["CURRENCY"], row["VOLUME"])
        for row in market.lines("ORDERS_SEC")
        if row["REG_NO"] == "104"
    }
    assert orders == {("RUB", "6279000")}


def test_a_dollar_share_on_a_rouble_board_is_labelled_with_its_prices_currency(sample):
    market = sample("orex")
    market.change("instruments", {"instrument_id": "VLGN"}, currency="USD")
    market.change("boards", {"board_id": "EQR"}, currency="RUB")
    # 20 at 250.1 dollars. These forms want every amount in the currency of the price.
    found = market.fields("CurrencyId Value Amount", "EXC03", TradeNo=1)
    assert found == ("USD", "5002", "5002")


def test_an_options_step_in_dollars_is_settled_in_roubles(sample):
    market = sample("orex")
    option = {"instrument_id": "VLGNM26C260"}
    market.change("instruments", option, currency="RUB")
    market.change("contracts", option, step_currency="USD")
    # 3 x 7.3 points of 2 dollars.
    assert market.fields("CurrencyId Value", "EXC02", TradeNo=7) == ("RUB", "3525.9")


def test_only_an_option_with_a_premium_has_an_amount(sample):
    assert sample("orex").fields("Value Amount", "EXC02", TradeNo=7) == ("43.8", "0")


def test_a_stored_premium_and_a_stored_rouble_price_win(sample):
    market = sample("orex")
    market.change("options", {}, margin_style="premium")
    market.change("trades", {"trade_no": 7}, price_rub=1170)
    market.change("trade_sides", {"trade_no": 7, "direction": "sell"}, premium=3542)
    market.issue()
    # The premium is stored in roubles, and this option is settled in dollars.
    assert market.fields("Amount", "EXC02", TradeNo=7) == "44"
    assert market.fields("PeriodLastPriceRub", "EXC22M", "MARKET_TRADE") == "1170"
    # 7.5 points of 2 dollars: the main session's form wants money, and the day's, points.
    prices = [market.fields("TheoreticalPrice", form, "RESULT") for form in ("EXC22M", "EXC22")]
    assert prices == ["15", "7.5"]


def test_a_repo_order_with_no_price_is_valued_without_its_interest(sample):
    market = sample(EQUITIES)
    market.change("orders", {"order_no": 208}, price="")
    # The sum of 70,840 holds 8.40 of interest on each of 100 bonds.
    assert market.fields("Value", "SEM02", name="_001_", OrderNo=208) == "70000"


def test_a_contract_with_a_step_price_is_in_points(sample):
    market = sample(DERIVATIVES)
    code = {"instrument_id": "CNY-6.26"}
    market.add(
        "instruments", **code, kind="future", short_name="CRM6", board_id="FUT", price_step="0.001"
    )
    market.copy("contracts", {"instrument_id": "GLOB-6.26"}, **code, step_price=1)
    market.today("official_prices", **code, session="main", settlement_price="11.6")
    market.copy("trades", {"trade_no": 5007}, **code, trade_no=5100, price="11.5", quantity=2)
    market.copy("trade_sides", {"trade_no": 5007}, trade_no=5100, order_no="")
    market.issue("f04", "f07")
    assert market.fields("price_rur", "f04", id_deal=5100) == "11500"
    found = market.fields("tick_price settl_rur vol_rubl", "f07", contract="CNY-6.26")
    assert found == ("1", "11600", "23000")


def test_a_spread_below_zero_adds_to_the_turnover(sample):
    market = sample(DERIVATIVES)
    market.change("trades", {"trade_no": 5010}, price=-57)
    market.change("trades", {"trade_no": 5012}, price=2792)
    # One at 56 and two at -57, a point being 10 roubles.
    found = market.fields("vol_rubl ns_volrubl", "f07", contract="GLOB-6.26-9.26")
    assert found == ("1700", "1140")


def test_a_premium_and_a_step_are_shown_in_the_settlement_currency(sample):
    market = sample(DERIVATIVES)
    option = {"instrument_id": "OILXP180626PE70"}
    market.change("instruments", option, currency="RUB")
    market.change("contracts", option, step_currency="USD")
    market.tables["contract_days"] = []
    market.change("trade_sides", {"trade_no": 5013}, currency_premium="")
    market.change("trade_sides", {"trade_no": 5013, "direction": "buy"}, premium="-9780.75")
    market.issue("opos", "o07")
    found = market.fields("prem prem_currency", "opos", kod="NB00007", isin="OILXP180626PE70")
    assert found == ("-9780.75", "-9780.75")
    found = market.fields("tick_price tick_price_currency", "o07", contract="OILXP180626PE70")
    assert found == ("8.05", "8.05")


def test_a_weekend_goes_by_fridays_rate(sample):
    market = sample(DERIVATIVES)
    market.change(
        "contracts", {"instrument_id": "GLOB-6.26"}, step_price="0.05", step_currency="USD"
    )
    market.tables["exchange_rates"] = [{"day": "2026-03-27", "currency": "USD", "rate": 80}]
    market.issue("f04_trade", day=DAY.replace(day=28))
    # 2,838 points of 10 cents.
    assert market.fields("price_rur", "f04_trade", id_deal=5001) == "22704"


def test_an_interest_rate_futures_positions_are_valued_as_its_trades_are(sample):
    market = sample(DERIVATIVES)
    code = {"instrument_id": "RUON-6.26"}
    market.copy("instruments", {"instrument_id": "GLOB-6.26"}, **code, price_step="0.01")
    market.copy("contracts", {"instrument_id": "GLOB-6.26"}, **code, quotation="interest_rate")
    market.today("official_prices", **code, session="main", settlement_price=15, open_interest=4)
    market.copy("trades", {"trade_no": 5007}, **code, trade_no=5100, price=15)
    market.copy("trade_sides", {"trade_no": 5007}, trade_no=5100, order_no="")
    traded, held = map(float, market.fields("vol_rubl poses_rubl", "f07", contract="RUON-6.26"))
    # Four contracts, each a million roubles discounted at 15% for 79 days.
    assert traded == pytest.approx(4e6 / (1 + 0.15 / 365) ** 79, rel=1e-3)
    assert held == pytest.approx(traded, abs=0.05)


def test_fees_stored_on_a_spread_reach_the_totals(sample):
    market = sample(DERIVATIVES)
    for table in ("trades", "trade_sides"):
        kept = ("5003", "5004", "5005")
        market.tables[table] = [row for row in market.tables[table] if row["trade_no"] in kept]
    for table in ("iceberg_parts", "quasi_trades", "quasi_trade_sides"):
        market.tables[table] = []
    market.change("trade_sides", {}, exchange_fee="", clearing_fee="")
    market.change("trade_sides", {"trade_no": 5003}, exchange_fee=7, clearing_fee=3)
    market.issue("fpos", "mon")
    fees = [row["sbor"] for row in market.shown("fpos", account="CL", kod="NB00007")]
    assert sorted(set(fees)) == ["0", "10"]
    assert market.fields("fut_sbor_mtm", "mon", account="CL", kod="NB00007") == "10"
