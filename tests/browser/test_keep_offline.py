"""The hosted site, kept in a browser: storing it, replacing it with a new edition, and what can go wrong."""

import json
import re
import threading
from contextlib import contextmanager

import pytest
from playwright.sync_api import expect

from site_src.builder.cache import files_under
from site_src.builder.npm import package_folder
from site_src.builder.offline.browser_copy import with_file_list
from site_src.builder.output import write_output
from tests.browser.forms import control, enter, expect_live, form_of
from tests.browsers import CHROMIUM_FLAGS, CHROMIUM_NAMES, find_firefox, on_path
from tests.firefox import eventually, firefox_tab
from tests.serving import KNOWN_TO_IIS, hosting

OLD, NEW = "0123456789ab", "ba9876543210"
PHONE = {"viewport": {"width": 360, "height": 740}, "has_touch": True, "is_mobile": True}
STORED = """async () => Object.fromEntries(await Promise.all((await caches.keys()).map(
    async (name) => [name, (await (await caches.open(name)).keys()).map((request) => request.url)])))"""
REGISTERED = "async () => (await navigator.serviceWorker.getRegistrations()).map((each) => each.scope)"


def abridged(site, out, build):
    """The site as another build, and with few of its pages, so that it is quick to store."""
    files = {}
    for name, content in files_under(site).items():
        if name.count("/") > 2 or name.endswith(".zip"):
            continue
        if name.count("/") == 1 and name not in (
            "sk-crown/7.html",
            "sk-crown/14.html",
            "sk-circular/I.html",
            "sk-crown/index.html",
        ):
            continue
        if name.endswith((".html", ".js")):
            content = content.replace(build_of(site).encode(), build.encode())
        files[name.replace(build_of(site), build)] = content
    files["service-worker.js"] = files["service-worker.js"].partition(b"\n")[2]  # without its old list
    write_output(out, with_file_list(files))
    return out


@pytest.fixture(scope="module")
def first_edition(site, tmp_path_factory):
    return abridged(site, tmp_path_factory.mktemp("first"), OLD)


@pytest.fixture(scope="module")
def next_edition(site, tmp_path_factory):
    return abridged(site, tmp_path_factory.mktemp("next"), NEW)


@pytest.fixture
def host(first_edition):
    with hosting(first_edition) as host:
        yield host


@pytest.fixture
def phone(new_page):
    """On a metered connection, so Python starts only when a calculator is touched."""
    page = new_page(allow_console_errors=True, **PHONE)
    page.add_init_script("Object.defineProperty(navigator, 'connection', {value: {saveData: true}})")
    return page


@contextmanager
def page_in_own_profile(browser, folder, preferences):
    """Playwright's usual pages are private, and have no settings."""
    (folder / "Default").mkdir()
    (folder / "Default/Preferences").write_text(json.dumps(preferences))
    chromium = browser.browser_type
    executable = on_path(*CHROMIUM_NAMES) or chromium.executable_path
    with chromium.launch_persistent_context(
        folder, executable_path=executable, args=CHROMIUM_FLAGS
    ) as context:
        yield context.new_page()


def hang_up(_body):
    raise ConnectionError


def build_of(folder):
    return next((folder / "assets").iterdir()).name


def status_of(page):
    return page.locator("[data-keep-offline] [role=status]")


def press(page, name):
    page.get_by_role("button", name=name).click()


def keep(page, url):
    page.goto(f"{url}offline.html")
    press(page, "Keep offline")
    expect(status_of(page)).to_contain_text("Ready to use offline")


def expect_calculation(page, url):
    page.goto(f"{url}sk-crown/14.html")
    enter(form_of(page), wellhead_price="100")
    expect_live(form_of(page), payment="1248.43")


def expect_accessible(page):
    page.evaluate((package_folder("axe-core") / "axe.min.js").read_text(encoding="utf-8"))
    tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"]
    assert page.evaluate("async (tags) => (await axe.run({runOnly: tags})).violations", tags) == []
    assert page.evaluate("document.documentElement.scrollWidth") <= page.viewport_size["width"]


def test_nothing_is_stored_until_asked_then_all_is_kept_and_can_be_removed(phone, host, site):
    host.folder = site
    phone.goto(f"{host.url}offline.html")
    expect(phone.get_by_role("button", name="Keep offline")).to_be_visible()
    assert phone.evaluate(REGISTERED) == []
    assert not [name for name, _ in host.sent if "worker" in name or "runtime" in name]

    keep(phone, host.url)
    expect_accessible(phone)
    published = {path.relative_to(site).as_posix() for path in site.rglob("*") if path.is_file()}
    carriers = {
        n for n in published if n.removesuffix(".js") in published - {n} or re.search("snapshot|text-of-", n)
    }
    assert carriers
    unwanted = carriers | {"crownshare-offline.zip", "404.html"} | {n for n in published if n.endswith(".br")}
    published -= {name for name in published if name.endswith(".bin")}  # the engine's parts, which are joined
    ((cache, stored),) = phone.evaluate(STORED).items()
    assert host.url in cache and build_of(site) in cache
    assert {url.removeprefix(host.url) for url in stored} == published - unwanted - {"service-worker.js"}
    assert not unwanted & {name for name, _ in host.sent}

    host.faults[""] = hang_up
    expect_calculation(phone, host.url)
    for address in ("", "glossary", "ab-gas/19.html?from=mail", "offline.html"):
        phone.goto(host.url + address)
        expect(phone.locator("footer")).to_contain_text(build_of(site))
    expect(status_of(phone)).to_contain_text("Ready to use offline")
    expect(phone.locator(".edition-notice")).to_have_count(0)

    press(phone, "Remove the offline copy")
    expect(status_of(phone)).to_contain_text("removed")
    assert (phone.evaluate(STORED), phone.evaluate(REGISTERED)) == ({}, [])


