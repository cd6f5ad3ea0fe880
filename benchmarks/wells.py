"""The route with 500 wells and five years of months, beside a route of four wells with two."""

import json
import random
from pathlib import Path
from statistics import median

from playwright.sync_api import Browser, sync_playwright

from calc.dates import Month
from tests.browsers import launch_chromium
from tests.serving import hosting

LAST_MONTH = Month(2020, 12)
LARGE, SMALL = (500, 60), (4, 2)

# Each measure starts with an event, and ends when the first well, and then the total, is up to date.
TIME_THE_ROUTE = """async () => {
    const route = document.querySelector("[data-route]");
    const pause = (ms) => new Promise((go) => setTimeout(go, ms));
    const until = (isDone) => new Promise((go) => {
        const watcher = new MutationObserver(() => isDone() && (watcher.disconnect(), go()));
        watcher.observe(route, { attributes: true, subtree: true });
    });
    const isLive = () => route.dataset.state === "live";
    if (!isLive()) await until(isLive);
    const row = route.querySelector(".route > li");
    const timed = async (act) => {
        await pause(700); // The last write is over.
        const start = performance.now();
        act();
        await until(() => !row.hasAttribute("data-stale"));
        route.offsetHeight; // Layout is part of the wait.
        const first = performance.now() - start;
        if (!isLive()) await until(isLive);
        return [first, performance.now() - start];
    };
    const [keys, months] = [[], []];
    for (let count = 0; count < 7; count++) {
        keys.push(await timed(() => {
            row.querySelector("input").value = `${60 + count}.7`;
            row.querySelector("input").dispatchEvent(new Event("input"));
        }));
    }
    for (const step of [-1, 1, -1]) {
        months.push(await timed(() => route.querySelector(`[data-step="${step}"]`).click()));
    }
    if (/INCOMPLETE/.test(route.querySelector("[data-total]").textContent)) throw new Error("A well was not worked");
    return { keys, months };
}"""


def saved_data(wells: int, months: int) -> str:
    """Made-up wells. Each has an incentive to carry, and oil, gas and a price in every month."""
    chance = random.Random(1)
    names = [str(LAST_MONTH.plus(-back)) for back in reversed(range(months))]
    classes = {"well_type": "oil", "land": "crown", "oil_type": "non-heavy", "oil_tier": "fourth"}
    classes |= {"gas_tier": "fourth", "incentive_volume": "16000", "cumulative_volume": "0"}
    kept = [
        {
            "key": f"WELL {number}",
            "rows": [{"well_id": f"Well {number}", **classes, "owner": f"Owner {number % 7}"}],
            "months": {
                month: [f"{chance.uniform(150, 400):.1f}" for _ in ("oil", "gas", "price")] for month in names
            },
        }
        for number in range(wells)
    ]
    prices = {month: {"nop": "400", "pgp": "3"} for month in names}
    saved = {"prices": {"sk": prices, "ab": {}}, "cases": [], "wells": kept}
    return json.dumps({"format": "crownshare-saved", "version": 2, **saved}, separators=(",", ":"))


def _timed(browser: Browser, url: str, text: str) -> dict[str, float]:
    page = browser.new_page(viewport={"width": 375, "height": 740})
    page.goto(f"{url}storage.html")
    page.evaluate("(text) => localStorage.setItem('crownshare.saved.v1', text)", text)
    page.evaluate("(month) => sessionStorage.setItem('crownshare.route-month', month)", str(LAST_MONTH))
    page.goto(f"{url}wells.html")
    times = page.evaluate(TIME_THE_ROUTE)
    page.close()
    return {
        f"{name}_{end}": median(each[place] for each in times[name])
        for name in ("keys", "months")
        for place, end in enumerate(("first", "total"))
    }


def measure(site: Path) -> tuple[dict[str, float], dict[str, float]]:
    """Medians in milliseconds, for the large route and the small."""
    with sync_playwright() as playwright, hosting(site) as host:
        browser = launch_chromium(playwright)
        large, small = (_timed(browser, host.url, saved_data(*size)) for size in (LARGE, SMALL))
    return large, small
