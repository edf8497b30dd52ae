import json
import shutil
import sqlite3
from contextlib import closing

import pytest

from tests.keys import make_keys
from tests.support import Market
from tests.web.viewing import ARCHIVE, REASON, TODAY, Viewer, texts
from vypiska import SealSettings, Settings
from vypiska.publish.journal import storage
from vypiska.web.pages import days


def grid(page):
    rows = (
        texts(row, "*[not(contains(@class, 'name'))]")
        for row in page.xpath("//table[contains(@class, 'grid')]/tbody/tr")
    )
    return {row[0]: [cell.split(" ")[0] for cell in row[1:]] for row in rows}


def test_the_day_shows_each_state_and_why(viewer):
    page = viewer.page("/")
    assert grid(page) == {"AAA": ["issued"], "BBB": ["corrected"], "CCC": ["withheld"]}
    withheld, corrected = texts(page, "//ul[contains(@class, 'notes')]/li")
    assert "column exchange_fee" in withheld and withheld.endswith("1 package for CCC")
    assert corrected == f"corrected {REASON} 1 package for BBB"
    assert f"04-01 09:00 by night shift: {REASON}" in viewer.page(f"{TODAY}BBB/").text_content()


def test_the_database_adds_what_is_late(scenario):
    page = Viewer(scenario / "out", scenario / "market.db").page(TODAY)
    assert grid(page)["BBB"] == ["late", "corrected", "late"]
    assert grid(page)["CCC"] == ["late", "withheld", "late"]
    assert "Cut main was due by 2026-04-01 10:00" in page.text_content()


def test_a_day_with_nothing_issued_is_found_in_the_database(scenario, tmp_path):
    assert "Nothing has been issued" in Viewer(tmp_path).page("/").text_content()
    assert grid(Viewer(tmp_path, scenario / "market.db").page("/"))["AAA"] == ["late"] * 3
    assert list(tmp_path.iterdir()) == []


def test_recipients_are_filtered_and_paged(viewer, monkeypatch):
    assert list(grid(viewer.page(f"{TODAY}?state=withheld"))) == ["CCC"]
    assert list(grid(viewer.page(f"{TODAY}?q=bb"))) == ["BBB"]
    monkeypatch.setattr(days, "RECIPIENTS_A_PAGE", 2)
    assert list(grid(viewer.page(viewer.link(TODAY, "Next")))) == ["CCC"]


def test_the_manifest_serves_without_the_journal(own_out, scenario):
    shutil.rmtree(own_out / ".journal")
    viewer = Viewer(own_out)
    assert grid(viewer.page(TODAY)) == {"AAA": ["issued"], "BBB": ["corrected"]}
    assert texts(viewer.page(viewer.link(f"{TODAY}BBB/", "What changed")), "//ins") == ["2.25"]
    with_db = Viewer(own_out, scenario / "market.db").page(TODAY)
    assert len(with_db.xpath("//tr[th = 'AAA']//a[contains(@class, 'chip')]")) == 3


@pytest.mark.parametrize("manifest", ["", "[]", '{"archives": [{"path": 1}], "simulated": 0}'])
def test_a_damaged_journal_and_manifest_are_named(own_out, manifest):
    (own_out / ".journal/journal.db").write_text("not a database " * 100)
    viewer = Viewer(own_out)
    assert list(grid(viewer.page(TODAY))) == ["AAA", "BBB"]
    (own_out / "orex/2026-03-31/manifest.json").write_text(manifest)
    journal, other = texts(viewer.page(TODAY), "//p[@class='notice']")
    assert "journal.db" in journal and "manifest.json cannot be read" in other


def test_a_run_is_neither_waited_for_nor_seen_before_its_commit(own_out):
    viewer = Viewer(own_out)
    with closing(sqlite3.connect(own_out / ".journal/journal.db")) as run:
        run.execute("UPDATE archives SET reason = 'Another reason'")
        assert REASON in viewer.page(TODAY).text_content()
        run.commit()
    assert "Another reason" in viewer.page(TODAY).text_content()


