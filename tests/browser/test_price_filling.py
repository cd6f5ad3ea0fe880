"""Calculators take their prices from the price table, and add to it."""

from playwright.sync_api import expect

from tests.browser.file_pages import paste, work
from tests.browser.forms import control, enter, expect_live, form_of
from tests.browser.saving import as_text, press, store, stored

# From the next entry on, records each amount that is ever marked as current.
WATCH_AMOUNTS = """(form) => {
    window.amounts = new Set();
    const watcher = new MutationObserver(() => amounts.add(form.querySelector("output[name=amount]")?.dataset.value));
    form.addEventListener("input", () => watcher.observe(form, {subtree: true, childList: true, attributes: true}));
}"""


def note(form, name):
    return form.locator(f"[data-field={name}] .price-note")


def test_a_price_follows_the_month_and_is_never_carried_silently(page, base):
    store(page, base, as_text(sk={"2013-02": {"nop": "487"}}))
    page.goto(f"{base}calculators/sk-provisional-oil.html")
    form = form_of(page, "sk-provisional-oil")
    enter(form, invoice_month="", month="2024-05")
    expect(note(form, "nop")).to_contain_text("still the example’s price, for September 2015")
    expect(form.locator("[data-status]")).to_contain_text("One price was given for another month")

    form.evaluate(WATCH_AMOUNTS)
    enter(form, month="Feb 2013")
    expect_live(form, amount="5023")  # 18.7 × 55.16% × $487
    assert page.evaluate("[...amounts].filter(Boolean)") == ["5023"]
    expect(note(form, "nop")).to_have_text("Filled in from your price table for February 2013.")
    expect(form.locator("[data-status]")).to_be_empty()

    page.wait_for_function("() => JSON.stringify(history.state).includes('487')")
    page.reload()
    enter(form, month="2023-03")
    expect(note(form, "nop")).to_have_text("Cleared. Your price table has none for March 2023.")
    expect(control(form, "nop")).to_have_value("")
    expect(form.locator("output[data-value]")).to_have_count(0)

    enter(form, month="2015-09")
    expect_live(form, amount="2715")
    expect(note(form, "nop")).to_contain_text("factor history of October 15, 2015")


def test_a_typed_or_linked_price_stays_until_the_tables_is_accepted(page, host):
    case = "month=2015-09&land=crown&oil_type=heavy&tier=new&reference_price=242&volume=90&wellhead_price=1"
    page.goto(f"{host.url}calculators/sk-oil.html#case=1&calculator=sk-oil&{case}&end=1")
    form = form_of(page)
    price = control(form, "reference_price")
    expect(form.get_by_role("button", name="Use $162/m³")).to_be_visible()
    expect(price).to_have_value("242")
    press(form, "Use $162/m³")
    expect_live(form, k="26.48")
    enter(form, oil_type="southwest")
    expect_live(form, k="38.54")

    enter(form, reference_price="")
    expect(form.get_by_role("button", name="Use $210/m³")).to_be_visible()
    enter(form, reference_price="199", month="2025-10")
    expect(note(form, "reference_price")).to_contain_text("entered for September 2015 (southwest designated)")
    expect(price).to_have_value("199")


def test_alberta_prices_kept_once_fill_other_calculators_and_table_rows(page, host):
    store(page, host.url, as_text(ab={"2007-02": {"gas_reference": "7.5"}}))
    page.goto(f"{host.url}calculators/ab-condensate.html")
    form = form_of(page, "ab-condensate")
    enter(form, month="2004-03", pentanes_reference="$300.10")
    press(form, "Keep these prices for March 2004")
    expect(form.locator("[data-action-status]")).to_contain_text("1 price added. Still the example’s, so not")
    assert stored(page)["prices"]["ab"]["2004-03"] == {"pentanes_reference": "300.10"}
    enter(form, pentanes_reference="301")
    press(form, "Keep these prices")
    expect(page.get_by_role("dialog")).to_contain_text("300.10 in your table, 301 new")
    press(page, "Use the new")
    expect(note(form, "pentanes_reference")).to_contain_text("The same as in your price table")

    def go_to(calculator):
        page.locator(".masthead").get_by_role("link", name="Calculators").click()
        page.locator(f'main a[href="{calculator}.html"]').first.click()
        return form_of(page, calculator)

    form = go_to("ab-liquids")
    enter(form, month="2004-03")
    expect(control(form, "pentanes_reference")).to_have_value("301")

    form = go_to("ab-corporate-price")
    control(form, "sales.month").nth(2).fill("2007-02")
    prices = control(form, "sales.gas_reference")
    expect(prices.nth(2)).to_have_value("7.5")
    expect(prices.nth(1)).to_have_value("7.12")
    press(form, "Remove row 10")
    control(form, "sales.month").nth(2).fill("2007-03")
    expect(prices.nth(2)).to_have_value("")


def test_the_statement_gets_the_users_prices_over_the_built_in_ones(page, host):
    store(page, host.url, as_text(sk={"2015-09": {"nop": "242"}}))
    page.goto(f"{host.url}statement.html")
    paste(page, "wells", "well_id,well_type,land,oil_type,oil_tier\nA,oil,crown,non-heavy,fourth")
    paste(page, "production", "well_id,month,product,volume,wellhead_price\nA,2015-09,oil,150.2,100")
    work(page)
    expect(page.locator("[data-caution]")).to_contain_text(
        "may be an example’s, and made up. They were left out"
    )
    expect(page.locator(".headline")).not_to_contain_text("$2,112.12")
    page.get_by_label("Also use my stored prices for 2015-09").check()
    work(page)
    # The circular's rate at a NOP of $242: 14.06204% × 150.2 m³ × $100.
    expect(page.locator(".headline")).to_contain_text("$2,112.12")
    expect(page.locator("[data-caution]")).to_contain_text("may be an example’s, and made up. They were used")


def test_a_link_copied_before_python_answers_has_the_new_months_price(new_page, host):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    store(page, host.url, as_text(sk={"2013-02": {"nop": "487"}}))
    waiting = []
    page.route("**/core.pack", lambda route: waiting.append(route))
    page.goto(f"{host.url}calculators/sk-provisional-oil.html")
    form = form_of(page, "sk-provisional-oil")
    enter(form, invoice_month="", month="Feb 2013")
    form.get_by_role("button", name="Copy a link").click()
    waiting[0].continue_()
    expect(form.locator("[data-action-status]")).to_contain_text("Copied")
    assert "&nop=487&" in page.evaluate("navigator.clipboard.readText()")
