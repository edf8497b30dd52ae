import shutil
import subprocess
from datetime import timedelta

import pytest
import xmlschema

import vypiska
from tests.examples import run_examples
from tests.support import DAY, ROOT, documents

NEXT = DAY + timedelta(1)
JAVA_CHECK = """
class Check {
    public static void main(String[] paths) throws Exception {
        var factory = javax.xml.validation.SchemaFactory.newDefaultInstance();
        for (int at = 0; at < paths.length; at += 2) {
            var sample = new javax.xml.transform.stream.StreamSource(paths[at + 1]);
            factory.newSchema(new java.io.File(paths[at])).newValidator().validate(sample);
        }
    }
}
"""


def with_version(folder, name, old, new):
    text = (ROOT / "schemas" / name).read_text("utf-8")
    assert old in text
    (path := folder / str(NEXT) / "schemas" / name).parent.mkdir(parents=True)
    path.write_text(text.replace(old, new, 1), "utf-8")
    return vypiska.Settings(overrides=folder)


@pytest.mark.slow
def test_the_manual_announces_a_change_and_checks_a_package_of_each_version(tmp_path):
    for name in ("schemas", "templates"):
        (tmp_path / name).symlink_to(ROOT / name)
    printed = run_examples("docs/changing-a-format.md", tmp_path).splitlines()
    assert [line.split()[1] for line in printed if "RECORDS@Desk" in line] == ["EXC03", "EXC03M"]
    assert ["<td>2026-04-01" in (tmp_path / f"{n}.html").read_text() for n in ("old", "new")] == [
        False,
        True,
    ]
    old, new = (tmp_path / "published" / name / "orex" for name in ("old", "new"))
    subprocess.run(["sha256sum", "--quiet", "-c", "SHA256SUMS"], cwd=new, check=True)
    for xsd in new.glob("*.xsd"):
        (sample,) = new.glob(f"samples/*_{xsd.stem}_*")
        subprocess.run(["xmllint", "--noout", "--schema", xsd, sample], check=True)
        xmlschema.validate(sample, str(xsd))
    (tmp_path / "Check.java").write_text(JAVA_CHECK)
    if shutil.which("javac"):
        pairs = [it for xsd in new.glob("*.xsd") for it in (xsd, *new.glob(f"*/*_{xsd.stem}_*"))]
        subprocess.run(["java", tmp_path / "Check.java", *pairs], check=True)
    assert not xmlschema.is_valid(next(new.glob("samples/*_EXC03_*")), str(old / "EXC03.xsd"))


@pytest.mark.parametrize(
    ("new", "change", "fate"),
    [
        ('"ISIN" type="Latin12"', "was text(0-32)", "survive"),
        ('"ISIN" type="Text512"', "was text(0-32)", "may break"),
        ('"ISIN" type="Latin32" use="required"', "now required", "survive"),
    ],
)
def test_a_change_says_whether_old_readers_survive(tmp_path, new, change, fate):
    settings = with_version(tmp_path, "orex/EXC03.shared.xsd", '"ISIN" type="Latin32"', new)
    found = vypiska.list_schema_changes(DAY, NEXT, venues=["orex"], settings=settings)
    assert [(it.form, it.field, it.change[: len(change)], it.old_readers) for it in found] == [
        (form, "SECURITY@ISIN", change, fate) for form in ("EXC03", "EXC03M")
    ]
    assert vypiska.list_schema_changes(NEXT, NEXT, venues=["orex"], settings=settings) == []


def test_a_loose_csv_file_is_judged_by_the_version_of_its_own_day(sample_out, tmp_path):
    table = "moex-derivatives/onlinereg.csv"
    last = (ROOT / "schemas" / table).read_text("utf-8").splitlines()[-1]
    added = f"{last}\nnovel,{last.partition(',')[2]}"
    settings = with_version(tmp_path / "overrides", table, last, added)
    source = (ROOT / "templates" / f"{table}.j2").read_text("utf-8")
    (path := tmp_path / f"overrides/{NEXT}/templates/{table}.j2").parent.mkdir(parents=True)
    path.write_text(source.replace("/>", """ novel="{{ 'x' }}"/>"""), "utf-8")
    _, name, data = max(documents(sample_out, "onlinereg"), key=lambda item: len(item[2]))
    (tmp_path / name).write_bytes(data)
    (verdict,) = vypiska.validate(tmp_path / name, settings=settings).verdicts
    assert (verdict.faults, verdict.format_version) == ([], "base")
    assert vypiska.list_fields("onlinereg", day=NEXT, settings=settings)[-1].name == "novel"


def test_a_limit_that_a_types_name_does_not_show_is_a_change(tmp_path):
    text = (ROOT / "schemas/orex/EXC03.shared.xsd").read_text("utf-8")
    text = text.replace('"ISIN" type="Latin32"', '"ISIN" type="Long"')
    for folder, least in ((tmp_path, 1), (tmp_path / str(NEXT), 2)):
        limit = f'<xs:restriction base="xs:string"><xs:minLength value="{least}"/></xs:restriction>'
        ending = f'<xs:simpleType name="Long">{limit}</xs:simpleType></xs:schema>'
        (path := folder / "schemas/orex/EXC03.shared.xsd").parent.mkdir(parents=True)
        path.write_text(text.replace("</xs:schema>", ending), "utf-8")
    settings = vypiska.Settings(overrides=tmp_path)
    found = vypiska.list_schema_changes(DAY, NEXT, venues=["orex"], settings=settings)
    assert {(it.field, it.old_readers) for it in found} == {("SECURITY@ISIN", "survive")}
