"""The viewer through Flask's client, with its pages parsed."""

import io

import lxml.html

import vypiska
from vypiska.web.app import create_app

MARKUP = "<script>x()</script>"
REASON = "The fee of <b>trade 7</b>"
TODAY = "/orex/2026-03-31/"
ARCHIVE = "0_EXC_2026-03-31.zip"


def texts(page, path):
    return [" ".join(node.text_content().split()) for node in page.xpath(path)]


class Viewer:
    def __init__(self, out, db=None, **settings):
        self.client = create_app(out, db, vypiska.Settings(**settings)).test_client()

    def get(self, url, **options):
        return self.client.get(url, buffered=True, **options)

    def page(self, url, status=200):
        while (response := self.get(url, follow_redirects=True)).status_code == 202:
            pass
        assert response.status_code == status, response.text
        return lxml.html.fromstring(response.text)

    def link(self, url, text):
        return self.page(url).xpath("//main//a[normalize-space() = $text]/@href", text=text)[0]

    def report(self, recipient="AAA", form="EXC03"):
        return self.link(f"{TODAY}{recipient}/", form)

    def upload(self, name, content, status=200, **options):
        body = {"file": (io.BytesIO(content), name)}
        response = self.client.post("/validate", data=body, **options)
        assert response.status_code == status, response.text
        return lxml.html.fromstring(response.text)
