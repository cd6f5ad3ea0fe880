"""Previews, definitions and citations: the cards that open beside a link."""

import json

import pytest
from playwright.sync_api import expect

from site_src.builder.law import load_library
from site_src.builder.npm import package_folder
from site_src.builder.output import write_output
from site_src.builder.pipeline import build_files
from tests.browser.forms import enter, expect_live, form_of

CLIPBOARD = {"permissions": ["clipboard-read", "clipboard-write"]}
PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True}
LONGER_THAN_ANY_PAUSE_MS = 600
AXE = """async (selector) => {
  const tags = ["wcag2a", "wcag2aa", "wcag21a", "wcag21aa", "wcag22aa"];
  const { violations } = await axe.run(selector, { runOnly: tags, preload: false });
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}"""


def reference(page, cite):
    return page.locator(f'#guide a.ref[data-cite="{cite}"]').first


def copied(page, button):
    page.get_by_role("dialog").get_by_role("button", name=button).click()
    expect(page.get_by_role("dialog").get_by_role("status")).to_contain_text(f"{button[5:].title()} copied")
    return page.evaluate("navigator.clipboard.readText()")


def test_a_preview_is_hoverable_persistent_and_dismissible(page, base):
    page.goto(f"{base}sk-crown/14.html")
    preview = page.get_by_role("tooltip")
    reference(page, "sk-crown:10(a)").hover()
    expect(preview).to_contain_text("s. 10(a)")
    preview.hover()
    page.wait_for_timeout(LONGER_THAN_ANY_PAUSE_MS)
    assert preview.is_visible()
    page.mouse.move(0, 0)
    expect(preview).to_have_count(0)
    reference(page, "sk-crown:12").hover()
    expect(preview).to_contain_text("s. 12")
    page.keyboard.press("Escape")
    page.wait_for_timeout(LONGER_THAN_ANY_PAUSE_MS)
    assert not preview.count()


def test_focus_previews_the_official_clause_and_not_its_neighbours(page, site_with_texts):
    texts = {
        each["cite"]: each["text"] for each in json.loads((site_with_texts / "provisions.json").read_bytes())
    }
    page.goto(f"{site_with_texts.as_uri()}/sk-crown/14.html")
    link = reference(page, "sk-crown:14(b)")
    link.focus()
    wording = page.get_by_role("tooltip").locator("[data-official]")
    expect(wording).to_contain_text(texts["sk-crown:14(b)"][:40])
    expect(wording).not_to_contain_text("8,000")
    expect(wording.locator(".provision")).to_have_count(2)
    expect(link).to_have_attribute("aria-describedby", "preview")
    page.keyboard.press("Escape")
    expect(wording).to_have_count(0)
    expect(link).to_be_focused()


def test_without_texts_a_preview_shows_the_guides_own_row(page, site_without_texts):
    page.goto(f"{site_without_texts.as_uri()}/sk-crown/14.html")
    reference(page, "sk-crown:14(b)").hover()
    expect(page.get_by_role("tooltip").locator("tbody tr")).to_contain_text(["6,000 m³"])
    expect(page.get_by_role("tooltip").locator("tbody tr")).to_have_count(1)
    expect(page.get_by_role("tooltip")).to_contain_text("not the law")


def test_a_live_step_has_a_preview_and_so_has_the_page_swapped_in(page, host):
    page.goto(f"{host.url}calculators/sk-oil.html")
    form = form_of(page)
    enter(form, volume="99")
    expect_live(form)
    step = form.locator('.steps a.ref[data-cite^="sk-crown:7("]').first
    step.hover()
    expect(page.get_by_role("tooltip")).to_contain_text(step.inner_text())
    assert [name.rpartition("/")[2] for name, _ in host.sent if "previews/" in name] == ["sk-crown-7.js"]
    step.click()
    page.locator("#guide a.ref").first.hover()
    expect(page.get_by_role("tooltip")).to_have_count(1)


