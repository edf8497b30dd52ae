"""The schemas and the output, against a catalogue and a checker made apart from them."""

import json
from datetime import datetime

import pytest

import vypiska
from tests.support import ROOT, SHARED, conform, needs_shared
from tests.venues.moex_derivatives.support import MONDAY, SATURDAY
from vypiska.plugin.lookup import form_named
from vypiska.render.read_columns import columns_of, read_columns
from vypiska.render.read_xsd import read_xsd
from vypiska.render.search_path import TemplateSearchPath

pytestmark = needs_shared

EXTRACTS = [form for form in vypiska.list_forms() if form.cuts == ("extract",)]
XML_PREFIXES = ("EXC", "SPB", "SEM", "DMO", "CUX")
XML_FORMS = [form for form in vypiska.list_forms() if form.code[:3] in XML_PREFIXES]
CSV_FORMS = [form for form in vypiska.list_forms() if form.venue == "moex-derivatives"]
# The source lists this field only to say that it is never given.
NEVER_GIVEN = {("EXC22M", "OpenPositionAmountFinal")}
# Where a field's description in the source says more than its type does.
PERIODS = {"values": ["CLOSE", "EXTRA", "EXTRA_HIGH", "NO EXTRA", "EXTRA_AFTERMARKET"]}
AS_DESCRIBED = {
    ("EXC", "SpecialPeriod"): PERIODS,
    ("SPB", "SpecialPeriod"): PERIODS,
    ("SEM", "IsActualMM"): {"min": 0},
}


def catalogued(code, element):
    for field in element["attributes"]:
        if (code, field["name"]) not in NEVER_GIVEN:
            yield (element["element"], field["name"]), field
    for child in element["children"]:
        yield from catalogued(code, child)


@pytest.mark.parametrize("form", XML_FORMS, ids=lambda form: form.code)
def test_a_schema_has_the_catalogued_fields_and_types(form):
    catalogue = json.loads((SHARED / "spec/catalogue.json").read_bytes())
    expected = dict(catalogued(form.code, catalogue["xml"][form.code]["root"]))
    schema = read_xsd(f"{form.venue}/{form.code}.xsd", TemplateSearchPath())
    fields = {(e.name, f.name): f for e in schema.root.walk() for f in e.fields.values()}
    assert fields.keys() == expected.keys()
    for key, field in fields.items():
        wanted = expected[key]
        assert field.meaning, key
        assert field.required == wanted["required"], key
        assert field.kind == wanted["type"].replace("datetime", "moment"), key
        wanted |= AS_DESCRIBED.get((form.code[:3], field.name), {})
        if "values" in wanted:
            assert sorted(field.values) == sorted(wanted["values"]), key
        else:
            sizes = (field.min_length, field.max_length, field.digits, field.scale)
            assert sizes == (wanted.get("min", 0), *map(wanted.get, ("max", "digits", "scale"))), (
                key
            )
            assert bool(field.patterns) == wanted.get("latin", False), key


@pytest.mark.parametrize("seed", [1, 99])
@pytest.mark.slow
def test_coverage_fills_every_field(tmp_path, seed):
    db, out = tmp_path / "market.db", tmp_path / "out"
    vypiska.simulate_market(db, MONDAY, scenario="coverage", seed=seed, firm_count=6)
    options = {"until": MONDAY, "max_records": 3, "now": datetime(2026, 9, 1, 3)}
    assert vypiska.generate(db, SATURDAY, out, **options).errors == []
    assert conform(out, "--complete") == []


def test_a_typical_day_conforms(typical_out):
    assert conform(typical_out) == []


def test_the_sample_conforms_and_shows_every_form(sample_out):
    assert [line for line in conform(sample_out, "--complete") if "never fills" not in line] == []


@pytest.mark.parametrize("form", EXTRACTS, ids=lambda form: form.code)
def test_a_column_table_has_the_catalogued_columns(form):
    catalogue = json.loads((SHARED / "spec/catalogue.json").read_bytes())
    columns = columns_of(read_columns(ROOT / "schemas" / form.venue / f"{form.code}.csv"))
    assert [(c.name, c.required, c.kind, c.max_length, c.digits, c.scale) for c in columns] == [
        tuple(map(column.get, ("name", "required", "type", "max", "digits", "scale")))
        for column in catalogue["tsv"][form.code]["columns"]
    ]


@pytest.mark.parametrize("info", CSV_FORMS, ids=lambda form: form.code)
def test_a_csv_report_has_the_catalogued_name_and_columns(info):
    wanted = json.loads((SHARED / "spec/catalogue.json").read_bytes())["csv"][info.code]
    _, form = form_named(info.code, vypiska.Settings())
    name = form.stem.format(firm="XXYY", section="XXYYZZZ")
    assert f"{name}.csv" == wanted["file"].split("/")[0].replace("XX00", "XXYY")
    path = ROOT / "schemas" / info.venue / f"{form.schema or form.code}.csv"
    columns = columns_of(read_columns(path))
    assert [column.name for column in columns] == [item["name"] for item in wanted["columns"]]
    for column, item in zip(columns, wanted["columns"], strict=True):
        assert column.meaning
        if not column.layout:
            size = (column.max_length or column.digits, column.scale or None)
            assert size == (item["size"], item["scale"] or None), column.name