def test_a_bad_file_is_never_stored_and_the_next_try_takes_up_from_it(phone, host):
    phone.goto(f"{host.url}offline.html")
    for button, fault, message in [
        (
            "Keep offline",
            lambda body: body.replace(b"royalty", b"loyalty"),
            "sk-crown/7.html is not as it was",
        ),
        ("Try again", lambda body: None, "did not send sk-crown/7.html"),
        ("Try again", hang_up, "was interrupted"),
    ]:
        host.faults["sk-crown/7.html"] = fault
        press(phone, button)
        expect(status_of(phone)).to_contain_text(message)
    (before,) = phone.evaluate(STORED).values()
    assert before and f"{host.url}sk-crown/7.html" not in before

    host.faults.clear()
    host.sent.clear()
    press(phone, "Try again")
    expect(status_of(phone)).to_contain_text("Ready to use offline")
    assert not {host.url + name for name, _ in host.sent} & set(before)

    lose = "async (url) => (await caches.open((await caches.keys())[0])).delete(url)"
    assert phone.evaluate(lose, f"{host.url}glossary.html")
    phone.reload()
    expect(status_of(phone)).to_contain_text("Only part of the site is stored")
    press(phone, "Try again")
    expect(status_of(phone)).to_contain_text("Ready to use offline")


def test_progress_shows_and_a_stalled_download_can_be_cancelled(phone, host):
    released = threading.Event()
    host.faults[".wasm.1.bin"] = lambda body: released.wait(60) and body
    phone.goto(f"{host.url}offline.html")
    press(phone, "Keep offline")
    expect(phone.get_by_role("progressbar")).to_have_attribute("value", re.compile(r"^[1-8]\d$"))
    press(phone, "Cancel")
    expect(status_of(phone)).to_contain_text("removed")
    released.set()
    assert (phone.evaluate(STORED), phone.evaluate(REGISTERED)) == ({}, [])
    press(phone, "Keep offline")
    expect(status_of(phone)).to_contain_text("Ready to use offline")


def test_a_new_edition_replaces_the_old_whole_or_not_at_all(phone, host, next_edition):
    keep(phone, host.url)
    running = phone.context.new_page()

    host.folder = next_edition
    host.faults["glossary.html"] = hang_up
    phone.goto(f"{host.url}sk-crown/14.html")
    notice = phone.locator(".edition-notice")
    expect(notice).to_contain_text("could not be stored")
    host.faults[""] = hang_up
    expect_calculation(running, host.url)
    expect(running.locator("footer")).to_contain_text(OLD)

    host.faults.clear()
    phone.evaluate("dispatchEvent(new Event('online'))")
    expect(notice).to_contain_text("This page is of the older one")
    expect_accessible(phone)
    ((cache, stored),) = phone.evaluate(STORED).items()
    assert NEW in cache and not [url for url in stored if OLD in url]
    assert sum(name.endswith(".wasm.0.bin") for name, _ in host.sent) == 1, (
        "the unchanged engine was fetched again"
    )

    # A page whose Python is running keeps its own rules. One that has yet to start cannot get the new ones.
    enter(form_of(running), wellhead_price="200")
    expect_live(form_of(running), payment="2496.87")
    form = form_of(phone)
    enter(form, wellhead_price="100")
    expect(form).to_have_attribute("data-state", "error")
    expect(form.locator("[data-status]")).to_contain_text("reload")

    host.faults[""] = hang_up
    press(phone, "Reload")
    expect(notice).to_contain_text("This is the new edition")
    expect(phone.locator("footer")).to_contain_text(NEW)
    expect(control(form, "wellhead_price")).to_have_value("100")
    expect_live(form, payment="1248.43")
    running.locator('a[href$="glossary.html"]').first.dispatch_event("click")
    expect(running.locator("footer")).to_contain_text(NEW)
    assert running.workers == []


def test_the_engine_takes_up_from_the_part_where_it_stopped(phone, host):
    host.faults[".wasm.9.bin"] = hang_up
    phone.goto(f"{host.url}offline.html")
    press(phone, "Keep offline")
    expect(status_of(phone)).to_contain_text("was interrupted")
    host.faults.clear()
    press(phone, "Try again")
    expect(status_of(phone)).to_contain_text("Ready to use offline")
    engine = [name for name, _ in host.sent if ".wasm" in name]
    assert len(engine) == len(set(engine)) > 10