def test_a_term_opens_by_keyboard_and_gives_the_focus_back(page, site_with_texts):
    page.goto(f"{site_with_texts.as_uri()}/sk-crown/14.html")
    term = page.locator('a.term[data-cite="sk-crown:2(j)"]').first
    term.press("Enter")
    card = page.get_by_role("dialog", name="fourth tier oil")
    expect(card).to_be_focused()
    expect(card).to_contain_text("Oil from a well whose drilling finished")
    expect(card.locator('[data-official] [data-cite="sk-crown:2(j)(i)"]').first).to_be_visible()
    page.keyboard.press("Shift+Tab")
    expect(card).to_have_count(0)
    expect(term).to_be_focused()
    term.press("Enter")
    card.get_by_role("link", name="s. 2(j)").press("Enter")
    page.wait_for_url("**/sk-crown/2.html#2-j")


def test_a_tap_picks_the_right_one_of_a_clauses_terms(new_page, site_with_texts):
    page = new_page(**PHONE)
    page.goto(f"{site_with_texts.as_uri()}/ab-gas/print.html")
    page.locator('a.term[data-cite="ab-gas:sched1:1(a)"]', has_text="CAP").first.tap()
    card = page.get_by_role("dialog", name="CAP", exact=True)
    box = card.bounding_box()
    assert 0 <= box["x"] <= 360 - box["width"]
    assert 0 <= box["y"] <= 640 - box["height"]
    page.touchscreen.tap(2, 2 if box["y"] > 100 else 638)
    expect(card).to_have_count(0)


def test_a_clause_number_copies_its_citation(new_page, site_with_texts):
    page = new_page(**CLIPBOARD)
    page.goto(f"{site_with_texts.as_uri()}/ab-gas/sched1-3.html")
    page.locator('[id="sched1-3-2"] a.marker').first.click()
    assert copied(page, "Copy citation") == (
        "Natural Gas Royalty Regulation, 2002, Alta Reg 220/2002, Schedule 1, s 3(2)"
    )
    assert copied(page, "Copy link") == f"{page.url}#sched1-3-2"
    expect(page.get_by_role("dialog")).to_contain_text("only on this computer")


def test_a_folder_without_texts_cites_the_landing_at_its_published_address(new_page, tmp_path):
    write_output(tmp_path / "out", build_files(load_library(None), "https://example.org/law/"))
    page = new_page(**CLIPBOARD)
    page.goto(f"{tmp_path.as_uri()}/out/site/sk-crown/14.html#14-b")
    page.get_by_role("button", name="Cite this clause").click()
    assert copied(page, "Copy link") == "https://example.org/law/sk-crown/14.html#14-b"
    page.get_by_role("dialog").get_by_label("Provision").select_option("sk-crown:14(d)(ii)")
    assert copied(page, "Copy citation") == (
        "The Crown Oil and Gas Royalty Regulations, 2012, RRS c C-50.2 Reg 28, s 14(d)(ii)"
    )


@pytest.mark.parametrize("scheme", ["light", "dark"])
def test_open_cards_and_results_pass_axe(new_page, site_with_texts, scheme):
    page = new_page(color_scheme=scheme, **PHONE)
    page.add_init_script(path=package_folder("axe-core") / "axe.min.js")
    page.goto(f"{site_with_texts.as_uri()}/sk-crown/14.html")
    for opener, key in [
        ("#guide a.ref[data-cite='sk-crown:12']", "Shift"),
        ("a.term", "Enter"),
        ("a.marker", "Enter"),
    ]:
        page.locator(opener).first.press(key)
        expect(page.locator(".floating")).to_have_count(1)
        assert page.evaluate(AXE, ".floating, .masthead") == []
        page.keyboard.press("Escape")
    page.goto(f"{site_with_texts.as_uri()}/search.html#q=14")
    expect(page.locator(".search-results")).to_be_visible()
    assert page.evaluate(AXE, "body") == []
    assert page.evaluate("document.documentElement.scrollWidth") == 360
