"""axe-core on every kind of page, light on a desktop and dark on a phone, and use by keyboard."""

import pytest
from playwright.sync_api import expect

from site_src.builder.npm import package_folder
from tests.browser.forms import control, enter, expect_live, form_of
from tests.browser.route import choose_month, expect_total, kept_well
from tests.browser.saving import as_text, store
from tests.serving import hosting

SCREENS = {
    "light desktop": {"color_scheme": "light", "viewport": {"width": 1280, "height": 900}},
    "dark phone": {"color_scheme": "dark", "viewport": {"width": 360, "height": 740}},
}
PAGES = [
    *(
        "index",
        "owe",
        "glossary",
        "readings",
        "enactments",
        "editions",
        "offline",
        "search",
        "saved",
        "wells",
        "statement",
        "batch",
    ),
    *("calculators/index", "calculators/sk-eor", "walkthroughs/saskatchewan-oil-well"),
    *(
        "sk-crown/index",
        "sk-crown/7",
        "sk-crown/10",
        "sk-crown/formA",
        "sk-circular/print",
        "ab-gas/sched1-3",
    ),
]
FIND_VIOLATIONS = """async () => {
    for (const fold of document.querySelectorAll(".calculator-fold:first-of-type, .reference")) fold.open = true;
    const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
    const { violations } = await axe.run({ runOnly: tags, resultTypes: ["violations"], preload: false });
    const found = violations.map(({ id, nodes }) => `${id}: ${nodes[0].html} ${nodes[0].failureSummary}`);
    const { scrollWidth, clientWidth } = document.documentElement;
    return scrollWidth > clientWidth ? [...found, `the page is ${scrollWidth}px wide`] : found;
}"""


@pytest.fixture(params=SCREENS)
def page(request, new_page):
    page = new_page(**SCREENS[request.param])
    page.add_init_script(path=package_folder("axe-core") / "axe.min.js")
    # As on a metered connection, so that Python starts only where a test types.
    page.add_init_script("Object.defineProperty(navigator, 'connection', {value: {saveData: true}})")
    return page


def test_every_kind_of_page(page, host):
    found = {}
    for name in PAGES:
        page.goto(f"{host.url}{name}.html")
        found[name] = page.evaluate(FIND_VIOLATIONS)
    assert not {name: violations for name, violations in found.items() if violations}


def test_a_section_without_its_wording_and_with_errors_in_its_form(page, site_without_texts):
    with hosting(site_without_texts) as host:
        page.goto(f"{host.url}sk-crown/13.html#13-b")
        enter(form_of(page), volume="12,5", month="")
        expect(form_of(page).locator(".problems li")).to_have_count(2)
        # axe counts a control that is scrolled half under a sticky bar as too small a target.
        page.evaluate("scrollTo(0, 0)")
        assert not page.evaluate(FIND_VIOLATIONS)


def test_a_case_can_be_worked_by_keyboard_alone(new_page, host):
    page = new_page()
    page.goto(f"{host.url}calculators/sk-provisional-oil.html")
    form = form_of(page, "sk-provisional-oil")
    page.keyboard.press("Tab")
    expect(page.get_by_role("link", name="Skip to the content")).to_be_focused()
    page.keyboard.press("Enter")
    for _ in range(30):
        page.keyboard.press("Tab")
        if page.evaluate("document.activeElement.name") == "imbalance":
            break
    page.keyboard.type("0")
    page.keyboard.press("Enter")
    expect(control(form, "imbalance")).to_have_value("0")
    expect_live(form, amount="0")
    expect(form.locator(".answer")).to_be_focused()
    expect(form.get_by_role("status").filter(has_text="Result:")).to_contain_text("$0")


def test_the_route_a_wells_page_and_its_form(page, host):
    well = kept_well("A", {"2015-09": ["100"]}, incentive_volume="4000", cumulative_volume="0")
    store(page, host.url, as_text(version=2, wells=[well, kept_well("B", {"2015-09": ["1oo"]})]))
    page.goto(f"{host.url}wells.html")
    choose_month(page, "2015-09")
    expect_total(page, "2 of 2")
    assert not page.evaluate(FIND_VIOLATIONS)
    page.get_by_role("link", name="A", exact=True).click()
    page.locator("figure.chart").first.wait_for()
    assert not page.evaluate(FIND_VIOLATIONS)
    page.get_by_role("button", name="Edit this well").click()
    page.get_by_role("dialog").wait_for()
    assert not page.evaluate(FIND_VIOLATIONS)


def test_arriving_at_a_pinpoint(page, host):
    page.goto(f"{host.url}sk-crown/30.html#30-3-d")
    expect(page.locator("[data-trail]")).to_contain_text("April")
    assert not page.evaluate(FIND_VIOLATIONS)
