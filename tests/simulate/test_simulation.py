"""The simulated market is coherent."""

from collections import Counter, defaultdict
from datetime import date
from decimal import Decimal

import pytest
import sqlalchemy as sa

import vypiska
from tests.support import DAY, NOW, published, records
from vypiska.model import database, input_tables
from vypiska.venues.moex_derivatives.simulation.register import SectionFirmSetup


def read(db, *names):
    with database.reading(db) as connection:
        return [connection.execute(sa.select(input_tables()[name])).all() for name in names]


def key(row, number):
    return row.venue, row.trading_day, number


def test_days_in_a_row_skip_the_weekend_and_have_the_trades_asked_for(typical_db):
    (trades,) = read(typical_db, "trades")
    counts = Counter(trade.trading_day.day for trade in trades if trade.venue == "orex")
    trades = [trade for trade in trades if trade.parent_trade_no is None]
    assert Counter(trade.venue for trade in trades) == {f.venue: 2100 for f in vypiska.list_forms()}
    assert counts == {27: 700, 30: 700, 31: 700}


def test_a_trade_fills_its_orders_at_the_resting_price(typical_db):
    trades, sides, orders, boards = read(typical_db, "trades", "trade_sides", "orders", "boards")
    orders = {key(order, order.order_no): order for order in orders}
    legs = {key(trade, trade.trade_no) for trade in trades if trade.parent_trade_no}
    trades = [trade for trade in trades if not trade.parent_trade_no]
    parties = defaultdict(list)
    for side in sides:
        if side.order_no and key(side, side.trade_no) not in legs:
            order = orders[key(side, side.order_no)]
            assert (order.direction, order.firm_id, order.account_id, order.client_code) == (
                (side.direction, side.firm_id, side.account_id, side.client_code)
            )
            parties[key(side, side.trade_no)].append(order)
    filled = Counter()
    books = {(board.venue, board.board_id) for board in boards if board.mode == "order_book"}
    for trade in (trade for trade in trades if (trade.venue, trade.board_id) in books):
        maker, taker = sorted(
            parties[key(trade, trade.trade_no)], key=lambda order: order.entered_at
        )
        assert maker.price in (trade.price, None), "only an order at a fixing has no price"
        assert taker.entered_at < trade.executed_at < (maker.cancelled_at or NOW)
        sign = 1 if taker.direction == "buy" else -1
        assert taker.price is None or sign * (taker.price - trade.price) >= 0
        assert (maker.firm_id, maker.client_code) != (taker.firm_id, taker.client_code)
        filled.update({maker: trade.quantity, taker: trade.quantity})
    for order, quantity in filled.items():
        assert quantity <= order.quantity
        assert (order.status == "filled") == (quantity == order.quantity)
    assert {order.status for order in filled} == {"filled", "cancelled"}


def test_trades_are_numbered_in_time_order_on_the_tick_grid(typical_db):
    trades, instruments = read(typical_db, "trades", "instruments")
    terms = {(row.venue, row.instrument_id): row for row in instruments}
    trades = sorted((trade for trade in trades if trade.venue == "orex"), key=lambda t: t.trade_no)
    assert [t.executed_at for t in trades] == sorted(t.executed_at for t in trades)
    for trade in trades:
        instrument = terms[trade.venue, trade.instrument_id]
        assert trade.price % instrument.price_step == trade.quantity % instrument.lot_size == 0
    assert any(trade.executed_at.date() > trade.trading_day for trade in trades)


