"""Rows that fit their tables, but would share a folder or rewrite the days already issued."""

from datetime import date

import pytest
import sqlalchemy as sa

import vypiska
from tests.load.support import contents, counted, problems_in
from tests.sample import DERIVATIVES
from tests.support import DAY, NOW, Market
from vypiska.model import database


@pytest.mark.parametrize(
    ("first", "second"), [("Ccc", "CCC"), ("ёж", "ЁЖ"), ("STRASSE", "straße"), ("ıd", "id")]
)
def test_two_firms_of_one_input_may_not_differ_only_in_case(stocked, first, second):
    for firm_id in (first, second):
        stocked.add("memberships", firm_id=firm_id, firm_code="AAA")
    stocked.add("accounts", firm_id=second, account_id="A")
    with pytest.raises(vypiska.DataError) as caught:
        stocked.load()
    (problem,) = caught.value.problems
    assert f"memberships.csv, row 3, column firm_id: {second!r} differs only in" in problem
    assert problem.endswith(
        "memberships.csv, row 2; they would share a folder on Windows and macOS"
    )


def test_a_firm_may_not_differ_only_in_case_from_one_stored_on_its_venue(stocked):
    stocked.add("memberships", firm_id="aaa", firm_code="AAA")
    (problem,) = problems_in(stocked.load)
    assert "from 'AAA' in the stored row (venue=orex, firm_id=AAA)" in problem
    stocked.add("memberships", firm_id="aaa", firm_code="AAA", venue="spb")
    assert counted(stocked.load()) == {"memberships": (1, 0, 0, 0)}


def test_clients_may_differ_only_in_case_until_each_gets_a_file(stocked):
    for code in ("AAAx", "AAAX"):
        stocked.add("clients", firm_id="AAA", client_code=code)
    stocked.add("sections", firm_id="AAA", client_code="AAAx", reports_from=DAY)
    stocked.add("sections", firm_id="AAA", client_code="AAAX")
    stocked.load()
    stocked.add("sections", firm_id="AAA", client_code="AAAX", reports_from=DAY)
    (problem,) = problems_in(stocked.load, update=True)
    assert "'AAAX' differs only in letter case from 'AAAx'" in problem


def test_stored_firms_that_differ_only_in_case_are_withheld_until_one_is_ended(stocked):
    stocked.trade()
    stocked.load()
    with database.writing(stocked.db) as connection:
        connection.execute(sa.text("INSERT INTO memberships_keys VALUES ('orex', 'aaa')"))
        connection.execute(
            sa.text(
                "INSERT INTO memberships (venue, firm_id, valid_from, firm_code, access, edo_code)"
                " VALUES ('orex', 'aaa', '1900-01-01', 'AAA', 'admitted', 'E1')"
            )
        )
    checked = "\n".join(vypiska.check(stocked.db, DAY).errors)
    for errors in (checked, "\n".join(stocked.generate().errors)):
        assert "differs only in letter case from aaa" in errors
        assert "differs only in letter case from AAA" in errors
    assert {path.parent.name for path in stocked.out.glob("orex/*/*/*.zip")} == {"BBB"}
    stocked.add("memberships", firm_id="aaa", firm_code="AAA", access="terminated", valid_from=DAY)
    assert stocked.generate().errors == []


def test_stored_sections_that_differ_only_in_case_withhold_their_firm(sample):
    market = sample(DERIVATIVES)
    for code in ("NB00xyz", "NB00XYZ"):
        market.add("clients", firm_id="NB00", client_code=code)
        market.add("sections", firm_id="NB00", client_code=code)
    market.load()
    with database.writing(market.db) as connection:
        change = "UPDATE sections SET reports_from = '2026-01-01'"
        connection.execute(sa.text(f"{change} WHERE lower(client_code) = 'nb00xyz'"))
    outcome = market.generate(now=NOW.replace(day=2), firms=["NB00"], jobs=1)
    assert "they would share a file on Windows and macOS" in outcome.errors[0]
    assert list(market.out.glob("*/*/NB00/*.zip")) == []


@pytest.fixture
def running(stocked):
    stocked.trade()
    stocked.load()
    return stocked


@pytest.mark.parametrize("column", [{}, {"valid_from": ""}])
def test_a_firm_that_joins_a_running_venue_needs_a_date(running, column):
    running.firm("CCC", **column)
    assert problems_in(running.load) == [
        "memberships.csv, row 2, column valid_from: is needed, since orex already has trading days;"
        " give the date from which CCC is admitted, or it would get packages for them"
    ]


@pytest.mark.parametrize("since", [date(1900, 1, 1), date(2026, 4, 1)])
def test_any_date_that_is_written_will_do(running, since):
    running.firm("CCC", valid_from=since)
    assert counted(running.load())["memberships"] == (1, 0, 0, 0)


def test_undated_firms_may_be_loaded_again_and_on_a_new_venue(running, tmp_path):
    before = contents(running.db)
    Market(tmp_path / "again", running.db).load()
    assert contents(running.db) == before
    other = Market(tmp_path / "other", running.db, "spb")
    other.add("calendar", day=DAY, is_working=True)
    other.trade()
    assert counted(other.load())["memberships"] == (2, 0, 0, 0)


def test_undated_rows_are_warned_of_only_where_earlier_reports_list_them(sample, caplog):
    market = sample(DERIVATIVES)
    market.load()
    market.add("clients", firm_id="NB00", client_code="NB00900", valid_from="2026-04-01 10:00")
    market.add("logins", firm_id="NB00", login="new")
    market.instrument("SHARE", board_id="")
    market.load()
    assert caplog.messages == []
    market.add("clients", firm_id="NB00", client_code="NB00901")
    market.load()
    assert caplog.messages == [
        "clients: 1 of the new rows, such as (venue=moex-derivatives, firm_id=NB00,"
        " client_code=NB00901), have no valid_from, so earlier days' reports of"
        " moex-derivatives may change"
    ]


def test_a_changed_name_is_first_offered_a_dated_row(stocked):
    stocked.add("firms", firm_code="AAA", short_name="Новое имя")
    (problem,) = problems_in(stocked.load)
    assert problem.index("add a row with that valid_from") < problem.index("--update")
