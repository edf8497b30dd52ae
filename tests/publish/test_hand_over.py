import json
import signal
import subprocess
import sys
import time

import psutil
import pytest

import vypiska
from tests.support import COMMAND, DAY, NOW, run, run_here

pytestmark = pytest.mark.slow

ARCHIVE = f"0_EXC_{DAY}.zip"

# Notes its arguments; fails for a recipient while a file of that name lies beside it.
GATEWAY = """
import json, os, pathlib, signal, sys
here = pathlib.Path(__file__).parent
if (here / sys.argv[1]).exists():
    sys.exit("the gateway is down")
with open(here / "calls", "a") as calls:
    print(json.dumps(sys.argv[1:]), file=calls)
os.remove(sys.argv[-1])
if (here / "crash").exists():
    os.remove(here / "crash")
    os.kill(os.getppid(), signal.SIGKILL)
print("sent")
"""


@pytest.fixture
def gateway(market, tmp_path):
    script = tmp_path / "gateway.py"
    script.write_text(GATEWAY)
    market.trade()
    market.out = tmp_path / "o u t; $(id) 'x'"
    words = [sys.executable, str(script), "{recipient}", "{venue}/{date}/{cut}"]
    (tmp_path / "vypiska.toml").write_text(f"on_issue = {json.dumps(words)}")
    return vypiska.Settings.read(tmp_path / "vypiska.toml")


def calls(market):
    return [json.loads(line) for line in (market.folder / "calls").read_text().splitlines()]


def hand_overs(market, firm):
    overview = vypiska.status(market.db, market.out, DAY, firms=[firm], now=NOW)
    (edition,) = [edition for package in overview.packages for edition in package.editions]
    return [(item.succeeded, item.output) for item in edition.hand_overs]


def test_each_archive_is_handed_over_once_with_no_shell_between(market, gateway):
    for _ in range(2):
        assert market.generate(cuts=["day"], settings=gateway).ok
    assert calls(market) == [
        [firm, f"orex/{DAY}/day", str(market.out / f"orex/{DAY}/{firm}/{ARCHIVE}")]
        for firm in ("AAA", "BBB")
    ]
    assert hand_overs(market, "AAA") == [(True, "sent")]


def test_a_failure_is_journalled_and_retried_by_any_later_run(market, gateway):
    (market.folder / "AAA").touch()
    failure = f"{sys.executable} ended with status 1: the gateway is down"
    assert market.generate(cuts=["day"], settings=gateway).errors == [
        f"orex/{DAY}/AAA/{ARCHIVE} is issued, but not handed over: {failure};"
        " the next run will try again"
    ]
    assert vypiska.status(market.db, market.out, now=NOW, settings=gateway).errors == [
        f"orex {DAY} AAA, cut day is undelivered: {ARCHIVE} is not handed over: {failure}"
    ]
    assert vypiska.status(market.db, market.out, venues=["spb"], now=NOW, settings=gateway).ok
    (market.folder / "AAA").unlink()
    assert market.generate(cuts=["day"], firms=["BBB"], settings=gateway).ok
    assert [call[0] for call in calls(market)] == ["BBB", "AAA"]
    assert hand_overs(market, "AAA") == [(False, failure), (True, "sent")]


def test_a_hand_over_is_retried_from_where_the_folder_has_been_moved(market, gateway):
    (market.folder / "AAA").touch()
    assert not market.generate(cuts=["day"], firms=["AAA"], settings=gateway).ok
    (market.folder / "AAA").unlink()
    market.out = market.out.rename(market.folder / "moved")
    assert market.generate(cuts=["day"], firms=["AAA"], settings=gateway).ok
    assert [call[-1] for call in calls(market)] == [str(market.out / f"orex/{DAY}/AAA/{ARCHIVE}")]


def test_a_correction_waits_for_its_original(market, gateway):
    (market.folder / "AAA").touch()
    market.generate(cuts=["day"], firms=["AAA"], settings=gateway)
    (market.out / f"orex/{DAY}/AAA/{ARCHIVE}").unlink()
    (market.folder / "AAA").unlink()
    market.trade()
    options = {"cuts": ["day"], "firms": ["AAA"], "settings": gateway}
    errors = market.generate(correction=True, **options).errors
    assert [error.partition("handed over: ")[2] for error in errors] == [
        "it has been taken away; --restore puts it back",
        "it waits for the edition that it corrects",
    ]
    assert market.generate(restore=True, **options).ok
    assert [call[-1].rpartition(str(DAY))[2] for call in calls(market)] == [
        ".zip",
        "_correction.zip",
    ]


