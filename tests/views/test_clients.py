from datetime import date, datetime

from tests.support import files_of, records

FRIDAY = date(2026, 3, 27)


def client(market, code, since="", **columns):
    usual = {"client_type": "1", "details": "x", "regulator_code": "y"}
    market.add("clients", firm_id="AAA", client_code=code, valid_from=since, **usual | columns)


def changes(market, now=datetime(2026, 4, 3)):
    market.trade(trading_day=FRIDAY)
    assert market.generate(FRIDAY, cuts=["clients"], now=now).errors == []
    rows = records(market.out, "EXC82")
    return {row["ClientCode"]: (row["Status"], row["AccessStatus"], row["Details"]) for row in rows}


def test_the_window_runs_from_two_to_two_on_the_next_working_day(market):
    market.add("calendar", day="2026-03-30", is_working="false")
    client(market, "EARLY", "2026-03-27 01:59:59")
    client(market, "FIRST", "2026-03-27 02:00:00")
    client(market, "HOLIDAY", "2026-03-30 12:00:00")
    client(market, "LAST", "2026-03-31 01:59:59")
    client(market, "LATE", "2026-03-31 02:00:00")
    assert list(changes(market)) == ["FIRST", "HOLIDAY", "LAST"]


def test_each_client_is_listed_once_with_its_net_change(market):
    client(market, "NEW", "2026-03-27 10:00", details="typo")
    client(market, "NEW", "2026-03-27 11:00", details="mended")
    client(market, "NEW", "2026-03-30 11:00", details="too late")
    for code, access in (("PAUSED", "suspended"), ("GONE", "terminated")):
        client(market, code)
        client(market, code, "2026-03-28 10:00", access=access)
    client(market, "BACK", access="terminated")
    client(market, "BACK", "2026-03-27 12:00")
    assert changes(market) == {
        "BACK": ("A", "A", "x"),
        "GONE": ("D", "D", "x"),
        "NEW": ("A", "A", "mended"),
        "PAUSED": ("U", "N", "x"),
    }


def test_a_suspended_firm_gets_no_notice_and_a_former_one_nothing(market):
    market.firm("PAUSED", access="suspended")
    market.firm("GONE", access="terminated")
    market.firm("FUTURE", valid_from="2026-04-01")
    market.trade()
    assert market.generate().errors == []
    assert [name.partition("_")[0] for name in files_of(market.out, "EXC82")] == ["AAA", "BBB"]
    assert [name.partition("_")[0] for name in files_of(market.out, "EXC03")] == [
        "AAA",
        "BBB",
        "PAUSED",
    ]
