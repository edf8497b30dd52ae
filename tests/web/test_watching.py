"""The day's page against `status`, and the ways to a firm's turnover and to a record's line."""

import base64
import io
import sys
from datetime import timedelta

import lxml.html
import pytest

import vypiska
from tests.support import DAY, NOW, Market, documents, files_of
from tests.web.viewing import ARCHIVE, TODAY, Viewer, texts

VERDICT, NOTES = "//p[contains(@class, 'verdict')]", "//ul[@class = 'notes']/li"


def issued(market, **options):
    market.trade()
    market.today("closings", cut="day", trade_count=1)
    return market.generate(now=NOW + timedelta(hours=1), **options)


def verdict(market, url=TODAY, **settings):
    page = Viewer(market.out, market.db, **settings).page(url)
    return texts(page, VERDICT)[0], " ".join(page.text_content().split())


def test_a_correction_that_control_totals_withhold_is_not_clear(market):
    assert issued(market).ok
    assert verdict(market)[0] == "Nothing needs an operator"
    market.trade()
    market.load()
    said, page = verdict(market)
    assert said == "An operator is needed" and "says 1, but the stored trades give 2" in page


def test_failed_hand_overs_are_one_note_and_show_on_the_recipients_page(market):
    failing = (sys.executable, "-c", "raise SystemExit('no route')", "{path}")
    issued(market, cuts=["day"], settings=vypiska.Settings(on_issue=failing))
    viewer = Viewer(market.out, market.db)
    (note,) = [it for it in texts(viewer.page(TODAY), NOTES) if it.startswith("undelivered")]
    assert note.endswith("no route 2 packages for AAA, BBB")
    (event,) = texts(viewer.page(f"{TODAY}AAA/"), "//ul[contains(@class, 'events')]/li")
    assert event.startswith("on_issue: failed 2026-04-01 04:00") and event.endswith("no route")


def test_a_receipt_and_a_late_request_are_shown(market):
    period = {"first_day": DAY, "last_day": DAY, "register": "orders"}
    market.add("requests", request_no=7, firm_id="AAA", received_on=DAY, **period)
    issued(market)
    vypiska.record_receipt(market.out, f"AAA/{ARCHIVE}", note="By <b>phone</b>")
    said, page = verdict(market)
    assert said == "An operator is needed" and "request 7 of AAA is late" in page
    assert ": By <b>phone</b>" in Viewer(market.out).page(f"{TODAY}AAA/").text_content()


def test_the_arrow_stops_at_a_day_that_was_missed(market):
    issued(market)
    said, page = verdict(market, Viewer(market.out, market.db).link(TODAY, "2026-04-01 ›"))
    assert said == "An operator is needed" and "no data is loaded" in page


def test_an_archive_with_one_other_byte_is_flagged(own_out):
    viewer, path = Viewer(own_out), own_out / f"orex/{DAY}/AAA/{ARCHIVE}"
    assert texts(viewer.page(TODAY), "//main//p[@class = 'notice']") == []
    data = bytearray(path.read_bytes())
    data[10] ^= 1
    path.write_bytes(data)
    (notice,) = texts(viewer.page(TODAY), "//main//p[@class = 'notice']")
    assert notice == f"AAA/{ARCHIVE} differs from what the journal says was issued"


def test_the_least_firm_is_found_by_name_or_sub_firm_with_its_turnover(market):
    for n in range(1, 15):
        market.firm(f"F{n:02}", name="Ромашка" if n == 1 else None)
        market.trade("1000.01", str(n), buy={"firm_id": f"F{n:02}"})
    market.firm("SUB", name="Василёк", head_firm_id="F01")
    assert market.generate(cuts=["main"]).ok
    for viewer, text in ((Viewer(market.out), "ромаш"), (Viewer(market.out, market.db), "василёк")):
        page = viewer.page(f"{TODAY}?q={text}")
        assert texts(page, "//tbody/tr/th") == ["F01"]
        chart = viewer.page(page.xpath("//@data-source")[0])
        assert texts(chart, "//div[@class = 'bars']//title") == ["F01: 1,000.01"]
        assert "Only part of the day" in chart.text_content()
    assert market.generate().ok
    assert "Only part of the day" not in viewer.page(f"{TODAY}.charts").text_content()
    own = viewer.page(f"{TODAY}F03/")
    assert texts(own, "//section[contains(@class, 'turnover')]/p") == ["Securities, RUB 3,000.03"]


