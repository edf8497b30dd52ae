import hashlib
import json
from datetime import date, datetime, time
from importlib.metadata import version

import pytest

import vypiska
from tests.support import DAY, NOW, members, run, run_here

DEADLINE = datetime(2026, 4, 1, 10)
PAST_IT = datetime(2026, 4, 1, 10, 0, 1)


def status(market, now=NOW, day=None, **options):
    if market.tables:
        market.load()
    return vypiska.status(market.db, market.out, day, now=now, **options)


def states(overview, cut="day"):
    return {p.recipient: str(p.state) for p in overview.packages if p.cut == cut}


def test_a_package_is_due_until_the_next_main_session_opens_and_then_late(market):
    market.trade()
    assert states(status(market, DEADLINE)) == {"AAA": "due", "BBB": "due"}
    assert status(market, DEADLINE).ok
    market.generate(firms=["AAA"])
    overview = status(market, PAST_IT)
    assert states(overview) == {"AAA": "issued", "BBB": "late"}
    assert overview.errors == [
        f"orex {DAY}, cut {cut} is late: it was due by 2026-04-01 10:00 for BBB"
        for cut in ("main", "day", "clients")
    ]


def test_a_late_package_stops_being_an_error_once_issued_but_stays_marked(market):
    market.trade()
    market.generate(now=PAST_IT)
    overview = status(market, PAST_IT)
    assert overview.ok
    assert {(p.state, p.missed_deadline) for p in overview.packages} == {("issued", True)}


def test_deadlines_follow_the_calendar_and_the_settings(market):
    market.trade()
    market.add("calendar", day="2026-04-01", is_working=False)
    own = vypiska.VenueSettings(due_at={"main": time(19, 30)}, due_working_days={"main": 0})
    overview = status(market, settings=vypiska.Settings(venues={"orex": own}))
    assert {p.cut: p.deadline for p in overview.packages} == {
        "main": datetime(2026, 3, 31, 19, 30),
        "day": datetime(2026, 4, 2, 10),
        "clients": datetime(2026, 4, 2, 10),
    }


def test_withheld_and_corrected(market):
    market.firm("CCC", edo_code="")
    market.trade()
    market.generate(cuts=["day"])
    market.trade()
    market.generate(cuts=["day"], correction=True, reason="a late trade")
    overview = status(market)
    assert states(overview) == {"AAA": "corrected", "BBB": "corrected", "CCC": "withheld"}
    (error,) = overview.errors
    assert error.startswith(f"orex {DAY} CCC, cut day is withheld: table memberships, row (firm_id")


def test_wrong_control_totals_show_as_withheld_before_the_deadline(market):
    market.trade()
    market.today("closings", cut="day", trade_count=2)
    overview = status(market)
    assert states(overview) == {"AAA": "withheld", "BBB": "withheld"}
    assert states(overview, "main") == {"AAA": "due", "BBB": "due"}
    assert overview.errors == [
        f"orex {DAY} AAA, BBB, cut day is withheld: table closings, row (trading_day={DAY},"
        " cut=day), column trade_count: says 2, but the stored trades give 1"
    ]
    market.trade()
    assert status(market).ok


def test_a_withheld_correction_shows_until_the_data_is_mended(market):
    market.trade()
    market.generate(cuts=["day"])
    market.add("memberships", firm_id="AAA", valid_from="2026-03-01", firm_code="AAA")
    market.generate(cuts=["day"], correction=True)
    assert states(status(market)) == {"AAA": "withheld", "BBB": "issued"}
    market.add("memberships", firm_id="AAA", valid_from=DAY, firm_code="AAA", edo_code="EAAA")
    assert market.generate(cuts=["day"]).ok
    assert states(status(market)) == {"AAA": "issued", "BBB": "issued"}


def test_a_day_that_was_skipped_is_noticed_but_not_one_before_the_journal_began(market):
    for day in ("2026-03-26", "2026-03-27", "2026-03-30", DAY):
        market.trade(trading_day=day)
    market.generate(date(2026, 3, 27))
    market.generate(DAY)
    assert {(p.day.day, p.state) for p in status(market).packages} == {
        (27, "issued"),
        (30, "late"),
        (31, "issued"),
    }


