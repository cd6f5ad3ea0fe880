"""A value's origin survives handoffs, links, saves and print. Every price here is made up."""

from playwright.sync_api import expect

from tests.browser.forms import control, enter, expect_live, form_of
from tests.browser.saving import KEY, as_text, press, save_case, store, stored, stored_text

# What version 1 stored for June 2006 from the example of ab-gas-rate, beside one price that was typed.
LAUNDERED = {
    "methane_par": "6.42",
    "ethane_par": "6.87",
    "new_pentanes_factor": "35",
    "gas_reference": "5.81",
}


def caveat(form):
    return form.locator(".answer [data-caveat=example]")


def expect_eleven_example_prices(form):
    expect(form.locator("[data-status]")).to_contain_text("11 prices were given for another month")
    expect(form.locator("[data-price][data-origin=example]")).to_have_count(11)
    expect(control(form, "month")).not_to_have_attribute("data-origin", "example")


def test_an_examples_prices_stay_the_examples_wherever_the_case_goes(new_page, host):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{host.url}calculators/ab-gas-rate.html")
    form = form_of(page, "ab-gas-rate")
    expect(caveat(form)).to_have_text("An example’s figures, not yours.")
    enter(form, month="2006-06")
    expect_eleven_example_prices(form)
    expect(caveat(form)).to_contain_text("Rests on an example’s values")

    save_case(page, form, "June")
    expect(form.locator("[data-action-status]")).to_contain_text("Saved")
    with_no_prices = stored_text(page)
    press(form, "Copy a link")
    expect(form.locator("[data-action-status]")).to_contain_text("Copied")
    link = page.evaluate("navigator.clipboard.readText()")

    form.get_by_role("link", name="Find what is owed on this gas").click()
    owed = form_of(page, "ab-gas-royalty")
    enter(owed, crown_percent="100", gas_use="raw")
    expect_eleven_example_prices(owed)
    # An edit that is taken back leaves the example's figure; one typed whole is the user's.
    control(owed, "methane_par").press("End")
    page.keyboard.type("1")
    page.keyboard.press("Backspace")
    enter(owed, ethane_par="6.87")
    press(owed, "Keep these prices")
    expect(owed.locator("[data-action-status]")).to_contain_text("1 price added. Still the example’s")
    assert stored(page)["prices"]["ab"] == {"2006-06": {"ethane_par": "6.87"}}
    page.evaluate("([key, text]) => localStorage.setItem(key, text)", [KEY, with_no_prices])

    page.locator(".masthead a[href$='saved.html']").first.dispatch_event("click")
    page.get_by_role("link", name="June").click()
    expect_eleven_example_prices(form)
    page.goto(link)
    page.reload()
    expect_eleven_example_prices(form)
    page.emulate_media(media="print")
    expect(caveat(form)).to_be_visible()


def test_a_link_of_version_1_has_its_example_figures_recognised(page, host):
    case = "month=2006-06&vintage=new&methane_gj=24816.4&ethane_gj=1742.9&propane_gj=5&methane_par=6.42&ethane_par=6.1"
    page.goto(f"{host.url}calculators/ab-gas-rate.html#case=1&calculator=ab-gas-rate&{case}&end=1")
    form = form_of(page, "ab-gas-rate")
    expect(control(form, "ethane_par")).to_have_value("6.1")
    marked = form.locator("[data-origin=example]").evaluate_all("all => all.map((each) => each.name)")
    assert sorted(marked) == ["ethane_gj", "methane_gj", "methane_par"]
    press(form, "Keep these prices")
    expect(form.locator("[data-action-status]")).to_contain_text("not kept: Methane par price")
    assert stored(page)["prices"]["ab"] == {"2006-06": {"ethane_par": "6.1"}}


def test_a_table_of_version_1_is_queried_and_nothing_is_deleted_unasked(page, host):
    real = {"sk": {"2015-09": {"nop": "276"}}, "2007-03": {"propane_select": "1.419"}}
    case = {"name": "Old", "calculator": "ab-gas-rate", "values": {"month": "2006-07", "methane_par": "6.42"}}
    ab = {"2006-06": LAUNDERED, "2006-07": {"methane_par": "6.42"}, "2007-03": real["2007-03"]}
    before = as_text(sk=real["sk"], ab=ab, cases=[case])
    store(page, host.url, before)
    page.goto(f"{host.url}calculators/ab-gas-rate.html")
    form = form_of(page, "ab-gas-rate")
    expect(form.locator("[data-doubted]")).to_contain_text("holds 4 prices that may be an example’s")
    press(form, "Clear")
    enter(form, month="2006-06")
    expect(control(form, "methane_par")).to_have_value("6.42")
    expect(control(form, "methane_par")).to_have_attribute("data-origin", "example")

    form.get_by_role("link", name="Review your table").click()
    doubted = page.locator("#doubted")
    expect(doubted.locator("tbody th")).to_have_text(["Alberta 2006-06", "Alberta 2006-07"])
    assert stored_text(page) == before
    press(doubted, "Remove these Alberta 2006-06")
    expect(doubted).to_contain_text("Deleted 3 prices")
    assert stored(page)["prices"]["ab"]["2006-06"] == {"gas_reference": "5.81"}
    press(doubted, "Undo")
    press(doubted, "They are right Alberta 2006-07")
    expect(doubted.locator("tbody th")).to_have_text(["Alberta 2006-06"])
    now = stored(page)
    assert (now["version"], now["prices"]["ab"], now["cases"]) == (2, ab, [case | {"origins": None}])
    page.get_by_role("link", name="Old").click()
    expect(control(form, "month")).to_have_value("2006-07")
    expect(control(form, "methane_par")).to_have_attribute("data-origin", "example")


def test_a_named_origin_is_shown_until_its_value_is_changed(page, host):
    origins = '[{"kind":"well","from":"your well <b>North</b>","inputs":["month"]}]'
    link = f"{host.url}calculators/sk-due-date.html#case=2&calculator=sk-due-date&origins={origins}&month=2016-02&end=1"
    page.goto(link)
    form = form_of(page, "sk-due-date")
    note = form.locator("[data-field=month] .origin-note")
    expect(note).to_have_text("From your well <b>North</b>.")
    enter(form, month="2016-03")
    expect_live(form)
    expect(note).to_be_empty()
    page.goto(link.replace('"kind"', '"kin"'))
    expect(form.locator("[data-status]")).to_contain_text("origins of its values are damaged")


def test_a_row_of_a_sample_opens_as_an_examples(page, host):
    page.goto(f"{host.url}batch.html")
    page.locator("[data-sample]").click()
    link = page.locator("[data-listing] tbody a").first
    page.goto(link.evaluate("link => link.href"))
    expect(caveat(page.locator("form[data-calculator]"))).to_contain_text("example’s")
