"""Fields of the OREX and SPB forms whose source the sample day does not tell apart from another."""

import pytest

import vypiska
from tests.support import DAY, NOW, Market, files_of

BOTH_VENUES = pytest.mark.parametrize(("venue", "form"), [("orex", "EXC03"), ("spb", "SPB03")])


def closed_market(tmp_path, db, venue):
    market = Market(tmp_path, db, venue)
    market.today("closings", cut="day")
    return market


def pick(market, form, element, *names):
    assert market.generate(forms=[form], firms=["AAA"]).errors == []
    return [tuple(map(row.get, names)) for row in market.records(form, element=element)]


def board(market, board_id, mode, segment="russian"):
    terms = {"settle_code": "Y0", "collateral": "full", "clearing_house": "ncc"}
    market.add("boards", board_id=board_id, mode=mode, name=mode, segment=segment, **terms)


def derivative(market, code, kind, segment, underlying="SHR"):
    board(market, code, "order_book", segment)
    market.instrument(code, kind=kind, board_id=code, price_unit="points")
    terms = {"delivery": "cash", "step_price": "0.01", "expiry_date": "2026-06-18"}
    market.add("contracts", instrument_id=code, underlying_id=underlying, **terms)


@BOTH_VENUES
def test_a_repos_stored_amounts_win(tmp_path, db, venue, form):
    market = closed_market(tmp_path, db, venue)
    board(market, "REPO", "negotiated_repo")
    terms = {"return_date": "2026-04-08", "return_price": "33.43", "rate": "15"}
    for stored in ({"amount": "100", "return_amount": "100.3"}, {}):
        trade = market.trade(price="33.33", quantity="3", board_id="REPO")
        market.today("loans", trade_no=trade["trade_no"], **terms | stored)
    assert pick(market, form, "RECORDS", "TradeNo", "RepoPart", "Value", "Amount") == [
        ("1", "1", "99.99", "100"),
        ("2", "1", "99.99", "99.99"),
        ("1", "2", "100.29", "100.3"),
        ("2", "2", "100.29", "100.29"),
    ]


@pytest.mark.parametrize(
    ("venue", "form", "mode", "order_type", "expected"),
    [
        ("orex", "EXC03", "placement_auction", "non_competitive", ("4", None)),
        ("orex", "EXC03", "rfq", "rfq_quote", ("10", "125")),
        ("spb", "SPB03", "rfq", "rfq_quote", ("10", None)),
    ],
)
def test_a_trade_is_reported_though_its_orders_type_has_no_code(
    tmp_path, db, venue, form, mode, order_type, expected
):
    market = closed_market(tmp_path, db, venue)
    board(market, "OTHER", mode)
    market.trade(board_id="OTHER", buy=market.order(1, board_id="OTHER", order_type=order_type))
    assert pick(market, form, "RECORDS", "TradeModeId", "OrderType") == [expected]


@pytest.mark.parametrize(("venue", "form"), [("orex", "EXC21"), ("spb", "SPB21")])
def test_a_session_with_no_new_current_price_keeps_the_last(tmp_path, db, venue, form):
    market = closed_market(tmp_path, db, venue)
    for session, price in (("morning", "7"), ("main", "9")):
        prices = {"close_price": price, "current_price": price}
        market.today("official_prices", instrument_id="SHR", session=session, **prices)
    market.trade(session="evening")
    assert pick(market, form, "MARKET_TRADE", "TradePeriod", "PeriodCurrentPrice") == [
        ("MORN", "7"),
        ("MAIN", "9"),
        ("EVE", "9"),
    ]


@pytest.mark.parametrize(("venue", "form"), [("orex", "EXC21"), ("spb", "SPB21")])
def test_the_market_block_names_the_mode_that_it_counts(tmp_path, db, venue, form):
    market = closed_market(tmp_path, db, venue)
    market.instrument("OTC", board_id="NEG")
    prices = {"close_price": "9", "current_price": "9"}
    market.today("official_prices", instrument_id="OTC", session="main", **prices)
    assert pick(market, form, "MARKET_TRADE", "TradeMode") == [("Режим основных торгов",)]


