"""A page for every section, and for each document its contents and a page to print."""

from collections.abc import Callable

from markupsafe import Markup

from site_src.builder import prose
from site_src.builder.citations import anchor_of, document_of, url_of
from site_src.builder.forms import Forms
from site_src.builder.guide import guide_for
from site_src.builder.law import Document, Provision, render_front_matter, render_official
from site_src.builder.names import name_of, short_name_of
from site_src.builder.pages.section import add_section_pages
from site_src.builder.site import Site

ROOT = "../"


def add_law_pages(site: Site, forms: Forms) -> None:
    site.templates.globals.update(
        guide_for=guide_for, anchor_of=anchor_of, name_of=name_of, short_name_of=short_name_of
    )
    for document in site.library.documents.values():
        _add_contents(site, document)
        _add_printable(site, document)
    add_section_pages(site, forms)
    site.add_json(
        "provisions.json",
        [
            {"cite": cite, "url": url_of(cite), "text": provision.text, "links": provision.links}
            for cite, provision in site.library.provisions.items()
        ],
    )


def _href(cite: str) -> str:
    return ROOT + url_of(cite)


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
