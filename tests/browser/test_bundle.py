"""The zip as field staff use it: extracted to an awkward path and opened with no network, in three browsers."""

import io
import json
import re
import zipfile

import openpyxl
import pytest
from playwright.sync_api import expect

from tests.browser.forms import enter, expect_live, form_of
from tests.browsers import find_firefox, has_webkit
from tests.firefox import eventually, firefox_tab
from tests.serving import hosting
from tests.webkit import webkit_tab


class ChromiumTab:
    """A Playwright page that is used in the same way as a FirefoxTab."""

    def __init__(self, page):
        self._page = page
        self.goto, self.evaluate, self.pdf = page.goto, page.evaluate, page.pdf
        self.click, self.fill = page.click, page.fill

    def download(self, selector):
        with self._page.expect_download() as download:
            self.click(selector)
        return download.value.path().read_bytes()


@pytest.fixture(scope="module")
def folder(site, tmp_path_factory):
    stick = tmp_path_factory.mktemp("stick") / "Clé USB (E)" / "puits #2 à 100%"
    with zipfile.ZipFile(site / "crownshare-offline.zip") as archive:
        archive.extractall(stick)
    return stick / "crownshare"


@pytest.fixture(scope="module")
def firefox(tmp_path_factory):
    if not (executable := find_firefox()):
        pytest.skip("there is no Firefox here: `python3 build.py test` installs Debian's firefox-esr")
    with firefox_tab(executable, tmp_path_factory.mktemp("firefox")) as tab:
        yield tab


@pytest.fixture(scope="module")
def webkit(tmp_path_factory):
    if not has_webkit():
        pytest.skip("there is no WebKit here: `python3 build.py test` installs Debian's webkit2gtk-driver")
    with webkit_tab(tmp_path_factory.mktemp("webkit")) as tab:
        yield tab


@pytest.fixture(params=["chromium", "firefox", "webkit"])
def tab(request):
    if request.param == "chromium":
        yield ChromiumTab(request.getfixturevalue("new_page")(offline=True))
    elif request.param == "webkit":
        yield request.getfixturevalue("webkit")
    else:
        tab = request.getfixturevalue("firefox")
        tab.complaints.clear()
        yield tab
        assert not tab.complaints


def wait_for(tab, selector):
    """The text of the first match, once there is one."""
    found = f"document.querySelector({json.dumps(selector)})?.textContent"
    return eventually(lambda: tab.evaluate(found), selector)


def work_a_case(tab, top):
    tab.goto(f"{top}sk-crown/14.html")
    form = "form[data-calculator=sk-oil]"
    tab.fill(f"{form} input[name=wellhead_price]", "100")
    wait_for(tab, f'{form}[data-state=live] output[name=payment][data-value="1248.43"]')


def test_a_calculator_works_and_prints(tab, folder):
    work_a_case(tab, f"{folder.as_uri()}/")

    # On paper the folded steps must be open.
    folded = "document.querySelectorAll('.calculator details:not([open])').length"
    assert tab.evaluate(folded) > 0
    tab.evaluate(f"addEventListener('beforeprint', () => {{ window.foldedOnPaper = {folded} }})")
    if hasattr(tab, "pdf"):
        assert re.search(rb"^%PDF.*/Font", tab.pdf(), re.DOTALL)
    else:  # WebKit's driver cannot print.
        tab.evaluate("dispatchEvent(new Event('beforeprint'))")
    assert tab.evaluate("window.foldedOnPaper") == 0


def test_search_leads_to_the_law(tab, folder):
    tab.goto((folder / "search.html").as_uri())
    tab.fill("#query", "horizontal well incentive")
    result = '[data-search-results] h2 a[href^="sk-crown/14.html"]'
    wait_for(tab, result)
    assert tab.evaluate(f"document.querySelector('{result}').href").startswith(f"{folder.as_uri()}/")


def test_the_sample_statement_exports_as_a_workbook(tab, folder):
    tab.goto((folder / "statement.html").as_uri())
    wait_for(tab, "[data-sample]:enabled")
    tab.click("[data-sample]")
    wait_for(tab, "[data-file-page][data-state=done]")
    workbook = openpyxl.load_workbook(io.BytesIO(tab.download("[data-export][data-format=xlsx]")))
    headings, first, *_ = workbook["Statement"].values
    # 163.8 m³ at the incentive's 2.5% is 4.095 m³, at $271.45.
    assert first[headings.index("payment")] == 1111.59
    report = openpyxl.load_workbook(io.BytesIO(tab.download("[data-export=report]")))
    assert 1111.59 in list(report["Lines"].values)[3]


def test_a_case_saved_on_one_page_is_found_on_another(tab, folder):
    """Firefox gives each file in a folder a storage of its own."""
    tab.goto((folder / "calculators/sk-due-date.html").as_uri())
    wait_for(tab, "form[data-state=live]")
    tab.click("[data-save-case]")
    tab.fill("dialog input", "North battery")
    tab.click("dialog button[value=save]")
    assert "Saved as" in wait_for(tab, "[data-action-status]")
    tab.goto((folder / "saved.html").as_uri())
    eventually(lambda: "North battery" in wait_for(tab, "[data-cases]"), "the saved case")


def test_the_offline_page_knows_that_it_is_in_the_offline_copy(tab, folder):
    tab.goto((folder / "offline.html").as_uri())
    assert "already works offline" in wait_for(tab, "[data-keep-offline] [role=status]")
    assert tab.evaluate("document.querySelectorAll('a[href$=zip], link[rel=manifest]').length") == 0
    assert not tab.evaluate("document.querySelector('.missing-files').checkVisibility()")


def test_a_page_opened_inside_the_zip_says_to_extract_it(new_page, folder, tmp_path):
    """Windows copies just the one file to a temporary folder."""
    page = new_page(allow_console_errors=True)
    for name in ("index.html", "sk-crown/14.html"):
        alone = tmp_path / "Temp1_crownshare-offline.zip" / name
        alone.parent.mkdir(parents=True, exist_ok=True)
        alone.write_bytes((folder / name).read_bytes())
        page.goto(alone.as_uri())
        expect(page.get_by_text("extract the zip first")).to_be_in_viewport()


def test_the_site_offers_the_zip(page, host, site):
    page.goto(f"{host.url}offline.html")
    assert (
        ChromiumTab(page).download("text=Download the offline copy")
        == (site / "crownshare-offline.zip").read_bytes()
    )


def test_the_extracted_zip_can_be_hosted_and_kept(page, folder):
    with hosting(folder) as host:
        page.goto(f"{host.url}offline.html")
        page.get_by_role("button", name="Keep offline").click()
        expect(page.locator("[data-keep-offline]")).to_contain_text("Ready to use offline")
        page.goto(f"{host.url}sk-crown/14.html")
        enter(form_of(page), wellhead_price="100")
        expect_live(form_of(page), payment="1248.43")


def test_webkit_calculates_over_http_and_keeps_the_site(webkit, host):
    work_a_case(webkit, host.url)
    webkit.goto(f"{host.url}offline.html")
    wait_for(webkit, "[data-keep-offline][data-state=absent]")
    webkit.click("[data-keep]")
    assert "Ready to use offline" in wait_for(
        webkit, "[data-keep-offline]:is([data-state=kept], [data-state=failed])"
    )
    host.faults[""] = lambda body: None
    work_a_case(webkit, host.url)