def test_a_file_taken_by_an_interrupted_hand_over_is_not_sent_again(market, gateway):
    market.load()
    (market.folder / "crash").touch()
    arguments = ("generate", "--db", market.db, "--date", DAY, "--cut", "day", "--out", market.out)
    assert run(*arguments, cwd=market.folder).returncode == -9
    assert run(*arguments, cwd=market.folder).returncode == 0
    assert [call[0] for call in calls(market)] == ["AAA", "BBB"]


def test_what_was_issued_before_the_command_was_set_is_left_alone(market, gateway):
    market.generate(cuts=["day"], firms=["AAA"])
    market.generate(cuts=["day"], settings=gateway)
    assert [call[0] for call in calls(market)] == ["BBB"]


@pytest.mark.parametrize(
    ("command", "fault"),
    [
        (("no-such-program",), "cannot run no-such-program: No such file or directory"),
        (("sh", "-c", "exec sleep 30"), "sh was stopped after 1 s"),
    ],
)
def test_a_command_that_is_missing_or_hangs(market, command, fault):
    market.trade()
    settings = vypiska.Settings(on_issue=command, command_timeout=1)
    (error,) = market.generate(cuts=["day"], firms=["AAA"], settings=settings).errors
    assert fault in error


@pytest.mark.parametrize(
    ("value", "fault"),
    [
        ('"send {file}"', "on_issue has no {file}; expected one of path, venue, date"),
        ('"{recipient} {path}"', "on_issue must begin with a program"),
        ('"send \'it"', "on_issue has a quote that is never closed"),
        ('["send", 1]', "each of on_issue must be text"),
    ],
)
def test_a_faulty_command_is_refused_with_the_settings(tmp_path, value, fault):
    (tmp_path / "vypiska.toml").write_text(f"on_issue = {value}")
    with pytest.raises(vypiska.UsageError) as refusal:
        vypiska.Settings.read(tmp_path / "vypiska.toml")
    assert fault in str(refusal.value)


def test_a_command_may_leave_a_child_running(market):
    settings = vypiska.Settings(on_issue=("sh", "-c", "sleep 4 & echo sent"), command_timeout=2)
    market.trade()
    assert market.generate(cuts=["day"], firms=["AAA"], settings=settings).errors == []


def test_a_command_that_is_stopped_takes_its_children_with_it(market, tmp_path):
    script = '(sleep 1.5; touch "$0") & wait'
    command = ("sh", "-c", script, str(tmp_path / "sent"))
    market.trade()
    settings = vypiska.Settings(on_issue=command, command_timeout=1)
    (error,) = market.generate(cuts=["day"], firms=["AAA"], settings=settings).errors
    time.sleep(1)
    assert ("stopped after 1 s" in error, (tmp_path / "sent").exists()) == (True, False)


@pytest.mark.parametrize("kill", [signal.SIGTERM, signal.SIGKILL])
def test_a_killed_run_takes_its_command_with_it(market, tmp_path, kill):
    script = (
        'if [ -e pid ]; then echo "$0" >>sent; else echo "$0" >first; echo $$ >pid; sleep 60; fi'
    )
    (tmp_path / "vypiska.toml").write_text(f"on_issue = {json.dumps(['sh', '-c', script, '{id}'])}")
    market.trade()
    market.load()
    arguments = ("generate", "--db", market.db, "--date", DAY, "--cut", "day", "--firm", "AAA")
    arguments = [*map(str, arguments), "--out", "out"]
    pid = tmp_path / "pid"
    with subprocess.Popen([COMMAND, *arguments], cwd=tmp_path) as first:
        while not (pid.exists() and pid.read_text()):
            assert first.poll() is None
            time.sleep(0.02)
        command = psutil.Process(int(pid.read_text()))
        first.send_signal(kill)
    _, alive = psutil.wait_procs([command], timeout=2)
    assert [each for each in alive if each.status() != psutil.STATUS_ZOMBIE] == []
    for _ in range(2):
        assert run_here(*arguments, cwd=tmp_path).returncode == 0
    assert (tmp_path / "sent").read_text() == (tmp_path / "first").read_text()