def test_a_journal_of_another_format_is_named_and_left_as_it_is(own_out, monkeypatch):
    journal, scripts = own_out / ".journal/journal.db", storage.SCRIPTS
    before = journal.read_bytes()
    for known, message in ((scripts * 2, "has the older format"), ([], "upgrade vypiska")):
        monkeypatch.setattr(storage, "SCRIPTS", known)
        page = Viewer(own_out).page(TODAY)
        (notice,) = texts(page, "//p[@class='notice']")
        assert message in notice and list(grid(page)) == ["AAA", "BBB"]
    assert journal.read_bytes() == before


def test_a_blank_journal_is_not_filled_and_a_missing_one_is_not_made(own_out):
    journal = own_out / ".journal/journal.db"
    journal.write_bytes(b"")
    assert list(grid(Viewer(own_out).page(TODAY))) == ["AAA", "BBB"]
    assert journal.read_bytes() == b""
    journal.unlink()
    assert list(grid(Viewer(own_out).page(TODAY))) == ["AAA", "BBB"]
    assert not journal.exists()


def test_a_locked_journal_is_waited_for_only_briefly(own_out, monkeypatch):
    monkeypatch.setattr(storage, "_VIEW_WAIT_SECONDS", 0.01)
    viewer = Viewer(own_out)
    with closing(sqlite3.connect(own_out / ".journal/journal.db")) as run:
        run.execute("BEGIN EXCLUSIVE")
        (notice,) = texts(viewer.page(TODAY), "//p[@class='notice']")
        assert notice.endswith("journal.db: database is locked")
    assert REASON in viewer.page(TODAY).text_content()


def test_a_file_that_was_taken_away_is_said_to_be(own_out):
    viewer = Viewer(own_out)
    report = viewer.report()
    (own_out / "orex/2026-03-31/AAA" / ARCHIVE).unlink()
    assert texts(viewer.page(TODAY), "//tr[th = 'AAA']/td[a]") == ["issued taken away"]
    for url, status in ((f"{TODAY}AAA/", 200), (report, 422), (f"{TODAY}AAA/{ARCHIVE}", 410)):
        assert f"{ARCHIVE} is taken away" in viewer.page(url, status).text_content()
    assert "taken away or damaged: AAA." in viewer.page(f"{TODAY}.charts").text_content()


def test_a_sealed_file_is_said_to_be_and_can_be_downloaded(tmp_path):
    market = Market(tmp_path, tmp_path / "market.db")
    make_keys(keys := tmp_path / "keys", "AAA")
    seal = SealSettings(
        always=True, key=keys / "AAA.key", certificate=keys / "AAA.pem", certificates=keys
    )
    market.trade()
    (package,) = market.generate(cuts=["day"], firms=["AAA"], settings=Settings(seal=seal)).packages
    viewer = Viewer(market.out)
    assert texts(viewer.page(TODAY), "//tr[th = 'AAA']/td[a]") == ["issued sealed"]
    assert "only its recipient's key" in viewer.page(f"{TODAY}AAA/").text_content()
    assert viewer.get(f"{TODAY}AAA/{ARCHIVE}.p7e").data == package.path.read_bytes()


def test_every_package_of_every_venue_has_its_cell(sample_out):
    viewer, seen = Viewer(sample_out), 0
    for path in sample_out.glob("*/*/manifest.json"):
        archives = json.loads(path.read_bytes())["archives"]
        page = viewer.page(f"/{path.parent.relative_to(sample_out)}/")
        empty = [a for a in archives if not any(member["records"] for member in a["members"])]
        empty = [a for a in empty if "ERRNOTICE" not in a["path"]]
        assert len(page.xpath("//td/a[contains(@class, 'chip')]")) == len(archives)
        assert len(page.xpath("//td/a[@class = 'chip empty']")) == len(empty)
        seen += len(empty)
    assert seen
