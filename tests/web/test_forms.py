from lxml import etree

import vypiska
from tests.web.viewing import texts
from vypiska.web import samples


def test_the_catalogue_has_every_form_and_its_fields(viewer):
    assert texts(viewer.page("/forms/"), "//th") == [form.code for form in vypiska.list_forms()]
    assert texts(viewer.page("/forms/?q=cux2"), "//th") == ["CUX22", "CUX23", "CUX24"]
    assert "price" in texts(viewer.page("/forms/f04/"), "//th")
    assert viewer.get("/forms/f04/schema").text.startswith("name,type,")


def test_a_sample_fits_the_schema_as_both_are_downloaded(viewer, sample_out, monkeypatch):
    runs = []
    monkeypatch.setattr(samples, "run_demo", lambda folder, _: runs.append(folder) or sample_out)
    for code in ("EXC03", "SPB03", "SEM03", "CUX23"):
        schema = etree.XMLSchema(etree.fromstring(viewer.get(f"/forms/{code}/schema").data))
        sample = viewer.get(f"/forms/{code}/sample")
        schema.assertValid(document := etree.fromstring(sample.data))
        assert document.xpath("//RECORDS") and code in sample.headers["Content-Disposition"]
    (folder,) = runs
    assert not folder.exists()


def test_the_demo_has_a_sample_of_every_form(sample_out):
    assert {form.code for form in vypiska.list_forms()} == samples.samples_in(sample_out).keys()
