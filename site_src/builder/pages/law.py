"""A page for every section, and for each document its contents and a page to print."""

from collections.abc import Callable
from functools import partial
from itertools import groupby

from markupsafe import Markup

from site_src.builder import prose
from site_src.builder.citations import anchor_of, document_of, url_of
from site_src.builder.forms import Forms
from site_src.builder.guide import guide_for
from site_src.builder.law import Document, Provision, render_front_matter, render_official
from site_src.builder.names import name_of, short_name_of, title_of
from site_src.builder.pages.editions import add_edition_pages
from site_src.builder.pages.section import add_section_pages
from site_src.builder.site import Site

ROOT = "../"


def add_law_pages(site: Site, forms: Forms) -> None:
    site.templates.globals.update(
        guide_for=partial(guide_for, library=site.library),
        anchor_of=anchor_of,
        name_of=name_of,
        short_name_of=short_name_of,
        title_of=title_of,
        runs_of=_runs_of,
    )
    for document in site.library.documents.values():
        _add_contents(site, document)
        _add_printable(site, document)
    add_section_pages(site, forms)
    add_edition_pages(site)
    site.add_json(
        "provisions.json",
        [
            {"cite": cite, "url": url_of(cite), "text": provision.text, "links": provision.links}
            for cite, provision in site.library.provisions.items()
            if not provision.absent
        ],
    )


def _href(cite: str) -> str:
    return ROOT + url_of(cite)


def _runs_of(grouping: Provision) -> list[tuple[bool, list[Provision]]]:
    """Its sections and its smaller groupings, in their order: a Part may have sections on both sides of a Division."""
    units = (child for child in grouping.children if child.kind != "provision")
    return [
        (is_section, list(run)) for is_section, run in groupby(units, key=lambda unit: unit.kind == "section")
    ]


def _add_contents(site: Site, document: Document) -> None:
    guide = guide_for(document.id, site.library)
    site.add_page(
        url_of(document.id),
        "contents.html",
        document.short_title,
        guide.summary,
        document=document,
        guide=guide,
        referring=[
            cite
            for cite, each in site.library.provisions.items()
            if document.id in each.links and document_of(cite) != document.id
        ],
        terms=[] if guide.body else sorted(document.definitions, key=lambda each: each.term.lower()),
        guide_html=prose.render(guide.body, site, ROOT, demote=1),
        front_matter=Markup(render_front_matter(document, site.library, _href)),
    )


def _add_printable(site: Site, document: Document) -> None:
    def href(cite: str) -> str:
        return f"#{anchor_of(cite)}" if document_of(cite) == document.id != cite else _href(cite)

    def official(provision: Provision) -> Markup:
        return Markup(render_official(provision, site.library, href))

    def explanation(section: Provision) -> Markup:
        return prose.render(guide_for(section.cite, site.library).body, site, ROOT, demote=2)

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
