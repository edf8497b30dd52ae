from datetime import date, datetime

import pypdf
import pytest

import vypiska
from tests.support import DAY, NOW, files_of, members, published, records, run, run_here

MONDAY = date(2026, 3, 30)
ORDERS = "ANSWER_Заявление о предоставлении выписки из реестра Заявок"


@pytest.fixture
def market(market):
    market.tables["memberships"][0]["regulator_code"] = "REG"
    market.add("clients", firm_id="AAA", client_code="C", regulator_code="REG/C")
    return market


def order(market, number, **columns):
    usual = {"client_code": "C", "time_in_force": "day", "quantity": "10", "price": "5"}
    return market.order(number, **usual | columns)


def extract(market, register, first=DAY, last=DAY, **options):
    if market.tables:
        market.load()
    return vypiska.extract(market.db, register, "AAA", first, last, market.out, now=NOW, **options)


def lines(market, form):
    files = files_of(market.out, form).values()
    return [line.split("\t") for data in files for line in data.decode("cp1251").split("\r\n")[:-1]]


def test_a_period_has_a_file_for_each_trading_day_and_market(market):
    order(market, 1)
    order(market, 2, trading_day="2026-03-27")
    market.add("closings", trading_day=MONDAY, cut="day", trade_count=0)
    extract(market, "orders", date(2026, 3, 27), markets=["OPT", "sec"])
    found = [
        (str(p.relative_to(market.out)), name, bool(data)) for p, name, data in members(market.out)
    ]
    archive = f"orex/{DAY}/AAA/{ORDERS}_SEC_OPT_2026-03-27_{DAY}.zip"
    assert found == [
        (archive, "AAA_ORDERS_SEC_2026-03-27.txt", True),
        (archive, "AAA_ORDERS_OPT_2026-03-27.txt", False),
        (archive, "AAA_ORDERS_SEC_2026-03-30.txt", False),
        (archive, "AAA_ORDERS_OPT_2026-03-30.txt", False),
        (archive, "AAA_ORDERS_SEC_2026-03-31.txt", True),
        (archive, "AAA_ORDERS_OPT_2026-03-31.txt", False),
    ]


def test_a_period_without_trading_is_still_answered(market):
    outcome = extract(market, "rejected", date(2026, 3, 28), date(2026, 3, 29), markets=["fut"])
    assert [(m.name, m.size) for m in outcome.packages[0].members] == [
        ("AAA_REJECT_FUT_2026-03-29.txt", 0)
    ]


def test_an_orders_events_count_down_what_is_left(market):
    buy = order(market, 7, cancelled_at=f"{DAY} 13:00:00.999999", cancel_reason="user")
    market.trade(trade_no=10, quantity="3", buy=buy)
    market.trade(trade_no=9, quantity="2", buy=buy)
    order(market, 8, firm_id="BBB", client_code="")
    assert extract(market, "orders").errors == []
    action, rest, status, reason, amended, trades = 0, 29, 32, 33, 35, 39
    columns = (action, rest, status, reason, amended, trades)
    assert [[line[index] for index in columns] for line in lines(market, "ORDERS_SEC")] == [
        ["New", "10", "NEW", "", "", "0"],
        ["Exec", "8", "PARTFILLED", "", "", "1"],
        ["Exec", "5", "PARTFILLED", "", "", "2"],
        ["Cancel", "0", "PARTCANCELLED", "USER_CANCEL", "13:00:00:999999", "2"],
    ]


def test_a_comment_cannot_break_a_line(market):
    order(market, 1, comment="a\tb\r\nёж 中" + "x" * 30)
    outcome = extract(market, "orders")
    ((*_, comment, _, _),) = lines(market, "ORDERS_SEC")
    assert comment == "a b  ёж ?" + "x" * 15
    assert (outcome.errors, len(outcome.warnings)) == ([], 1)


def test_a_rejected_order_may_name_what_does_not_exist(market):
    sent = {"firm_id": "AAA", "instrument_id": "NO-SUCH-SECURITY", "board_id": "?"}
    market.today(
        "rejected_orders", transaction_no=1, rejected_at=f"{DAY} 10:00", reason="bad_terms", **sent
    )
    assert extract(market, "rejected").errors == []
    (line,) = lines(market, "REJECT_SEC")
    assert (line[16], line[26]) == ("NO-SUCH-SECU", "1=EXCHANGE_RULES_VIOLATION")


def test_contracts_are_the_daily_forms(market):
    market.trade()
    market.trade(trading_day=MONDAY)
    (package,) = extract(market, "contracts", MONDAY).packages
    assert [member.form for member in package.members] == ["EXC03", "EXC01", "EXC02"] * 2
    assert [row["ReportDate"] for row in records(market.out, "EXC03", element="DOC_INFO")] == [
        "2026-03-30",
        "2026-03-31",
    ]
    assert extract(market, "contracts", MONDAY).packages[0].status == "unchanged"


