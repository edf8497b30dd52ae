"""One small file a form, made from `sample_db/` and read against the source's table.

After a deliberate change, `python -m tests.venues.test_golden` writes them anew; read the diff.
"""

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


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as scratch:
        vypiska.demo(scratch)
        for each in FORMS:
            target, content = fullest(Path(scratch), each)
            target.parent.mkdir(exist_ok=True)
            target.write_bytes(content)
