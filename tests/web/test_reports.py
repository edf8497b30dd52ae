import io
import json
import shutil
import zipfile
from dataclasses import replace

import openpyxl
import pypdf
import pytest

from tests.support import DAY, Market
from tests.web.viewing import ARCHIVE, MARKUP, TODAY, Viewer, texts
from vypiska import Settings
from vypiska.registry import venue_keys
from vypiska.reports.documents import Document
from vypiska.reports.records import records
from vypiska.reports.report import Report
from vypiska.web import downloads, paging
from vypiska.web.output_store import OutputStore
from vypiska.web.texts import lines_of


def column(page, name):
    place = texts(page, "//table[@class='records']/thead//th").index(name) + 1
    return texts(page, f"//table[@class='records']/tbody/tr[th]/*[{place}]")


def numbers(first, last):
    return [str(number) for number in range(first, last + 1)]


def in_pieces(document, size):
    whole = b"".join(document.chunks())
    pieces = [whole[at : at + size] for at in range(0, len(whole), size)]
    return replace(document, chunks=lambda: iter(pieces))


def test_pages_run_through_the_volumes(viewer):
    first = viewer.report()
    assert column(viewer.page(first), "TradeNo") == numbers(1, 100)
    assert column(viewer.page(viewer.link(first, "Next")), "TradeNo") == numbers(101, 200)
    assert column(viewer.page(viewer.link(first, "Last")), "TradeNo") == numbers(201, 251)
    for nonsense in ("-5", "x", "9" * 5000):
        assert column(viewer.page(f"{first}?after={nonsense}"), "TradeNo")[0] == "1"
    assert "No record here" in viewer.page(f"{first}?after={'9' * 30}").text_content()


def test_a_page_reads_only_the_volumes_that_it_shows(scenario):
    store = OutputStore(scenario / "out", Settings())
    archive = store.day("orex", DAY).packages[0].latest
    (listed,) = [each for each in archive.reports.values() if each.first.form == "EXC03"]
    with store.opened(archive, [listed]) as (report,):
        unread = [replace(v, document=replace(v.document, chunks=None)) for v in report.volumes]
        counts = [90, 90, 71]
        assert paging.page_of(Report([*unread[:2], report.volumes[2]]), counts, 200).end == 251
        assert paging.page_of(Report([*report.volumes[:2], unread[2]]), counts, 0).end == 100


