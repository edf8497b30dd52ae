import pytest
import xmlschema

from tests.support import ROOT
from vypiska.render.read_xsd import read_xsd
from vypiska.render.search_path import TemplateSearchPath

OWN = r"""<s:schema xmlns:s="http://www.w3.org/2001/XMLSchema">
  <s:annotation><s:appinfo><record element="ROW" key="No"/></s:appinfo></s:annotation>
  <s:group name="rows"><s:choice><s:element name="ROW"><s:complexType>
    <s:attribute name="No" type="s:positiveInteger" use="required"/>
    <s:attribute name="Code"><s:simpleType><s:restriction base="s:token">
      <s:length value="3"/><s:pattern value="\p{Lu}+"/><s:pattern value="[0-9-[0]]+"/>
    </s:restriction></s:simpleType></s:attribute>
  </s:complexType></s:element></s:choice></s:group>
  <s:element name="DOC"><s:complexType><s:group ref="rows"/></s:complexType></s:element>
</s:schema>"""


@pytest.mark.parametrize("name", ["orex/EXC03M.xsd", "orex/EXC21.xsd", "moex-equities/SEM03.xsd"])
def test_an_independent_library_reads_the_same_fields(name):
    theirs = {
        (element.name, field): (a.use == "required", a.type.max_length, a.type.enumeration or [])
        for root in xmlschema.XMLSchema(str(ROOT / "schemas" / name)).elements.values()
        for element in root.iter()
        for field, a in element.attributes.items()
        if not a.fixed and a.type.root_type.local_name == "string"
    }
    ours = {
        (element.name, field.name): (field.required, field.max_length, list(field.values))
        for element in read_xsd(name, TemplateSearchPath()).root.walk()
        for field in element.fields.values()
    }
    assert len(theirs) > 20
    assert {key: ours[key] for key in theirs} == theirs


def test_an_operators_schema_may_be_written_in_another_style(tmp_path):
    (tmp_path / "schemas").mkdir()
    (tmp_path / "schemas/OWN.xsd").write_text(OWN)
    number, code = (
        read_xsd("OWN.xsd", TemplateSearchPath((tmp_path,))).root.children["ROW"].fields.values()
    )
    assert (number.kind, number.scale, number.required) == ("decimal", 0, True)
    assert (code.min_length, code.max_length) == (3, 3)
    ((pattern, _),) = code.patterns
    assert [text for text in ("ЯZЯ", "123", "120", "abc", "A1B") if pattern.match(text)] == [
        "ЯZЯ",
        "123",
    ]
