"""The installed command."""

import contextlib
import json
import os
import shutil
import subprocess
import sys

import pytest

import vypiska
from tests.support import COMMAND, published, run, run_here


def generate(db, out, *more, by=run, **options):
    usual = ("--date", "2026-03-31", "--now", "2026-04-01T03:00:00", "--venue", "orex")
    return by("generate", "--db", db, "--out", out, *usual, *more, **options)


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["--firm", "FIRM01"], "there is no admitted firm FIRM01; did you mean FIRM"),
        (["--firm", "FIRM005"], "FIRM005 is a sub-firm: its rows go to FIRM001"),
        (["--form", "EXC3"], "there is no form EXC3; did you mean EXC"),
        (["--form", "EXC03", "--cut", "main"], "EXC03 is not in the venues and cuts"),
        (["--venue", "nyse"], "there is no venue nyse; expected one of orex"),
        (["--cut", "noon"], "there is no cut noon; expected one of main, day, clients"),
        (["--date", "2026-04-29"], "the database has no trading on 2026-04-29 for orex"),
        (["--date", "2026-02-30"], "--date: '2026-02-30' is not a date"),
        (["--date", "2026-03-31..2026-03-01"], "the period ends on 2026-03-01, before it begins"),
        (["--date", "0026-03-01..2026-03-31"], "--date: '0026-03-01' is not a date"),
        (["--max-records", "0"], "--max-records must be a whole number, 1 or more"),
        (["--lang", "de"], "there is no language de"),
        (["--db", "typo.db"], "there is no database at typo.db"),
        (["--config", "none.toml"], "cannot read the settings in none.toml"),
    ],
)
def test_a_wrong_call_gets_one_line_and_writes_nothing(typical_db, tmp_path, arguments, message):
    result = generate(typical_db, "out", *arguments, by=run_here, cwd=tmp_path)
    (line,) = result.stderr.splitlines()
    assert line.startswith(f"error: {message}")
    assert (result.returncode, result.stdout, list(tmp_path.iterdir())) == (2, "", [])


def test_a_file_that_is_no_database_gets_one_line(tmp_path):
    (tmp_path / "notes.db").write_text("not a database, " * 20)
    result = generate("notes.db", "out", cwd=tmp_path)
    assert (result.returncode, result.stderr) == (
        2,
        "error: cannot open notes.db: file is not a database\n",
    )


def test_a_withheld_package_exits_1_with_json_on_stdout(market):
    market.firm("CCC", edo_code="ЭДО")
    market.trade()
    market.load()
    result = generate(market.db, market.out, "--cut", "clients", "--json")
    packages = json.loads(result.stdout)["packages"]
    assert [(p["recipient"], p["status"]) for p in packages] == [
        ("AAA", "issued"),
        ("BBB", "issued"),
        ("CCC", "withheld"),
    ]
    assert result.returncode == 1
    assert "table memberships, row (firm_id=CCC), column edo_code" in result.stderr


@pytest.mark.slow
def test_the_bytes_do_not_depend_on_the_zone_the_locale_or_the_process(typical_db, tmp_path):
    other = {"TZ": "America/Los_Angeles", "LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONHASHSEED": "1"}
    generate(typical_db, tmp_path / "one", env={"TZ": "Asia/Tokyo"})
    generate(typical_db, tmp_path / "two", "--now", "2026-04-01T00:00:00Z", env=other)
    assert published(tmp_path / "one") == published(tmp_path / "two") != {}


def test_the_settings_file_is_read_and_flags_win(market, tmp_path):
    market.trade()
    market.load()
    (tmp_path / "vypiska.toml").write_text('lang = "en"\n[venues.orex]\nsender_name = "Test"\n')
    generate(market.db, market.out, "--lang", "ru", by=run_here, cwd=tmp_path)
    assert market.records("EXC03", element="DOC_REQUISITES")[0]["SENDER_NAME"] == "Test"
    assert market.records("EXC03", element="DOC_INFO")[0]["ReportLang"] == "RU"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("max_record = 5", "max_record is not a setting"),
        ('max_records = "5"', "max_records must be a whole number, 1 or more"),
        (
            '[venues.orex]\nready_at.main = "7 pm"',
            "venues.orex.ready_at.main: '7 pm' is not a time",
        ),
        ("lang = ", "is not TOML"),
    ],
)
def test_a_faulty_setting_is_named(tmp_path, text, message):
    (tmp_path / "s.toml").write_text(text)
    with pytest.raises(vypiska.UsageError, match=message):
        vypiska.Settings.read(tmp_path / "s.toml")


@pytest.mark.slow
def test_the_demo_can_be_run_twice(sample_out, tmp_path):
    shutil.copytree(sample_out, tmp_path / "out")
    second = run_here("demo", cwd=tmp_path)
    assert (second.returncode, second.stderr) == (0, "")
    assert "Nothing new was issued." in second.stdout


@pytest.mark.skipif(sys.platform == "win32", reason="needs a pseudo-terminal")
@pytest.mark.slow
def test_a_terminal_gets_a_progress_bar(market):
    market.trade()
    market.load()
    screen, terminal = os.openpty()
    environment = os.environ | {"TERM": "xterm"}
    command = [COMMAND, "generate", "--db", market.db, "--date", "2026-03-31", "--out", market.out]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=terminal, env=environment):
        os.close(terminal)
        shown = b""
        with os.fdopen(screen, "rb", buffering=0) as stream, contextlib.suppress(OSError):
            while chunk := stream.read(4096):
                shown += chunk
    assert b"Packages" in shown


def test_forms_lists_and_describes():
    assert "EXC82" in [form["code"] for form in json.loads(run_here("forms", "--json").stdout)]
    (line,) = [
        line for line in run_here("forms", "exc03").stdout.splitlines() if "@Balance" in line
    ]
    assert line.split()[:4] == ["RECORDS@Balance", "decimal(28,8)", "yes", "trades.quantity"]


def test_help_imports_nothing_heavy():
    result = run("generate", "--help", env={"PYTHONPROFILEIMPORTTIME": "1"})
    assert "Example: vypiska generate" in result.stdout
    assert not any(name in result.stderr for name in ("sqlalchemy", "jinja2", "lxml", "rich."))


def test_every_public_name_is_documented():
    assert [name for name in vypiska.__all__ if not getattr(vypiska, name).__doc__] == []
