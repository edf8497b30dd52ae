"""Holding, releasing, receipts, resends, and the register that shows them all."""

import csv
import hashlib
import json
from datetime import datetime, timedelta

import openpyxl
import pypdf
import pytest

import vypiska
from tests.support import DAY, NOW, published, records, run_here, total

ARCHIVE, CORRECTION = f"0_EXC_{DAY}.zip", f"0_EXC_{DAY}_correction.zip"
LATER = NOW + timedelta(hours=2)


@pytest.fixture
def market(market, tmp_path):
    (tmp_path / "gateway").mkdir()
    market.trade()
    return market


def settings(market, **more):
    gateway = {"folder": market.folder / "gateway"}
    return vypiska.Settings(**{"gateway": gateway, "operator": "night"} | more)


def issue(market, now=NOW, correction=False, **more):
    options = {"correction": True, "reason": "late trade"} if correction else {}
    own = settings(market, **more)
    return market.generate(cuts=["day"], firms=["AAA"], now=now, settings=own, **options)


def sent(market):
    return sorted(name.partition("/")[2] for name in published(market.folder / "gateway"))


def package(market, now=LATER):
    overview = vypiska.status(market.db, market.out, DAY, firms=["AAA"], now=now)
    (found,) = (each for each in overview.packages if each.cut == "day")
    return found


def test_a_held_correction_needs_a_second_operator(market):
    rules = {"hold": "corrections", "second_operator": True}
    issue(market, **rules)
    before = published(market.out)
    market.trade()
    assert [p.status for p in issue(market, LATER, True, **rules).packages] == ["held"]
    assert (published(market.out), sent(market)) == (before, [ARCHIVE])
    assert (package(market).state, bool(package(market).problems)) == ("held", True)
    (error,) = vypiska.release(market.out, settings=settings(market, **rules)).errors
    assert error.endswith("stays held: night issued it, so another operator must release it")
    second = settings(market, operator="day", **rules)
    assert vypiska.release(market.out, DAY, now=LATER, settings=second).ok
    assert (package(market).state, sent(market)) == ("corrected", [ARCHIVE, CORRECTION])
    assert vypiska.release(market.out, settings=second).warnings == ["nothing like that is held"]
    rows = vypiska.dispatch_register(market.out, DAY)
    assert [(r.kind, r.reason, r.operator, r.released_by) for r in rows] == [
        ("original", None, "night", None),
        ("correction", "late trade", "night", "day"),
    ]


def test_a_held_original_follows_the_data_and_is_late_past_its_deadline(market):
    issue(market, hold="all")
    assert published(market.out) == {}
    assert (package(market).state, package(market).problems) == ("held", ())
    assert package(market, datetime(2026, 4, 1, 10, 1)).problems
    market.trade(price="7")
    assert issue(market, hold="all").ok
    vypiska.release(market.out, now=LATER, settings=settings(market))
    assert sent(market) == [ARCHIVE]
    assert total(records(market.out, "EXC03", "AAA"), "Value") == 107


def test_a_held_correction_is_dropped_when_the_data_goes_back(market):
    issue(market, hold="corrections")
    for price in ("101", "100"):
        market.today("trades", trade_no=1, price=price)
        market.load(update=True)
        assert issue(market, LATER, True, hold="corrections").ok
    assert package(market).state == "issued"
    assert vypiska.release(market.out, settings=settings(market)).packages == []