def test_firefox_finishes_on_a_line_so_slow_that_it_would_end_the_worker(host, tmp_path):
    """Firefox allows a worker a minute. Here it allows seven seconds, and the engine alone takes nine."""
    if not (executable := find_firefox()):
        pytest.skip("there is no Firefox here: `python3 build.py test` installs Debian's firefox-esr")
    impatient = {"dom.serviceWorkers.idle_timeout": 6000, "dom.serviceWorkers.idle_extended_timeout": 1000}
    host.compress, host.bytes_per_second = True, 400_000
    state = "document.querySelector('[data-keep-offline]').dataset.state"
    with firefox_tab(executable, tmp_path, impatient) as tab:
        tab.goto(f"{host.url}offline.html")
        eventually(lambda: tab.evaluate(state) == "absent", "the button")
        tab.click("[data-keep]")
        eventually(lambda: tab.evaluate(state) in ("kept", "failed"), "the outcome")
        assert tab.evaluate(state) == "kept"
    assert sum(name.endswith(".wasm.0.bin") for name, _ in host.sent) == 1


def test_a_host_that_refuses_unknown_extensions_as_iis_does_calculates_and_is_kept(phone, host):
    host.extensions = KNOWN_TO_IIS
    expect_calculation(phone, host.url)
    host.faults[".bin"] = lambda body: None
    keep(phone, host.url)
    host.faults[""] = hang_up
    expect_calculation(phone, host.url)


def test_a_host_that_takes_html_off_links_as_netlify_does_swaps_pages_and_is_kept(phone, host):
    host.has_pretty_urls = True
    expect_calculation(phone, host.url)
    (worker,) = phone.workers
    phone.locator("footer").get_by_role("link", name="Licences").click()
    expect(phone).to_have_url(f"{host.url}licences")
    assert phone.workers == [worker]
    keep(phone, host.url)
    host.faults[""] = hang_up
    for address, shown in [("sk-circular/i", "sk-circular/i"), ("sk-crown", "sk-crown/")]:
        phone.goto(host.url + address)
        expect(phone).to_have_url(host.url + shown)
        expect(phone.locator(".missing-files")).to_be_hidden()
    expect_calculation(phone, host.url)


def test_two_copies_on_one_origin_do_not_collide(phone, host, first_edition, next_edition, tmp_path):
    """The second is inside the first one's folder, so the first one's worker sees its requests too."""
    for entry in first_edition.iterdir():
        (tmp_path / entry.name).symlink_to(entry)
    (tmp_path / "next").symlink_to(next_edition)
    host.folder = tmp_path
    keep(phone, host.url)
    keep(phone, f"{host.url}next/")
    assert len(phone.evaluate(STORED)) == 2
    press(phone, "Remove the offline copy")
    expect(status_of(phone)).to_contain_text("removed")
    press(phone, "Keep offline")
    expect(status_of(phone)).to_contain_text("Ready to use offline")
    press(phone, "Remove the offline copy")
    expect(status_of(phone)).to_contain_text("removed")

    host.faults[""] = hang_up
    phone.goto(f"{host.url}offline.html")
    expect(status_of(phone)).to_contain_text(f"kept on this device (build {OLD})")
    expect(phone.locator(".edition-notice")).to_have_count(0)


def test_full_storage_is_explained_and_given_back(phone, host):
    phone.goto(f"{host.url}offline.html")
    quota = {"origin": phone.evaluate("origin"), "quotaSize": 1_000_000}
    phone.context.new_cdp_session(phone).send("Storage.overrideQuotaForOrigin", quota)
    press(phone, "Keep offline")
    expect(status_of(phone)).to_contain_text("not enough storage space")
    assert phone.evaluate(STORED) == {}
    expect_accessible(phone)
    expect_calculation(phone, host.url)


def test_blocked_storage_is_explained(browser, host, tmp_path):
    no_site_data = {"profile": {"default_content_setting_values": {"cookies": 2}}}
    with page_in_own_profile(browser, tmp_path, no_site_data) as page:
        errors = []
        page.on("pageerror", lambda error: errors.append(error))
        page.goto(f"{host.url}offline.html")
        expect(status_of(page)).to_contain_text("will not store the site")
        expect_calculation(page, host.url)
        assert not errors


def test_the_site_is_installable_also_after_a_page_swap(browser, host, tmp_path):
    with page_in_own_profile(browser, tmp_path, {}) as page:
        expect_calculation(page, host.url)
        page.locator('a[href$="offline.html"]').first.dispatch_event("click")
        expect(page.get_by_role("button", name="Keep offline")).to_be_visible()
        assert page.workers, "the page was loaded afresh, not swapped"
        assert (
            page.evaluate("document.querySelector('[rel=manifest]').href")
            == f"{host.url}manifest.webmanifest"
        )
        devtools = page.context.new_cdp_session(page)
        assert devtools.send("Page.getAppManifest")["manifest"]["scope"] == host.url
        assert devtools.send("Page.getInstallabilityErrors")["installabilityErrors"] == []
