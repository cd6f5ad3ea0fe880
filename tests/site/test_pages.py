"""The built site, with the official texts and without them."""

import json
import posixpath
import re
from collections import Counter
from functools import cache
from html import unescape
from urllib.parse import unquote, urlsplit

import pytest

import calc
from site_src.builder.law import load_library


@pytest.fixture(params=["site_with_texts", "site_without_texts"])
def either_site(request):
    return request.getfixturevalue(request.param)


@cache
def pages_of(site):
    return {
        path.relative_to(site).as_posix(): path.read_text(encoding="utf-8") for path in site.rglob("*.html")
    }


@cache
def ids_in(html):
    return Counter(re.findall(r'<[^<>]*\sid="([^"]*)"', html))


def leads_somewhere(site, page, link):
    address = urlsplit(link)
    target = (
        posixpath.normpath(posixpath.join(posixpath.dirname(page), unquote(address.path)))
        if address.path
        else page
    )
    if target not in pages_of(site):
        return not target.startswith(("..", "/")) and (site / target).is_file()
    return (
        not address.fragment or "=" in address.fragment or address.fragment in ids_in(pages_of(site)[target])
    )


def test_no_link_or_anchor_is_broken_and_no_id_is_doubled(either_site):
    checked = 0
    for page, html in pages_of(either_site).items():
        links = {unescape(link) for link in re.findall(r'\s(?:href|src)="(?!https?://)([^"]*)"', html)}
        assert not [link for link in links if not leads_somewhere(either_site, page, link)], page
        assert max(ids_in(html).values(), default=1) == 1, (page, ids_in(html).most_common(1))
        checked += len(links)
    assert checked > 5000


def test_every_provision_is_listed_and_has_somewhere_to_land(either_site):
    provisions = json.loads((either_site / "provisions.json").read_bytes())
    cites = {each["cite"] for each in provisions}
    assert cites == load_library(None).provisions.keys()
    for each in provisions:
        assert leads_somewhere(either_site, "index.html", each["url"]), each["cite"]
        assert set(each["links"]) <= cites


def test_every_section_has_a_guide_and_a_worked_calculator(either_site):
    provisions = json.loads((either_site / "provisions.json").read_bytes())
    sections = {each["url"] for each in provisions if "#" not in each["url"] and "index" not in each["url"]}
    assert len(sections) == sum(len(document.pages) for document in load_library(None).documents.values())
    for page in sections:
        html = pages_of(either_site)[page]
        assert "not the law" in html, page
        assert re.search(
            r'<form [^>]*data-state="example".*?<output name="\w+" data-value=', html, re.DOTALL
        ), page


def test_every_page_says_that_it_is_unofficial_and_gives_its_edition(either_site):
    for page, html in pages_of(either_site).items():
        if page != "storage.html":  # an unseen frame
            assert re.search(r"Unofficial\..*?Edition", html, re.DOTALL), page


def test_calculators_json_describes_every_calculator(site):
    described = json.loads((site / "calculators.json").read_bytes())
    assert {each["id"] for each in described} == {each.id for each in calc.calculators()}
    for each in described:
        assert each["title"] and each["inputs"] and each["outputs"]
        for page in each["page_urls"]:
            assert f'data-calculator="{each["id"]}"' in pages_of(site)[page]


def test_without_the_texts_there_is_no_official_wording_and_a_clause_lands_on_its_explanation(
    site_without_texts,
):
    assert not any(each["text"] for each in json.loads((site_without_texts / "provisions.json").read_bytes()))
    assert not [page for page, html in pages_of(site_without_texts).items() if "data-official" in html]
    row = re.search(
        r'<tr>(?:(?!<tr>).)*id="14-b"', pages_of(site_without_texts)["sk-crown/14.html"], re.DOTALL
    )
    assert "6,000" in row[0]


def test_with_the_texts_a_section_carries_its_wording_copyright_and_back_links(site_with_texts):
    section = pages_of(site_with_texts)["sk-crown/14.html"]
    assert "6 000 cubic metres" in section[section.index("data-official") :].replace("\u00a0", " ")
    references = section[section.index('id="references"') :]
    for source in ('data-cite="sk-crown:15(1)"', 'data-cite="sk-circular:VI"', "calculators/sk-oil.html"):
        assert source in references
    assert "© Alberta Queen" in pages_of(site_with_texts)["ab-gas/sched1-3.html"]


@pytest.mark.parametrize("number", ["10", "33", "37", "39", "69"])
def test_a_section_opens_with_an_example_that_has_a_figure_for_its_margin(site, number):
    html = pages_of(site)[f"sk-crown/{number}.html"]
    first_steps = html.partition('<ol class="steps')[2].partition("</form>")[0]
    assert re.search(rf'data-cite="sk-crown:{number}["(]', first_steps)
