"""The systemd units, and what differs on Windows, as far as Linux can show it."""

import re
import shutil
import subprocess
import sys

import pytest

import vypiska
from tests.support import ROOT
from vypiska.scratch import scratch_in
from vypiska.settings import commands
from vypiska.testkit import scoring


@pytest.mark.skipif(not shutil.which("systemd-analyze"), reason="needs `systemd-analyze` on PATH")
def test_systemd_accepts_the_units():
    command = ["systemd-analyze", "verify", *sorted(ROOT.glob("deploy/*"))]
    result = subprocess.run(command, capture_output=True, text=True)
    assert (result.returncode, "vypiska" in result.stderr) == (0, False), result.stderr


def test_the_service_runs_the_crontabs_job():
    unit = (ROOT / "deploy/vypiska-night.service").read_text()
    job = re.search(r"-c '(.*)'", unit)[1].replace("$$", "$").replace("%%", r"\%")
    assert f"  {job}\n" in (ROOT / "docs/operating.md").read_text("utf-8")


@pytest.fixture
def windows(monkeypatch):
    monkeypatch.setattr(commands, "IS_WINDOWS", True)


def test_a_command_keeps_its_backslashes(windows):
    words = commands.words_of(r'"C:\Program Files\load.exe" C:\new\a.xsd \\host\share {}', "it")
    assert words == [r"C:\Program Files\load.exe", r"C:\new\a.xsd", r"\\host\share", "{}"]


def test_a_batch_file_is_run_by_its_full_name(windows, tmp_path, monkeypatch):
    (program := tmp_path / "load.cmd").write_text(f"#!{sys.executable}\nprint('loaded')")
    program.chmod(0o755)
    monkeypatch.setattr(shutil, "which", lambda name: str(tmp_path / f"{name}.cmd"))
    assert commands.run(["load", "a.xml"], 30).output == b"loaded\n"
    with pytest.raises(commands.CommandError, match="would misread 'R&D/a"):
        commands.run(["load", "R&D/a.xml"], 30)


@pytest.mark.parametrize(("status", "failure"), [(0xC0000005, "0xC0000005"), (2**32 - 1, None)])
def test_a_crash_is_no_refusal(tmp_path, monkeypatch, status, failure):
    monkeypatch.setattr(scoring, "run", lambda *_: commands.CommandResult(status, b"", b""))
    case = vypiska.KitCase(name="bad", description="", fault=vypiska.FaultKind.VALUE, files=[])
    found = scoring._attempt(["load", "{}"], tmp_path, case, 1).failure
    assert found == (failure and f"crashed, with status {failure}")


def test_results_are_made_in_a_folder_with_ordinary_permissions(tmp_path):
    (usual := tmp_path / "usual").mkdir()
    with scratch_in(tmp_path) as scratch:
        assert scratch.stat().st_mode == usual.stat().st_mode
    assert list(tmp_path.iterdir()) == [usual]