def test_positions_follow_from_the_trades_and_carry_over(typical_db):
    trades, sides, positions = read(typical_db, "trades", "trade_sides", "positions")
    trades = {key(trade, trade.trade_no): trade for trade in trades}
    moved, held = Counter(), Counter()
    for side in (side for side in sides if side.venue == "orex"):
        trade = trades[key(side, side.trade_no)]
        holder = (side.trading_day, side.account_id, side.client_code, trade.instrument_id)
        moved[holder] += (trade.quantity or 0) * (1 if side.direction == "buy" else -1)
    positions = [row for row in positions if row.venue == "orex"]
    for row in sorted(positions, key=lambda row: row.trading_day):
        holder = (row.account_id, row.client_code, row.instrument_id)
        assert row.opening_quantity == held[holder]
        assert row.closing_quantity == row.opening_quantity + moved[row.trading_day, *holder]
        held[holder] = row.closing_quantity
    assert any(row.opening_quantity for row in positions)
    assert sum(held.values()) == 0


def test_a_few_firms_do_most_of_the_trading_and_some_orders_are_rejected(typical_db):
    sides, rejected = read(typical_db, "trade_sides", "rejected_orders")
    counts = Counter(side.firm_id for side in sides if side.venue == "orex")
    assert sum(count for _, count in counts.most_common(3)) > counts.total() / 2
    assert rejected


def test_check_digits(typical_db):
    firms, instruments = read(typical_db, "firms", "instruments")

    def is_inn(text):
        return sum(
            w * int(d) for w, d in zip((2, 4, 10, 3, 5, 9, 4, 6, 8), text[:9], strict=True)
        ) % 11 % 10 == int(text[9])

    def is_isin(text):
        digits = [int(d) for d in "".join(str(int(character, 36)) for character in text)][::-1]
        return (sum(digits[::2]) + sum(d * 2 - 9 * (d > 4) for d in digits[1::2])) % 10 == 0

    assert (is_inn("7707083893"), is_inn("7707083894")) == (True, False)
    assert (is_isin("RU0009029540"), is_isin("RU0009029541")) == (True, False)
    assert {is_inn(firm.inn) for firm in firms} == {True}
    assert {is_isin(row.isin) for row in instruments if row.isin} == {True}


def test_a_seed_decides_the_world(tmp_path):
    def world(name, seed):
        vypiska.simulate_market(tmp_path / f"{name}.db", DAY, trades=60, seed=seed)
        vypiska.dump(tmp_path / f"{name}.db", tmp_path / name)
        return published(tmp_path / name)

    assert world("one", 5) == world("same", 5) != world("other", 6)


def test_plain_has_share_trades_and_their_orders_only(db):
    vypiska.simulate_market(db, DAY, trades=2500, scenario="plain", venues=["orex"])
    trades, instruments, loans, rejected = read(
        db, "trades", "instruments", "loans", "rejected_orders"
    )
    assert (len(trades), loans, rejected) == (2500, [], [])
    assert {row.kind for row in instruments} == {"share"}


def test_a_users_own_firm_accounts_clients_and_securities_are_used(market):
    market.instrument("BARE", board_id="", price_step="", lot_size="100")
    for number in range(7):
        market.add("clients", firm_id="BBB", client_code=f"00{number}")
    market.add("accounts", firm_id="BBB", account_id="SECOND")
    market.load()
    vypiska.simulate_market(market.db, DAY, venues=["orex"], firms=["BBB", "NEW"], trades=60)
    assert market.generate().errors == []
    rows = [row for form in ("EXC01", "EXC02", "EXC03") for row in records(market.out, form, "BBB")]
    assert {row["ClientCode"] for row in rows} == {f"00{number}" for number in range(7)}
    assert {row["ClrAccCode"] for row in rows} == {"ACC-BBB", "SECOND"}
    assert {"SHR", "BARE"} <= {row["SecurityId"] for row in records(market.out, "EXC03")}
    assert "URMT" not in {row["SecurityId"] for row in records(market.out, "EXC03")}
    assert records(market.out, "EXC03", "NEW")


