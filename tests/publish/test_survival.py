"""Real processes that are killed, run out of room, lose their database or get in another's way."""

import gc
import multiprocessing
import os
import resource
import shlex
import shutil
import signal
import subprocess
import sys
from datetime import timedelta
from itertools import count

import pytest

import vypiska
from tests.support import COMMAND, DAY, NOW, published, records, run, total

pytestmark = pytest.mark.slow

FORK = multiprocessing.get_context("fork")
LATER = NOW + timedelta(hours=1)
# Between any two of these calls, at most one thing on disk or in the journal changes for good.
STEPS = (os.fsync, os.replace, os.rmdir)


@pytest.fixture
def undisturbed(market):
    market.trade()
    assert market.generate(cuts=["main"]).ok
    wanted = published(market.out)
    shutil.rmtree(market.out)
    return wanted


def in_another_process(market, watch=None, **options):
    def work():
        sys.setprofile(watch)
        assert market.generate(cuts=["main"], **options).ok

    process = FORK.Process(target=work)
    process.start()
    return process


def killed_at(step):
    steps = count()

    def watch(frame, event, function):
        is_step = event == "c_call" and (function in STEPS or function.__name__ == "executemany")
        if is_step and next(steps) == step:
            os.kill(os.getpid(), signal.SIGKILL)

    return watch


def assert_only_whole_files(out, wanted):
    for name, data in published(out).items():
        assert name.endswith("manifest.json") or data == wanted[name]


def test_after_a_kill_at_any_step_the_next_run_gives_the_same_bytes(market, undisturbed):
    for step in count():
        process = in_another_process(market, killed_at(step))
        process.join()
        if process.exitcode == 0:
            break
        assert process.exitcode == -signal.SIGKILL
        assert_only_whole_files(market.out, undisturbed)
        # A gateway takes what has appeared, which must then not be sent again.
        taken = {name: data for name, data in published(market.out).items() if ".zip" in name}
        for name in taken:
            (market.out / name).unlink()
        # Nor does it matter that the folder has been moved.
        if market.out.exists():
            market.out = market.out.rename(market.folder / f"moved-{step}")
        # Once anything has gone out, even the time of the second run changes nothing.
        assert market.generate(cuts=["main"], now=LATER if taken else NOW).ok
        rest = published(market.out)
        assert not rest.keys() & taken.keys()
        assert rest | taken == undisturbed
        assert not (market.out / ".work").exists()
        shutil.rmtree(market.out)
    assert step > 20


@pytest.mark.parametrize("room", [0, 3_000, 40_000])
def test_a_run_that_cannot_write_is_finished_by_the_next(market, undisturbed, room):
    command = [COMMAND, "generate", "--db", market.db, "--date", str(DAY), "--cut", "main"]
    failed = subprocess.run(
        [*command, "--out", market.out, "--now", str(NOW)],
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (room, room)),
        env=os.environ | {"PYTHONDONTWRITEBYTECODE": "1"},
        capture_output=True,
        text=True,
    )
    assert failed.returncode in (1, 2)
    assert len(failed.stderr.splitlines()) == 1
    assert_only_whole_files(market.out, undisturbed)
    assert market.generate(cuts=["main"]).ok
    assert published(market.out) == undisturbed


def can_mount():
    probe = ["unshare", "-Urm", "mount", "-t", "tmpfs", "none", "/mnt"]
    return shutil.which("unshare") and not subprocess.run(probe, capture_output=True).returncode


@pytest.mark.skipif(not can_mount(), reason="a small file system cannot be mounted here")
@pytest.mark.parametrize("journal", ["", 'journal = "journal"'])
def test_a_disk_that_fills_half_way_loses_nothing(market, undisturbed, journal):
    (market.folder / "vypiska.toml").write_text(journal)
    generate = shlex.join(
        [COMMAND, "generate", "--db", str(market.db), "--date", str(DAY), "--cut", "main"]
    )
    script = f"""
        mkdir disk && mount -t tmpfs -o size={12 if journal else 60}k none disk
        {generate} --out disk/out --now '{NOW}' 2>errors; echo $? >status; cp -r disk/out full
        mount -o remount,size=10m disk
        {generate} --out disk/out --now '{LATER}' && cp -r disk/out mended
    """
    subprocess.run(["unshare", "-Urm", "sh", "-c", script], cwd=market.folder, check=True)
    assert (market.folder / "status").read_text() == "1\n"
    (error,) = (market.folder / "errors").read_text().splitlines()
    assert "No space left on device" in error or "disk is full" in error
    assert_only_whole_files(market.folder / "full", undisturbed)
    mended = published(market.folder / "mended")
    assert mended.keys() == undisturbed.keys()
    assert not journal or mended == undisturbed


@pytest.fixture
def paused_run(market):
    """Starts a run that waits after its first package, until it is let go."""

    def start():
        reached, go_on = FORK.Event(), FORK.Event()

        def progress(done, total):
            if done == 1:
                reached.set()
                go_on.wait(60)

        process = in_another_process(market, progress=progress)
        assert reached.wait(60)

        def finish():
            go_on.set()
            process.join()
            return process.exitcode

        return finish

    return start


def test_two_runs_at_once_do_not_both_issue(market, undisturbed, paused_run):
    finish = paused_run()
    second = run("generate", "--db", market.db, "--date", DAY, "--out", market.out)
    assert finish() == 0
    assert (second.returncode, second.stderr) == (1, f"error: another run is using {market.out}\n")
    assert published(market.out) == undisturbed


def test_a_load_during_a_run_is_not_seen_by_it(market, undisturbed, paused_run):
    finish = paused_run()
    market.trade(price="7")
    assert run("load", "--db", market.db, market.save()).returncode == 0
    assert finish() == 0
    assert published(market.out) == undisturbed
    assert market.generate(cuts=["main"], correction=True).ok
    assert total(records(market.out, "EXC03M", "BBB"), "Value") == 107


# The driver warns of the cursor that it could not close on the dead connection.
@pytest.mark.filterwarnings("ignore:.*ServerCursor:ResourceWarning")
def test_a_lost_connection_is_one_line_and_the_next_run_finishes(postgres, market, undisturbed):
    def cut_the_line(done, total):
        if done == 1:
            postgres.execute(
                "SELECT pg_terminate_backend(pid, 5000) FROM pg_stat_activity"
                " WHERE datname LIKE 'market%'"
            )

    with pytest.raises(vypiska.DataError, match=r"^postgresql.*connection[^\n]*$"):
        market.generate(cuts=["main"], progress=cut_the_line)
    gc.collect()
    assert len(list(market.out.glob("orex/*/*/*.zip"))) == 1
    assert_only_whole_files(market.out, undisturbed)
    assert market.generate(cuts=["main"], now=LATER).ok
    assert published(market.out) == undisturbed
