"""Units beside a field, questions about a figure, and long forms that open short."""

from playwright.sync_api import expect

from site_src.builder.examples import examples_of
from tests.browser.forms import control, enter, expect_live, form_of
from tests.browser.saving import as_text, press, store

CASE = "month=2015-09&land=crown&oil_type=non-heavy&tier=fourth&volume=1200"


def test_barrels_are_asked_about_chosen_from_a_menu_and_kept_in_a_link(new_page, host):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{host.url}calculators/sk-oil.html#case=2&calculator=sk-oil&{CASE}&end=1")
    form = form_of(page)
    expect(form.locator("[data-caveat=lacking]")).to_contain_text("No amount yet")
    expect(form.locator(".headline output").first).to_have_attribute("name", "rate")
    enter(form, wellhead_price="60")
    question = form.locator("[data-question=volume]")
    expect(question).to_be_visible()
    assert question.bounding_box()["y"] < form.locator(".headline").bounding_box()["y"]
    press(question, "Yes, 1,200 bbl")
    expect(form.locator("[data-field=volume] [data-unit]")).to_have_value("bbl")
    expect(form.locator("[data-field=volume] label")).to_contain_text("(bbl)")
    form.locator("[data-field=wellhead_price] [data-unit]").select_option("$/bbl")
    expect(form.locator("[data-question]")).to_have_count(0)
    # 1,200 ÷ 6.292, and 60 × 6.292.
    expect(form.locator(".steps li", has_text="1,200 bbl")).to_contain_text("190.71837 m³")
    expect(form.locator(".steps li", has_text="$60/bbl")).to_contain_text("$377.52")
    expect(form.locator("[data-caveat=estimate]")).to_be_visible()

    payment = form.locator("output[name=payment]").get_attribute("data-value")
    press(form, "Copy a link")
    expect(form.locator("[data-action-status]")).to_contain_text("Copied")
    press(form, "Clear")
    expect(form.locator("[data-field=volume] [data-unit]")).to_have_value("")
    page.goto(page.evaluate("navigator.clipboard.readText()"))
    expect_live(form, payment=payment)
    expect(control(form, "wellhead_price")).to_have_value("60")


def test_the_invoice_asks_for_products_first_and_folds_the_prices_that_the_table_has(page, host):
    gas = examples_of("ab-invoice")[-1].inputs
    prices = {"pentanes_reference": "400", "mix_transport": "10"}
    for name in gas:
        if name.endswith(("_par", "_select", "_reference", "_deduction", "s_factor")):
            is_by_vintage = name in ("methane_select", "ethane_select", "pentanes_factor")
            prices[f"new_{name}" if is_by_vintage else name] = gas[name]
    store(page, host.url, as_text(ab={"2006-06": prices}, version=2))
    page.goto(f"{host.url}calculators/ab-invoice.html")
    form = form_of(page, "ab-invoice")
    shown = form.locator(".inputs :is(input, select)[name]:visible")
    assert shown.count() <= 22
    enter(form, month="2006-06")
    expect(form.locator("[data-price-summary]")).to_have_text("21 for June 2006, from the price table")
    expect(control(form, "methane_par")).to_be_hidden()
    expect_live(form, amount="19740.37")

    form.get_by_label("Field condensate", exact=True).check()
    enter(form, condensate_share="10")
    form.get_by_label("Gas", exact=True).uncheck()
    expect(control(form, "methane_gj")).to_be_hidden()
    expect_live(form, amount="1441.78")  # 10 m³ × 87.5% × 42.25% × ($400 − $10)
    form.get_by_label("Gas", exact=True).check()
    expect(control(form, "methane_gj")).to_have_attribute("data-origin", "example")
    enter(form, month="2006-07")
    expect(control(form, "methane_par")).to_be_visible()

    press(form, "Clear")
    expect(form.locator("[data-topic]:checked")).to_have_count(0)
    expect(control(form, "methane_gj")).to_be_hidden()


def test_a_headline_shows_no_empty_figure_that_the_result_did_not_have(page, host):
    page.goto(f"{host.url}calculators/sk-eor.html")
    form = form_of(page, "sk-eor")
    labels = form.locator(".headline dt").all_text_contents()
    assert labels[0] == "Royalty for all the years"
    expect(control(form, "years.surcharge").first).to_be_hidden()
    enter(form, crown_percent="")
    expect(form).to_have_attribute("data-state", "error")
    expect(form.locator(".headline dt")).to_have_text(labels)


def test_a_question_in_the_side_column_does_not_cover_the_field_in_use(new_page, host):
    page = new_page(viewport={"width": 1366, "height": 800})
    page.goto(f"{host.url}sk-crown/10.html")
    form = form_of(page)
    enter(form, volume="1200")
    expect_live(form)
    price = control(form, "wellhead_price")
    price.evaluate("element => element.scrollIntoView({ block: 'start' })")
    price.fill("60")
    expect(form.locator("[data-question]")).to_have_count(2)
    answer = form.locator(".answer").bounding_box()
    assert answer["y"] + answer["height"] <= price.bounding_box()["y"] < 800
