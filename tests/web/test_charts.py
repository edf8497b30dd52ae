import sqlite3
from contextlib import closing
from datetime import time, timedelta
from decimal import Decimal
from threading import Event

import pytest

from tests.support import DAY
from tests.web.viewing import TODAY, texts
from vypiska import Settings
from vypiska.plugin.form_files import schema_of
from vypiska.registry import charts_of, declared_venue, venue_keys
from vypiska.web import background
from vypiska.web.charts import bars_of, curve_of
from vypiska.web.output_store import OutputStore
from vypiska.web.trading import Tick, Trading, trade_archives, trading_in


def added(venue, *rows):
    trading = Trading()
    trading.add(charts_of(venue)[0], "F", DAY, rows)
    return trading


def turnover(venue, *rows):
    return {series: firms["F"] for series, firms in added(venue, *rows).turnover.items()}


def test_a_corrected_package_is_counted_once(viewer):
    page = viewer.page(f"{TODAY}.charts")
    # 250 × 100 + (1 + ... + 250) / 100, and AAA's 10 with CCC.
    assert texts(page, "//div[@class='bars']//title") == ["AAA: 25,323.75", "BBB: 25,313.75"]
    assert "yet to be issued to CCC" in page.text_content()
    ticks = texts(page, "//circle/title")
    assert (len(ticks), ticks[0], ticks[-1]) == (250, "10:01:00: 100.01", "14:10:00: 102.5")


def test_currencies_stay_apart_and_a_repo_is_its_first_part():
    rub, usd = {"CurrencyId": "RUB"}, {"CurrencyId": "USD"}
    repo = rub | {"Value": 100, "RepoPart": 1}, rub | {"Value": 101, "RepoPart": 2}
    found = turnover("spb", *repo, rub | {"Value": 5}, usd | {"Value": 7})
    assert found == {"Securities, RUB": 105, "Securities, USD": 7}


def test_a_cancelled_trade_has_neither_turnover_nor_price():
    trade = {"CurrencyId": "RUB", "SecurityId": "S", "TradeType": "T", "TradeTime": time(12)}
    stands = trade | {"TradeNo": 1, "Price": 2, "Value": 20}
    cancelled = trade | {"TradeNo": 2, "Price": 3, "Value": 30, "IsCancel": "Y"}
    found = added("moex-equities", stands, cancelled)
    assert found.turnover == {"Securities, RUB": {"F": 20}}
    assert found.prices == {"S, RUB": {720: (time(12), 1, 2)}}


def test_a_swap_is_its_near_leg():
    leg = {"CoCurrencyId": "RUB", "CurrencyId": "CNY", "RepoTradeNo": 9, "OrderNo": 4}
    far = leg | {"SettleDate": DAY + timedelta(1), "Value": 1101}
    near = leg | {"SettleDate": DAY, "Value": 1100}
    assert turnover("moex-fx", far, near) == {"Currencies, RUB": 1100}


def test_a_futures_row_counts_for_each_own_side_but_not_for_an_execution():
    bought = {"vol": 3, "kod_buy": "F001", "type_buy": 0, "type_sell": 0}
    rows = bought, bought | {"vol": 10, "kod_sell": "F002"}, bought | {"type_buy": 11}
    assert turnover("moex-derivatives", *rows) == {"Futures, contracts": 23}


@pytest.mark.parametrize("venue", venue_keys())
def test_the_declared_columns_are_in_the_forms(venue):
    declared = declared_venue(venue)
    for tape, code in [(each, code) for each in charts_of(venue) for code in each.forms]:
        root = schema_of(declared, declared.forms[code], DAY, Settings()).root
        named = {tape.instrument, tape.size, tape.currency, tape.price, tape.number, tape.time}
        assert {*named, *tape.legs_of} - {None} <= {n for e in root.walk() for n in e.fields}


@pytest.mark.parametrize("venue", venue_keys())
def test_every_point_of_a_price_is_a_trade_in_the_database(venue, typical_out, typical_db):
    store = OutputStore(typical_out, Settings())
    trading = trading_in(store, trade_archives(store.day(venue, DAY)))
    with closing(sqlite3.connect(typical_db)) as db:
        query = (
            "SELECT trade_no, instrument_id, substr(executed_at, 1, 19), price FROM trades"
            " WHERE venue = ? AND trading_day = ? AND cancelled_at IS NULL AND price IS NOT NULL"
        )
        trades = {
            Decimal(number): (instrument, moment, Decimal(price))
            for number, instrument, moment, price in db.execute(query, (venue, str(DAY)))
        }
    points = [(name, tick) for name, ticks in trading.prices.items() for tick in ticks.values()]
    assert len(points) > 100 and trading.turnover and not trading.left_out
    for name, tick in points:
        moment = f"{DAY} {tick.time:%H:%M:%S}"
        assert trades[tick.number] == (name.split(", ")[0], moment, tick.price)


@pytest.mark.parametrize("prices", ["0", "5", "-3 7", "0.00001 0.00002", "1e15 1"])
def test_any_prices_fit_the_plot(prices):
    ticks = (Tick(time(), 0, Decimal(price)) for price in prices.split())
    curve = curve_of(dict(enumerate(ticks, 1438)))
    assert all(0 <= x <= 100 and 0 <= y <= 100 for x, y, _ in curve.points)
    assert 2 <= len(curve.levels) <= 8


def test_the_small_firms_are_summed():
    found = bars_of({f"F{size}": Decimal(size) for size in range(1, 21)}, bool)
    assert (found.bars[0], found.bars[10]) == (("F20", 20, 100), ("F10", 10, 50))
    assert (found.others, found.others_total) == (8, 36)


def test_long_work_holds_up_no_page_and_is_done_once(monkeypatch):
    work, release, runs = background.Background(), Event(), []

    def slow():
        runs.append(release.wait(30))
        return "done"

    with monkeypatch.context() as patch:
        patch.setattr(background, "WAIT_SECONDS", 0)
        assert [work.result("key", slow), work.result("key", slow)] == [None, None]
    release.set()
    assert (work.result("key", slow), runs) == ("done", [True])
