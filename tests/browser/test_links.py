"""Cases carried in links."""

import pytest
from playwright.sync_api import expect

from tests.browser.forms import control, enter, expect_live, form_of

# Links that people have kept must open in every later release: do not edit this one.
VERSION_1 = (
    "#case=1&calculator=sk-oil&land=crown&oil_type=non-heavy&tier=fourth&month=2015-09&volume=150.2"
    "&reference_price=%24242&wellhead_price=240&incentive_volume=4000&cumulative_volume=3925.3&end=1"
)


def test_a_version_1_link_opens(page, base):
    page.goto(f"{base}sk-crown/10.html{VERSION_1}")
    # The page's own example has a 62.5% interest, which must not leak into the case.
    expect_live(form_of(page), share="12.48434", payment="2996.24")


def test_a_link_follows_its_calculator_to_another_page(page, host):
    page.goto(f"{host.url}sk-crown/22.html{VERSION_1}")
    expect_live(form_of(page), payment="2996.24")


def test_a_copied_link_carries_a_table_and_never_reaches_the_server(new_page, host):
    page = new_page(permissions=["clipboard-read", "clipboard-write"])
    page.goto(f"{host.url}calculators/sk-eor.html")
    form = form_of(page, "sk-eor")
    form.locator('[name="years.gross_revenue"]').last.fill("7,654,321")
    expect_live(form)
    years = form.locator("output[name=years]").get_attribute("data-value")
    form.get_by_role("button", name="Copy a link").click()
    expect(form.locator("[data-action-status]")).to_contain_text("Copied")
    other = new_page()
    other.goto(page.evaluate("navigator.clipboard.readText()"))
    expect_live(form_of(other, "sk-eor"), years=years)
    assert not [name for name, _ in host.sent if "654" in name.rpartition("/")[2]]


def test_a_handoff_carries_the_answer_and_leaves_the_rest_blank(page, base):
    page.goto(f"{base}calculators/sk-classify.html")
    classes = form_of(page, "sk-classify")
    expect_live(classes)
    tier = classes.locator("output[name=oil_tier]").get_attribute("data-value")
    classes.locator("a[data-handoff=sk-oil]").first.click()
    expect(form_of(page).locator(".problems")).to_contain_text("Still needed")
    expect(control(form_of(page), "tier")).to_have_value(tier)
    expect(control(form_of(page), "volume")).to_have_value("")


@pytest.mark.parametrize(
    ("fragment", "cause"),
    [
        (VERSION_1[: VERSION_1.index("25.3")], "cut short"),
        (VERSION_1.replace("case=1", "case=7"), "newer edition"),
        (VERSION_1.replace("&volume", "&volme"), "“volme” is not one of"),
        (VERSION_1.replace("sk-oil", "sk-%E0%A4"), "no known calculator"),
    ],
)
def test_a_mangled_link_gives_no_figure_and_says_why(page, host, fragment, cause):
    page.goto(f"{host.url}sk-crown/14.html{fragment}")
    form = form_of(page)
    expect(form.locator("[data-status]")).to_contain_text(cause)
    expect(form).to_have_attribute("data-state", "error")
    expect(form.locator("output[data-value]")).to_have_count(0)


def test_what_a_cut_link_held_can_be_completed(page, host):
    page.goto(f"{host.url}sk-crown/14.html{VERSION_1[: VERSION_1.index('25.3')]}")
    form = form_of(page)
    expect(control(form, "cumulative_volume")).to_have_value("")
    enter(form, cumulative_volume="3925.3")
    form.get_by_role("button", name="Calculate with these values").click()
    expect_live(form, payment="2996.24")


def test_markup_in_a_link_stays_text(page, host):
    markup = "<img src=x><b id=injected>"
    page.goto(f"{host.url}sk-crown/14.html{VERSION_1.replace('fourth', markup).replace('150.2', markup)}")
    expect(form_of(page).locator(".problems")).to_contain_text(markup)
    expect(page.locator("#injected, main img")).to_have_count(0)


def test_a_completed_link_stays_completed_after_a_reload(page, host):
    page.goto(f"{host.url}calculators/sk-due-date.html#case=1&calculator=sk-due-date&month=201")
    form = form_of(page, "sk-due-date")
    enter(form, month="2015-09")
    form.get_by_role("button", name="Calculate with these values").click()
    expect_live(form)
    page.reload()
    assert control(form, "month").input_value() == "2015-09"
    expect_live(form)
