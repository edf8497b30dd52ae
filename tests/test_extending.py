"""The guide's own form and venue, with the venue built and installed as a wheel."""

import json
import os
import re
import subprocess
import sys
from urllib.request import urlopen

import pytest

from tests.examples import run_examples
from tests.support import COMMAND, DAY, ROOT, run

pytestmark = pytest.mark.slow

DATA = ("--db", "example.db")
ARCHIVE = f"example-out/example/{DAY}/NORD/COSTS_{DAY}.zip"


def write_guide(folder):
    page = (ROOT / "docs/extending.md").read_text("utf-8")
    for name, text in re.findall(r"`([\w/.-]+)`:\n\n```\w+\n(.*?)```", page, re.DOTALL):
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        (folder / name).write_text(text, "utf-8")
    with pytest.MonkeyPatch.context() as patch:
        # The wheel goes to a folder of its own, so that the other tests do not see the venue.
        patch.setenv("BASH_FUNC_pip%%", '() { command pip "$@" --target site; }')
        patch.setenv("PYTHONPATH", str(folder / "site"))
        (folder / "printed").write_text(run_examples("docs/extending.md", folder), "utf-8")


@pytest.fixture
def guide(built_once, monkeypatch):
    folder = built_once("extending", write_guide)
    monkeypatch.setenv("PYTHONPATH", str(folder / "site"))
    monkeypatch.chdir(folder)
    return folder


def test_the_guide_prints_each_side_with_its_fee(guide):
    _, own, example = (
        (guide / "printed").read_text("utf-8").split("Date,Firm,TradeNo,BuySell,Fee\n")
    )
    sides = (ROOT / "sample_db/trade_sides.spb.csv").read_text("utf-8").splitlines()[1:]
    assert own.startswith(f"{DAY},NORD,1,")
    assert len(example.splitlines()) == len(sides)
    assert example.startswith(f"{DAY},NORD,1,B,0.29\n")


@pytest.mark.parametrize(
    ("command", "status", "said"),
    [
        ("forms", 0, "COSTS"),
        ("forms COSTS", 0, "trade_sides.exchange_fee"),
        (f"check --db example.db --date {DAY}", 0, "Ready"),
        (f"status --db example.db --out example-out --date {DAY} --verify", 0, "example"),
        ("migrate --db example.db --out example-out", 0, "already has format"),
        ("dump --db example.db --out {tmp}/tables", 0, "trade_sides"),
        ("validate example-out --strict", 0, "Valid: "),
        ("reconcile example-out", 0, "example is skipped: it offers no reconciliation"),
        (f"diff {ARCHIVE} {ARCHIVE}", 0, "No record differs"),
        (f"print {ARCHIVE} --out {{tmp}}/costs.txt", 0, "costs.txt"),
        ("starter --out {tmp}/first.xlsx", 0, "first.xlsx"),
        ("demo --out {tmp}/demo", 0, "Issued"),
        (f"simulate --db {{tmp}}/a.db --date {DAY} --trades 5", 0, "example is skipped"),
        (f"simulate --db {{tmp}}/a.db --date {DAY} --venue example", 2, "offers no simulation"),
        ("testkit --out {tmp}/kit --venue example", 2, "offers no simulation"),
        ("testkit --out {tmp}/kit --form FEES", 0, "orex"),
        (
            f"extract orders --db example.db --out {{tmp}}/out --firm NORD --from {DAY} --to {DAY}"
            " --venue example",
            2,
            "example",
        ),
    ],
)
def test_every_command_serves_or_skips_the_venue(guide, tmp_path, command, status, said):
    result = run(*command.format(tmp=tmp_path).split())
    assert result.returncode == status, result.stderr
    assert said in result.stdout + result.stderr


def test_a_whole_test_kit_skips_the_venue(guide, tmp_path):
    result = run("testkit", "--out", tmp_path / "kit", "--json")
    assert result.stderr.count("example is skipped") == 1
    assert {form["venue"] for form in json.loads(result.stdout)["forms"]} >= {"orex", "spb"}


def test_the_viewer_shows_the_venue(guide):
    command = [COMMAND, "serve", "--out", "example-out", *DATA, "--port", "0"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            root = re.search(r"http://\S+(?=/ )", server.stdout.readline())[0]
            seen, waiting = set(), ["/"]
            while waiting and len(seen) < 60:
                seen.add(link := waiting.pop(0))
                with urlopen(root + link) as answer:
                    page = answer.read().decode(errors="replace")
                links = re.findall(r'(?:href|src)="(/[^"?#]*(?:example|COSTS)[^"?#]*)"', page)
                waiting += sorted(set(links) - seen - set(waiting))
        finally:
            server.terminate()
    assert any(f"COSTS_{DAY}.zip" in link for link in seen)


def test_the_product_works_with_a_venue_deleted(tmp_path):
    for kind in ("generator", "templates", "schemas", "calendars", "sample_db"):
        subprocess.run(["cp", "-r", ROOT / kind, tmp_path], check=True)
    gone = ("generator/vypiska/venues/orex", "templates/orex", "schemas/orex")
    subprocess.run(["rm", "-r", *gone], cwd=tmp_path, check=True)
    result = subprocess.run(
        [sys.executable, "-m", "vypiska", "demo"],
        cwd=tmp_path,
        env=os.environ | {"PYTHONPATH": str(tmp_path / "generator")},
        capture_output=True,
        encoding="utf-8",
    )
    assert result.returncode == 0, result.stderr
    assert "the venue orex is skipped" in result.stderr
    venues = {path.name for path in (tmp_path / "out").glob("[!.]*")}
    assert venues == {"moex-fx", "spb", "moex-equities", "moex-derivatives"}