def test_an_options_figures_are_all_those_after_the_main_session(market):
    derivative(market, "CALL", "option", "options")
    terms = {"option_type": "call", "exercise_style": "european", "margin_style": "premium"}
    market.add("options", instrument_id="CALL", strike="100", **terms)
    usual = {"is_central_strike": "true", "fixing_price": "100", "open_interest": "0"}
    for day, session, price, delta, volatility in (
        ("2026-03-30", "main", "4", "0.3", "20"),
        ("2026-03-30", "evening", "10", "0.4", "25"),
        (DAY, "main", "5", "0.5", "30"),
        (DAY, "evening", "6", "0.6", "35"),
    ):
        figures = {"theoretical_price": price, "delta": delta, "volatility": volatility}
        key = {"trading_day": day, "instrument_id": "CALL", "session": session}
        market.add("official_prices", **key, **usual, **figures, open_interest_value="0")
    fields = ("TheoreticalPrice", "PriceDeviation", "Delta", "Volatility")
    assert pick(market, "EXC22", "RESULT", *fields) == [("5", "25", "0.5", "30")]


def test_a_currency_as_base_asset_is_in_no_group_of_instruments(market):
    board(market, "FX", "order_book", "currencies")
    market.instrument("USD", kind="currency", board_id="FX")
    derivative(market, "USDM26", "future", "futures", underlying="USD")
    market.today("official_prices", instrument_id="USDM26", session="main", open_interest="0")
    assert pick(market, "EXC23", "RESULT", "BaseAssetType", "BaseAssetSection") == [
        ("CURRENCY", None)
    ]


def test_a_firms_own_code_shows_the_firms_admission(market):
    market.firm("SUB", head_firm_id="AAA", access="suspended")
    usual = {"client_type": "1", "details": "x", "regulator_code": "y"}
    for firm_id, code, is_own, access in (
        ("AAA", "CLOSED", "true", "terminated"),
        ("SUB", "CLIENT", "false", "admitted"),
        ("SUB", "OWN", "true", "admitted"),
    ):
        terms = {"valid_from": f"{DAY} 10:00", "is_firm_itself": is_own, "access": access}
        market.add("clients", firm_id=firm_id, client_code=code, **usual, **terms)
    market.trade()
    assert pick(market, "EXC82", "RECORDS", "ClientCode", "Status", "AccessStatus") == [
        ("CLIENT", "A", "A"),
        ("CLOSED", "D", "A"),
        ("OWN", "A", "N"),
    ]


@pytest.mark.parametrize(
    ("form", "columns", "expected"),
    [
        ("REJECT_SEC", {"quantity": "15"}, {24: "15", 25: ""}),
        ("REJECT_SEC", {"quantity": "20"}, {24: "20", 25: "2"}),
        ("REJECT_SEC", {"order_type": "hidden"}, {14: "", 17: "TENS"}),
        ("REJECT_SEC", {"time_in_force": "book_or_cancel"}, {17: "TENS", 31: ""}),
        ("REJECT_FUT", {"instrument_id": "FUT", "board_id": "REPO"}, {16: "FUT", 17: ""}),
    ],
)
def test_what_got_an_order_rejected_does_not_stop_the_extract(market, form, columns, expected):
    market.instrument("TENS", lot_size="10")
    derivative(market, "FUT", "future", "futures")
    board(market, "REPO", "negotiated_repo")
    usual = {"firm_id": "AAA", "rejected_at": f"{DAY} 12:00", "instrument_id": "TENS"}
    market.today("rejected_orders", transaction_no=1, reason="bad_terms", **usual | columns)
    market.trade()
    market.load()
    assert vypiska.extract(market.db, "rejected", "AAA", DAY, DAY, market.out, now=NOW).errors == []
    (data,) = files_of(market.out, form).values()
    cells = data.decode("cp1251").removesuffix("\r\n").split("\t")
    assert {number: cells[number - 1] for number in expected} == expected
