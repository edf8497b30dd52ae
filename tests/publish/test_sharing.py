"""A run that is shared among processes gives what one process gives."""

import os
import signal
import subprocess
import sys
import time
from dataclasses import replace
from pathlib import Path

import psutil
import pytest

import vypiska
from tests.support import DAY, NOW, published
from vypiska.publish.building import archive_builder
from vypiska.publish.parallel import pool_choice, scheduler


@pytest.fixture
def eager(monkeypatch):
    """Treats a small day as a large one. Gives the tasks that were handed out, by name."""
    monkeypatch.setattr(pool_choice, "ROWS_WORTH_A_WORKER", 1)
    monkeypatch.setattr(scheduler, "SMALLEST_SLICE", 3)
    monkeypatch.setattr(scheduler, "_TASKS_A_WORKER", 40)
    tasks, make = [], scheduler.methodcaller
    monkeypatch.setattr(
        scheduler, "methodcaller", lambda *call: tasks.append(call[0]) or make(*call)
    )
    return tasks


def without_paths(outcome):
    return replace(outcome, packages=[replace(package, path=None) for package in outcome.packages])


def workers():
    return [child for child in psutil.Process().children() if "popen_loky" in str(child.cmdline())]


@pytest.fixture
def busy(market):
    """Trade numbers of one and two digits, interleaved over blocks that sort in every way."""
    market.instrument("ARF", security_type="ordinary_share", currency="USD")
    market.add("currencies", currency="USD", name="Доллар США")
    market.add("exchange_rates", day=DAY, currency="USD", rate=80)
    for number in range(1, 41):
        code = ("SHR", "ARF")[number % 2]
        side = market.order(
            number, instrument_id=code, comment="bell\a" if number % 9 == 0 else "note"
        )
        side["subaccount"] = ("", "0002", "0001")[number % 3]
        market.trade(buy=side, price=number, instrument_id=code)
    market.load()
    return market


@pytest.mark.parametrize("limits", [{"max_records": 7}, {"max_bytes": 4000}])
def test_slices_join_into_the_same_volumes_and_warnings(busy, eager, tmp_path, limits):
    alone = vypiska.generate(busy.db, DAY, tmp_path / "alone", now=NOW, jobs=1, **limits)
    assert "render_slice" not in eager
    assert (len(alone.warnings), alone.errors) == (8, [])
    assert without_paths(busy.generate(jobs=2, **limits)) == without_paths(alone)
    assert eager.count("render_slice") > 8
    assert published(busy.out) == published(tmp_path / "alone")
    assert workers() == []


@pytest.mark.slow
def test_every_venue_is_the_same_from_two_processes(typical_db, typical_out, eager, tmp_path):
    assert vypiska.generate(typical_db, DAY, tmp_path, now=NOW, max_records=150, jobs=2).ok
    assert "render_slice" in eager
    assert published(tmp_path) == published(typical_out)


def test_a_fault_in_a_slice_names_its_row(busy, eager):
    busy.trade(price="1.123456789", settle_date="2026-04-02")
    busy.load()
    shared, alone = (vypiska.check(busy.db, DAY, cuts=["day"], jobs=jobs) for jobs in (2, 1))
    assert "render_slice" in eager
    assert shared == alone
    assert "trade_no=41), column price" in shared.errors[-1]


def test_a_small_run_starts_no_process_and_renders_the_market_once(busy, monkeypatch):
    seen, forms, render = [], [], archive_builder.ReportRenderer.render_market
    monkeypatch.setattr(
        archive_builder.ReportRenderer,
        "render_market",
        lambda d, at: forms.append(d.form.code) or render(d, at),
    )
    busy.generate(cuts=["day"], jobs=8, progress=lambda *_: seen.extend(workers()))
    assert (seen, forms) == ([], ["EXC21", "EXC22", "EXC23"])


@pytest.mark.slow
def test_a_load_before_the_workers_begin_is_not_seen_by_them(busy, eager, tmp_path):
    vypiska.generate(busy.db, DAY, tmp_path / "alone", now=NOW, jobs=1)

    def load_more(done, total):
        if done == 0:
            busy.trade()
            busy.load()

    assert busy.generate(jobs=2, progress=load_more).ok
    assert published(busy.out) == published(tmp_path / "alone")


@pytest.mark.slow
def test_a_dead_worker_is_one_line_and_the_next_run_finishes(busy, eager, tmp_path):
    vypiska.generate(busy.db, DAY, tmp_path / "alone", now=NOW, jobs=1)
    with pytest.raises(vypiska.DataError, match=r"^a worker process has died; the next run will"):
        busy.generate(jobs=2, progress=lambda done, _: done == 1 and workers()[0].kill())
    assert busy.generate(jobs=1).ok
    assert published(busy.out) == published(tmp_path / "alone")


