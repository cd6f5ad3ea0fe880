"""A page for every section, and for each document its contents and a page to print."""

from collections import defaultdict
from collections.abc import Callable

from markupsafe import Markup

from site_src.builder import prose
from site_src.builder.citations import anchor_of, document_of, label_of, page_of, url_of
from site_src.builder.forms import Forms
from site_src.builder.guide import guide_for, readings
from site_src.builder.law import Document, Library, Provision, render_front_matter, render_official
from site_src.builder.site import Site

ROOT = "../"


def add_law_pages(site: Site, forms: Forms) -> None:
    site.templates.globals.update(
        guide_for=guide_for, anchor_of=anchor_of, name_of=name_of, short_name_of=short_name_of
    )
    referring, citing = _referring_provisions(site.library), forms.citing()
    for document in site.library.documents.values():
        _add_contents(site, document)
        _add_printable(site, document)
        pages = document.pages
        for previous, section, following in zip([None, *pages], pages, [*pages[1:], None], strict=False):
            around = {"previous": previous, "following": following, "referring": referring[section.cite]}
            _add_section(site, forms, document, section, around | {"citing": citing.get(section.cite, [])})
    site.add_json(
        "provisions.json",
        [
            {"cite": cite, "url": url_of(cite), "text": provision.text, "links": provision.links}
            for cite, provision in site.library.provisions.items()
        ],
    )


def name_of(provision: Provision) -> str:
    """What a page or grouping is called within its document: "Section 14", "Schedule 1, section 3", "Part II"."""
    label = label_of(provision.cite)
    if provision.kind != "section":
        label = label.rpartition(", ")[2]
    label = (
        label.replace("Sched.", "Schedule")
        .replace("s. ", "section ")
        .replace("Circular intro", "Circular introduction")
    )
    return label[:1].upper() + label[1:]


def short_name_of(section: Provision) -> str:
    """As it stands in a list of contents: "14", "VI", "Form A"."""
    name = (
        name_of(section)
        .rpartition(", ")[2]
        .removeprefix("Circular ")
        .removeprefix("Section ")
        .removeprefix("section ")
    )
    return name[:1].upper() + name[1:]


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


def _add_section(
    site: Site, forms: Forms, document: Document, section: Provision, around: dict[str, object]
) -> None:
    library, cite, guide = site.library, section.cite, guide_for(section.cite)
    own = forms.on_page(cite)
    landings = None if document.has_text else guide.landings(section)
    site.add_page(
        url_of(cite),
        "section.html",
        f"{name_of(section)}: {guide.title}",
        guide.summary,
        document=document,
        section=section,
        guide=guide,
        top_anchors=landings.pop(0, []) if landings else [],
        guide_html=prose.render(guide.body, site, ROOT, demote=1, anchors=landings),
        official=Markup(render_official(section, library, _href)) if document.has_text else "",
        has_own_calculator=bool(own),
        calculators=[(each, forms.for_page(each, cite, ROOT)) for each in own or [forms.nearest_to(section)]],
        readings=[
            (reading, prose.render(reading.body, site, ROOT))
            for reading in readings()
            if cite in map(page_of, reading.cites)
        ],
        explains=library.explains.get(cite, []),
        explained_by=[
            source for source, targets in library.explains.items() if cite in map(page_of, targets)
        ],
        **around,
    )


def _add_contents(site: Site, document: Document) -> None:
    guide = guide_for(document.id)
    site.add_page(
        url_of(document.id),
        "contents.html",
        document.short_title,
        guide.summary,
        document=document,
        guide=guide,
        guide_html=prose.render(guide.body, site, ROOT, demote=1),
        front_matter=Markup(render_front_matter(document, site.library, _href)),
    )


def _add_printable(site: Site, document: Document) -> None:
    def href(cite: str) -> str:
        return f"#{anchor_of(cite)}" if document_of(cite) == document.id != cite else _href(cite)

    def official(provision: Provision) -> Markup:
        return Markup(render_official(provision, site.library, href))

    def explanation(section: Provision) -> Markup:
        return prose.render(guide_for(section.cite).body, site, ROOT, demote=2)

    wording: Callable[[Provision], Markup] = official if document.has_text else explanation
    site.add_page(
        f"{document.id}/print.html",
        "print.html",
        f"{document.short_title}, on one page",
        f"All of {document.title}, for printing.",
        document=document,
        front_matter=Markup(render_front_matter(document, site.library, href)),
        wording=wording,
    )
