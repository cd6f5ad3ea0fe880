"""The law beside its calculation. The figures are those of the circular's example, or are worked in comments."""

import pytest
from playwright.sync_api import expect

from tests.browser.forms import CIRCULAR_CASE, control, enter, expect_live, form_of

DESKTOP = {"viewport": {"width": 1366, "height": 800}}
PHONE = {"viewport": {"width": 360, "height": 740}}
IS_UNCOVERED = """(element) => {
    const { left, top } = element.getClientRects()[0];
    return element.contains(document.elementFromPoint(left + 4, top + 4));
}"""
CUT_OFF = """() => [document.documentElement, ...document.querySelectorAll("[data-clauses] :is(.scroll, .formula)")]
    .filter((box) => box.scrollWidth > box.clientWidth + 1).length"""


@pytest.fixture(params=["site", "site_without_texts"])
def folder(request):
    return request.getfixturevalue(request.param).as_uri()


def figure(page, cite):
    return page.locator(f'[data-figure="{cite}"]')


def view(page, name):
    return page.get_by_role("navigation", name="On this page").get_by_role("link", name=name)


def test_figures_and_rows_follow_the_typing_and_lead_to_their_steps(new_page, folder):
    page = new_page(**DESKTOP)
    page.goto(f"{folder}/sk-crown/10.html")
    form, rate, rows = form_of(page), figure(page, "sk-crown:10(a)"), page.locator("tr[data-used]")
    for part in (page.locator(".lead"), page.locator("[data-clauses] p").first, form.locator(".headline")):
        expect(part).to_be_in_viewport(ratio=0.9)
    expect(rate).to_contain_text("Ours, for the example")
    expect(rate).to_have_attribute("data-editorial", "")

    enter(form, **CIRCULAR_CASE)
    expect(rate).to_contain_text("14.06204%")
    expect(rate).to_contain_text("your case")
    expect(rows).to_contain_text("136.2")
    enter(form, volume="100")  # 0.1135 × 100 − 2.84
    expect(rate).to_contain_text("8.51000%")
    expect(rows).to_contain_text("25.1")

    figure(page, "sk-crown:10(c)").get_by_role("button").click()
    step = form.locator(".steps > li", has_text="Payer's share")
    expect(step).to_be_focused()
    expect(step).to_be_in_viewport()
    expect(figure(page, "sk-crown:10(c)")).to_be_in_viewport()
    expect(form.locator(".headline")).to_be_in_viewport()
    form.locator(".steps > li", has_text="Crown royalty rate").locator(".step-label").click()
    expect(page).to_have_url(f"{folder}/sk-crown/10.html#10-a")
    expect(rate).to_be_in_viewport()
    expect(control(form, "volume")).to_have_value("100")

    enter(form, volume="12,5")
    control(form, "volume").blur()
    expect(page.locator("[data-figure], [data-used]")).to_have_count(0)
    page.emulate_media(media="print")
    expect(form).to_be_visible()


def test_the_margin_follows_the_calculator_that_is_chosen(new_page, site):
    page = new_page(**DESKTOP)
    page.goto(f"{site.as_uri()}/sk-crown/2.html")
    page.locator("#calculator .menu summary").click()
    page.locator('#calculator .menu a[href$="sk-horizontal.html"]').click()
    cite = form_of(page, "sk-horizontal").locator(".steps a").first.get_attribute("data-cite")
    expect(figure(page, cite)).to_be_visible()
    expect(figure(page, "sk-crown:2(ss)(i)(A)")).to_have_count(0)


def test_a_step_takes_its_figures_to_another_section_and_back(new_page, host):
    page = new_page(**DESKTOP)
    page.goto(f"{host.url}sk-crown/10.html")
    enter(form_of(page), **CIRCULAR_CASE)
    expect(figure(page, "sk-crown:10(a)")).to_contain_text("14.06204%")
    form_of(page).locator('.steps a[data-cite="sk-crown:7(d)(vii)"]').click()
    expect(figure(page, "sk-crown:7(d)(vii)")).to_contain_text("28.09")
    expect(page.locator("[data-figures-key]")).to_contain_text("(from s. 10)")
    figure(page, "sk-crown:7(d)(vii)").get_by_role("button").click()
    expect(page).to_have_url(f"{host.url}sk-crown/10.html")
    expect(control(form_of(page), "volume")).to_have_value("150.2 m³")