def test_a_rejection_stands_until_a_resend(market):
    issue(market)
    (market.folder / "vypiska.toml").write_text('gateway.folder = "gateway"\noperator = "day"')
    common = ("--out", market.out, "--now", LATER)
    noted = run_here(
        "receipt", *common, ARCHIVE, "--rejected", "--note", "damaged", cwd=market.folder
    )
    assert noted.stdout == f"Recorded that {ARCHIVE} was rejected at {LATER}.\n"
    assert package(market).problems == (f"the firm rejected {ARCHIVE}: damaged",)
    delivered = market.folder / "gateway/AAA" / ARCHIVE
    data = delivered.read_bytes()
    for path in (delivered, market.out / f"orex/{DAY}/AAA/{ARCHIVE}"):
        path.unlink()
    again = ("resend", *common, "--firm", "AAA", "--date", DAY, "--reason", "came damaged")
    assert run_here(*again, cwd=market.folder).returncode == 0
    assert (delivered.read_bytes(), package(market).state) == (data, "issued")
    run_here("receipt", *common, ARCHIVE, cwd=market.folder)
    listed = run_here("register", "--out", market.out, "--date", DAY).stdout
    columns = ("kind", "state", "sent_at", "receipt", "note", "reason", "operator")
    rows = list(csv.DictReader(listed.splitlines()))
    assert [tuple(row[name] for name in columns) for row in rows] == [
        ("original", "sent", str(NOW), "rejected", "damaged", "", "night"),
        ("resend", "sent", str(LATER), "received", "", "came damaged", "day"),
    ]
    assert {(row["numbers"], row["sha256"]) for row in rows} == {
        ("1 2 3 4 5 6", hashlib.sha256(data).hexdigest())
    }


def test_a_rejected_archive_can_be_issued_anew_with_the_same_content(market):
    issue(market)
    vypiska.record_receipt(market.out, ARCHIVE, rejected=True, now=LATER)
    assert [p.status for p in issue(market, LATER, True).packages] == ["corrected"]
    assert package(market).problems == ()


def test_with_no_channel_a_resend_puts_the_archive_back_into_out(market):
    market.generate(cuts=["day"])
    before = published(market.out)
    (market.out / f"orex/{DAY}/AAA/{ARCHIVE}").unlink()
    assert vypiska.resend(market.out, "AAA", DAY, "lost").ok
    assert published(market.out) == before


@pytest.mark.parametrize(
    ("command", "fault"),
    [
        (("receipt", ARCHIVE), "2 archives fit"),
        (("receipt", "none.zip"), "the journal has no archive none.zip"),
        (("receipt", f"AAA/{ARCHIVE}", "--now", "2026-03-31 12:00"), "cannot be dated"),
        (("resend", "--firm", "CCC", "--date", DAY, "--reason", "x"), "no such archive has gone"),
        (("resend", "--firm", "AAA", "--date", DAY, "--reason", " "), "--reason is empty"),
        (("register", "--date", DAY, "--to", "pdf"), "pdf needs --file"),
        (("journal", "prune"), "give --keep-days"),
    ],
)
def test_a_wrong_call_names_its_cause(market, command, fault):
    market.generate(cuts=["day"])
    result = run_here(*command, "--out", market.out)
    assert (result.returncode, fault in result.stderr) == (2, True), result.stderr


def test_a_note_stays_text_in_every_format(market):
    note = '=1+1 #import "x" <b>'
    issue(market)
    vypiska.record_receipt(market.out, ARCHIVE, note=note, now=LATER)
    register = ("register", "--out", market.out, "--date", f"2026-03-01..{DAY}")
    (row,) = csv.DictReader(run_here(*register).stdout.splitlines())
    assert row["note"] == f"'{note}"
    assert json.loads(run_here(*register, "--json").stdout)[0]["note"] == note
    for name in ("register.xlsx", "register.pdf"):
        assert run_here(*register, "--file", market.folder / name).returncode == 0
    heading, cells = openpyxl.load_workbook(market.folder / "register.xlsx").worksheets[0].rows
    cell = cells[[each.value for each in heading].index("note")]
    assert (cell.value, cell.data_type) == (note, "s")
    pages = pypdf.PdfReader(market.folder / "register.pdf").pages
    text = "".join("".join(page.extract_text() for page in pages).split())
    assert note.replace(" ", "") in text
    assert row["sha256"] in text