def test_generate_serves_the_standing_requests_in_force(market):
    order(market, 1)
    usual = {
        "firm_id": "AAA",
        "received_on": "2026-03-02",
        "register": "orders",
        "is_daily": "true",
    }
    market.add(
        "requests", request_no=5, first_day="2026-03-03", futures="no", options="no", **usual
    )
    market.add("requests", request_no=6, first_day="2026-04-01", **usual)
    market.add("requests", request_no=7, first_day="2026-03-03", last_day=MONDAY, **usual)
    assert market.generate().errors == []
    assert [path.name for path in market.out.glob("*/*/*/ANSWER*")] == [
        f"{ORDERS}_SEC_{DAY}_{DAY}_5.zip"
    ]


def test_a_stored_request_is_served_by_its_number_in_any_locale(market):
    order(market, 1)
    order(market, 2, trading_day=MONDAY)
    period = {"first_day": MONDAY, "last_day": DAY}
    market.add(
        "requests", request_no=12, firm_id="AAA", received_on=DAY, register="orders", **period
    )
    market.load()
    call = ("extract", "--db", market.db, "--out", market.out, "--request")
    assert run(*call, 12, env={"LC_ALL": "C", "PYTHONUTF8": "0"}).returncode == 0
    assert f"orex/{DAY}/AAA/{ORDERS}_SEC_FUT_OPT_{MONDAY}_{DAY}_12.zip" in published(market.out)
    unknown = run(*call, 13)
    assert (unknown.returncode, unknown.stderr) == (
        2,
        "error: there is no request 13 in the table requests\n",
    )


def test_a_daily_request_on_paper_is_refused(market):
    usual = {"firm_id": "AAA", "received_on": DAY, "register": "orders", "first_day": DAY}
    market.add("requests", request_no=1, is_daily="true", delivery="post", **usual)
    with pytest.raises(vypiska.DataError, match="breaks the rule: daily extracts are electronic"):
        market.load()


def test_days_that_were_never_loaded_or_have_not_ended_are_named(market):
    order(market, 1)
    with pytest.raises(vypiska.DataError, match="cannot be answered") as refusal:
        extract(market, "orders", MONDAY, date(2026, 4, 1))
    assert list(refusal.value.problems) == [
        f"orex {MONDAY}: no data is loaded, and a quiet day needs a row in the table closings",
        "orex 2026-04-01: the day has not ended",
    ]
    assert not market.out.exists()


def test_the_days_of_a_former_sub_firm_are_not_left_out_in_silence(market):
    market.firm("SUB", head_firm_id="AAA")
    market.add("memberships", firm_id="SUB", firm_code="SUB", edo_code="ESUB", valid_from=DAY)
    for day in (MONDAY, DAY):
        market.trade(trading_day=day, buy={"firm_id": "SUB"})
    market.load()
    with pytest.raises(vypiska.DataError) as refusal:
        vypiska.extract(market.db, "contracts", "SUB", MONDAY, DAY, market.out, now=NOW)
    assert list(refusal.value.problems) == [f"orex {MONDAY}: SUB is a sub-firm: its rows go to AAA"]


def request(market, number, last=DAY, **columns):
    usual = {"firm_id": "AAA", "received_on": DAY, "register": "contracts", "first_day": DAY}
    market.add("requests", request_no=number, last_day=last, **usual | columns)


def test_paper_is_printed_not_sent_and_stays_open_until_it_is_posted(market, tmp_path):
    market.trade(price="123.45")
    request(market, 3, delivery="post", address="101000, Москва, а/я 1")
    market.load()
    (tmp_path / "gateway").mkdir()
    settings = vypiska.Settings(gateway={"folder": tmp_path / "gateway"})
    outcome = vypiska.answer_request(market.db, 3, market.out, now=NOW, settings=settings)
    (package,) = outcome.packages
    assert (outcome.errors, package.address) == ([], "101000, Москва, а/я 1")
    assert [name.partition("/")[0] for name in published(market.out)] == ["paper", "paper"]
    assert published(tmp_path / "gateway") == {}
    assert package.address in package.path.with_suffix(".address").read_text("utf-8")
    text = "".join(page.extract_text() for page in pypdf.PdfReader(package.path).pages)
    assert "123.45" in text.replace(",", ".")
    assert len(vypiska.status(market.db, market.out, now=NOW).requests) == 1
    vypiska.record_receipt(market.out, package.path, note="RA123", now=NOW)
    assert vypiska.status(market.db, market.out, now=NOW).requests == []
    (row,) = vypiska.dispatch_register(market.out, DAY)
    assert (row.channel, row.address, row.receipt) == ("paper", package.address, "posted")


def test_one_command_answers_the_requests_that_are_ready(market):
    market.trade()
    request(market, 1)
    request(market, 2, date(2026, 4, 1))
    request(market, 3, firm_id="BBB")
    market.load()
    call = ("extract", "--open", "--db", market.db, "--out", market.out, "--now")
    first = run_here(*call, NOW)
    assert first.returncode == 0
    assert "request 2 of AAA is not ready: orex 2026-04-01: the day has not ended" in first.stderr
    before = published(market.out)
    assert sorted(name[-5:] for name in before if name.endswith(".zip")) == ["1.zip", "3.zip"]
    assert run_here(*call, datetime(2026, 5, 1)).returncode == 1
    assert published(market.out) == before
