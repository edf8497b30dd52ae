import re
import sqlite3
from contextlib import closing, suppress

import pytest

import vypiska
from tests.support import DAY, ROOT, run_here
from vypiska.model import input_tables


def test_what_only_an_extract_needs_is_listed_with_no_database():
    printed = run_here("check", "--requirements", "--venue", "orex").stdout
    assert re.search(r"orex +orders\.time_in_force +ORDERS_SEC", printed)
    assert re.search(r"trades\.settle_date +trades\.settle_code, boards\.settle_code +EXC", printed)
    assert "comment" not in printed


def test_a_field_that_the_settings_demand_adds_its_column():
    def columns(**settings):
        found = vypiska.list_requirements("spb", settings=vypiska.Settings(**settings))
        return {f"{each.table}.{each.column}" for each in found}

    assert columns(required_fields={"SPB03": ["Comment"]}) - columns() == {
        "orders.comment",
        "trade_sides.order_no",
    }


@pytest.mark.slow
@pytest.mark.parametrize("venue", ["orex", "spb", "moex-equities", "moex-fx", "moex-derivatives"])
def test_the_listed_columns_are_enough_for_the_sample(tmp_path, venue):
    db, found = tmp_path / "sample.db", vypiska.list_requirements(venue)
    needed = {name for r in found for name in (f"{r.table}.{r.column}", *r.alternatives)}
    # These say what a row is, as a repo's rate or a fixing does, and are not listed.
    needed |= {"loans.rate", "orders.value", "loan_orders.amount", "currency_pairs.fixing_days"}
    vypiska.load_files(db, ROOT / "sample_db")
    with closing(sqlite3.connect(db)) as connection, connection:
        for table in input_tables().values():
            for column in (c for c in table.columns if c.nullable and str(c) not in needed):
                with suppress(sqlite3.IntegrityError):
                    connection.execute(f'UPDATE {table.name} SET "{column.name}" = NULL')
    errors = vypiska.check(db, DAY, venues=[venue], jobs=1).errors
    assert [error for error in errors if "has no value" in error or "has no code" in error] == []
