import json
import re
import shlex
import shutil
import sys
from dataclasses import replace

import pytest
from lxml import etree

import vypiska
from tests.examples import run_examples
from tests.support import ROOT, run_here
from vypiska.testkit.matching import Matcher, rows_in

pytestmark = pytest.mark.slow


def test_the_guide_leads_to_an_importer_that_passes(tmp_path):
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    page = (ROOT / "docs/participants.md").read_text("utf-8")
    for name, text in re.findall(r"`([\w.]+)`:\n\n```\w+\n(.*?)```", page, re.DOTALL):
        (tmp_path / name).write_text(text, "utf-8")
    printed = run_examples("docs/participants.md", tmp_path)
    assert "FAILED EXC03 missing-volume" in printed and "exit status 1" in printed
    assert printed.endswith("Passed: 31 of 31 cases\n")
    assert "1 passed" in printed and "Valid: " in printed and "No mismatch" in printed
    (form,) = vypiska.Kit.read(tmp_path / "kit").forms
    assert printed.splitlines()[-3].split()[-1] == str(len(form.columns))
    suite = etree.parse(tmp_path / "scorecard.xml").getroot()
    assert (suite.get("tests"), suite.get("failures")) == ("31", "0")
    example = (ROOT / "examples/importer.py").read_text("utf-8")
    assert len(example.splitlines()) <= 30
    assert example in (ROOT / "docs/participants.md").read_text("utf-8")


@pytest.fixture
def small(kit, tmp_path):
    """Two good cases and a bad one, in a folder whose name a shell would mangle."""
    folder = tmp_path / "my $kit; {}"
    form = next(form for form in kit.forms if form.code == "EXC03")
    cases = [case for case in form.cases if case.name in ("typical", "longest", "truncated")]
    shutil.copytree(kit.folder / form.folder, folder / form.folder)
    index = replace(kit, forms=[replace(form, cases=cases)]).as_json()
    (folder / "index.json").write_text(index, "utf-8")
    return folder


ROWS = 'cat "${1%/*}/expected.jsonl"'


@pytest.mark.parametrize(
    ("script", "failures"),
    [
        (f'echo reading; echo "{{" >&2; {ROWS}', [None, None, None]),
        ("true", [None, None, "accepted it. The file breaks off"]),
        ("echo why >&2; exit 3", ["refused it, with status 3: why"] * 2 + [None]),
        ("kill -TERM $$", ["died by signal 15"] * 3),
        ("exit 139", ["died by signal 11"] * 3),
        (f"{ROWS} >/dev/null && echo '{{'", ["printed a line, 1, that is not JSON"] * 2 + [None]),
        (
            f'case "$1" in *longest*) ;; *) {ROWS};; esac',
            [None, "printed 0 rows, expected 1", None],
        ),
        (
            f'test -e "${{1%/*}}/expected.jsonl" && {ROWS} | sed \'s/"9\\{{20\\}}"/1e20/\'',
            [None, f"printed TradeNo in row 1 as '1e20', expected '{'9' * 20}'", None],
        ),
    ],
)
def test_an_importer_is_judged_by_its_ending_and_its_rows(small, script, failures):
    card = vypiska.run_testkit(small, ["sh", "-c", script, "importer", "{}"])
    for score, failure in zip(card.scores, failures, strict=True):
        assert score.failure.startswith(failure) if failure else score.failure is None
    assert card.ok == (not any(failures))


def test_a_hang_is_a_failure_and_no_refusal(small):
    card = vypiska.run_testkit(small, "sh -c 'sleep 60' {}", timeout=0.05)
    assert [score.failure for score in card.scores] == ["hung, and was stopped after 0.05 s"] * 3


@pytest.mark.parametrize(
    ("command", "message"),
    [
        ("true", "and then {} for the file"),
        ("", "needs a program"),
        ("true '{}", "never closed"),
        ("./no-such-importer {}", "cannot run ./no-such-importer"),
    ],
)
def test_a_command_that_cannot_run_is_a_wrong_call(small, command, message):
    with pytest.raises(vypiska.UsageError, match=message):
        vypiska.run_testkit(small, command)


