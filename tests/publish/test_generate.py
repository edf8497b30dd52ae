import hashlib
import json
import zipfile
from datetime import date, datetime, time

import pytest

import vypiska
from tests.support import DAY, files_of, flattened, members, published, records


def archives(market, firm="AAA"):
    return sorted(path.name for path in market.out.glob(f"orex/*/{firm}/*"))


def test_every_firm_gets_every_report_of_every_cut(market):
    market.firm("IDLE")
    market.trade()
    market.generate()
    contents = {}
    for path, name, _ in members(market.out, "orex/2026-03-31/IDLE/*"):
        contents.setdefault(path.name, []).append(name.split("_")[1])
    assert contents == {
        "EXC_2026-03-31.zip": ["EXC01M", "EXC02M", "EXC03M", "EXC21M", "EXC22M", "EXC23M"],
        "0_EXC_2026-03-31.zip": ["EXC01", "EXC02", "EXC03", "EXC21", "EXC22", "EXC23"],
        "EXC82_2026-03-31.zip": ["EXC82"],
    }


@pytest.mark.parametrize("lang", ["ru", "en"])
def test_an_empty_report_is_its_header_with_the_remark(market, lang):
    market.trade()
    market.generate(lang=lang)
    remarks = [row.get("REMARKS") for row in records(market.out, "EXC01", "AAA", "DOC_REQUISITES")]
    assert remarks == ["На отчетную дату данных нет"]
    assert records(market.out, "EXC01", "AAA", "CLRACC") == []
    assert "REMARKS" not in records(market.out, "EXC03", "AAA", "DOC_REQUISITES")[0]


def test_english(market):
    market.add("currencies", currency="RUB", name="Рубль", name_en="Rouble")
    market.trade()
    market.generate(lang="en")
    (info,), (record,) = market.records("EXC03", element="DOC_INFO"), market.records("EXC03")
    assert (info["ReportLang"], info["Weekday"]) == ("EN", "Tuesday")
    assert info["ReportDesc"] == "The member's securities trades for the trading day"
    assert [record[name] for name in ("CurrencyName", "BoardName", "TradeModeName")] == [
        "Rouble",
        "Russian securities",
        "Main trading",
    ]


def test_additional_mailings_take_a_name_each(market):
    market.trade()
    market.generate(forms=["EXC82", "exc03m"])
    market.generate(forms=["EXC21"])
    assert [(path.name, name) for path, name, _ in members(market.out, "*/*/AAA/*")] == [
        ("EXC_REPORT_2026-03-31.zip", "AAA_EXC03M_2026-03-31.xml"),
        ("EXC_REPORT_2026-03-31.zip", "AAA_EXC82_2026-03-31.xml"),
        ("EXC_REPORT_2026-03-31_2.zip", "AAA_EXC21_2026-03-31.xml"),
    ]


def test_the_manifest_lists_what_is_there(market):
    market.trade()
    market.generate(cuts=["main"])
    market.generate(cuts=["day"])
    folder = market.out / "orex/2026-03-31"
    manifest = json.loads((folder / "manifest.json").read_bytes())
    assert manifest["simulated"] is False
    listed = {archive["path"]: archive for archive in manifest["archives"]}
    assert set(listed) == {str(path.relative_to(folder)) for path in folder.glob("*/*")}
    for path, archive in listed.items():
        data = (folder / path).read_bytes()
        assert (archive["size"], archive["sha256"]) == (len(data), hashlib.sha256(data).hexdigest())
        with zipfile.ZipFile(folder / path) as opened:
            for member in archive["members"]:
                data = opened.read(member["name"])
                assert (member["size"], member["sha256"]) == (
                    len(data),
                    hashlib.sha256(data).hexdigest(),
                )
    counts = [(m["form"], m["records"]) for m in listed["AAA/0_EXC_2026-03-31.zip"]["members"]]
    assert counts == [
        ("EXC01", 0),
        ("EXC02", 0),
        ("EXC03", 1),
        ("EXC21", 1),
        ("EXC22", 0),
        ("EXC23", 0),
    ]


def test_numbers_run_on_from_run_to_run(market):
    market.trade()
    market.generate(cuts=["clients"], firms=["BBB"])
    market.generate()
    numbers = [flattened(data, "DOC_INFO")[0]["ReportNumber"] for *_, data in members(market.out)]
    assert sorted(map(int, numbers)) == list(range(1, 27))


def test_a_faulty_value_withholds_that_firms_package_alone(market):
    market.add("clients", firm_id="AAA", client_code="ИВАН")
    market.trade(session="evening", buy={"client_code": "ИВАН"})
    assert market.generate().errors == [
        f"orex {DAY} AAA, cut day is withheld: table trade_sides, row (trading_day={DAY},"
        " trade_no=1, direction=buy), column client_code: 'ИВАН' breaks the rule: no Cyrillic"
        " letters, for EXC03 RECORDS@ClientCode"
    ]
    assert archives(market) == ["EXC82_2026-03-31.zip", "EXC_2026-03-31.zip"]
    assert len(archives(market, "BBB")) == 3
    assert not (market.out / ".work").exists()


