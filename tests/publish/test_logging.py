"""What the installed command logs of a run, and what it must keep out of the log."""

import json
import logging
import sys

import pytest

from tests.support import DAY, NOW, Market, run
from vypiska.publish.parallel import pool_choice

pytestmark = pytest.mark.slow

PASSWORD = "hunter2"
BAD_FEE = "9" * 25
ARCHIVE = f"0_EXC_{DAY}.zip"
GENERATE = ("generate", "--out", "out")
WITHHELD = "withheld: its reports are faulty (trade_sides.exchange_fee)"


@pytest.fixture
def market(tmp_path):
    """AAA and BBB have sound data. CCC has a fee that is too long for its report."""
    market = Market(tmp_path, tmp_path / "market.db")
    market.firm("CCC")
    market.trade()
    market.trade(board_id="NEG", sell={"firm_id": "CCC", "exchange_fee": BAD_FEE})
    market.load()
    return market


def run_day(market, *words):
    url = f"sqlite:///{market.db}?password={PASSWORD}"
    return run(*words, "--db", url, "--date", DAY, "--cut", "day", "--now", NOW, cwd=market.folder)


def steps(result):
    lines = result.stderr.splitlines()
    return [line.removeprefix("info: ") for line in lines if line.startswith("info: ")]


def test_each_package_is_logged_with_what_became_of_it(market):
    assert steps(run_day(market, "-v", *GENERATE)) == [
        "planned 3 package(s) of 18 report(s) for 3 recipient(s)",
        f"orex {DAY} AAA, cut day is issued: {ARCHIVE}",
        f"orex {DAY} BBB, cut day is issued: {ARCHIVE}",
        f"orex {DAY} CCC, cut day is {WITHHELD}",
    ]
    market.today("trade_sides", trade_no=1, direction="sell", exchange_fee="2")
    market.load(update=True)
    assert steps(run_day(market, "-v", *GENERATE, "--correction"))[1:3] == [
        f"orex {DAY} AAA, cut day is unchanged: {ARCHIVE}",
        f"orex {DAY} BBB, cut day is corrected: 0_EXC_{DAY}_correction.zip",
    ]


def test_a_check_logs_what_would_be_withheld(market):
    assert steps(run_day(market, "-v", "check"))[2:] == [
        f"orex {DAY} BBB, cut day has no faults",
        f"orex {DAY} CCC, cut day would be {WITHHELD}",
    ]


def test_the_file_has_the_hand_overs_but_no_password_data_or_warning(market):
    program = "import sys; print(sys.argv); sys.exit(sys.argv[1] == 'BBB')"
    gateway = [sys.executable, "-c", program, "{recipient}", PASSWORD]
    (market.folder / "vypiska.toml").write_text(f"on_issue = {json.dumps(gateway)}")
    result = run_day(market, "-vv", "--log-file", "run.log", *GENERATE)
    log = (market.folder / "run.log").read_text("utf-8")
    assert f"INFO orex/{DAY}/AAA/{ARCHIVE} is handed over" in log
    assert f"INFO orex/{DAY}/BBB/{ARCHIVE} is not handed over" in log
    assert f"DEBUG issued orex/{DAY}/AAA/{ARCHIVE}" in log
    assert BAD_FEE in result.stderr
    assert [text for text in (PASSWORD, BAD_FEE, "WARNING") if text in log] == []


def test_the_start_of_a_pool_is_logged(market, monkeypatch, caplog):
    monkeypatch.setattr(pool_choice, "ROWS_WORTH_A_WORKER", 1)
    with caplog.at_level(logging.INFO, "vypiska"):
        market.generate(cuts=["day"], jobs=2)
    assert "started a pool of 2 processes" in caplog.messages
