"""What makes a correction owed, and what spares a day from being rendered again."""

import logging
import shutil
from datetime import date, timedelta

import pytest

import vypiska
from tests.support import DAY, NOW, ROOT, published, records, run_here
from vypiska.model import database

MONDAY = date(2026, 3, 30)


@pytest.fixture
def market(market):
    market.trade(trading_day=MONDAY, executed_at=f"{MONDAY} 12:00")
    market.trade()
    assert market.generate(MONDAY, until=DAY).ok
    return market


def by_day(outcome):
    return {(package.day.day, str(package.status)) for package in outcome.packages}


def again(market, **options):
    return market.generate(MONDAY, until=DAY, cuts=["day"], **options)


def owed(market, **options):
    overview = vypiska.status(market.db, market.out, now=NOW, **options)
    days = {package.day.day for package in overview.packages if package.state == "changed"}
    assert not (days and overview.ok)
    return days


def test_only_a_day_that_a_load_has_reached_is_rendered(market, caplog):
    market.today("trades", trade_no=2, price="101")
    market.load(update=True)
    with caplog.at_level(logging.DEBUG, "vypiska"):
        assert by_day(again(market)) == {(30, "unchanged"), (31, "changed")}
    spared = [line for line in caplog.messages if "is not rendered" in line]
    assert [str(MONDAY) in line for line in spared] == [True, True]


def test_rows_written_by_other_means_need_recheck(market):
    with database.writing(market.db) as connection:
        connection.exec_driver_sql("UPDATE trades SET price = '101' WHERE trade_no = '2'")
    assert again(market).ok
    assert by_day(again(market, recheck=True)) == {(30, "unchanged"), (31, "changed")}
    assert (owed(market), again(market).ok) == ({31}, False)


def test_status_sees_a_correction_owed_through_reference_data(market):
    assert owed(market) == set()
    market.add("firms", firm_code="AAA", short_name="Новое имя", valid_from=DAY, inn="7700000016")
    market.load()
    assert owed(market) == {31}
    market.add("firms", firm_code="BBB", short_name="Иное имя")
    market.load(update=True)
    assert owed(market) == {30, 31}
    assert market.generate(MONDAY, until=DAY, correction=True).ok
    assert owed(market) == set()


def test_a_load_that_changes_no_report_owes_nothing(market):
    market.instrument("IDLE", security_type="ordinary_share")
    market.add("clients", firm_id="AAA", client_code="NEW", valid_from="2026-04-10")
    market.load()
    assert (owed(market), again(market).ok) == (set(), True)


@pytest.mark.parametrize("change", [{"lang": "en"}, {"required_fields": {"EXC03": ["ClientCode"]}}])
def test_a_changed_style_is_named_and_owes_no_correction(market, change):
    before, settings = published(market.out), vypiska.Settings(**change)
    outcome = again(market, settings=settings, recheck=True, correction=True)
    assert (outcome.errors, published(market.out)) == ([], before)
    assert f"the setting {next(iter(change))} has changed" in outcome.warnings[0]
    assert owed(market, settings=settings) == set()


def test_a_changed_template_is_named(market, tmp_path):
    own = shutil.copytree(ROOT / "templates", tmp_path / "overrides/templates")
    for path in own.rglob("*.xml.j2"):
        path.write_text(
            path.read_text("utf-8").replace("side.trade_no", "side.trade.price"), "utf-8"
        )
    outcome = again(market, settings=vypiska.Settings(overrides=tmp_path / "overrides"))
    assert "and so has a template" in outcome.errors[0]


def test_a_correction_is_not_dated_before_its_original(market):
    market.trade()
    outcome = again(market, correction=True, now=NOW - timedelta(minutes=1))
    assert "its correction cannot be dated 2026-04-01 02:59:00" in outcome.errors[0]
    assert len(records(market.out, "EXC03", "AAA")) == 2


def test_the_nightly_job_has_nothing_to_do_on_a_closed_day(market):
    market.add("calendar", day="2026-04-01", is_working=False)
    market.load()
    nightly = ("generate", "--db", market.db, "--out", market.out, "--now", "2026-04-06 03:00")
    before = published(market.out)
    for day, status in (("2026-04-01", 0), ("2026-04-04", 0), ("2026-04-02", 2)):
        assert run_here(*nightly, "--date", day).returncode == status
    assert published(market.out) == before