def test_a_request_is_open_until_served_and_late_after_ten_working_days(market):
    market.trade()
    market.add("calendar", day="2026-03-23", is_working=False)
    period = {"first_day": DAY, "last_day": DAY, "register": "contracts"}
    market.add("requests", request_no=7, firm_id="AAA", received_on="2026-03-17", **period)
    market.generate()
    (request,) = status(market, datetime(2026, 4, 1, 23, 59)).requests
    assert (request.request_no, request.deadline, request.state) == (7, date(2026, 4, 1), "due")
    assert status(market, datetime(2026, 4, 2), DAY).errors == [
        "orex: request 7 of AAA is late: it was due by 2026-04-01"
    ]
    assert status(market, firms=["BBB"]).requests == []
    vypiska.answer_request(market.db, 7, market.out)
    overview = status(market, datetime(2026, 4, 2))
    assert (overview.requests, states(overview, "extract")) == ([], {"AAA": "issued"})


@pytest.mark.parametrize("fault", ["differs from what was issued", "cannot be read"])
def test_verify_finds_a_kept_copy_that_is_not_what_was_sent(market, fault):
    market.trade()
    market.generate()
    assert (status(market, verify=True).verified, status(market, verify=True).errors) == (6, [])
    kept = market.out / f".journal/archives/orex/{DAY}/BBB/EXC_{DAY}.zip"
    kept.write_bytes(kept.read_bytes()[:-1] + b"!") if "differs" in fault else kept.unlink()
    assert status(market).ok
    (error,) = status(market, verify=True).errors
    assert error.startswith(f"the kept copy {kept} {fault}")


def test_the_journal_says_what_was_sent_when_and_by_whom(market):
    market.trade()
    market.generate(cuts=["day"], settings=vypiska.Settings(operator="night shift"))
    arguments = ("status", "--db", market.db, "--out", market.out, "--firm", "BBB", "--now")
    assert run(*arguments, PAST_IT).returncode == 1
    printed = json.loads(run_here(*arguments, NOW, "--json").stdout)
    (edition,) = [edition for package in printed["packages"] for edition in package["editions"]]
    assert printed["ok"] is True
    assert (edition["moment"], edition["operator"]) == ("2026-04-01 03:00:00", "night shift")
    assert edition["version"] == version("vypiska")
    sent = list(members(market.out, "*/*/BBB/*.zip"))
    assert edition["sha256"] == hashlib.sha256(sent[0][0].read_bytes()).hexdigest()
    assert [(m["name"], m["sha256"]) for m in edition["members"]] == [
        (name, hashlib.sha256(data).hexdigest()) for _, name, data in sent
    ]
    assert [(m["form"], m["number"], m["records"]) for m in edition["members"][:3]] == [
        ("EXC01", 7, 0),
        ("EXC02", 8, 0),
        ("EXC03", 9, 1),
    ]
    assert len({member["template_sha256"] for member in edition["members"]}) == 6


def test_status_creates_nothing(market):
    market.trade()
    assert "there is no journal" in status(market).warnings[0]
    assert not market.out.exists()


def test_a_working_day_with_no_data_is_an_error_until_its_closing_says_it_was_quiet(market):
    market.trade()
    market.generate()
    thursday = datetime(2026, 4, 2, 9)
    overview = status(market, thursday)
    assert overview.missing_days["orex"] == [date(2026, 4, 1)]
    assert overview.errors == [
        "orex 2026-04-01: no data is loaded, and a quiet day needs a row in the table closings"
    ]
    market.add("closings", trading_day="2026-04-01", cut="day", trade_count=0)
    assert status(market, thursday).ok


def test_the_metrics_say_what_status_says(market):
    market.trade()
    market.generate(firms=["AAA"])
    result = run_here(
        "status", "--db", market.db, "--out", market.out, "--now", PAST_IT, "--metrics"
    )
    samples = dict(line.split(" ") for line in result.stdout.splitlines() if line[0] != "#")
    assert result.returncode == 1
    assert {name: value for name, value in samples.items() if value != "0"} == {
        "vypiska_errors": "3",
        'vypiska_packages{venue="orex",state="issued"}': "3",
        'vypiska_packages{venue="orex",state="late"}': "3",
        'vypiska_missed_deadlines{venue="orex"}': "3",
    }
    assert samples["vypiska_ok"] == "0"
