"""Plain questions in the search, and the filters of the index and the glossary."""

import tomllib

from playwright.sync_api import expect

from site_src.builder.guide import GUIDE
from tests.browser.test_search import answers, search_for, status

# None is worded as in questions.toml. Each must find one of its pages among the first three.
ASKED = {
    "how much do I owe": "owe",
    "farmer": "owe",
    "what tax does a rancher pay on his minerals": "owe",
    "oil company deducted something from my check": "owe",
    "grandma left me mineral rights": "owe",
    "when's the payment due": "sk-due-date",
    "missed the payment deadline": "sk-late-interest",
    "are there fines for paying late": "sk-late-interest",
    "we were overcharged last year": "sk-refund",
    "royalty holiday": "sk-oil-incentive sk-incentive-ledger",
    "when will the holiday on my well be over": "sk-incentive-ledger",
    "the government's bill doesn't match ours": "statement",
    "load my excel file": "statement batch",
    "revised volumes from last month": "statement",
    "what's the price of oil now": "prices",
    "which tier does a 1996 well fall in": "sk-classify",
    "horizontal vs vertical royalty": "sk-compare",
    "royalty NPV for a new drill": "sk-forecast",
    "can hauling be deducted": "sk-wellhead-price",
    "can I use this without wifi": "offline",
    "is this still the law": "editions",
    "who sends the money in": "sk-who-remits 47",
    "is flared gas taxed": "24",
    "can the province sue us": "61",
    "how long do we keep the records": "28",
    "what does PGP stand for?": "18",
    "what is heavy oil": "2",
    "how long does the lateral have to be": "sk-horizontal",
    "convert mcf to GJ": "ab-energy",
    "garnishment of a purchaser": "60",
    "when did the regulations come into force": "70",
    "late payment Alberta": "ab-interest",
}


def test_plain_questions_find_their_answers(page, site):
    found = answers(page, site, ASKED)
    names = {
        query: [url.split("/")[-1].split(".html")[0] for url in each["first"][:3]]
        for query, each in found.items()
    }
    assert not {
        query: names[query] for query, wanted in ASKED.items() if not set(wanted.split()) & set(names[query])
    }
    assert names["how much do I owe"][0] == "owe"


def test_every_question_belongs_to_a_page(site):
    pages = tomllib.loads((GUIDE / "questions.toml").read_text(encoding="utf-8"))["pages"]
    assert [url for url in pages if not (site / url).is_file()] == []


def test_a_real_word_is_not_taken_for_a_slip(page, site):
    page.goto(f"{site.as_uri()}/search.html")
    search_for(page, "royelty dedline farmer goose wheat")
    expect(status(page)).to_contain_text("Reading “royalty” for “royelty” and “deadline” for “dedline”.")


def test_the_index_leads_with_oil_and_filters_by_province_and_task(page, site):
    page.goto(f"{site.as_uri()}/calculators/index.html")
    shown = page.locator("main .cards a:visible")
    expect(shown.first).to_have_attribute("href", "sk-oil.html")
    page.get_by_label("Province", exact=True).select_option("Alberta")
    page.get_by_label("Task", exact=True).select_option("payment")
    page.get_by_label("Filter by a word").fill("audit")
    expect(shown).to_have_text(["Penalty after an audit"])
    expect(page.locator("#saskatchewan")).to_be_hidden()


def test_the_glossary_filters_by_word_and_document(page, site):
    page.goto(f"{site.as_uri()}/glossary.html")
    page.get_by_label("Filter by a word").fill("heavy oil")
    expect(page.locator("dt:visible", has_text="heavy oil").first).to_be_visible()
    page.get_by_label("Defined in").select_option("ab-gas")
    expect(page.locator("dt:visible", has_text="heavy oil")).to_have_count(0)
