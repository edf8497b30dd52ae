import shutil
from datetime import datetime

import pytest

import vypiska
from tests.support import DAY, Market, published, records
from vypiska.model import database

LATER = datetime(2026, 4, 2, 9)


def statuses(outcome):
    return {package.recipient: str(package.status) for package in outcome.packages}


@pytest.fixture
def issued(market):
    market.firm("CCC")
    market.trade()
    market.generate(cuts=["day"])
    return market


def add_unreported_fee(market, fee):
    """A side that only CCC's report shows: the trade is in a mode that totals leave out."""
    market.add("boards", board_id="RFQ", segment="russian", mode="rfq", collateral="full")
    market.trade(
        board_id="RFQ", buy={"firm_id": "CCC", "exchange_fee": fee}, sell={"firm_id": "CCC"}
    )


def test_a_second_run_issues_nothing(issued):
    before = published(issued.out)
    outcome = issued.generate(cuts=["day"], now=LATER, max_records=1)
    assert set(statuses(outcome).values()) == {"unchanged"}
    assert outcome.ok
    assert published(issued.out) == before


def test_a_file_taken_away_comes_back_only_when_restored(issued):
    before = published(issued.out)
    shutil.rmtree(issued.out / "orex/2026-03-31/AAA")
    issued.generate(cuts=["day"], now=LATER)
    assert len(published(issued.out)) == len(before) - 1
    outcome = issued.generate(cuts=["day"], now=LATER, restore=True)
    assert statuses(outcome) == {"AAA": "restored", "BBB": "unchanged", "CCC": "unchanged"}
    assert published(issued.out) == before


def test_changed_content_overwrites_nothing(issued):
    before = published(issued.out)
    add_unreported_fee(issued, "1")
    assert issued.generate(cuts=["day"]).errors == [
        f"orex {DAY} CCC, cut day: the content has changed since 0_EXC_{DAY}.zip;"
        " --correction issues it anew"
    ]
    preview = issued.generate(cuts=["day"], dry_run=True)
    assert statuses(preview) == {"AAA": "unchanged", "BBB": "unchanged", "CCC": "corrected"}
    assert published(issued.out) == before


def test_corrections_go_to_just_the_firms_whose_content_changed(issued):
    for fee in ("1", "2"):
        add_unreported_fee(issued, fee)
        outcome = issued.generate(cuts=["day"], correction=True, reason="late trade", now=LATER)
        assert statuses(outcome) == {"AAA": "unchanged", "BBB": "unchanged", "CCC": "corrected"}
    assert sorted(path.name for path in issued.out.glob("orex/*/CCC/*")) == [
        "0_EXC_2026-03-31.zip",
        "0_EXC_2026-03-31_correction.zip",
        "0_EXC_2026-03-31_correction_2.zip",
    ]
    (latest,) = records(issued.out, "EXC03", "CCC", "DOC_REQUISITES")
    assert (latest["DOC_NO"], latest["DOC_DATE"]) == ("27-1", "2026-04-02")


def test_a_dry_run_writes_nothing(market):
    market.trade()
    assert set(statuses(market.generate(dry_run=True)).values()) == {"issued"}
    assert not market.out.exists()


def test_a_withheld_package_goes_out_once_mended_with_its_numbers_and_the_new_time(market):
    market.firm("CCC", edo_code="")
    market.trade()
    assert statuses(market.generate(cuts=["day"]))["CCC"] == "withheld"
    market.add("memberships", firm_id="CCC", valid_from=DAY, firm_code="CCC", edo_code="ECCC")
    outcome = market.generate(cuts=["day"], now=LATER)
    assert statuses(outcome) == {"AAA": "unchanged", "BBB": "unchanged", "CCC": "issued"}
    (head,) = records(market.out, "EXC01", "CCC", "DOC_REQUISITES")
    assert (head["DOC_NO"], head["DOC_DATE"]) == ("13-1", "2026-04-02")


def test_a_journal_elsewhere_keeps_numbers_and_copies(market, tmp_path):
    market.trade()
    settings = vypiska.Settings(journal=tmp_path / "journal")
    market.generate(cuts=["day"], settings=settings)
    before = published(market.out)
    shutil.rmtree(market.out)
    market.generate(cuts=["day"], settings=settings, restore=True, now=LATER)
    assert published(market.out) == before
    assert not (market.out / ".journal").exists()


def test_a_file_that_the_journal_does_not_know_is_not_overwritten(issued):
    stray = issued.out / f"orex/{DAY}/AAA/EXC_{DAY}.zip"
    stray.write_text("another's")
    with pytest.raises(vypiska.DataError, match="which may have been sent"):
        issued.generate(cuts=["main"])
    assert stray.read_text() == "another's"


def test_a_report_whose_rows_have_gone_is_corrected_with_an_empty_one(tmp_path, db):
    market = Market(tmp_path, db, "moex-equities")
    market.today("closings", cut="day")
    market.today(
        "rejected_orders",
        transaction_no=1,
        rejected_at=f"{DAY} 11:00:00",
        reason="bad_format",
        firm_id="AAA",
        login="U1",
    )
    market.today("error_notices", notice_no=1, firm_id="AAA", document="SEM03")
    assert market.generate(cuts=["day"]).errors == []
    with database.writing(db) as connection:
        for table in ("rejected_orders", "error_notices"):
            connection.exec_driver_sql(f"DELETE FROM {table}")
    outcome = market.generate(cuts=["day"], correction=True, recheck=True)
    assert [(p.forms, p.records) for p in outcome.packages if p.status == "corrected"] == [
        (("SEM04",), 0)
    ]
    (warning,) = outcome.warnings
    assert "_ERRNOTICE_" in warning
    assert warning.endswith("was issued, but the data no longer calls for it")