def test_a_market_wide_fault_is_reported_once(market):
    market.today("official_prices", instrument_id="SHR", session="evening", clearing_price=10**20)
    (error,) = market.generate().errors
    assert error.startswith(f"orex {DAY}, blocking all recipients: table official_prices, row (")
    assert error.endswith("@ClearingPrice")
    assert (
        archives(market)
        == archives(market, "BBB")
        == ["EXC82_2026-03-31.zip", "EXC_2026-03-31.zip"]
    )


@pytest.mark.parametrize("firm_id", ["../up", "a/b", ".journal", "x;rm", "manifest.json", "NUL"])
def test_a_firms_id_cannot_leave_its_folder(market, firm_id):
    market.firm(firm_id)
    market.trade()
    (error,) = market.generate(cuts=["clients"]).errors
    assert error.endswith("column firm_id: cannot be part of a file's name")
    assert len(published(market.out)) == 3


def test_the_trades_of_a_firm_that_is_not_admitted_are_not_dropped_silently(market):
    market.firm("GONE", access="terminated")
    market.trade(buy={"firm_id": "GONE"})
    (error,) = market.generate(cuts=["day"]).errors
    assert "GONE has rows for EXC03, but is not admitted on that day" in error


def test_head_firms_in_a_circle_are_refused(market):
    market.firm("ONE", head_firm_id="TWO")
    market.firm("TWO", head_firm_id="ONE")
    market.trade()
    with pytest.raises(vypiska.DataError, match="go in a circle: ONE, TWO, ONE"):
        market.generate()


@pytest.mark.parametrize(
    ("now", "cuts"),
    [
        (datetime(2026, 3, 27, 18, 59), []),
        (datetime(2026, 3, 27, 19), ["main"]),
        (datetime(2026, 3, 28, 2), ["main", "day"]),
        (datetime(2026, 3, 30, 2), ["main", "day", "clients"]),
    ],
)
def test_a_cut_with_no_closing_row_waits_for_its_time(market, now, cuts):
    market.trade(trading_day="2026-03-27", executed_at="2026-03-27 12:00:00")
    outcome = market.generate(date(2026, 3, 27), now=now, firms=["AAA"])
    assert [package.cut for package in outcome.packages] == cuts
    assert (outcome.errors, len(outcome.warnings)) == ([], 3 - len(cuts))


def test_a_closing_row_makes_a_cut_ready_early(market):
    market.trade(quantity="0.1")
    market.trade(quantity="0.2")
    market.trade(session="evening")
    market.today("closings", cut="main", trade_count=2, trade_quantity="0.3")
    outcome = market.generate(now=datetime(2026, 3, 31, 18), cuts=["main", "day"], firms=["AAA"])
    assert [package.cut for package in outcome.packages] == ["main"]
    assert outcome.errors == [
        f"orex {DAY}, cut day is not ready: the table closings has no row for it,"
        " and it is not yet 2026-04-01 02:00:00"
    ]


def test_a_control_total_counts_every_trade_of_a_recurring_quantity(market):
    for quantity in ("0.1", "0.1", "0.1", "7"):
        market.trade(quantity=quantity)
    market.today("closings", cut="day", trade_count=4, trade_quantity="7.1")
    (error,) = market.generate(cuts=["day"]).errors
    assert error.endswith("column trade_quantity: says 7.1, but the stored trades give 7.3")


def test_control_totals_must_match(market):
    market.trade()
    market.today("closings", cut="day", trade_count=2)
    (error,) = market.generate(cuts=["day"]).errors
    assert error.endswith("column trade_count: says 2, but the stored trades give 1")
    assert published(market.out) == {}


def test_settings_move_a_cut_or_demand_its_closing_row(market):
    market.trade()
    assert not market.generate(settings=vypiska.Settings(require_closing=True)).packages
    own = vypiska.VenueSettings(sender_id="TEST", ready_at={"main": time(17)})
    market.generate(now=datetime(2026, 3, 31, 17), settings=vypiska.Settings(venues={"orex": own}))
    assert market.records("EXC03M", element="DOC_REQUISITES")[0]["SENDER_ID"] == "TEST"


def test_a_period_skips_the_days_without_trading(market):
    market.trade(trading_day="2026-03-27", executed_at="2026-03-27 12:00:00")
    market.trade()
    market.add("closings", trading_day="2026-03-26", cut="day")
    market.generate(date(2026, 3, 25), until=DAY)
    days = [name[-14:-4] for name in files_of(market.out, "EXC03", "AAA")]
    assert days == ["2026-03-26", "2026-03-27", "2026-03-31"]
