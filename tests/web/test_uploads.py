import io
import zipfile

import pytest

from tests.support import documents, files_of
from tests.web.viewing import ARCHIVE, texts
from vypiska.web import checking

NAME = "AAA_EXC03_2026-03-31_3_1.xml"


def faulty_lines(page):
    rows = page.xpath("//tr[@class='faulty']")
    return {int(row[0].text): row[1].text_content() for row in rows}


def zipped(name, content):
    with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
        archive.writestr(zipfile.ZipInfo(name), content)
    return packed.getvalue()


def test_a_package_is_valid(viewer, scenario):
    page = viewer.upload(ARCHIVE, (scenario / "out/orex/2026-03-31/AAA" / ARCHIVE).read_bytes())
    assert texts(page, "//*[@role='alert']")[0].startswith(f"Valid {ARCHIVE}: 8 documents")


@pytest.mark.parametrize("is_packed", [False, True])
def test_an_error_is_shown_at_its_line(viewer, scenario, is_packed):
    lines = files_of(scenario / "out", "EXC03", "AAA")[NAME].decode().splitlines()
    lines[19] = lines[19].replace('BuySell="B"', 'BuySell="&lt;Ж"')
    content = "\n".join(lines).encode()
    page = viewer.upload(*((ARCHIVE, zipped(NAME, content)) if is_packed else (NAME, content)))
    assert faulty_lines(page) == {20: lines[19]}
    assert texts(page, "//mark") == ['BuySell="&lt;Ж"']
    assert texts(page, "//td[@class='findings']")[0].startswith("Error RECORDS@BuySell “<Ж” ")
    assert "upload/" not in page.text_content()


def test_a_flat_file_is_shown_in_its_own_encoding(viewer, sample_out):
    _, name, content = next(documents(sample_out, "f04"))
    lines = content.decode("cp1251").split("\r\n")
    lines[1] = "раз" + lines[1][lines[1].index(";") :]
    page = viewer.upload(name, "\r\n".join(lines).encode("cp1251"))
    assert (faulty_lines(page), texts(page, "//mark")) == ({2: lines[1]}, ["раз"])


@pytest.mark.parametrize(
    ("name", "content", "message"),
    [
        (NAME, b"", "is empty"),
        (NAME, b"<RTS_DOC>\n<", "is cut short"),
        (NAME, b'<!DOCTYPE a [<!ENTITY b "c">]><RTS_DOC/>', "has a DTD"),
        (NAME, b'<?xml version="1.0" encoding="hex"?><RTS_DOC/>', "hex"),
        ("<i>.bin", bytes(range(256)), "is not a known report"),
        ("a.zip", b"PK", "is not a readable ZIP"),
        ("a.zip", zipped("../a.xml", "<a/>"), "is not a plain file name"),
    ],
    ids=range(7),
)
def test_any_bytes_get_a_verdict(viewer, name, content, message):
    shown = viewer.upload(name, content).text_content()
    assert f"Not valid {name}" in shown and message in shown


@pytest.mark.parametrize("name", ["", "..", "../a.xml", "я" * 200, "a.zip.p7e", "manifest.json"])
def test_some_names_are_refused(viewer, name):
    assert viewer.upload(name, b"{}", 422).xpath("//*[@role='alert']")


def test_uploads_are_limited_packed_and_unpacked(viewer, monkeypatch):
    monkeypatch.setattr(checking, "MAX_UNPACKED_BYTES", 10)
    assert "too large" in viewer.upload("a.zip", zipped("a.xml", "x" * 11), 422).text_content()
    too_long = {"CONTENT_LENGTH": str(65 * 1024**2)}
    page = viewer.upload("a.xml", b"x", 413, environ_overrides=too_long)
    assert "takes up to 64 MB" in texts(page, "//*[@role='alert']")[0]
