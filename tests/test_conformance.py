"""The evidence that `conformance` writes, checked against the samples themselves."""

import csv
import json
import re
import zipfile
from collections import defaultdict
from functools import cache
from urllib.parse import unquote

import pytest
from lxml import etree

import vypiska
from tests.support import run
from vypiska import registry
from vypiska.plugin.lookup import form_named

# The codes that a form's rows rule out, or that the exchange's document makes needless.
IMPOSSIBLE_CODES = {
    "orex": {
        "EXC03 EXC03M": "TradeInstrumentType 1 2",
        "ORDERS_FUT ORDERS_OPT": "IS_REGISTER N",
        "REJECT_FUT REJECT_OPT": "IS_REGISTER Y",
    },
    "moex-equities": {
        "SEM02 SEM02FT": "Status X",
        "SEM02D SEM03D SEM04D SEM02DFT SEM03DFT": "BuySell S",
        "DMO06": "TradeType T N P F H J L",
        "SEM03FT": "TradeType T N P F R J L M",
    },
    "moex-derivatives": {"fposcl oposcl moncl monsettlcl": "account RK BF"},
    "moex-fx": {},
    "spb": {},
}
IMPOSSIBLE_FIELDS = re.compile(
    r"(SEM|CUX)\w+ SIGNAUTHOR|SEM(02FT|02Q|03FT|05FT|09|11) REMARKS"
    r"|\w+04(cl)?_trade (var_marg\w+|fee\w+|prem_\w+_currency|date_clr)"
    r"|mmlp min_order_size|multilegordlog_trade (rate|date_clr)"
)


def test_every_form_has_its_section():
    for form in vypiska.list_forms():
        assert registry.source_of(form.venue).sections[form.code]


@cache
def values_in(path, code):
    """Returns the texts of each `ELEMENT@field` in an archive's files of a form, in upper case."""
    _, form = form_named(code, vypiska.Settings())
    own = form.stem.format(firm="....", section="." * 7) + ".csv" if form.stem else None
    names = [field.name for field in vypiska.list_fields(code)]
    found = defaultdict(set)
    with zipfile.ZipFile(path) as archive:
        for name in archive.namelist():
            if not (re.fullmatch(own, name) if own else re.search(rf"(^|_){code}[_.]", name)):
                continue
            if name.endswith(".xml"):
                elements = etree.fromstring(archive.read(name)).iter()
                rows = [(element.tag, element.attrib) for element in elements]
            else:
                lines = archive.read(name).decode("cp1251").splitlines()
                dialect = {"delimiter": ";"} if own else {"delimiter": "\t", "fieldnames": names}
                rows = [("ROW", row) for row in csv.DictReader(lines, **dialect)]
            for tag, row in rows:
                for field, text in row.items():
                    found[f"{tag}@{field}".upper()] |= {text} - {""}
    return found


@pytest.mark.slow
@pytest.mark.parametrize("venue", IMPOSSIBLE_CODES)
def test_all_that_can_occur_has_a_sample_that_holds_it(tmp_path, venue):
    printed = run("conformance", "--out", tmp_path / "out", "--venue", venue).stdout
    folder = tmp_path / "out" / venue
    rows = json.loads((folder / "evidence.json").read_bytes())["evidence"]

    missing = [row for row in rows if not row["sample"]]
    named = [(row["form"], row["subject"].partition("@")[2], row["code"]) for row in missing]
    impossible = {
        (form, codes.split()[0], code)
        for forms, codes in IMPOSSIBLE_CODES[venue].items()
        for form in forms.split()
        for code in codes.split()[1:]
    }
    assert {it for it in named if not IMPOSSIBLE_FIELDS.fullmatch(f"{it[0]} {it[1]}")} == impossible
    assert [row for row in missing if "simulated" in row["note"]] == []
    count = sum(row["kind"] == "code" for row in rows)
    assert f" {count - len(impossible)}/{count} " in printed

    text_tables = ("NEGORDERS", "NEGDEPOSITS", "ERRNOTICE")
    for row in (row for row in rows if row["sample"] and row["form"] not in ("", *text_tables)):
        values = values_in(folder / row["sample"], row["form"])[row["subject"].upper()]
        assert row["code"] in values if row["code"] else values, row
    prices = [row["columns"] for row in rows if re.fullmatch(r"\w+@(Price|price)", row["subject"])]
    assert any("trades.price" in columns for columns in prices)
    for samples in (folder / "samples").iterdir():
        assert vypiska.validate(samples).ok
    links = etree.HTML((folder / "index.html").read_bytes()).xpath("//a/@href")
    assert {row["sample"] for row in rows} - {None} == set(map(unquote, links))