def test_skipping_gives_what_reading_gives_for_every_form(sample_out):
    store, longest = OutputStore(sample_out, Settings()), {}
    for package in (p for venue in venue_keys() for p in store.day(venue, DAY).packages):
        for listed in package.latest.reports.values():
            if listed.records > longest.get(listed.first.form, (1,))[0]:
                longest[listed.first.form] = listed.records, package.latest, listed
    assert len(longest) > 50
    for count, archive, listed in longest.values():
        with store.opened(archive, [listed]) as (report,):
            (volume,) = report.volumes
            whole = [record.rows for record in records(volume.document, report.layout)]
            chopped = Report([replace(volume, document=in_pieces(volume.document, 97))])
            for after in {1, count // 2, count - 1}:
                page = paging.page_of(chopped, [count], after)
                assert page.found == list(enumerate(whole, 1))[after:][:100], volume.document.name


def test_a_search_is_bounded_and_goes_on(viewer, monkeypatch):
    monkeypatch.setattr(paging, "SEARCH_STEP", 110)
    url = f"{viewer.report()}?q=SCRIPT"
    assert "0 found in records 1–110 of 251" in viewer.page(url).text_content()
    page = viewer.page(viewer.link(url, "Search on"))
    assert (column(page, "TradeNo"), column(page, "Comment")) == (["120"], [MARKUP])
    assert not page.xpath("//main//script")
    by_field = viewer.page(f"{viewer.report()}?q=100.7&in=Price")
    assert column(by_field, "TradeNo") == numbers(70, 79)


def test_each_field_has_its_meaning(viewer):
    meaning = "The session: morning, main or evening."
    assert viewer.page(viewer.report()).xpath("//abbr[. = 'TradePeriod']/@title") == [meaning]
    assert meaning in texts(viewer.page(viewer.link(viewer.report(), "Fields")), "//td")


def test_the_text_is_the_files_own(viewer, scenario):
    with zipfile.ZipFile(scenario / "out/orex/2026-03-31/AAA" / ARCHIVE) as archive:
        lines = archive.read("AAA_EXC03_2026-03-31_3_2.xml").decode().splitlines()
    page = viewer.page(f"{viewer.link(viewer.report(), 'XML')}?volume=1&after=3")
    assert [cell.text for cell in page.xpath("//table[@class='source']//td")] == lines[3:]


@pytest.mark.parametrize("size", [1, 2, 5, 100])
def test_lines_are_whole_wherever_a_chunk_ends(size):
    document = in_pieces(Document("", "", lambda: ["раз\r\n\nтри\nчетыре".encode()]), size)
    assert lines_of(document, range(2, 9), "utf-8") == {2: "", 3: "три", 4: "четыре"}
    assert lines_of(document, {1}, "utf-8") == {1: "раз"}


def test_a_report_is_downloaded_in_each_format(viewer, scenario, monkeypatch):
    links = {kind: viewer.link(viewer.report(), kind) for kind in ("ZIP", "XLSX", "PDF")}
    files = {kind: viewer.get(url).data for kind, url in links.items()}
    assert files["ZIP"] == (scenario / "out/orex/2026-03-31/AAA" / ARCHIVE).read_bytes()
    names, *rows = openpyxl.load_workbook(io.BytesIO(files["XLSX"])).active.values
    assert [str(row[names.index("TradeNo")]) for row in rows] == numbers(1, 251)
    assert "EXC03" in pypdf.PdfReader(io.BytesIO(files["PDF"])).pages[0].extract_text()
    monkeypatch.setitem(downloads.MOST_RECORDS, "pdf", 250)
    assert "give it to vypiska print" in viewer.page(links["PDF"], 422).text_content()


def test_a_workbook_holds_one_of_a_forms_several_reports(sample_out, tmp_path):
    day = shutil.copytree(sample_out / "moex-derivatives", tmp_path / "moex-derivatives") / str(DAY)
    manifest = json.loads((day / "manifest.json").read_bytes())
    archive, member = next(
        (a, m) for a in manifest["archives"] for m in a["members"] if m["form"] == "f04cl"
    )
    with zipfile.ZipFile(day / archive["path"], "a") as opened:
        opened.writestr("f04clZZ00001.csv", opened.read(member["name"]))
    url = f"/moex-derivatives/{DAY}/{archive['path']}/{member['number']}/xlsx"
    sheet = openpyxl.load_workbook(io.BytesIO(Viewer(tmp_path).get(url).data)).active
    assert sheet.max_row - 1 == member["records"] > 0


def test_a_correction_stands_beside_its_original(viewer):
    page = viewer.page(viewer.link(viewer.report("BBB"), "What changed"))
    assert texts(page, "//table/tbody/tr") == [
        "EXC03 SecurityId SHR Price 100.07 Balance 1 TradeNo 7 BuySell S",
        "ExchComm 1.5 2.25",
    ]
    assert (texts(page, "//del"), texts(page, "//ins")) == (["1.5"], ["2.25"])
    viewer.page(f"{TODAY}AAA/{ARCHIVE}/changes", 404)


def test_a_damaged_archive_is_named(own_out):
    viewer = Viewer(own_out)
    (own_out / "orex/2026-03-31/AAA" / ARCHIVE).write_bytes(b"PK")
    assert "is not a readable ZIP" in viewer.page(viewer.report(), 422).text_content()


@pytest.mark.parametrize("has_journal", [True, False])
def test_on_moex_a_correction_is_a_later_edition(tmp_path, has_journal):
    market = Market(tmp_path, tmp_path / "market.db", "moex-equities")
    for firm_id in ("AAA", "BBB"):
        market.add("logins", firm_id=firm_id, login=f"U{firm_id}")
    for number, price in enumerate(("100", "7"), 1):
        # SEM03 demands each side's order, user and fee.
        terms = {"system_type": "LSQ", "status": "filled", "price": price, "quantity": "1"}
        buy = market.order(2 * number, "AAA", login="UAAA", **terms)
        sell = market.order(2 * number + 1, "BBB", login="UBBB", direction="sell", **terms)
        market.trade(price, buy=buy | {"exchange_fee": "1"}, sell=sell | {"exchange_fee": "1"})
    options = {"forms": ["SEM03"], "cuts": ["main"], "jobs": 1}
    assert market.generate(**options).errors == []
    market.today("trades", trade_no=1, cancelled_at=f"{DAY} 13:00:00")
    market.load(update=True)
    assert market.generate(correction=True, reason="Cancelled", **options).errors == []
    if not has_journal:
        shutil.rmtree(market.out / ".journal")
    viewer, day = Viewer(market.out), f"/moex-equities/{DAY}/"
    page = viewer.page(viewer.link(f"{day}AAA/", "What changed"))
    assert texts(page, "//tr[th = 'IsCancel']//ins") == ["Y"]
    bars = texts(viewer.page(f"{day}.charts"), "//div[@class='bars']//title")
    assert bars == ["AAA: 7", "BBB: 7"]
