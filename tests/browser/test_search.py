"""The search page: ranking, citations, filters and its address."""

import json

import pytest
from playwright.sync_api import expect

from site_src.builder.full_citations import pinpoint_of, source_of
from site_src.builder.law import load_library
from tests.serving import hosting

# Each query, with pages that a reader who types it must find among the first five.
WANTED = {
    "due date": ["calculators/sk-due-date.html", "sk-crown/50.html", "ab-gas/18.html"],
    "horizontal well incentive": ["sk-crown/14.html", "calculators/sk-oil-incentive.html"],
    "pgp": ["sk-crown/18.html#18-i", "sk-crown/19.html"],
    "sulfur": ["ab-gas/sched6-2.html"],
    "wellhead price": ["calculators/sk-wellhead-price.html", "sk-crown/11.html"],
    "16000": ["sk-crown/14.html"],
    "hevay oil": ["sk-crown/2.html#2-n"],
    "penalties": ["ab-gas/29.html"],
}
CITED = {
    "s. 14(b)": ["sk-crown/14.html#14-b"],
    "section 7(d)(vii)": ["sk-crown/7.html#7-d-vii"],
    "SK S.7 (d) (vii": ["sk-crown/7.html#7-d-vii"],
    "clause 30(3)(d) of the Crown Oil and Gas Royalty Regulations": ["sk-crown/30.html#30-3-d"],
    "Crown Oil and Gas Royalty Regulations, 2012, R.R.S. c. C-50.2 Reg. 28, s. 14": ["sk-crown/14.html"],
    "RRS c C-50.2 Reg 28, s 14": ["sk-crown/14.html"],
    "AR 220/2002 s 14": ["ab-gas/14.html"],
    "s. 14 Natural Gas Royalty Regulation (Alta. Reg. 220/2002)": ["ab-gas/14.html"],
    "Sched 1 s 3": ["ab-gas/sched1-3.html"],
    "subsection 3(2) of Schedule 1": ["ab-gas/sched1-3.html#sched1-3-2"],
    "s 3.1": ["ab-gas/sched1-3.1.html"],
    "Schedule 8 Table 1": ["ab-gas/sched8-table1.html"],
    "table 1": ["sk-crown/table1.html", "ab-gas/sched8-table1.html"],
    "circular VI": ["sk-circular/VI.html"],
    "Form A": ["sk-crown/formA.html"],
    "Part II": ["sk-crown/index.html#partII", "sk-circular/II.html", "ab-gas/index.html#part2"],
    "§14": ["sk-crown/14.html", "ab-gas/14.html"],
    "Alberta s 14": ["ab-gas/14.html"],
    "s 14(z)": ["sk-crown/14.html", "ab-gas/14.html"],
    "s 99": [],
    "form of notice": [],
}
ASK = """async (queries) => {
  const search = crownshareSearcher(crownshareIndex);
  const links = (parent, kind) => [...(parent?.querySelectorAll(kind) ?? [])].map((a) => a.getAttribute("href"));
  const answers = [];
  for (const query of queries) {
    const { items, choices, destination } = await search({ query, document: "", kind: "" });
    const first = items.slice(0, 5).flatMap((make) => links(make(), "h2 a"));
    answers.push({ first, choices: links(choices, "a"), destination });
  }
  return answers;
}"""


def status(page):
    return page.locator("[data-search-status][role=status]")


def search_for(page, query):
    page.get_by_label("Words or a citation").fill(query)
    page.keyboard.press("Enter")


def answers(page, site, queries):
    page.goto(f"{site.as_uri()}/search.html#q=s+14")
    expect(status(page)).to_contain_text("Choose one")
    return dict(zip(queries, page.evaluate(ASK, list(queries)), strict=True))


@pytest.mark.parametrize("build", ["site", "site_without_texts"])
def test_real_queries_find_their_pages(page, request, build):
    found = answers(page, request.getfixturevalue(build), WANTED)
    missed = {query: set(pages) - set(found[query]["first"]) for query, pages in WANTED.items()}
    assert not {query: pages for query, pages in missed.items() if pages}