def test_the_definitions_that_decide_a_class_light_up(new_page, folder):
    page = new_page(**DESKTOP)
    page.goto(f"{folder}/sk-crown/2.html")
    lit = page.locator(".provision[data-used] > p dfn, dt[data-used] > a")
    expect(lit.filter(has_text="third tier oil")).to_have_count(1)
    enter(form_of(page, "sk-classify"), drilled="2010-01-01")
    expect_live(form_of(page, "sk-classify"))
    expect(lit.filter(has_text="fourth tier oil")).to_have_count(1)
    expect(lit.filter(has_text="third tier oil")).to_have_count(0)


@pytest.mark.parametrize("screen", [DESKTOP, PHONE], ids=["desktop", "phone"])
def test_a_pinpoint_keeps_its_leading_words_and_its_reading(new_page, folder, screen):
    page = new_page(**screen)
    page.goto(f"{folder}/sk-crown/30.html#30-3-d")
    expect(page.locator("[data-trail]")).to_contain_text("on or after April 1, 2005")
    term = page.locator("[data-clauses] :is(dfn, dt > a)", has_text="escalated unrecovered costs")
    assert term.evaluate(IS_UNCOVERED)
    expect(
        page.locator(".reading p", has_text="Taken literally, the clause multiplies the op")
    ).to_be_in_viewport()

    page.get_by_text("Contents", exact=True).click()
    page.get_by_role("navigation", name="In this section").get_by_role("link", name="royalty year").click()
    expect(page.locator("[data-trail]")).not_to_contain_text("2005")
    assert page.locator("[data-clauses] :is(dfn, dt > a)", has_text="royalty year").evaluate(IS_UNCOVERED)


def test_on_a_phone_each_view_keeps_its_place_and_nothing_is_cut_off(new_page, folder):
    page = new_page(**PHONE)
    page.goto(f"{folder}/ab-gas/sched1-2.html")
    page.wait_for_function(f"() => !({CUT_OFF})()")
    expect(figure(page, "ab-gas:sched1:2(1)")).to_contain_text("Ours, for the example")
    links = page.get_by_role("navigation", name="Site").locator("a:visible, summary")
    middles = [box["y"] + box["height"] / 2 for box in (link.bounding_box() for link in links.all())]
    assert max(middles) - min(middles) < 4

    view(page, "Guide").click()
    page.evaluate("scrollBy(0, 300)")
    place = page.evaluate("scrollY")
    view(page, "Calculate").click()
    expect(page.locator(".headline").first).to_be_in_viewport()
    expect(view(page, "Calculate")).to_have_attribute("aria-current", "true")
    view(page, "Guide").click()
    assert page.evaluate("scrollY") == pytest.approx(place, abs=2)


def test_the_law_prints_alone_and_an_example_only_when_asked_for(new_page, folder):
    page = new_page(**DESKTOP)
    page.goto(f"{folder}/sk-crown/10.html")
    page.evaluate("window.print = () => {}")
    page.emulate_media(media="print")
    expect(page.locator("[data-clauses]")).to_be_visible()
    expect(page.locator("#calculator:visible, [data-figure]:visible")).to_have_count(0)

    page.locator("[data-print-part]").dispatch_event("click")
    expect(page.locator(".pane:visible")).to_have_count(1)
    expect(page.locator("[data-clauses]")).to_be_visible()
    expect(page.locator(".reading:visible, .lead:visible")).to_have_count(0)

    page.locator("[data-print-case]").first.dispatch_event("click")
    expect(page.locator(".pane:visible")).to_have_count(1)
    expect(page.locator(".headline").first).to_be_visible()


def test_all_of_it_can_be_read_without_scripts(new_page, folder):
    page = new_page(**PHONE, java_script_enabled=False)
    page.goto(f"{folder}/sk-crown/10.html")
    for part in ("#official", "#guide", "#readings", "#calculator .steps", "#references"):
        expect(page.locator(part)).to_be_visible()
    view(page, "Calculate").click()
    expect(page.locator(".headline")).to_be_in_viewport()
