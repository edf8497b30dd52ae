import zipfile

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

import vypiska
from tests.support import DAY, run
from vypiska.reports.report import reports_in

NAME = f"NORD_EXC03_{DAY}.xml"


def the_fault(path):
    (fault,) = [fault for verdict in vypiska.validate(path).verdicts for fault in verdict.faults]
    assert "\n" not in str(fault)
    return fault.kind, fault.message


@pytest.mark.parametrize(
    ("name", "data", "message"),
    [
        (NAME, b"", "is empty"),
        (NAME, b"%PDF-1.7", "is not XML"),
        (NAME, b"<RTS_DOC><DOC_REQ", "is cut short: it ends before its last tag"),
        ("page.xml", b"<html><p/></html>", "is not a known report, by its name or by its content"),
        ("onlineregNB00.csv", b"DATE;KOD\r\n2026/03", "is cut short: its last line has no end"),
        ("onlineregNB00.csv", b"PK\3\4\0\0", "is not a text file"),
        ("a.zip", b"PK\3\4", "is not a readable ZIP archive (File is not a zip file)"),
    ],
)
def test_a_file_that_cannot_be_read_is_one_line(files, name, data, message):
    assert the_fault(files.write(name, data)) == ("unreadable", message)


def test_an_entity_is_never_resolved(files, tmp_path):
    (tmp_path / "note").write_text("PRIVATE")
    dtd = f'<!DOCTYPE RTS_DOC [<!ENTITY x SYSTEM "{(tmp_path / "note").as_uri()}">]>\n<RTS_DOC>&x;'
    result = run("validate", files.copy("EXC03", (b"<RTS_DOC>", dtd.encode())))
    assert (result.returncode, "PRIVATE" in result.stdout) == (1, False)
    assert "line 2: has a DTD" in result.stdout


def test_the_limits(files):
    assert the_fault(files.write(NAME, b"<a>" * 33)) == (
        "unsafe",
        "has elements nested more than 32 deep",
    )
    assert the_fault(files.write(NAME, b"<a b='" + b"x" * 2**21))[0] == "unsafe"
    assert the_fault(files.write("onlineregNB00.csv", b"x" * 2**21))[0] == "unsafe"
    assert the_fault(files.archive("a.zip", {NAME: b" " * 20 * 2**20}))[0] == "unsafe"
    assert the_fault(files.archive("b.zip", {f"../{NAME}": b"<a/>"}))[0] == "unsafe"
    with zipfile.ZipFile(files.folder / "c.zip", "w", zipfile.ZIP_BZIP2) as archive:
        archive.writestr(NAME, b"<a/>")
    assert the_fault(files.folder / "c.zip")[0] == "unsafe"


def test_a_path_that_is_not_there_is_a_wrong_call(tmp_path):
    result = run("validate", tmp_path / "absent.zip")
    assert (result.returncode, result.stderr.count("\n")) == (2, 1)


EDITS = st.lists(
    st.tuples(
        st.floats(0, 1),
        st.integers(0, 40),
        st.binary(max_size=3) | st.sampled_from([b"<", b'"', b"&", b"\n", b";", b"-", b"9" * 30]),
    ),
    min_size=1,
    max_size=3,
)


@pytest.mark.parametrize(
    "form", ["EXC03", "EXC21", "SEM03", "clients", "ORDERS_SEC", "NEGORDERS", "zip"]
)
@settings(max_examples=60, suppress_health_check=[HealthCheck.function_scoped_fixture])
@given(edits=EDITS)
def test_a_spoilt_file_never_ends_in_a_traceback_and_a_valid_one_can_be_read(files, form, edits):
    archive, name, data = files.original("SEM03" if form == "zip" else form)
    if form == "zip":
        name, data = archive.name, archive.read_bytes()
    for where, length, inserted in edits:
        at = int(where * len(data))
        data = data[:at] + inserted + data[at + length :]
    path = files.write(name, data)
    found = vypiska.validate(path)
    try:
        read = sum(1 for report in reports_in([path], vypiska.Settings()) for _ in report.records())
    except vypiska.DataError:
        assert not found.ok
    else:
        assert not found.ok or read == sum(verdict.records or 0 for verdict in found.verdicts)
