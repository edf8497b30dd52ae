import json
import re
import shutil
from xml.etree import ElementTree as ET

import pytest

import vypiska
from tests.examples import run_examples
from tests.support import DAY, documents, members, run

EXC03 = f"NORD_EXC03_{DAY}.xml"
REMARK = ' REMARKS="На отчетную дату данных нет"'.encode()


def faults(*paths, **options):
    return [fault for v in vypiska.validate(*paths, **options).verdicts for fault in v.faults]


def said(*paths):
    return [(fault.kind, fault.field, fault.is_warning) for fault in faults(*paths)]


def test_everything_that_is_generated_passes(sample_out, typical_out):
    found = vypiska.validate(sample_out, typical_out)
    assert [fault for verdict in found.verdicts for fault in verdict.faults] == []
    assert {v.form for v in found.verdicts} - {None} == {form.code for form in vypiska.list_forms()}


def test_all_faults_come_at_once_with_line_field_value_and_what_is_allowed(files):
    path = files.copy(
        "EXC03",
        (b'BuySell="S"', b'BuySell="X"'),
        (b' TradeNo="4"', b' Novelty="1"'),
        (b'Price="97"', b'Price="97.1234567891"'),
    )
    line = path.read_text().split("<RECORDS")[0].count("\n") + 1
    assert sorted((f.kind, f.line, f.field, f.value, f.allowed) for f in faults(path)) == [
        ("missing_field", line, "RECORDS@TradeNo", None, "integer(20)"),
        ("unknown_field", line, "RECORDS@Novelty", None, None),
        ("value", line, "RECORDS@BuySell", "X", "one of B S"),
        ("value", line, "RECORDS@Price", "97.1234567891", "decimal(28,8)"),
    ]
    assert "possibly from a newer format" in run("validate", path).stdout


def test_the_list_is_capped_and_the_count_is_not(files, tmp_path):
    data = files.original("EXC03")[2]
    path = files.write(EXC03, data.replace(b'TradeDate="2026', b'TradeDate="26'))
    result = run("validate", path, "--max-faults", 2, "--junit", tmp_path / "junit.xml")
    count = data.count(b"<RECORDS")
    assert result.returncode == 1
    assert result.stdout.splitlines()[2:] == [
        f"{path}: and {count - 2} more",
        f"Not valid: 1 document, {count} records, {count} errors",
    ]
    suite = ET.parse(tmp_path / "junit.xml").getroot()
    assert (suite.get("tests"), suite.get("failures")) == ("1", "1")
    as_json = json.loads(run("validate", path, "--json").stdout)
    assert (as_json["ok"], as_json["verdicts"][0]["errors"]) == (False, count)


@pytest.mark.parametrize(
    "change",
    [
        (b'Price="97"', b'Price="0097.0000000000"'),
        (b'RecNo="1" TradeNo="4"', b"TradeNo = '4'\n RecNo = '01'"),
        (b"<?xml", b"\xef\xbb\xbf<?xml"),
        (b"<RECORDS", b'<!-- <RECORDS RecNo="9"/> --><RECORDS'),
        (b"<RTS_DOC", b'<RTS_DOC xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"'),
        (b'encoding="UTF-8"', b"encoding='utf-8' standalone='yes'"),
    ],
)
@pytest.mark.parametrize("strict", [False, True])
def test_what_others_may_write_passes(files, change, strict):
    assert faults(files.copy("EXC03", change), strict=strict) == []


def test_a_number_of_eight_digits_passes(files):
    name = re.sub(r"_0(\d{8})\.", r"_\1.", files.original("SEM03")[1])
    assert faults(files.archive(f"{name}.zip", {name: files.original("SEM03")[2]})) == []


@pytest.mark.parametrize(
    ("name", "field"),
    [
        (f"URAL_EXC03_{DAY}.xml", "DOC_INFO@FirmId"),
        ("NORD_EXC03_2026-03-30.xml", "DOC_INFO@ReportDate"),
        ("trades.xml", None),
        ("NORD_EXC03_2026-02-31.xml", None),
    ],
)
def test_a_name_must_agree_with_the_content(files, name, field):
    assert said(files.copy("EXC03", name=name)) == [("name", field, False)]


def test_encodings(files):
    text = files.original("EXC03")[2].decode()
    assert said(files.write(EXC03, text.encode("cp1251"))) == [("encoding", None, False)]
    recoded = text.replace("UTF-8", "windows-1251").encode("cp1251")
    assert said(files.write(EXC03, recoded)) == [("encoding", None, False)]
    _, name, data = files.original("SEM03")
    assert said(files.write(name, data.decode("cp1251").encode())) == [("encoding", None, False)]
    honest = data.decode("cp1251").replace("windows-1251", "UTF-8").encode()
    assert said(files.write(name, honest)) == [("encoding", None, True)]


def test_a_gap_in_the_numbering_is_one_fault(files):
    lines = files.original("EXC03")[2].splitlines(keepends=True)
    renumbered = [
        re.sub(rb'RecNo="(\d+)"', lambda m: b'RecNo="%d"' % (int(m[1]) + 1), x) for x in lines
    ]
    (fault,) = faults(files.write(EXC03, b"".join(renumbered)))
    assert (fault.kind, fault.value, fault.allowed) == ("numbering", "2", "1")


