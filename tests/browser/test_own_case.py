"""Turning an example into one's own case, and keeping it through history and onto paper."""

from playwright.sync_api import expect

from tests.browser.forms import control, enter, expect_live, form_of

LINK = "#case=1&calculator=sk-provisional-oil&month=2015-09&imbalance={}&nop=276&end=1"
TOP = "element => element.getBoundingClientRect().top"


def test_example_values_stay_marked_and_each_history_entry_keeps_its_case(page, host):
    address = f"{host.url}calculators/sk-provisional-oil.html"
    page.goto(address)
    form = form_of(page, "sk-provisional-oil")
    imbalance = control(form, "imbalance")
    enter(form, imbalance="77")
    expect_live(form)
    for volume in ("100", "200"):
        page.goto(address + LINK.format(volume))
        expect(imbalance).to_have_value(volume)
        expect(form.locator("[data-from-example]")).to_have_count(0)
        enter(form, imbalance=f"{volume}.5")
        expect_live(form)
        page.wait_for_function("typed => JSON.stringify(history.state).includes(typed)", arg=f"{volume}.5")
    page.go_back()
    expect(imbalance).to_have_value("100.5")
    page.go_back()
    expect(imbalance).to_have_value("77")
    expect(form.locator(".case-caption")).to_contain_text("shaded fields")
    expect(form.locator("[name=month][data-from-example]")).to_be_visible()
    expect(form.locator("[name=imbalance][data-from-example]")).to_have_count(0)
    form.get_by_role("button", name="Clear").click()
    expect(form.locator(".case-caption")).to_have_text("Your case.")
    for _ in range(2):
        page.goto(address + LINK.format("300"))
        expect(imbalance).to_have_value("300")
        enter(form, imbalance="5")


def test_questions_come_together_and_the_control_in_use_holds_still(new_page, host):
    page = new_page(viewport={"width": 360, "height": 640}, has_touch=True, is_mobile=True)
    page.goto(f"{host.url}calculators/sk-oil-incentive.html")
    form = form_of(page, "sk-oil-incentive")
    form.get_by_role("button", name="Clear").tap()
    enter(form, drilled="2014-03-12", orientation="vertical")
    expect(form.locator(".problems li")).to_have_text(["Was any of the wellbore used before this well"])
    for ahead in ("zone", "licence", "zone_produced_before"):
        expect(control(form, ahead)).to_be_visible()

    # A new question appears above the menu that has the focus.
    enter(form, wellbore_use="never")
    expect(form.locator(".problems li")).to_have_text(["Does the well match its licence"])
    last = control(form, "zone_produced_before")
    last.evaluate("element => { element.focus(); element.scrollIntoView({ block: 'center' }); }")
    top = last.evaluate(TOP)
    control(form, "licence").evaluate(
        "menu => { menu.value = 'other-zone'; menu.dispatchEvent(new Event('input', { bubbles: true })); }"
    )
    expect(control(form, "minister_told")).to_be_visible()
    assert abs(last.evaluate(TOP) - top) <= 1


def test_wide_tables_print_whole_within_the_page(new_page, host):
    # The width of Letter paper inside its margins.
    page = new_page(viewport={"width": 695, "height": 900})
    rows = ",".join(
        f'{{"year":"{year}","gross_revenue":"123,456,789.01","total_direct_costs":"4200000","investment":"0"}}'
        for year in range(2012, 2024)
    )
    case = f"#case=1&calculator=sk-eor&commenced=2012-05-01&crown_percent=82.5&years=[{rows}]&end=1"
    page.goto(f"{host.url}calculators/sk-eor.html{case}")
    form = form_of(page, "sk-eor")
    expect_live(form)
    page.evaluate("dispatchEvent(new Event('beforeprint'))")
    page.emulate_media(media="print")
    typed = form.locator("[data-field=years] td:visible", has_text="123,456,789.01")
    expect(typed).to_have_count(12)
    years = form.locator(".result-table:visible thead th.figure")
    expect(years).to_have_text([str(year) for year in range(2012, 2024)])
    assert page.evaluate("document.documentElement.scrollWidth") <= 695
    page.evaluate("dispatchEvent(new Event('afterprint'))")
    expect(page.locator(".on-paper")).to_have_count(0)