def test_citations_as_people_type_them(page, site):
    found = answers(page, site, CITED)
    assert {query: answer["choices"] for query, answer in found.items()} == CITED


def test_every_citation_that_the_site_writes_leads_back(page, site):
    documents = load_library(None).documents
    urls = {}
    for provision in json.loads((site / "provisions.json").read_bytes()):
        cite = provision["cite"]
        if ":" in cite:
            in_full = f"{source_of(documents[cite.partition(':')[0]])}, {pinpoint_of(cite)}"
            urls |= dict.fromkeys([cite, in_full], provision["url"])
    assert len(urls) > 3800
    assert {query: answer["destination"] for query, answer in answers(page, site, urls).items()} == urls


def test_the_masthead_jumps_and_back_does_not_jump_again(page, base):
    page.goto(f"{base}glossary.html")
    page.get_by_role("searchbox").fill("s. 14(b)")
    page.keyboard.press("Enter")
    page.wait_for_url("**/sk-crown/14.html#14-b")
    page.go_back()
    page.wait_for_url("**/glossary.html")
    page.goto(f"{base}search.html")
    search_for(page, "Form A")
    page.wait_for_url("**/sk-crown/formA.html")
    page.go_back()
    expect(status(page)).to_contain_text("1 provision")
    expect(page.get_by_role("searchbox")).to_have_value("Form A")


def test_words_are_corrected_highlighted_filtered_and_kept_in_the_fragment(page, host):
    page.goto(f"{host.url}index.html")
    page.locator("main").get_by_role("searchbox").fill("royalti")
    assert not [name for name, _ in host.sent if "search" in name or "previews" in name]
    page.keyboard.press("Enter")
    expect(status(page)).to_contain_text("“royalty” for “royalti”")
    results = page.locator(".search-results > li")
    assert {word.lower() for word in results.locator("mark").all_inner_texts()} <= {"royalty", "royalties"}
    expect(results).to_have_count(20)
    page.get_by_role("button", name="Show more").click()
    expect(results.nth(20).locator("h2 a")).to_be_focused()
    page.get_by_label("Document").select_option("sk-formulas")
    page.get_by_label("Kind").select_option("guide")
    page.wait_for_url("**/search.html#q=royalti&in=sk-formulas&kind=guide")
    page.reload()
    expect(results.first).to_be_visible()
    assert all(link.get_attribute("href").startswith("sk-formulas/") for link in results.locator("a").all())


def test_official_wording_is_found_by_its_provision(page, site_with_texts):
    text = load_texts(site_with_texts)["ab-gas:19(5)(d)"]
    page.goto(f"{site_with_texts.as_uri()}/search.html")
    search_for(page, '"' + " ".join(text.split()[:12]) + '"')
    snippet = page.locator('.snippet:has(a[href="ab-gas/19.html#19-5-d"])')
    expect(snippet.locator("[data-official] mark").first).to_be_visible()


def load_texts(site):
    return {each["cite"]: each["text"] for each in json.loads((site / "provisions.json").read_bytes())}


def test_odd_queries_and_a_missing_index_get_a_message(new_page, site):
    page = new_page(allow_console_errors=True)
    with hosting(site) as host:
        host.faults["search-index.js"] = lambda _: None
        page.goto(f"{host.url}search.html#q=zzzzqq&in=nowhere")
        expect(status(page)).to_contain_text("search-index.js is missing")
        host.faults.clear()
        page.get_by_role("button", name="Search").click()
        expect(status(page)).to_have_text("No results. Try other words.")
        search_for(page, "oil " * 100)
        expect(status(page)).to_contain_text("at most 300 characters")
        search_for(page, "<b>sulphur</b> zzzzqq [(")
        expect(status(page)).to_contain_text("Nothing has all of these words")
