import pytest
from playwright.sync_api import expect, sync_playwright

from tests.browsers import find_chromium, launch_chromium
from tests.serving import hosting

expect.set_options(timeout=60_000)


def pytest_itemcollected(item):
    """A page on a busy machine can lose a race with its test. One that fails twice fails, and a retry is listed."""
    item.add_marker(pytest.mark.flaky(reruns=1))


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        if not find_chromium(playwright):
            pytest.skip("there is no Chromium here: `python3 build.py test` installs one")
        yield launch_chromium(playwright)


@pytest.fixture
def host(site):
    with hosting(site) as host:
        yield host


@pytest.fixture(params=["http", "file"])
def base(request, site):
    """The address of the top of the site, served and then as a folder."""
    return request.getfixturevalue("host").url if request.param == "http" else f"{site.as_uri()}/"


@pytest.fixture
def new_page(browser):
    """Opens pages that fail the test on a script error, a console error or a request to another origin."""
    contexts, complaints = [], []

    def check_request(request):
        if not request.url.startswith(("http://127.0.0.1:", "file:", "blob:", "data:")):
            complaints.append(f"request to {request.url}")

    def open_page(*, allow_console_errors=False, **options):
        contexts.append(browser.new_context(**options))
        contexts[-1].on("request", check_request)
        page = contexts[-1].new_page()
        page.set_default_timeout(60_000)
        page.on("pageerror", lambda error: complaints.append(str(error)))
        if not allow_console_errors:
            page.on("console", lambda message: message.type == "error" and complaints.append(message.text))
        return page

    yield open_page
    for context in contexts:
        context.close()
    assert not complaints


@pytest.fixture
def page(new_page):
    return new_page()
