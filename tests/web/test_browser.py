"""Journeys in Chromium, against the real command."""

import re
import shutil
import signal
import subprocess
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support import COMMAND, files_of
from tests.web.viewing import MARKUP, TODAY

CHROMIUM = shutil.which("chromium")
QUIET = ["--disable-gpu", "--disable-quic", "--disable-background-networking", "--disable-sync"]
DROP = """([name, text]) => {
    const dataTransfer = new DataTransfer();
    dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""

pytestmark = pytest.mark.skipif(not CHROMIUM, reason="needs `chromium` on PATH")
expect.set_options(timeout=30_000)


@contextmanager
def serving(folder, *options):
    command = [COMMAND, "serve", "--port", "0", *options]
    pipes = {"stdout": subprocess.PIPE, "stderr": subprocess.PIPE, "text": True}
    # A job in the background inherits an ignored SIGINT, but not a handler for it.
    inherited = signal.signal(signal.SIGINT, signal.default_int_handler)
    with subprocess.Popen(command, cwd=folder, **pipes) as server:
        signal.signal(signal.SIGINT, inherited)
        try:
            yield re.search(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())[0]
            server.send_signal(signal.SIGINT)
            assert (*server.communicate(timeout=30), server.returncode) == ("", "", 0)
        finally:
            server.kill()


@pytest.fixture(scope="module")
def url(scenario):
    with serving(scenario) as address:
        yield address


@pytest.fixture(scope="module")
def browser():
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=CHROMIUM, args=QUIET)


@pytest.fixture
def page(browser, url):
    """Nothing may reach the console, where the browser reports what the policy has refused."""
    page, complaints = browser.new_page(viewport={"width": 390, "height": 800}), []
    page.on("console", lambda message: complaints.append(message.text))
    page.on("pageerror", lambda error: complaints.append(error))
    page.goto(url)
    yield page
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")
    page.close()
    assert complaints == []


def test_from_the_day_to_what_a_correction_changed(page):
    expect(page.locator(".bars")).to_contain_text("25,324")
    page.locator(".tile.corrected").click()
    expect(page.locator(".grid tbody th")).to_have_text(["BBB"])
    page.locator(".grid .chip").click()
    page.get_by_role("link", name="What changed").click()
    expect(page.locator("del, ins")).to_have_text(["1.5", "2.25"])


def test_a_report_is_searched_and_downloaded(page):
    page.get_by_role("link", name="AAA", exact=True).click()
    page.get_by_role("link", name="EXC03", exact=True).click()
    page.get_by_role("searchbox").fill(MARKUP)
    page.keyboard.press("Enter")
    expect(page.locator("mark")).to_have_text([MARKUP])
    with page.expect_download() as started:
        page.get_by_role("link", name="XLSX").click()
    assert started.value.suggested_filename == "AAA_EXC03_2026-03-31.xlsx"


def test_a_dropped_file_shows_its_error(page, scenario):
    name, content = next(iter(files_of(scenario / "out", "EXC03", "AAA").items()))
    page.get_by_role("link", name="Validate").click()
    page.wait_for_load_state()
    page.evaluate(DROP, [name, content.decode().replace('Price="100.05"', 'Price="dear"')])
    expect(page.get_by_role("alert")).to_contain_text("Not valid")
    expect(page.locator("mark")).to_have_text(['Price="dear"'])


def test_validate_works_after_back_and_drops_its_verdict_for_too_large_a_file(page, tmp_path):
    (path := tmp_path / "a.xml").write_text("<a/>")
    page.get_by_role("link", name="Validate").click()
    for _ in range(2):
        page.wait_for_load_state()
        assert page.locator("input[type=file]").input_value() == ""
        page.set_input_files("input[type=file]", path)
        expect(page.get_by_role("alert")).to_contain_text("Not valid")
        page.go_back()
    page.wait_for_load_state()
    page.set_input_files("input[type=file]", path)
    with page.expect_download() as started:
        page.get_by_role("link", name="Download the report").click()
    assert "Validation report: not valid" in started.value.path().read_text("utf-8")
    page.evaluate("document.querySelector('form.drop').dataset.limit = 1")
    page.set_input_files("input[type=file]", path)
    expect(page.get_by_role("status")).to_contain_text("The viewer takes up to")
    expect(page.get_by_role("alert")).to_have_count(0)


def test_charts_that_cannot_be_loaded_say_so(browser, url):
    page = browser.new_page()
    page.route("**/.charts", lambda route: route.abort())
    page.goto(url)
    expect(page.locator("#charts")).to_have_text("The charts could not be loaded.")
    page.close()


@pytest.mark.slow
@pytest.mark.parametrize(
    ("locale", "late", "clear", "switch", "other"),
    [
        ("ru-RU", "Требуется оператор", "Вмешательство оператора не требуется", "EN", "Forms"),
        ("en-GB", "An operator is needed", "Nothing needs an operator", "RU", "Формы"),
    ],
)
def test_the_day_renews_itself_in_the_browsers_language(
    browser, market, locale, late, clear, switch, other
):
    market.trade()
    assert market.generate(cuts=["main"]).ok
    with serving(market.folder, "--db", str(market.db)) as address:
        page = browser.new_page(locale=locale)
        page.clock.install()
        page.goto(address + TODAY[1:])
        expect(page.locator(".verdict")).to_have_text(late)
        page.locator("select").first.focus()
        assert market.generate().ok
        page.clock.run_for(30_000)
        expect(page.locator(".verdict")).to_have_text(clear)
        page.get_by_role("link", name=switch, exact=True).click()
        page.get_by_role("link", name=other).click()
        expect(page.locator(".top [aria-current]")).to_have_text(other)
        page.close()


@pytest.mark.slow
def test_a_sample_is_made_on_demand(page):
    page.get_by_role("link", name="Forms").click()
    page.get_by_role("link", name="SPB03", exact=True).click()
    with page.expect_download(timeout=120_000) as started:
        page.get_by_role("link", name="Sample").click()
        expect(page.locator("#working")).to_have_text("Working…")
    assert b"<SPB03 " in started.value.path().read_bytes()