@pytest.mark.parametrize(
    ("printed", "differs"),
    [
        ('{"price": 0.10, "vol": "003", "isin": "007", "date2": "31.08.2026"}', None),
        ('{"PRICE": 1e-1, "date2": "2026-08-31", "comm_buy": "", "mine": 1}', None),
        ('{"price": 0.10000000000000001}', "price"),
        ('{"price": NaN}', "price"),
        ('{"price": "sNaN"}', "price"),
        ('{"price": null}', "price"),
        ('{"isin": 7}', "isin"),
        ('{"isin": "007 "}', "isin"),
        ('{"vol": [3]}', "vol"),
        ('{"comm_buy": "x"}', "comm_buy"),
        ('{"date2": "2026-08-30"}', "date2"),
        ('{"mine": 1}', "none of the form's columns"),
    ],
)
def test_rows_are_compared_by_value(kit, printed, differs):
    form = next(form for form in kit.forms if form.code == "f04")
    row = {"price": "0.1", "vol": "3", "isin": "007", "date2": "2026-08-31", "comm_buy": None}
    rows = rows_in(printed.encode())
    found = Matcher(form, rows).difference(rows, rows_in(json.dumps(row).encode()))
    assert differs in found if differs else found is None


ONLY_NUMBERS = """
import json, pathlib, sys
for line in (pathlib.Path(sys.argv[1]).parent / "expected.jsonl").open(encoding="utf-8"):
    print(json.dumps({"deal": json.loads(line)["TradeNo"]}))
"""


def test_columns_are_mapped_named_and_required_and_cases_waived(small):
    command = shlex.join([sys.executable, "-c", ONLY_NUMBERS, "{}"])
    call = ("testkit", "--out", small, "--run", command, "--column", "TradeNo=deal")
    lenient = run_here(*call)
    assert lenient.returncode == 0
    (line,) = (line for line in lenient.stdout.splitlines() if line.startswith("Not compared"))
    assert "Price, Quantity, Value" in line and " TradeNo," not in line
    strict = run_here(*call, "--require", "price", "--require", "TradeNo")
    assert "the importer never prints Price\n" in strict.stdout
    assert (strict.returncode, strict.stdout.splitlines()[-1]) == (1, "Not passed: 2 of 3 cases")
    waived = run_here(*call, "--require", "all", "--waive", "typical", "--waive", "EXC03:longest")
    assert (waived.returncode, waived.stdout.splitlines()[-1]) == (
        0,
        "Passed: 1 of 3 cases, 2 waived",
    )
    assert run_here(*call, "--waive", "typicall").returncode == 2


STORE = """
import json, pathlib, sys, vypiska
store = pathlib.Path(sys.argv[2], "rows")
with store.open("a") as file:
    for row in vypiska.read(sys.argv[1]):
        print(json.dumps({"TradeNo": row["TradeNo"], "BuySell": row["BuySell"]}), file=file)
print(*{combine}(store.read_text().splitlines()), sep="\\n")
"""


@pytest.mark.parametrize(("combine", "failed"), [("set", []), ("list", ["sent-twice"])])
def test_a_store_is_judged_after_each_delivery(kit, tmp_path, combine, failed):
    form = next(form for form in kit.forms if form.code == "SEM03")
    cases = [case for case in form.cases if case.name in ("sent-twice", "two-cuts")]
    shutil.copytree(kit.folder / form.folder, tmp_path / form.folder)
    (tmp_path / "index.json").write_text(
        replace(kit, forms=[replace(form, cases=cases)]).as_json(), "utf-8"
    )
    program = STORE.replace("{combine}", combine)
    card = vypiska.run_testkit(tmp_path, [sys.executable, "-c", program, "{}", "{state}"])
    assert (len(card.scores), [score.case for score in card.scores if score.failure]) == (2, failed)