def test_the_remark_goes_with_no_data(files):
    assert said(files.copy("EXC03", (b" RECEIVER_ID", REMARK + b" RECEIVER_ID"))) == [
        ("remark", "DOC_REQUISITES@REMARKS", False)
    ]
    _, name, data = next(d for d in documents(files.sample_out, "EXC01") if REMARK in d[2])
    assert said(files.write(name, data.replace(REMARK, b""))) == [
        ("remark", "DOC_REQUISITES@REMARKS", False)
    ]


def test_a_misplaced_or_missing_element(files):
    stray = files.copy("EXC03", (b"<RECORDS", b"<NOTE/><RECORDS"))
    assert said(stray) == [("structure", "NOTE", False)]
    _, name, data = files.original("EXC21")
    (fault,) = faults(files.write(name, re.sub(rb"<RESULT[^>]*>", b"", data, count=1)))
    assert (fault.kind, "RESULT" in fault.message) == ("structure", True)
    assert fault.line == data.split(b"</SECURITY>")[0].count(b"\n") + 1


@pytest.fixture
def volumes(market):
    for _ in range(5):
        market.trade()
    market.generate(forms=["EXC03"], firms=["AAA"], max_records=2)
    return {name: data for _, name, data in members(market.out)}


def test_a_set_of_volumes(files, volumes):
    def of(held):
        return said(files.archive(f"EXC_REPORT_{DAY}.zip", held))

    first, second, third = volumes
    assert of(volumes) == []
    assert of({first: volumes[first], third: volumes[third]}) == [("volumes", None, False)]
    restarted = volumes[third].replace(b'RecNo="5"', b'RecNo="1"')
    assert of(volumes | {third: restarted}) == [("numbering", "RecNo", False)]
    alien = volumes[third].replace(b'ReportNumber="1"', b'ReportNumber="2"')
    assert of(volumes | {third: alien}) == [("volumes", "DOC_INFO@ReportNumber", False)]
    assert said(files.write(second, volumes[second])) == [("volumes", None, True)]


def test_a_packages_members(files):
    archive = files.original("EXC03")[0]
    held = {name: data for _, name, data in members(archive.parent, archive.name)}
    assert faults(files.archive(f"0_EXC_{DAY}_correction_2.zip", held)) == []
    (lacking,) = faults(files.archive(archive.name, {n: d for n, d in held.items() if n != EXC03}))
    assert lacking.message == "lacks EXC03"
    assert said(files.archive("0_EXC_2026-03-30.zip", held)) == [("package", None, False)]
    assert said(files.archive("mine.zip", held)) == [("package", None, True)]


def test_the_manifest(files):
    day = shutil.copytree(files.sample_out / f"orex/{DAY}", files.folder / "day")
    (day / f"URAL/EXC82_{DAY}.zip").unlink()
    with (day / f"NORD/EXC82_{DAY}.zip").open("ab") as archive:
        archive.write(b"\0")
    assert [(fault.kind, fault.message) for fault in faults(day)] == [
        ("manifest", "differs from the manifest"),
        ("manifest", "is listed, but is not there"),
    ]


@pytest.mark.parametrize(
    ("change", "expected"),
    [
        ((b"02.02.2015", b"31.02.2015"), ("value", 2, "date_open")),
        ((b";70011;L;", b";70011;Q;"), ("value", 2, "rk_type")),
        ((b";NB00000;CL;", b";;CL;"), ("missing_field", 2, "kod")),
        ((b";NB00000;CL;", b"; ;CL;"), ("value", 2, "kod")),
        ((b";NB00000;CL;", b";\xa0;CL;"), ("value", 2, "kod")),
        ((b";NB00000;CL;", b";NB00000;"), ("structure", 2, None)),
    ],
)
def test_a_csv_report(files, change, expected):
    assert [(f.kind, f.line, f.field) for f in faults(files.copy("clients", change))] == [expected]


def test_a_new_column_may_be_from_a_newer_format(files):
    path = files.write("onlineregNB00.csv", b"date;kod;novel\r\n2026/03/31;NB00501;1\r\n")
    assert said(path) == [("unknown_field", "novel", False)]


def test_the_log_names_each_file_and_none_of_its_content(files, caplog):
    path = files.copy("EXC03", (b'BuySell="S"', b'BuySell="PRIVATE"'))
    caplog.set_level("DEBUG", "vypiska")
    vypiska.validate(path, strict=True)
    assert [r.message for r in caplog.records if r.levelname == "INFO"] == [f"opening {path}"]
    assert f"{path} is EXC03, by its name" in caplog.messages
    assert "PRIVATE" not in caplog.text


@pytest.mark.slow
def test_the_manuals_examples_run(tmp_path, sample_out):
    (tmp_path / "out").symlink_to(sample_out)
    assert "No record differs." in run_examples("docs/receiving.md", tmp_path)
    assert ET.parse(tmp_path / "validation.xml").getroot().get("failures") == "0"
