"""OUT and its journal know each other, and either can be lost, moved or put back from a copy."""

import shutil
from datetime import date, datetime

import pytest

import vypiska
from tests.support import DAY, NOW, published, records, run, run_here

MONDAY = date(2026, 3, 30)
ARCHIVE = f"orex/{DAY}/AAA/0_EXC_{DAY}.zip"


@pytest.fixture
def market(market, tmp_path):
    """Monday and Tuesday have been issued, with a backup of the journal between them."""
    (tmp_path / "vypiska.toml").write_text('journal = "journal"\ngateway.folder = "gateway"')
    (tmp_path / "gateway").mkdir()
    market.settings = vypiska.Settings.read(tmp_path / "vypiska.toml")
    market.trade(trading_day=MONDAY)
    market.trade()
    assert issue(market, MONDAY).ok
    vypiska.back_up_journal(market.out, tmp_path / "backup", settings=market.settings)
    assert issue(market).ok
    shutil.rmtree(tmp_path / "gateway")
    (tmp_path / "gateway").mkdir()
    return market


def issue(market, day=DAY, **options):
    return market.generate(day, **{"cuts": ["day"], "settings": market.settings} | options)


def register(market):
    return vypiska.dispatch_register(market.out, MONDAY, until=DAY, settings=market.settings)


def numbers(market):
    forms = (f"EXC{code:02}{m}" for code in (1, 2, 3, 21, 22, 23) for m in ("", "M"))
    return [r["DOC_NO"] for f in forms for r in records(market.out, f, element="DOC_REQUISITES")]


def missing(folder):
    shutil.rmtree(folder / "journal")


def emptied(folder):
    (folder / "journal/journal.db").write_bytes(b"")


def older(folder):
    missing(folder)
    shutil.copytree(folder / "backup", folder / "journal")


@pytest.mark.parametrize("loss", [missing, emptied, older])
def test_a_lost_journal_stops_the_run_and_is_recovered(market, loss):
    before, rows, stored = published(market.out), register(market), ("--out", market.out)
    loss(market.folder)
    refused = run("generate", "--db", market.db, "--date", DAY, *stored, cwd=market.folder)
    assert refused.returncode == 1
    assert refused.stderr.endswith("or run `vypiska journal recover`\n")
    overview = vypiska.status(market.db, market.out, now=NOW, settings=market.settings)
    assert "journal recover" in overview.errors[0]
    recovered = run_here("journal", "recover", *stored, cwd=market.folder)
    assert (recovered.returncode, recovered.stderr) == (0, "")
    assert register(market) == rows
    assert {package.status for package in issue(market).packages} == {"unchanged"}
    assert (published(market.out), published(market.folder / "gateway")) == (before, {})
    assert issue(market, cuts=["main"]).ok
    assert len(set(numbers(market))) == len(numbers(market)) == 3 * 2 * 6


def test_archives_that_a_gateway_took_are_recovered_without_their_bytes(market):
    (market.out / ARCHIVE).unlink()
    missing(market.folder)
    recovery = vypiska.recover_journal(market.out, settings=market.settings)
    assert (recovery.archives, recovery.next_number) == (4, 4 * 6 + 1)
    assert recovery.warnings == ["the bytes of 1 archive(s) are gone, so they cannot be resent"]
    assert {package.status for package in issue(market).packages} == {"unchanged"}
    with pytest.raises(vypiska.DataError, match="has been gone since"):
        vypiska.resend(market.out, "AAA", DAY, "lost", settings=market.settings)


def test_manifests_alone_are_enough_with_the_database(market):
    before = published(market.out)
    missing(market.folder)
    (market.out / ".record").unlink()
    with pytest.raises(vypiska.DataError, match="does not know orex/2026-03-30/AAA/0_EXC"):
        issue(market)
    with pytest.raises(vypiska.UsageError, match="only manifests tell of 4 archive"):
        vypiska.recover_journal(market.out, settings=market.settings)
    vypiska.recover_journal(market.out, db=market.db, settings=market.settings)
    assert {package.status for package in issue(market).packages} == {"unchanged"}
    assert (published(market.out), published(market.folder / "gateway")) == (before, {})
    market.trade()
    assert {package.status for package in issue(market, correction=True).packages} == {"corrected"}
    assert len(set(numbers(market))) == len(numbers(market))


def test_a_second_journal_cannot_use_the_same_out(market):
    other = vypiska.Settings(journal=market.folder / "other")
    with pytest.raises(vypiska.DataError, match="unlike the one that filled"):
        issue(market, settings=other)
    assert not (market.folder / "other").exists()


def test_a_journal_cannot_serve_a_second_out(market):
    market.out = market.folder / "second"
    with pytest.raises(vypiska.DataError, match="is the right disk mounted"):
        issue(market, cuts=["main"])
    assert not market.out.exists()


def test_an_empty_mount_point_is_refused_and_the_moved_folder_goes_on(market):
    moved = market.out.rename(market.folder / "moved")
    market.out.mkdir()
    with pytest.raises(vypiska.DataError, match="which has lost its files"):
        issue(market, cuts=["main"])
    market.out = moved
    assert issue(market, cuts=["main"]).ok
    assert len(published(market.folder / "gateway")) == 2


def test_a_copy_left_in_the_old_place_is_refused(market):
    old, market.out = market.out, shutil.copytree(market.out, market.folder / "new")
    assert issue(market, cuts=["main"]).ok
    market.out = old
    with pytest.raises(vypiska.DataError, match="has had another"):
        issue(market, cuts=["clients"])


def test_a_backup_has_the_kept_bytes_and_needs_a_new_folder(market):
    copy = market.folder / "copy"
    backup = ("journal", "backup", "--out", market.out, "--to")
    assert run_here(*backup, copy, cwd=market.folder).returncode == 0
    for taken in (copy, market.out / "inside"):
        assert run_here(*backup, taken, cwd=market.folder).returncode == 2
    missing(market.folder)
    settings = vypiska.Settings(journal=copy)
    overview = vypiska.status(market.db, market.out, verify=True, now=NOW, settings=settings)
    assert overview.verified == 4
    assert not [error for error in overview.errors if "kept" in error or "journal" in error]


def test_pruning_removes_old_bytes_and_keeps_their_record(market):
    later = datetime(2026, 4, 20)
    assert issue(market, cuts=["main"], now=later).ok
    rows, kept = register(market), market.folder / "journal/archives"
    prune = ("journal", "prune", "--out", market.out, "--now", later, "--keep-days", 10)
    untouched = (market.folder / "journal").stat().st_mtime_ns
    assert (
        "Would remove the kept bytes of 4"
        in run_here(*prune, "--dry-run", cwd=market.folder).stdout
    )
    assert len(published(kept)) == 6
    assert (market.folder / "journal").stat().st_mtime_ns == untouched
    assert "Removed the kept bytes of 4" in run_here(*prune, cwd=market.folder).stdout
    assert [name.rpartition("/")[2] for name in published(kept)] == [f"EXC_{DAY}.zip"] * 2
    assert register(market) == rows
    assert {package.status for package in issue(market).packages} == {"unchanged"}
    overview = vypiska.status(market.db, market.out, verify=True, now=NOW, settings=market.settings)
    assert overview.verified == 2


def test_what_has_not_left_is_not_pruned(market):
    (market.folder / "gateway").rmdir()
    assert not issue(market, cuts=["main"]).ok
    options = {"keep_days": 1, "now": datetime(2027, 1, 1), "settings": market.settings}
    assert len(vypiska.prune_journal(market.out, **options)) == 4
    assert len(published(market.folder / "journal/archives")) == 2
