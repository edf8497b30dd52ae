"""The evidence that `conformance` writes, checked against the samples themselves."""

import json
import zipfile

import pytest
from lxml import etree

import vypiska
from tests.support import run
from vypiska import registry


def test_every_form_has_its_section():
    for form in vypiska.list_forms():
        assert registry.source_of(form.venue).sections[form.code]


@pytest.mark.slow
def test_each_sample_holds_what_it_is_cited_for(tmp_path):
    printed = run("conformance", "--out", tmp_path / "out", "--venue", "spb").stdout
    folder = tmp_path / "out/spb"
    rows = json.loads((folder / "evidence.json").read_bytes())["evidence"]
    codes = [row for row in rows if row["kind"] == "code"]
    assert f" {len(codes)}/{len(codes)} " in printed
    assert [row for row in rows if not row["sample"]] == []
    for row in (row for row in rows if row["form"]):
        with zipfile.ZipFile(folder / row["sample"]) as archive:
            names = [name for name in archive.namelist() if f"_{row['form']}_" in name]
            roots = [etree.fromstring(archive.read(name)) for name in names]
        path = "//" + row["subject"].replace("@", "/@")
        values = [value for root in roots for value in root.xpath(path)]
        assert row["code"] in values if row["code"] else values, row
    (price,) = [it for it in rows if (it["form"], it["subject"]) == ("SPB03", "RECORDS@Price")]
    assert "trades.price" in price["columns"]
    assert vypiska.validate(folder / "samples").ok
    links = etree.HTML((folder / "index.html").read_bytes()).xpath("//a/@href")
    assert {row["sample"] for row in rows} == set(links)
