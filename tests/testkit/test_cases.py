import zipfile

import pytest
import xmlschema
from lxml import etree

import vypiska
from tests.testkit.support import disagreements, files_of, form_of, rows_of

pytestmark = pytest.mark.slow

BY_THE_SCHEMA = {"structure", "missing_field", "unknown_field", "value"}


def test_every_case_of_every_form_is_what_the_index_says(kit):
    assert {form.code for form in kit.forms} == {form.code for form in vypiska.list_forms()}
    assert list(disagreements(kit)) == []


def test_the_index_accounts_for_every_file_and_case(kit):
    there = {p.relative_to(kit.folder).as_posix() for p in kit.folder.rglob("*") if p.is_file()}
    assert there == set(kit.paths())
    every = {case.name for case in form_of(kit, "EXC03").cases} | {"short-row", "two-cuts"}
    for form in kit.forms:
        assert {case.name for case in form.cases} | form.left_out.keys() == every
        # A notice of an error is running text, with no records.
        basic = {"empty", "mandatory-only", "every-field", "longest", "escapes", "correction"}
        assert form.code == "ERRNOTICE" or basic.isdisjoint(form.left_out), form.code
    guide = (kit.folder / "moex-equities/SEM02/README.md").read_text("utf-8")
    assert "| volumes | the form is never split |" in guide
    assert "| both-sides | it lists no trades |" in guide


def test_both_validators_agree_on_every_xml_case(kit):
    checked = 0
    for form in (form for form in kit.forms if form.schema.endswith(".xsd")):
        path = str(kit.folder / form.schema)
        first, second = etree.XMLSchema(file=path), xmlschema.XMLSchema(path, validation="lax")
        for case in (c for c in form.cases if not c.fault or c.fault in BY_THE_SCHEMA):
            for file in (kit.folder / file.path for file in case.files):
                for document in zipfile.Path(file).iterdir() if file.suffix == ".zip" else [file]:
                    root = etree.fromstring(document.read_bytes())
                    verdicts = [first.validate(root), second.is_valid(root)]
                    assert verdicts == [not case.fault] * 2, file
                    checked += 1
    assert checked > 1000


def test_every_field_has_a_value_and_only_mandatory_ones_do(kit):
    for form in (form for form in kit.forms if form.columns):
        assert None not in rows_of(kit, form.code, "every-field")[0].values(), form.code
    (row,) = rows_of(kit, "EXC03", "mandatory-only")
    assert row["TradeNo"] and (row["ClientCode"], row["Comment"], row["ISIN"]) == (None,) * 3
    assert rows_of(kit, "EXC03", "empty") == []


def test_extreme_values_reach_the_schemas_limits(kit):
    (row,) = rows_of(kit, "EXC03", "longest")
    assert (row["TradeNo"], row["Value"]) == ("9" * 20, "9" * 20 + "." + "9" * 8)
    assert len(row["SecurityId"]) == 32
    assert rows_of(kit, "EXC03", "smallest")[0]["Value"] == "0.00000001"
    comments = "".join(row["Comment"] for row in rows_of(kit, "EXC03", "escapes"))
    assert set("<>&\"'\t\r\n漢") <= set(comments)


def test_a_correction_removes_adds_and_changes_a_record(kit):
    for form in (form for form in kit.forms if form.columns):
        old, new = (kit.folder / file.path for file in files_of(kit, form.code, "correction"))
        kinds = sorted(change.kind for change in vypiska.diff(old, new))
        assert kinds == ["added", "changed", "removed"], form.code
    assert files_of(kit, "EXC03", "correction")[1].path.endswith("2026-08-31_correction.zip")


@pytest.mark.parametrize("code", ["EXC01", "EXC03", "SPB03", "SEM03", "SEM03A", "DMO06", "CUX23"])
def test_a_firm_is_on_both_sides_of_one_trade(kit, code):
    first, second = rows_of(kit, code, "both-sides")
    assert first["TradeNo"] == second["TradeNo"]
    assert first["TradeTime"] == second["TradeTime"]
    assert {first["BuySell"], second["BuySell"]} == {"B", "S"}


@pytest.mark.parametrize("code", ["f04", "o04", "f04cl", "multilegf04_trade"])
def test_a_derivatives_row_has_the_firm_as_buyer_and_seller(kit, code):
    (row,) = rows_of(kit, code, "both-sides")
    assert row["kod_buy"][:4] == row["kod_sell"][:4] == form_of(kit, code).firm
