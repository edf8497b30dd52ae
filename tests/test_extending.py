import re
import shutil

import pytest

from tests.support import ROOT
from tests.test_docs import run_examples


@pytest.mark.slow
def test_the_worked_example_adds_a_venue(tmp_path, monkeypatch):
    for folder in ("generator", "templates", "schemas"):
        shutil.copytree(ROOT / folder, tmp_path / folder)
    page = (ROOT / "docs/extending.md").read_text("utf-8")
    for name, text in re.findall(r"`([\w/.]+)`:\n\n```\w+\n(.*?)```", page, re.DOTALL):
        (tmp_path / name).parent.mkdir(exist_ok=True)
        (tmp_path / name).write_text(text, "utf-8")
    monkeypatch.setenv("PYTHONPATH", str(tmp_path / "generator"))
    printed = run_examples("docs/extending.md", tmp_path).splitlines()
    rows = printed[printed.index("Date,Firm,TradeNo,BuySell,Fee") + 1 :]
    sides = (ROOT / "sample_db/trade_sides.spb.csv").read_text("utf-8").splitlines()[1:]
    assert (len(rows), rows[0]) == (len(sides), "2026-03-31,NORD,1,B,0.29")