# With no guard for `__main__`, as people write their scripts.
KILLED_SCRIPT = """
import datetime, os, psutil, sys, vypiska
from vypiska.publish.parallel import pool_choice
pool_choice.ROWS_WORTH_A_WORKER = 1

def die(done, total):
    if done == 1:
        print(*(child.pid for child in psutil.Process().children()), flush=True)
        os.kill(os.getpid(), 9)

vypiska.generate(sys.argv[1], datetime.date(2026, 3, 31), sys.argv[2], jobs=2, progress=die)
"""


@pytest.mark.slow
def test_workers_neither_outlive_a_killed_run_nor_hold_up_the_next(busy, tmp_path):
    (tmp_path / "script.py").write_text(KILLED_SCRIPT)
    command = [sys.executable, tmp_path / "script.py", busy.db, busy.out]
    with subprocess.Popen(command, stdout=subprocess.PIPE, stderr=subprocess.DEVNULL) as killed:
        children = killed.stdout.readline().split()
        assert killed.wait() == -signal.SIGKILL
        assert busy.generate(jobs=1).ok
        # The pipe closes when the last process that inherited it has gone.
        assert (len(children) >= 2, killed.stdout.read()) == (True, b"")


@pytest.fixture
def cluster():
    from distributed import LocalCluster

    loopback = {"host": "127.0.0.1", "dashboard_address": "127.0.0.1:0"}
    with LocalCluster(n_workers=0, threads_per_worker=1, silence_logs=100, **loopback) as running:
        yield running


def start_worker(cluster):
    loopback = ("--host", "127.0.0.1", "--no-dashboard", "--no-nanny", "--nthreads", "2")
    command = [Path(sys.executable).with_name("dask"), "worker", cluster.scheduler_address]
    return subprocess.Popen([*command, *loopback], stderr=subprocess.DEVNULL, cwd="/")


@pytest.mark.filterwarnings("ignore")
def test_a_cluster_gives_the_same_bytes_though_a_worker_is_killed(
    postgres, busy, eager, cluster, tmp_path
):
    vypiska.generate(busy.db, DAY, tmp_path / "alone", now=NOW, jobs=1, max_records=7)
    started = [start_worker(cluster) for _ in range(2)]
    try:
        cluster.wait_for_workers(2, timeout=60)

        def kill_one(done, total):
            if done == 1:
                os.kill(started[0].pid, signal.SIGKILL)

        options = {"scheduler": cluster.scheduler_address, "max_records": 7}
        outcome = busy.generate(**options, progress=kill_one)
        assert [package.status for package in outcome.packages] == ["issued"] * 6
        assert "render_slice" in eager
        assert published(busy.out) == published(tmp_path / "alone")
        assert {package.status for package in busy.generate(**options).packages} == {"unchanged"}
        time.sleep(0.2)
        assert postgres.execute("SELECT pid FROM pg_stat_activity WHERE datname ~ 'market'") == []

        impatient = vypiska.Settings(cluster_timeout=1)
        options |= {"recheck": True, "progress": lambda *_: started[1].kill()}
        with pytest.raises(vypiska.VypiskaError, match=r"has no workers left|has had no worker"):
            busy.generate(**options, settings=impatient)
    finally:
        for worker in started:
            worker.kill()
            worker.wait()


@pytest.mark.filterwarnings("ignore")
def test_a_cluster_that_has_no_workers_or_is_gone(postgres, busy, cluster):
    options = {
        "scheduler": cluster.scheduler_address,
        "settings": vypiska.Settings(cluster_timeout=1),
    }
    with pytest.raises(vypiska.UsageError, match=r"has had no worker for 1 s$"):
        busy.generate(**options)
    cluster.close()
    with pytest.raises(vypiska.UsageError, match=r"^there is no Dask scheduler at tcp://127"):
        busy.generate(**options)
    assert published(busy.out) == {}


@pytest.mark.filterwarnings("ignore")
def test_a_cluster_whose_last_worker_goes_as_the_run_starts(
    postgres, busy, eager, cluster, monkeypatch
):
    def finds_one_once(*_, **__):
        monkeypatch.setattr("distributed.Client.wait_for_workers", usual)

    usual = pytest.importorskip("distributed").Client.wait_for_workers
    monkeypatch.setattr("distributed.Client.wait_for_workers", finds_one_once)
    impatient = vypiska.Settings(cluster_timeout=1)
    with pytest.raises(vypiska.DataError, match="has no workers left"):
        busy.generate(scheduler=cluster.scheduler_address, settings=impatient)
    assert published(busy.out) == {}


def test_a_cluster_cannot_share_a_sqlite_file(typical_db, tmp_path):
    with pytest.raises(vypiska.UsageError, match="`scheduler` needs PostgreSQL"):
        vypiska.generate(typical_db, DAY, tmp_path, scheduler="tcp://127.0.0.1:1")
