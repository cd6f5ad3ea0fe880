"""Using the statement and batch pages as a person does."""

from pathlib import Path

from playwright.sync_api import expect

from site_src.builder.npm import package_folder

SAMPLES = Path(__file__).parents[2] / "site_src" / "samples"
RELEASED_SAMPLES = Path(__file__).parents[1] / "released" / "1.0.0" / "fixtures"


def sample(name):
    """One of the released samples, a company that needs no tracts or sales."""
    return (RELEASED_SAMPLES / f"{name}.csv").read_bytes()


def shipped(name):
    return (SAMPLES / f"{name}.csv").read_bytes()


def box(page, kind):
    return page.locator(f"[data-table={kind}]")


def choose(page, kind, **files):
    """Chooses these files in place of any others. An underscore in a name stands for its dot."""
    remove = box(page, kind).locator(".chosen button")
    while remove.count():
        remove.first.dispatch_event("click")
    box(page, kind).locator("input[type=file]").set_input_files(
        [{"name": name.replace("_", "."), "mimeType": "", "buffer": data} for name, data in files.items()]
    )


def paste(page, kind, text):
    box(page, kind).get_by_text("Paste cells").click()
    box(page, kind).locator("textarea").fill(text)


def form(page):
    return page.locator("form[data-file-page]")


def work(page, state="done", button="button.primary"):
    form(page).locator(button).click()
    page.wait_for_selector("form[data-file-page]:is([data-state=done], [data-state=error])")
    assert form(page).get_attribute("data-state") == state, page.inner_text("[data-status]")


def rows_of(page, listing):
    return page.locator(f"[data-listing={listing}] tbody tr")


def downloaded(page, label):
    with page.expect_download() as saved:
        page.get_by_role("button", name=label).click()
    return saved.value.path().read_bytes()


def expect_accessible(page):
    page.evaluate((package_folder("axe-core") / "axe.min.js").read_text(encoding="utf-8"))
    found = page.evaluate(
        "async () => (await axe.run('main', {preload: false, resultTypes: ['violations']})).violations"
    )
    assert [(each["id"], each["nodes"][0]["html"]) for each in found] == []
    assert page.evaluate("document.documentElement.scrollWidth <= innerWidth")


def expect_no_result(page, message):
    expect(page.locator("[data-status]")).to_contain_text(message)
    expect(page.locator("[data-result]")).to_be_hidden()