@pytest.mark.parametrize(("query", "ordinal"), [("record=200", 200), ("q=102.47&in=Price", 247)])
def test_a_record_leads_to_its_line_and_back(viewer, query, ordinal):
    url, _, anchor = viewer.link(f"{viewer.report()}?{query}", str(ordinal)).partition("#")
    (line,) = texts(viewer.page(url), f"//tr[@id = '{anchor}']/td")
    assert f'RecNo="{ordinal}"' in line
    back = viewer.page(viewer.link(url, "Back to the record"))
    assert texts(back, "//table[@class = 'records']/tbody/tr/th")[0] == str(ordinal)
    assert back.xpath("//input[@name = 'q']/@value") == ["102.47" if "q=" in query else ""]


def test_a_correction_of_only_a_heading_shows_it(market):
    market.firm("IDLE", name="Старое имя")
    issued(market, cuts=["day"])
    market.add("firms", firm_code="IDLE", short_name="Новое имя")
    market.load(update=True)
    market.generate(cuts=["day"], correction=True, now=NOW + timedelta(hours=2))
    viewer = Viewer(market.out)
    page = viewer.page(viewer.link(f"{TODAY}IDLE/", "What changed"))
    assert set(texts(page, "//del")) == {"Старое имя"} and set(texts(page, "//ins")) == {
        "Новое имя"
    }


def test_each_day_of_an_extract_is_compared_with_its_own(market):
    days = (DAY - timedelta(1), DAY)
    for day, price in zip(days, ("11", "22"), strict=True):
        market.trade(price, trading_day=day, trade_no=1, executed_at=f"{day} 12:00:00")
    market.load()
    asked = (market.db, "contracts", "AAA", *days, market.out)
    assert vypiska.extract(*asked, markets=["sec"], now=NOW).ok
    for day in days:
        market.today("trade_sides", trading_day=day, trade_no=1, direction="buy", exchange_fee=3)
    market.add("firms", firm_code="AAA", short_name="Новое имя")
    market.load(update=True)
    assert vypiska.extract(*asked, markets=["sec"], now=NOW).ok
    viewer = Viewer(market.out)
    page = viewer.page(viewer.link(f"{TODAY}AAA/", "What changed"))
    assert texts(page, "//tr[@class = 'block']//span[i = 'Price']") == ["Price 11", "Price 22"]
    assert len(page.xpath("//tr[contains(th, 'DOC_INFO@FirmName')]")) == 2


def test_a_notice_is_not_empty_and_its_changed_text_is_shown(tmp_path):
    market, day = (
        Market(tmp_path, tmp_path / "market.db", "moex-equities"),
        f"/moex-equities/{DAY}/",
    )
    market.today("closings", cut="day")
    notice = {"notice_no": 1, "firm_id": "AAA"}
    market.today("error_notices", **notice, document="SEM03", details="Старый текст")
    assert market.generate(cuts=["day"]).ok
    viewer = Viewer(market.out)
    assert viewer.page(day).xpath("//a[starts-with(@title, 'ERRNOTICE: issued')]")
    assert "Старый текст" in viewer.page(viewer.link(f"{day}AAA/", "ERRNOTICE")).text_content()
    market.today("error_notices", **notice, details="Новый текст")
    market.load(update=True)
    market.generate(cuts=["day"], correction=True)
    (new,) = texts(viewer.page(viewer.link(f"{day}AAA/", "What changed")), "//ins")
    assert "Новый текст" in new


def test_several_files_are_validated_together_with_a_report(viewer, scenario):
    files = files_of(scenario / "out", "EXC03", "AAA")
    last = max(files)
    files[last] = files[last].replace(b'Price="102.47"', b'Price="dear"')
    body = {"file": [(io.BytesIO(data), name) for name, data in files.items()]}
    page = lxml.html.fromstring(viewer.client.post("/validate", data=body).text)
    assert texts(page, VERDICT)[0].endswith("3 documents, 251 records, 1 error")
    report = base64.b64decode(page.xpath("//a[@download]/@href")[0].partition(",")[2]).decode()
    assert "not valid" in report and f">{last}<" in report


def test_only_the_faulty_one_of_two_equal_values_is_marked(viewer, sample_out):
    _, name, data = max(documents(sample_out, "f04"), key=lambda item: len(item[2]))
    header, row, *_ = (line.split(b";") for line in data.splitlines())
    row[header.index(b"ISIN")] = row[header.index(b"VOL")] = b"many"
    page = viewer.upload(name, b"".join(b";".join(it) + b"\r\n" for it in (header, row)))
    (mark,) = page.xpath("//mark")
    assert mark.text == "many" and mark.getparent().text.count(";") == header.index(b"VOL")


@pytest.mark.slow
def test_a_sample_follows_the_dialect(scenario):
    own = vypiska.VenueSettings(dialect=vypiska.Dialect(separator="|", line_end="\n"))
    sample = Viewer(scenario / "out", venues={"moex-derivatives": own}).get("/forms/f04/sample")
    assert b"|ISIN|" in sample.data and b"\r" not in sample.data
