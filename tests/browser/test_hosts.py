"""The kinds of host that a publisher has, and the wait for the engine."""

import re
import threading

import pytest
from playwright.sync_api import expect

from tests.browser.forms import enter, expect_live, form_of
from tests.serving import hosting


@pytest.fixture
def page(new_page):
    return new_page(allow_console_errors=True)


def times_sent(host, ending):
    return sum(name.endswith(ending) for name, _ in host.sent)


def test_a_host_that_serves_the_brotli_copies_sends_a_smaller_engine(page, site):
    with hosting(site, compress=True, brotli=True) as host:
        page.goto(f"{host.url}sk-crown/14.html")
        expect_live(form_of(page), share="12.48434")
    assert [size < 3_100_000 for name, size in host.sent if name.endswith(".wasm")] == [True]


def test_the_404_page_leads_home_from_any_depth(page, host):
    host.shows_404_page = True
    assert page.goto(f"{host.url}sk-crown/no/such/page.html").status == 404
    home = page.get_by_role("link", name="home page")
    expect(home).to_have_attribute("href", f"{host.url}index.html")
    expect(page.locator("link[rel=stylesheet]")).to_have_count(1)
    home.click()
    expect(page.locator(".masthead")).to_be_visible()


def test_the_first_page_fetches_the_engine_and_the_wait_is_shown_in_megabytes(page, site):
    with hosting(site, compress=True) as host:
        released = threading.Event()
        host.faults[".wasm"] = lambda body: released.wait(60) and body
        with page.expect_request(re.compile(r"\.wasm$")):
            page.goto(f"{host.url}index.html")
        assert not page.workers
        page.locator('a[href="calculators/index.html"]').first.dispatch_event("click")
        page.locator('main a[href="sk-oil.html"]').dispatch_event("click")
        status = form_of(page).locator("[data-status]")
        enter(form_of(page), wellhead_price="100")
        host.bytes_per_second = 1_000_000
        released.set()
        # The engine is 9.6 MB, but 3.6 MB of it cross the network.
        expect(status).to_contain_text(re.compile(r"[1-3]\.\d of 4\.\d MB"))
        host.bytes_per_second = None
        expect_live(form_of(page))
    assert times_sent(host, ".wasm") == 1


def test_on_a_metered_line_no_page_fetches_the_engine_unasked(page, host):
    page.add_init_script("Object.defineProperty(navigator, 'connection', {value: {type: 'cellular'}})")
    for name in ("index.html", "sk-crown/14.html"):
        page.goto(host.url + name, wait_until="networkidle")
    assert times_sent(host, ".wasm") == 0