def test_contracts_roll_over_an_expiry_and_holidays_are_skipped(db, tmp_path):
    done = vypiska.simulate_market(db, date(2026, 6, 11), days=7, trades=40, venues=["orex"])
    assert [each.day.day for each in done] == [11, 15, 16, 17, 18, 19, 22]
    out, last = tmp_path / "out", done[-1].day
    assert vypiska.generate(db, done[0].day, out, until=last, forms=["EXC23"], firms=["FIRM001"]).ok
    codes = [row["FuturesCode"] for row in records(out, "EXC23", element="RESULT")]
    on_oil = [code for code in codes if code.startswith("VLGN")]
    assert on_oil == ["VLGN-6.26"] * 5 + ["VLGN-9.26"] * 2


def test_the_manifest_marks_simulated_data(typical_out):
    assert b'"simulated": true' in (typical_out / "orex/2026-03-31/manifest.json").read_bytes()


def test_real_trades_are_never_mixed_with_simulated_ones(market):
    market.trade()
    market.load()
    with pytest.raises(vypiska.UsageError, match=r"holds real trades \(orex 2026-03-31\)"):
        vypiska.simulate_market(market.db, date(2026, 4, 1))


def test_a_day_is_simulated_once(typical_db):
    with pytest.raises(vypiska.UsageError, match="already holds orex on 2026-03-27"):
        vypiska.simulate_market(typical_db, date(2026, 3, 26), days=2)


@pytest.mark.parametrize(
    "tape",
    [
        "date,time,security,price,quantity\n"
        "2017-07-21,09:59:35,ABCD,163.99,10\n2017-07-21,09:59:35,ABCD,163.99,10\n"
        "2017-07-24,19:30:00,ABCD,0.001,30\n",
        "<TICKER>;<PER>;<DATE>;<TIME>;<LAST>;<VOL>\n"
        "ABCD;0;20170721;095935;163.990000000;10\nABCD;0;20170721;95935;163.990000000;10\n"
        "ABCD;0;20170724;193000;0.001000000;30\n",
    ],
    ids=["own", "finam"],
)
def test_each_row_of_a_tape_is_one_trade(db, tmp_path, tape):
    (tmp_path / "tape.csv").write_text(tape)
    vypiska.replay_tape(db, tmp_path / "tape.csv", venues=["orex"])
    (trades,) = read(db, "trades")
    assert sorted((str(t.executed_at), t.session, t.price, t.quantity) for t in trades) == [
        ("2017-07-21 09:59:35", "main", Decimal("163.99"), 10),
        ("2017-07-21 09:59:35", "main", Decimal("163.99"), 10),
        ("2017-07-24 19:30:00", "evening", Decimal("0.001"), 30),
    ]


def test_a_faulty_tape_creates_nothing(tmp_path):
    tape = tmp_path / "tape.csv"
    tape.write_text(
        "date,time,security,price,quantity\n2017-07-21,25:00,A,1,1\n2017-07-21,10:00,A,1,0\n"
    )
    with pytest.raises(vypiska.DataError) as caught:
        vypiska.replay_tape(tmp_path / "new.db", tape)
    assert caught.value.problems == (
        f"{tape}, row 2, column time: '25:00' is not a Moscow time such as 09:59:35",
        f"{tape}, row 3, column quantity: is not above zero",
    )
    assert list(tmp_path.iterdir()) == [tape]


def test_each_venue_and_day_is_logged(db, caplog):
    with caplog.at_level("INFO", "vypiska.simulate"):
        vypiska.simulate_market(db, DAY, days=2, trades=5, scenario="plain", venues=["orex"])
    assert [r.getMessage() for r in caplog.records if r.name.startswith("vypiska.simulate")] == [
        "simulated orex on 2026-03-31: 5 trades",
        "simulated orex on 2026-04-01: 5 trades",
    ]


def test_more_firms_than_the_derivatives_market_has_ids_for_are_refused():
    # 26 letters, 35 second characters, and three firms to a clearing member.
    assert len(SectionFirmSetup().firm_id(26 * 35 * 3)) == 4
    with pytest.raises(vypiska.UsageError, match="only 2730 invented firms"):
        SectionFirmSetup().firm_id(26 * 35 * 3 + 1)
