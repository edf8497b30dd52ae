from tests.support import DAY
from vypiska.model import database
from vypiska.views.engine.scope import Scope, Snapshot
from vypiska.views.gaps import boards_in_other_currencies, fees_not_in_roubles


def test_a_board_in_another_currency_than_its_instruments_is_a_gap(market):
    for board_id, currency in (("DOLLARS", "USD"), ("ROUBLES", "RUB"), ("IDLE", "CNY")):
        market.add(
            "boards", board_id=board_id, segment="russian", mode="order_book", currency=currency
        )
    for board_id in ("MAIN", "DOLLARS", "DOLLARS", "ROUBLES"):
        market.trade(board_id=board_id)
    market.load()
    with database.reading(market.db) as connection:
        found = list(boards_in_other_currencies(Scope(Snapshot(connection), "orex", DAY)))
    assert found == [
        "table boards, row (board_id=DOLLARS), column currency: is USD,"
        " but the results count its trades in SHR as RUB"
    ]


def test_a_fee_in_another_currency_is_a_gap_where_forms_say_roubles(market):
    market.trade(buy={"fee_currency": "RUB"})
    market.trade(buy={"fee_currency": "USD"})
    market.load()
    with database.reading(market.db) as connection:
        found = list(fees_not_in_roubles(Scope(Snapshot(connection), "orex", DAY)))
    assert found == [
        f"table trade_sides, row (trading_day={DAY}, trade_no=2, direction=buy),"
        " column fee_currency: is USD, but the forms would show its fees as roubles"
    ]
