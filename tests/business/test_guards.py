"""`generate` says by itself, with no `check` before it, where the data contradicts itself."""

import pytest

import vypiska
from tests.sample import CURRENCIES, DERIVATIVES, EQUITIES, FIRST_FIRMS
from tests.support import DAY, NOW

# Each venue's form of trades, a trade of the first firm there, and the other firm's order in it.
TRADES = {
    "orex": ("EXC03", 1, 102),
    "spb": ("SPB03", 1, 102),
    EQUITIES: ("SEM03", 21, 202),
    DERIVATIVES: ("f04", 5001, 7002),
    CURRENCIES: ("CUX23", 501, 302),
}
on_every_venue = pytest.mark.parametrize("venue", TRADES)


def run(market, **options):
    options = {"forms": [TRADES[market.venue][0]], "firms": [market.first_firm]} | options
    return market.generate(now=NOW.replace(day=2), jobs=1, **options)


def said(lines, *words):
    return [line for line in lines if all(word in line for word in words)]


@on_every_venue
def test_a_side_that_names_another_firms_order_withholds(sample, venue):
    market, (_, trade_no, others) = sample(venue), TRADES[venue]
    market.change("trade_sides", {"trade_no": trade_no, "direction": "buy"}, order_no=others)
    outcome = run(market)
    assert said(outcome.errors, f"trade_no={trade_no}", "column order_no", f"order {others} is")
    market.outcome = outcome
    assert str(trade_no) not in {
        row.get("TradeNo", row.get("id_deal")) for row in market.shown(TRADES[venue][0])
    }


def test_another_firms_login_reaches_nobody(sample):
    market = sample("orex")
    market.change("trade_sides", {"trade_no": 1, "direction": "buy"}, order_no=102)
    assert not market.generate().ok
    assert "volga1" not in market.text_for("NORD")
    assert "EXC03" in market.text_for("URAL")


@on_every_venue
def test_a_cancellation_before_its_trade_withholds(sample, venue):
    market, (_, trade_no, _) = sample(venue), TRADES[venue]
    market.change("trades", {"trade_no": trade_no}, cancelled_at="1970-01-01 00:00:00+00:00")
    assert said(run(market).errors, f"trade_no={trade_no}", "cancelled_at: is before executed_at")


@on_every_venue
def test_a_trade_in_an_instrument_that_is_listed_later_withholds(sample, venue):
    market, (_, trade_no, _) = sample(venue), TRADES[venue]
    code = market.row("trades", trade_no=trade_no)["instrument_id"]
    market.copy(
        "instruments", {"instrument_id": code}, instrument_id="LATE", valid_from="2026-04-02"
    )
    market.change("trades", {"trade_no": trade_no}, instrument_id="LATE")
    assert said(run(market).errors, f"trade_no={trade_no}", "LATE has no row of instruments")


@pytest.mark.parametrize("venue", ["orex", "spb", DERIVATIVES])
def test_a_trade_that_no_form_takes_withholds(sample, venue):
    market, (_, trade_no, _) = sample(venue), TRADES[venue]
    market.add("instruments", instrument_id="INDX", kind="index", short_name="Индекс")
    market.copy("trades", {"trade_no": trade_no}, trade_no=7701, instrument_id="INDX")
    market.copy("trade_sides", {"trade_no": trade_no}, trade_no=7701, order_no="")
    assert said(run(market).errors, "trade_no=7701", "would be in no report")


@on_every_venue
def test_a_trade_with_one_side_is_named(sample, venue):
    market, (_, trade_no, _) = sample(venue), TRADES[venue]
    market.remove("trade_sides", trade_no=trade_no, direction="sell")
    outcome = run(market)
    assert said(outcome.warnings, f"trade_no={trade_no}", "has no sell side")
    assert outcome.errors == []


def test_check_fails_on_a_trade_with_one_side(sample):
    market = sample("spb")
    market.remove("trade_sides", trade_no=1, direction="sell")
    market.load()
    assert said(vypiska.check(market.db, DAY, now=NOW).errors, "has no sell side")


FIRST, BOND = {"trade_no": 1}, {"instrument_id": "TRNO01"}
CONTRADICTIONS = {
    "a stored value": (
        "trades",
        FIRST,
        {"value": 1},
        "value: is 1 and goes out so, but the other columns give 5002",
    ),
    "lots for pieces": (
        "trades",
        FIRST,
        {"quantity": 7},
        "quantity: 7 pieces are not whole lots of 10",
    ),
    "a fill beyond its order": (
        "trades",
        FIRST,
        {"quantity": 30},
        "order_no=102), column quantity: is 20, but its trades add up to 30",
    ),
    "a negative price": ("trades", FIRST, {"price": "-250.1"}, "price: is below zero, for a share"),
    "an early settlement": (
        "trades",
        FIRST,
        {"settle_date": "2026-03-30"},
        "settle_date: 2026-03-30 is before 2026-03-31",
    ),
    "Moscow time as UTC": (
        "trades",
        {"trade_no": 2},
        {"executed_at": f"{DAY}T18:45:00Z"},
        "executed_at: is about 2026-03-31 21:40, but its main session runs",
    ),
    "one address": (
        "memberships",
        {"firm_id": "URAL"},
        {"edo_code": "EDNORD"},
        "edo_code: EDNORD is the address of NORD too",
    ),
    "another account": (
        "trade_sides",
        FIRST | {"direction": "buy"},
        {"client_code": "008"},
        "the order 101 has another client_code",
    ),
}


@pytest.mark.parametrize(
    ("table", "key", "columns", "text"), CONTRADICTIONS.values(), ids=CONTRADICTIONS
)
def test_a_contradiction_gets_one_warning(sample, table, key, columns, text):
    market = sample("orex")
    market.change(table, key, **columns)
    outcome = run(market)
    (warning,) = outcome.warnings
    assert text in warning
    assert outcome.errors == []


def test_coupons_that_end_before_a_settlement_are_named(sample):
    market = sample("orex")
    market.tables["coupons"] = []
    market.add("coupons", **BOND, starts_on="2025-09-02", paid_on="2026-03-03", amount=91)
    assert said(run(market).warnings, "no row of coupons for TRNO01 covers 2026-03-31")


def test_a_rate_for_a_hundred_units_is_named(sample):
    market = sample("orex")
    for day, rate in (("2026-03-30", "0.1602"), (DAY, "16.05")):
        market.add("exchange_rates", day=day, currency="KZT", rate=rate)
    (warning,) = run(market).warnings
    assert "currency=KZT), column rate: is 16.05 after 0.1602" in warning


def test_many_rows_with_one_cause_get_one_line(sample):
    market = sample("orex")
    for number in range(100, 140):
        market.copy("trades", FIRST, trade_no=number, quantity=7)
        market.copy("trade_sides", FIRST, trade_no=number, order_no="")
    (warning,) = run(market).warnings
    assert warning.endswith("(and 39 more like it, such as trade_no=101; trade_no=102)")


@pytest.mark.parametrize("venue", FIRST_FIRMS)
def test_sound_rows_get_no_warning(sample, venue):
    outcome = run(sample(venue))
    assert (outcome.errors, outcome.warnings) == ([], [])
