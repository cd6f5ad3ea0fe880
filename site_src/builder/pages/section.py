"""The page of each section."""

from collections import defaultdict
from collections.abc import Sequence

from markupsafe import Markup

from site_src.builder import prose
from site_src.builder.citations import page_of, url_of
from site_src.builder.forms import Forms
from site_src.builder.guide import Reading, guide_for, readings
from site_src.builder.law import Document, Library, Provision, render_official
from site_src.builder.names import title_of
from site_src.builder.pages.clauses import contents_of, guide_contents, with_marks
from site_src.builder.site import Site

ROOT = "../"
# The first table on each of these pages repeats, row for row, the table of a section.
REPEATED_TABLES = {"sk-formulas:oil": "sk-crown:10", "sk-formulas:gas": "sk-crown:22"}


def add_section_pages(site: Site, forms: Forms) -> None:
    referring, citing = _referring_provisions(site.library), forms.citing()
    for document in site.library.documents.values():
        pages = document.pages
        for previous, section, following in zip([None, *pages], pages, [*pages[1:], None], strict=False):
            around = {"previous": previous, "following": following, "referring": referring[section.cite]}
            _add_section(site, forms, document, section, around | {"citing": citing.get(section.cite, [])})


def _href(cite: str) -> str:
    return ROOT + url_of(cite)


def _referring_provisions(library: Library) -> dict[str, list[str]]:
    """By section, the provisions on other pages whose wording refers to it."""
    found = defaultdict(list)
    for cite, provision in library.provisions.items():
        for page in dict.fromkeys(map(page_of, provision.links)):
            if page != page_of(cite):
                found[page].append(cite)
    return found


def _reading_marks(page: str, ours: Sequence[tuple[Reading, Markup]]) -> dict[str, list[str]]:
    fold = Markup(
        '<details class="reading" data-editorial><summary><b>Our reading:</b> {}</summary>{}</details>'
    )
    marks = defaultdict(list)
    for reading, html in ours:
        for cite in (cite for cite in reading.cites if page_of(cite) == page):
            marks[cite].append(str(fold.format(reading.title, html)))
    return marks


def _add_section(
    site: Site, forms: Forms, document: Document, section: Provision, around: dict[str, object]
) -> None:
    library, cite, guide = site.library, section.cite, guide_for(section.cite, site.library)
    own = forms.in_opening_order(cite)
    shown = own or list(filter(None, [forms.nearest_to(section)]))
    ours = [
        (reading, prose.render(reading.body, site, ROOT))
        for reading in readings()
        if cite in map(page_of, reading.cites)
    ]
    marks = _reading_marks(cite, ours)
    for clause, mark in site.amendments.marks(cite, ROOT).items():
        marks.setdefault(clause, []).insert(0, f"<p data-editorial>{mark}</p>")
    if document.has_text:
        contents, body, top_anchors = contents_of(section, library), guide.body, []
    else:
        landings = guide.landings(section)
        contents, body = guide_contents(guide, section, library)
        body, top_anchors = with_marks(body, landings, marks), landings[0]
    site.add_page(
        url_of(cite),
        "section.html",
        title_of(section, guide.title),
        guide.summary,
        document=document,
        section=section,
        guide=guide,
        top_anchors=top_anchors,
        guide_html=prose.render(body, site, ROOT, demote=1),
        contents=contents,
        rows_of=REPEATED_TABLES.get(cite, cite),
        official=Markup(render_official(section, library, _href, marks=marks)) if document.has_text else "",
        has_own_calculator=bool(own),
        calculators=[(each, forms.for_page(each, cite, ROOT)) for each in shown],
        readings=ours,
        explains=library.explains.get(cite, []),
        explained_by=[
            source for source, targets in library.explains.items() if cite in map(page_of, targets)
        ],
        **around,
    )
