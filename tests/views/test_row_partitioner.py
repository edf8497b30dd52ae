"""Slices are cut from a random sample; the margins here are over ten standard deviations."""

import sqlalchemy as sa

import vypiska
from tests.support import DAY
from vypiska.model import database
from vypiska.model.trades import TradeSide
from vypiska.registry import declared_venue
from vypiska.views.engine.row_partitioner import partitioner_of
from vypiska.views.engine.scope import Scope, Snapshot


def test_slices_of_a_sampled_report_are_even_and_leave_no_number_out(db):
    vypiska.simulate_market(db, DAY, venues=["orex"], scenario="plain", trades=1500, firm_count=2)
    with database.reading(db) as connection:
        sides = connection.execute(sa.select(TradeSide.firm_id, TradeSide.trade_no)).all()
        scope = Scope(Snapshot(connection), "orex", DAY, firms=tuple({firm for firm, _ in sides}))
        early, late = partitioner_of(declared_venue("orex").forms["EXC03"].view).slices(scope, 2)
    assert (early[0], early[1] + 1, late[1]) == (0, late[0], 10**20 - 1)
    assert len(sides) == 3000
    assert 1050 < sum(number <= early[1] for _, number in sides) < 1950
