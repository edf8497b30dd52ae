"""One small file a form, made from `sample_db/` and read against the source's table.

After a deliberate change, `python -m tests.venues.test_golden` writes them anew; read the diff.
"""

import subprocess
import tempfile
from pathlib import Path

import pytest
import xmlschema

import vypiska
from tests.support import ROOT, documents

GOLDEN = Path(__file__).with_name("golden")
FORMS = vypiska.list_forms()


def fullest(out, form):
    """The form's largest file."""
    _, name, data = max(documents(out, form.code), key=lambda item: len(item[2]))
    return GOLDEN / form.venue / f"{form.code}{Path(name).suffix}", data


@pytest.mark.parametrize("form", FORMS, ids=lambda form: form.code)
def test_the_sample_gives_the_golden_file(sample_out, form):
    path, data = fullest(sample_out, form)
    assert data == path.read_bytes()


@pytest.mark.parametrize("path", sorted(GOLDEN.glob("*/*.xml")), ids=lambda path: path.stem)
def test_a_second_validator_agrees(path):
    xmlschema.validate(path, ROOT / "schemas" / path.parent.name / f"{path.stem}.xsd")


@pytest.mark.parametrize("path", sorted(GOLDEN.glob("*/*.xml")), ids=lambda path: path.stem)
def test_the_systems_xmllint_compiles_the_schema_and_agrees(path):
    """Debian 12 has libxml2 2.9, which knows no decimal of more than 24 digits."""
    schema = ROOT / "schemas" / path.parent.name / f"{path.stem}.xsd"
    result = subprocess.run(["xmllint", "--noout", "--schema", schema, path], capture_output=True)
    assert result.returncode == 0, result.stderr


@pytest.mark.parametrize(
    ("types", "name", "room"), [("rts", "Decimal28.2", 26), ("micex", "Decimal30.2", 28)]
)
def test_the_widest_decimals_still_limit_the_digits_before_the_point(types, name, room):
    kind = xmlschema.XMLSchema(ROOT / "schemas" / types / "types.xsd").types[name]
    assert kind.is_valid(f"-{'9' * room}.99")
    assert not kind.is_valid(f"1{'0' * room}")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        vypiska.demo(scratch)
        for each in FORMS:
            target, content = fullest(Path(scratch), each)
            target.parent.mkdir(exist_ok=True)
            target.write_bytes(content)
