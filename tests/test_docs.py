import os
import re
import subprocess
import sys

import pytest

from tests.examples import run_examples
from tests.reference_pages import pages
from tests.support import DAY, ROOT, flattened, members, records

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.slow
def test_the_readme_leads_to_a_package_of_ones_own(tmp_path):
    run_examples("README.md", tmp_path)
    assert records(tmp_path / "my-out", "EXC03", "MYFIRM")
    assert records(tmp_path / "real-out", "EXC03", "NORD")


@pytest.mark.slow
def test_the_russian_readme_leads_to_a_spreadsheet(tmp_path):
    assert "Valid: 13 documents" in run_examples("README.ru.md", tmp_path)
    assert (tmp_path / "trades.xlsx").is_file()


@pytest.mark.slow
def test_the_smallest_input_gives_a_report(tmp_path):
    run_examples("docs/loading.md", tmp_path)
    (record,) = records(tmp_path / "out", "EXC03", "BUYER")
    assert (record["Quantity"], record["Value"]) == ("3", "7503")


@pytest.mark.slow
def test_the_printing_page_prints(tmp_path):
    run_examples("docs/printing.md", tmp_path)
    assert (tmp_path / "trades.pdf").read_bytes().startswith(b"%PDF")
    assert "Страница 1 из" in (tmp_path / "package.txt").read_text("utf-8")


@pytest.mark.slow
def test_the_python_page_begins_with_a_package(tmp_path, monkeypatch):
    page = (ROOT / "docs/python.md").read_text("utf-8")
    monkeypatch.chdir(tmp_path)
    exec(re.search(r"```python\n(.*?)```", page, re.DOTALL)[1], {})
    assert records(tmp_path / "out", "EXC03", "MYFIRM")


@pytest.mark.slow
def test_the_python_page_has_a_test_that_passes(tmp_path):
    page = (ROOT / "docs/python.md").read_text("utf-8")
    (example,) = re.findall(r"```python\n([^`]*def test_[^`]*)```", page)
    (tmp_path / "test_importer.py").write_text(example, "utf-8")
    result = subprocess.run(
        [sys.executable, "-m", "pytest", "-q", f"--basetemp={tmp_path / 'inner'}"],
        cwd=tmp_path,
        env=os.environ | {"PYTEST_DISABLE_PLUGIN_AUTOLOAD": "1"},
        capture_output=True,
        encoding="utf-8",
    )
    assert "2 passed" in result.stdout, result.stdout


def test_the_generated_pages_are_current():
    assert [path.name for path, text in pages().items() if path.read_text("utf-8") != text] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    links = re.findall(r"\]\(([^)#:]+)[^):]*\)", page.read_text("utf-8"))
    assert [link for link in links if not (page.parent / link).exists()] == []


@pytest.mark.slow
def test_the_operators_guide_goes_from_a_load_to_a_correction(tmp_path):
    printed = run_examples("docs/operating.md", tmp_path)
    assert "changed: exit status 1" in printed
    assert printed.endswith("ok: True\n")
    trades = {
        archive.name: {record["TradeNo"] for record in flattened(data)}
        for archive, name, data in members(tmp_path / "out", "orex/*/NORD/0_*")
        if "_EXC03_" in name
    }
    assert trades[f"0_EXC_{DAY}.zip"] - trades[f"0_EXC_{DAY}_correction.zip"] == {"2"}
    correction = tmp_path / f"out/orex/{DAY}/NORD/0_EXC_{DAY}_correction.zip"
    assert (tmp_path / f"gateway/NORD_{DAY}_day.zip").read_bytes() == correction.read_bytes()
