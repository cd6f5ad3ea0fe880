from xml.etree import ElementTree

import pytest

from site_src.builder.citations import DOCUMENT_IDS, anchor_of, url_of
from site_src.builder.law import render_front_matter, render_official
from site_src.builder.law.blocks import Span, Text
from site_src.builder.law.latex import latex_to_mathml, latex_to_plain
from site_src.builder.law.render_text import render_text


def parse(html):
    """A strict XML parse, so that any tag left open or crossed fails."""
    html = html.replace("<br>", "<br/>").replace(" data-editorial", ' data-editorial=""')
    return ElementTree.fromstring(f"<main>{html}</main>")


def section(library, cite, **options):
    return parse(render_official(library.provisions[cite], library, url_of, **options))


@pytest.mark.parametrize("build", ["full", "wordless"])
@pytest.mark.parametrize("document_id", DOCUMENT_IDS)
def test_a_whole_document_can_stand_on_one_page(request, build, document_id):
    library = request.getfixturevalue(build)
    document = library.documents[document_id]
    sections = "".join(render_official(page, library, url_of) for page in document.pages)
    page = parse(render_front_matter(document, library, url_of) + sections)
    ids = [element.get("id") for element in page.findall(".//*[@id]")]
    assert ids == [anchor_of(provision.cite) for top in document.pages for provision in top.walk()]
    assert len(ids) == len(set(ids))
    labels = [element.get("aria-label") for element in page.findall(".//div[@role='region']")]
    assert len(set(labels)) == len(labels) == len(page.findall(".//table"))
    for forbidden in (".//a//a", ".//p//div", ".//p//p", ".//*[@style]", ".//script", ".//dfn//a"):
        assert not page.findall(forbidden), forbidden
    assert page.findall(".//li") == page.findall(".//ul/li")
    for link in page.findall(".//a[@data-cite]"):
        assert link.get("href") == url_of(library.provisions[link.get("data-cite")].cite)
    assert not any("\\" in "".join(math.itertext()) for math in page.iter("math"))


def test_a_skeleton_keeps_markers_and_references(wordless):
    page = section(wordless, "sk-crown:38", id_prefix="sk-")
    assert page.find("div").attrib == {"class": "provision", "id": "sk-38", "data-cite": "sk-crown:38"}
    assert page.find(".//a[@class='marker']").get("href") == "sk-crown/38.html"
    assert "".join(page.find(".//*[@data-editorial]").itertext()) == "Refers to s. 34; s. 35; s. 36; s. 37."


def test_a_tier_heads_all_its_rows(full):
    headings = section(full, "sk-crown:22").findall(".//tbody//th")
    assert [heading.get("rowspan") for heading in headings] == ["3", "2", "2"]


def test_repaired_and_missing_formulas_say_so(full):
    repaired = section(full, "ab-gas:sched2:3")
    assert len(repaired.findall(".//mfrac//msup")) == 2
    assert repaired.find(".//details[@class='raw']/pre").text.endswith("\n16.92")
    assert len(section(full, "ab-gas:sched8:14").findall(".//p[@data-editorial]")) == 3


def test_wording_is_escaped_and_crossing_spans_still_nest():
    text = Text("a <b> & c", [Span(0, 5, "em"), Span(2, 9, "ref", "ab-gas:1")])
    page = parse(render_text(text, url_of))
    assert "".join(page.itertext()) == text.string
    assert "".join("".join(link.itertext()) for link in page.iter("a")) == "<b> & c"


def test_a_name_in_a_formula_is_one_word():
    latex = r"Q\% = \frac{ABC - 5}{ABC} \times 2"
    math = parse(latex_to_mathml(latex, display=True))
    assert [name.text for name in math.iter("mtext")] == ["Q%", "ABC", "ABC"]
    assert latex_to_plain(latex) == "Q% = (ABC - 5) / ABC × 2"
