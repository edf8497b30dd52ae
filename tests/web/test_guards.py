import json
import shutil
import socket

import pytest

from tests.support import run_here
from tests.web.viewing import ARCHIVE, TODAY, Viewer
from vypiska.web.pages import days


@pytest.mark.parametrize("host", ["example.test", "localhost.example.test", "127.0.0.1.test:80"])
def test_another_host_name_is_refused(viewer, host):
    response = viewer.get(TODAY, headers={"Host": host})
    assert response.status_code == 400 and "AAA" not in response.text


@pytest.mark.parametrize("origin", ["http://example.test", "http://localhost:81", "null"])
def test_an_upload_from_another_site_is_refused(viewer, origin):
    viewer.upload("a.xml", b"<a/>", 403, headers={"Origin": origin})
    viewer.upload("a.xml", b"<a/>", 200, headers={"Origin": "http://localhost"})


def test_pages_need_no_inline_script_or_style(viewer):
    for url in (TODAY, f"{TODAY}.charts", f"{TODAY}BBB/", viewer.report(), "/validate", "/forms/"):
        policy = viewer.get(url).headers["Content-Security-Policy"]
        assert "default-src 'none'" in policy and "unsafe" not in policy
        inline = "//style | //@style | //script[not(@src)] | //@*[starts-with(name(), 'on')]"
        assert viewer.page(url).xpath(inline) == []


def test_nothing_is_written(own_out):
    def files():
        return {path: path.stat().st_mtime_ns for path in own_out.rglob("*")}

    before, viewer = files(), Viewer(own_out)
    for url in (TODAY, f"{TODAY}.charts", viewer.report(), f"{viewer.report()}xlsx"):
        assert viewer.get(url).status_code < 300
        assert {viewer.client.open(url, method=m).status_code for m in ("POST", "DELETE")} == {405}
    assert files() == before


@pytest.mark.parametrize(
    "url",
    [
        "/.journal/journal.db",
        f"{TODAY}../../.journal/journal.db",
        f"{TODAY}%2e%2e/manifest.json",
        f"{TODAY}AAA/%00",
        f"{TODAY}AAA/{ARCHIVE}/99999/",
        "/static/../app.py",
        "/orex/2026-02-30/",
        "/forms/NONE/schema",
    ],
)
def test_only_what_was_issued_is_found(viewer, url):
    viewer.page(url, 404)


@pytest.mark.parametrize("target", ["../elsewhere.zip", ".journal/copy.zip"])
def test_a_link_out_of_the_folder_or_into_a_hidden_one_is_not_followed(own_out, target):
    archive, viewer = own_out / "orex/2026-03-31/AAA" / ARCHIVE, Viewer(own_out)
    archive.rename(own_out / target)
    archive.symlink_to(own_out / target)
    viewer.page(f"{TODAY}AAA/{ARCHIVE}", 410)


def test_a_manifest_cannot_name_a_hidden_file(own_out):
    shutil.rmtree(own_out / ".journal")
    path = own_out / "orex/2026-03-31/manifest.json"
    manifest = json.loads(path.read_bytes())
    manifest["archives"][0]["path"] = f".AAA/{ARCHIVE}"
    path.write_text(json.dumps(manifest))
    (path.parent / "AAA").rename(path.parent / ".AAA")
    Viewer(own_out).page(f"{TODAY}.AAA/{ARCHIVE}", 410)


def test_a_bug_gives_a_plain_page(viewer, monkeypatch, caplog):
    monkeypatch.setattr(days, "PackageGrid", lambda venue, day: 1 / 0)
    assert "ZeroDivision" not in viewer.page(TODAY, 500).text_content()
    assert "ZeroDivision" in caplog.text


def test_what_stops_it_starting_is_one_line(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        for arguments, message in (
            (("--out", ".", "--port", port), f"cannot listen on port {port}: Address already in"),
            (("--out", ".", "--port", 70000), "--port must be a whole number from 0 to 65535"),
            (("--port", 0), "there is no folder out"),
            (("--out", ".", "--port", 0, "--db", "none.db"), "none.db"),
        ):
            result = run_here("serve", *arguments, cwd=tmp_path)
            (line,) = result.stderr.splitlines()
            assert result.returncode == 2 and message in line
