"""The schemas and the output, against a catalogue and a checker made apart from them."""

import json

import pytest

import vypiska
from tests.support import DAY, NOW, ROOT, SHARED, conform, needs_shared
from vypiska.render.read_xsd import read_xsd

pytestmark = needs_shared

EXTRACTS = [f"{kind}_{market}" for kind in ("ORDERS", "REJECT") for market in ("FUT", "OPT", "SEC")]
# The source lists this field only to say that it is never given.
NEVER_GIVEN = {("EXC22M", "OpenPositionAmountFinal")}


def catalogued(code, element):
    for field in element["attributes"]:
        if (code, field["name"]) not in NEVER_GIVEN:
            yield (element["element"], field["name"]), field
    for child in element["children"]:
        yield from catalogued(code, child)


@pytest.mark.parametrize("form", vypiska.list_forms(), ids=lambda form: form.code)
def test_a_schema_has_the_catalogued_fields_and_types(form):
    catalogue = json.loads((SHARED / "spec/catalogue.json").read_bytes())
    expected = dict(catalogued(form.code, catalogue["xml"][form.code]["root"]))
    schema = read_xsd(ROOT / "schemas" / form.venue / f"{form.code}.xsd")
    fields = {(e.name, f.name): f for e in schema.root.walk() for f in e.fields.values()}
    assert fields.keys() == expected.keys()
    for key, field in fields.items():
        wanted = expected[key]
        assert field.meaning, key
        assert field.required == wanted["required"], key
        assert field.kind == wanted["type"].replace("datetime", "moment"), key
        if "values" in wanted:
            assert sorted(field.values) == sorted(wanted["values"]), key
        else:
            sizes = (field.min_length, field.max_length, field.digits, field.scale)
            assert sizes == (wanted.get("min", 0), *map(wanted.get, ("max", "digits", "scale"))), (
                key
            )
            assert bool(field.patterns) == wanted.get("latin", False), key


@pytest.mark.parametrize("seed", [1, 2, 99])
def test_coverage_fills_every_field(tmp_path, seed):
    db, out = tmp_path / "market.db", tmp_path / "out"
    vypiska.simulate_market(db, DAY, scenario="coverage", seed=seed)
    assert vypiska.generate(db, DAY, out, max_records=3, now=NOW).errors == []
    findings = conform(out, "--complete")
    assert findings == [f"{code} never occurs with data (1x)" for code in EXTRACTS]


def test_a_typical_day_conforms(typical_out):
    assert conform(typical_out) == []


def test_the_sample_fills_every_field(sample_out):
    findings = conform(sample_out, "--complete")
    assert findings == [f"{code} never occurs with data (1x)" for code in EXTRACTS]
