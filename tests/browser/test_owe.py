"""“What do I owe?”, as a mineral owner would use it. Wells and prices are illustrative."""

import re
from datetime import datetime

from playwright.sync_api import expect

from site_src.builder.npm import package_folder
from tests.browser.test_accessibility import FIND_VIOLATIONS

PHONE = {"viewport": {"width": 375, "height": 700}, "has_touch": True, "is_mobile": True}


class Owner:
    def __init__(self, page):
        self.page, self.asked = page, []
        page.clock.set_fixed_time(datetime(2026, 12, 24, 12))

    def question(self, words):
        form = self.page.get_by_role("form", name=re.compile(words))
        expect(form).to_be_visible()
        expect(self.page.get_by_role("form")).to_have_count(1)
        assert self.page.evaluate("document.documentElement.scrollWidth <= innerWidth")
        self.asked.append(words)
        return form

    def choose(self, words, option):
        self.question(words).get_by_role("button", name=option).click()

    def type(self, words, text, unit=None):
        form = self.question(words)
        form.get_by_role("textbox").fill(text)
        if unit:
            form.get_by_label(unit).check()
        form.get_by_role("button", name="Continue").click()


def test_a_2019_horizontal_well_near_estevan_takes_ten_questions_on_a_phone(new_page, host):
    page = new_page(**PHONE)
    page.add_init_script(path=package_folder("axe-core") / "axe.min.js")
    owner = Owner(page)
    page.goto(host.url)
    page.locator("main").get_by_role("link").first.click()
    owner.choose("oil or gas", "Oil")
    owner.choose("owns the minerals", "they are mine")
    expect(page.locator(".owe-map")).to_be_visible()
    assert not page.evaluate(FIND_VIOLATIONS)
    owner.choose("Where", "Estevan")
    owner.type("drilled", "2019")
    owner.choose("Which month", "This month")
    owner.type("How much oil", "40", "barrels a day")
    owner.type("What price", "$80 a barrel")
    owner.type("your share", "1/8")
    owner.choose("horizontal or vertical", "Horizontal")
    owner.choose("used up", "I don’t know")
    assert len(owner.asked) <= 10

    # MOP = 40 × 31 ÷ 6.292 = 197.1, which in seven years passes even 16,000 m³. $80 × 6.292 = $503.36.
    # K = 7.14 + 35.71 × 403 ÷ 503 = 35.75; X = 2,681; 35.75 − 2,681 ÷ 197.1 − 12.5 = 9.64777%.
    # That is 19.01575 m³, or $9,571.77. An eighth is 2.37697 m³, or $1,196.47.
    answer = page.locator(".owe-sentence")
    expect(answer).to_contain_text("12.5% share for December 2026 is about $1,196, at a rate of 9.65%")
    expect(answer).to_contain_text("On the whole well it is about $9,572")
    expect(answer).to_contain_text("We cannot say who bears this tax")
    expect(answer).to_contain_text("by February 12, 2027")  # the 15th is Family Day
    expect(page.locator("[data-amount]")).to_be_in_viewport()
    # At $453: K = 34.97, X = 2,623, so 9.16203%, and an eighth is 2.25730 m³.
    expect(page.locator(".owe-assumptions")).to_contain_text("If it is 10% lower ($453/m³)$1,136")
    expect(page.locator(".owe-assumptions")).to_contain_text("If some of its incentive volume is left$0")
    page.get_by_text("Show the full working").click()
    expect(page.locator(".steps li", has_text="2.37697 × $503.36")).to_be_visible()
    assert not page.evaluate(FIND_VIOLATIONS)

    page.get_by_role("button", name="Keep this well").click()
    dialog = page.get_by_role("dialog")
    expect(dialog.locator("[name=oil_tier]")).to_have_value("fourth")
    dialog.locator("[name=well_name]").fill("Home quarter")
    page.keyboard.press("Enter")
    expect(page.locator("[data-kept]")).to_contain_text("“Home quarter” is kept")

    page.get_by_role("link", name="Open these figures").click()
    expect(page.locator("output[name=payment]")).to_have_text("$1,196.47")
    expect(page.locator("[data-caveat=stand-in]")).to_contain_text("Reference price")
    page.get_by_role("button", name=re.compile("Keep th(ese|is) price")).click()
    expect(page.get_by_text("only stands in for the minister’s price")).to_be_visible()
    page.go_back()
    expect(answer).to_contain_text("about $1,196")


def test_questions_go_on_while_python_loads_and_a_slip_is_brought_back(page, host):
    waiting = []
    page.route(re.compile(r"\.wasm"), lambda route: waiting.append(route))
    owner = Owner(page)
    page.goto(f"{host.url}owe.html", wait_until="domcontentloaded")
    owner.choose("oil or gas", "Gas")
    owner.choose("owns the minerals", "The Crown")
    owner.type("drilled", "20005")
    owner.type("Which month", "Sept 2015")
    owner.type("How much gas", "200")
    owner.choose("your share", "whole well")
    expect(page.locator("[data-status]")).to_contain_text("Loading the calculator")
    [download] = waiting
    download.continue_()
    expect(page.get_by_role("alert")).to_contain_text("“20005” is not a year")
    expect(page.get_by_role("textbox")).to_have_value("20005")
    owner.type("drilled", "2005")
    expect(page.get_by_role("alert")).to_contain_text("Choose the unit")
    owner.type("How much gas", "200", "e3m3")
    owner.question("gas well or an oil well")


def test_back_reload_and_a_changed_answer_lose_nothing(page, base):
    owner = Owner(page)
    page.goto(f"{base}owe.html")
    expect(page.locator("[aria-pressed=true], input:checked")).to_have_count(0)
    owner.choose("oil or gas", "Oil")
    owner.choose("owns the minerals", "The Crown")
    expect(owner.question("Where").get_by_role("heading")).to_be_focused()
    for key in ("Tab", "Tab", "Enter"):
        page.keyboard.press(key)
    owner.type("drilled", "1985")
    owner.question("Which month").get_by_role("textbox").fill("Sept 2015")
    page.go_back()
    page.reload()
    expect(owner.question("drilled").get_by_role("textbox")).to_have_value("1985")
    page.get_by_role("button", name="Back").click()
    expect(page.get_by_role("button", name="Heavy oil area")).to_have_attribute("aria-pressed", "true")
    page.get_by_role("button", name="Heavy oil area").press("Space")
    owner.question("Which month").get_by_role("button", name="Continue").click()
    owner.type("How much oil", "100 m3")
    owner.type("What price", "150", "dollars a m³")
    owner.choose("your share", "whole well")
    owner.choose("formation", "Below the Viking")
    # New heavy oil at a HOP of $162: K = 13 + 19.5 × 112 ÷ 162 = 26.48; X = 611; 26.48 − 6.11 − 0.75 = 19.62%.
    answer = page.locator(".owe-sentence")
    expect(answer).to_contain_text("about $2,943, at a rate of 19.62%")
    expect(answer).to_contain_text("The operator remits it to the minister by November 13, 2015")
    page.get_by_role("button", name="Change (Your share)").click()
    owner.type("your share", "50%")
    expect(answer).to_contain_text("about $1,472")
    page.reload()
    expect(answer).to_contain_text("about $1,472")
    page.get_by_role("button", name="Start again").click()
    owner.choose("oil or gas", "Oil")
    expect(owner.question("owns the minerals").locator("[aria-pressed=true]")).to_have_count(0)
