"""Reading added documents and moving between editions, on the made-up texts."""

from playwright.sync_api import expect

from site_src.builder.npm import package_folder
from tests.browser.test_accessibility import FIND_VIOLATIONS


def test_from_a_citation_to_the_change_and_the_earlier_wording(page, site_with_editions):
    page.goto((site_with_editions / "glossary.html").as_uri())
    page.get_by_role("searchbox").fill("Honey Levy Regulations, 2019, s 3(1)(b)(i)")
    page.keyboard.press("Enter")
    page.wait_for_url("**/sk-honey/3.html#3-1-b-i")
    page.locator("[id='3-1-b-i'] a.change-mark").click()
    expect(page.locator(":target ins")).to_have_text("7.5")
    page.get_by_role("link", name="To SR 7/2020").click()
    expect(page.locator("[id='3-1-b-i']")).to_contain_text("of 6 cents")


def test_an_added_document_is_searched_defined_and_cited(page, site_with_editions):
    page.goto(f"{(site_with_editions / 'search.html').as_uri()}#q=clover&in=sk-honey")
    page.locator("h2 a[href^='sk-honey/3.html']").click()
    page.locator("a.term", has_text="net harvest").click()
    expect(page.get_by_role("dialog")).to_contain_text("fed back to the bees")
    page.keyboard.press("Escape")
    page.locator("[id='3-2'] a.marker").click()
    expect(page.locator("[data-citation]")).to_have_text(
        "The Honey Levy Regulations, 2019, Chapter Z-99 Reg 1, s 3(2)"
    )


def test_the_pages_are_accessible_on_a_phone(new_page, site_with_editions):
    page = new_page(color_scheme="dark", viewport={"width": 360, "height": 740})
    page.add_init_script(path=package_folder("axe-core") / "axe.min.js")
    for name in ("index", "5", "compared/5", "edition-sr-7-2020/5"):
        page.goto((site_with_editions / f"sk-honey/{name}.html").as_uri())
        assert not page.evaluate(FIND_VIOLATIONS), name
