"""Start-up, transfer and typing in Chromium, beside stock Pyodide loading the same `calc`."""

import gzip
import shutil
import zipfile
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, Page, sync_playwright

import calc
from site_src.builder.cache import files_under
from site_src.builder.npm import package_folder
from tests.browsers import launch_chromium
from tests.serving import hosting

FIRST_PAGE = "sk-crown/14.html"
# Lighthouse's "slow 4G" phone.
SLOW_NETWORK = {"offline": False, "latency": 150, "downloadThroughput": 200_000, "uploadThroughput": 93_750}
SLOW_CPU = 4

NOTE_WHEN_LIVE = """new MutationObserver((changes) => {
    if (changes.some(({ target }) => target.dataset.state === "live")) window.liveAt ??= performance.now();
}).observe(document, { subtree: true, attributeFilter: ["data-state"] })"""
WAIT_UNTIL_LIVE = """async () => {
    while (!window.liveAt) {
        if (document.querySelector("[data-state=error]")) throw new Error("The calculator failed");
        await new Promise((go) => setTimeout(go, 100));
    }
    return window.liveAt;
}"""
FOLLOW_LINK = """(href) => {
    window.liveAt = undefined;
    const link = Object.assign(document.createElement("a"), { href });
    document.body.append(link);
    const start = performance.now();
    link.click();
    return start;
}"""
TYPE_VOLUMES = """async (form, [name, presses]) => {
    const times = [];
    let onLive = () => {};
    const watcher = new MutationObserver(() => form.dataset.state === "live" && onLive());
    watcher.observe(form, { attributes: true });
    form.elements[name].scrollIntoView({ block: "center", behavior: "instant" });
    for (let count = 0; count < presses; count++) {
        await new Promise((go) => setTimeout(go, 40));
        const live = new Promise((go) => (onLive = go));
        const start = performance.now();
        form.elements[name].value = `${60 + count}.7`;
        form.elements[name].dispatchEvent(new Event("input", { bubbles: true }));
        await live;
        form.offsetHeight; // Layout is part of the wait.
        times.push(performance.now() - start);
    }
    watcher.disconnect();
    return times;
}"""


def write_stock_site(folder: Path) -> Path:
    shutil.copytree(Path(__file__).parent / "stock", folder)
    shutil.copytree(package_folder("pyodide"), folder, dirs_exist_ok=True)
    with zipfile.ZipFile(folder / "calc.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        for name, source in files_under(Path(calc.__file__).parent, "*.py").items():
            archive.writestr(f"calc/{name}", source)
    return folder


def milliseconds_until_live(page: Page) -> float:
    return float(page.evaluate(WAIT_UNTIL_LIVE))


def open_cold(browser: Browser, url: str, *, throttled: bool = False) -> tuple[Page, float]:
    """In a context of its own, so that nothing is cached."""
    page = browser.new_page()
    page.add_init_script(NOTE_WHEN_LIVE)
    if throttled:
        # On a slow connection the page waits to be touched; here the reader touches it at once.
        page.add_init_script(
            "addEventListener('DOMContentLoaded', () => document.querySelector('.field input')?.focus())"
        )
        session = page.context.new_cdp_session(page)
        session.send("Network.enable")
        session.send("Network.emulateNetworkConditions", SLOW_NETWORK)
        session.send("Emulation.setCPUThrottlingRate", {"rate": SLOW_CPU})
    # The last page's process must be gone, and this one's started, before the clock runs.
    page.wait_for_timeout(1000)
    page.goto(url, wait_until="commit")
    return page, milliseconds_until_live(page)


def cold(browser: Browser, url: str, *, throttled: bool = False) -> float:
    page, milliseconds = open_cold(browser, url, throttled=throttled)
    page.close()
    return milliseconds


def keystroke(page: Page, calculator_id: str, name: str, presses: int) -> float:
    form = page.locator(f"form[data-calculator={calculator_id}]")
    return float(median(form.evaluate(TYPE_VOLUMES, [name, presses])))


def forecast_keystroke(page: Page) -> float:
    """A new hyperbolic decline each time, so that nothing of the 360 months is remembered."""
    page.evaluate(FOLLOW_LINK, "../calculators/sk-forecast.html")
    milliseconds_until_live(page)
    page.fill("input[name=months]", "360")
    page.fill("input[name=b]", "0.7")
    return keystroke(page, "sk-forecast", "decline", 20)


def from_folder(browser: Browser, site: Path) -> dict[str, float]:
    """The first page, then the next from a click on its link."""
    page, first = open_cold(browser, (site / FIRST_PAGE).as_uri())
    page.wait_for_timeout(500)
    with page.expect_navigation(wait_until="commit"):
        page.evaluate(FOLLOW_LINK, "22.html")
    following = milliseconds_until_live(page)
    page.close()
    return {"file": first, "file_next": following}


def heaviest_section_page(site: Path) -> int:
    """With its stylesheet and script."""
    pages = [page for page in site.glob("[as][bk]-*/*.html") if page.stem not in ("index", "print")]
    shared = sum(len(gzip.compress(path.read_bytes(), 6)) for path in site.glob("assets/*/site.*"))
    return shared + max(len(gzip.compress(page.read_bytes(), 6)) for page in pages)


def measure(site: Path, scratch: Path, runs: int) -> dict[str, float]:
    """Medians, in milliseconds and bytes. Each round takes every measure, so that drift affects all alike."""
    samples: list[dict[str, float]] = []
    with (
        sync_playwright() as playwright,
        hosting(site, compress=True) as ours,
        hosting(site, compress=True, brotli=True) as with_brotli,
        hosting(write_stock_site(scratch / "stock"), compress=True) as stock,
    ):
        browser = launch_chromium(playwright)
        # The first round only warms the hosts' gzip caches.
        for _ in range(runs + 1):
            ours.sent.clear()
            stock.sent.clear()
            sample = {"stock": cold(browser, stock.url), **from_folder(browser, site)}
            page, sample["cold"] = open_cold(browser, ours.url + FIRST_PAGE)
            sample["transfer"] = sum(size for _, size in ours.sent)
            sample["stock_transfer"] = sum(size for _, size in stock.sent)
            sample["keystroke"] = keystroke(page, "sk-oil", "volume", 100)
            clicked = page.evaluate(FOLLOW_LINK, "22.html")
            sample["next"] = milliseconds_until_live(page) - clicked
            sample["forecast"] = forecast_keystroke(page)
            page.close()
            samples.append(sample)
        slow = {
            "throttled": cold(browser, ours.url + FIRST_PAGE, throttled=True),
            "stock_throttled": cold(browser, stock.url, throttled=True),
            "brotli_throttled": cold(browser, with_brotli.url + FIRST_PAGE, throttled=True),
            "brotli_transfer": sum(size for _, size in with_brotli.sent),
        }
    medians = {name: median(sample[name] for sample in samples[1:]) for name in samples[0]}
    return medians | slow | {"page": heaviest_section_page(site)}
