import csv
import email.policy
import re
from collections import Counter
from hashlib import sha256

import pytest

from tests.examples import run_examples
from tests.mail_server import attachment
from tests.reference_pages import pages
from tests.support import ROOT, csv_rows, records

PAGES = [*sorted(ROOT.glob("*.md")), *sorted(ROOT.glob("docs/*.md"))]


@pytest.mark.slow
def test_the_readme_leads_to_a_package_of_ones_own(tmp_path):
    run_examples("README.md", tmp_path)
    assert records(tmp_path / "my-out", "EXC03", "MYFIRM")
    assert records(tmp_path / "real-out", "EXC03", "NORD")
    assert "Validation report: valid" in (tmp_path / "report.html").read_text("utf-8")


@pytest.mark.slow
def test_the_russian_readme_leads_to_a_spreadsheet(tmp_path):
    assert "Valid: 13 documents" in run_examples("README.ru.md", tmp_path)
    assert (tmp_path / "trades.xlsx").is_file()


@pytest.mark.slow
def test_the_russian_guide_issues_a_night_and_a_correction(tmp_path):
    assert "Выпущено: 6 архивов" in run_examples("docs/operating.ru.md", tmp_path)
    assert list(tmp_path.glob("out/orex/*/*/0_EXC_2026-03-31_correction.zip"))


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
    exec("".join(re.findall(r"```python\n(.*?)```", page, re.DOTALL)), {})
    assert records(tmp_path / "out", "EXC03", "MYFIRM")


@pytest.mark.slow
def test_the_scripts_page_holds_a_future_to_its_expiry(tmp_path):
    page = (ROOT / "docs/scripts.md").read_text("utf-8")
    (tmp_path / "week.toml").write_text(re.search(r"```toml\n(.*?)```", page, re.DOTALL)[1])
    run_examples("docs/scripts.md", tmp_path)
    held = [row["pos_end"] for row in csv_rows(tmp_path / "week", "fpos") if row["account"] == "CL"]
    assert held == ["2", "2", "3", "0"]
    prices = [r["settl"] for r in csv_rows(tmp_path / "week", "f07") if r["contract"] == "Si-6.26"]
    assert all(81_000 < float(price.replace(",", ".")) < 83_000 for price in prices) and prices


@pytest.mark.slow
def test_the_generated_pages_are_current():
    assert [path.name for path, text in pages().items() if path.read_text("utf-8") != text] == []


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    def anchors(path):
        headings = re.findall(r"(?m)^#+ (.*)", path.read_text("utf-8"))
        return [re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-") for heading in headings]

    for name, anchor in re.findall(r"\]\(([^)#:]*)#?([^):]*)\)", page.read_text("utf-8")):
        target = page.parent / (name or page.name)
        assert target.exists() and (not anchor or anchor in anchors(target)), (name, anchor)


@pytest.mark.slow
def test_in_the_operators_week_each_document_goes_out_once(tmp_path):
    printed = run_examples("docs/operating.md", tmp_path)
    for mishap in ("not delivered", "not ok", "refused", "owed"):
        assert f"{mishap}: status 1\n" in printed
    assert "\nvypiska_ok 1\n" in printed
    rows = list(csv.DictReader((tmp_path / "register.csv").read_text("utf-8-sig").splitlines()))
    assert {row["state"] for row in rows} == {"sent"}
    # Two firms get three cuts on five days. The fee is in the buyer's main and day cuts.
    assert Counter((row["kind"], row["channel"]) for row in rows) == {
        ("original", "mail"): 2 * 3 * 5,
        ("original", "paper"): 1,
        ("correction", "mail"): 2,
        ("resend", "mail"): 1,
    }
    numbers = [n for row in rows if row["kind"] != "resend" for n in row["numbers"].split()]
    assert len(numbers) == len(set(numbers))
    mailed = (
        email.message_from_bytes(path.read_bytes(), policy=email.policy.default)
        for path in (tmp_path / "mailbox/new").iterdir()
    )
    assert Counter((m["To"], sha256(attachment(m)[1]).hexdigest()) for m in mailed) == Counter(
        (f"reports@{row['recipient'].lower()}.example", row["sha256"])
        for row in rows
        if row["channel"] == "mail"
    )
