"""The pages that belong to no one document: home, glossary, readings, other enactments and editions."""

from html import escape
from itertools import groupby

from site_src.builder import prose
from site_src.builder.citations import document_of
from site_src.builder.forms import Forms
from site_src.builder.guide import GUIDE, Reading, Term, guide_for, read_guide, readings
from site_src.builder.site import Site


def add_general_pages(site: Site, forms: Forms) -> None:
    site.add_page(
        "index.html",
        "home.html",
        "Crown oil and gas royalty, worked to the cent",
        "Saskatchewan and Alberta royalty law in plain words, with calculators that cite the clause for each step.",
    )
    _add_glossary(site)
    _add_readings(site)
    site.add_page(
        "enactments.html",
        "enactments.html",
        "Other enactments",
        "The Acts and regulations that our texts refer to, and that are not on this site.",
    )
    guide = read_guide(GUIDE / "editions.md")
    site.add_page(
        "editions.html", "editions.html", guide.title, guide.summary, body=prose.render(guide.body, site, "")
    )


def add_sitemap(site: Site) -> None:
    if site.base_url:
        urls = "".join(
            f"<url><loc>{escape(site.base_url + page.path)}</loc></url>\n" for page in sorted(site.pages)
        )
        site.add(
            "sitemap.xml",
            '<?xml version="1.0" encoding="UTF-8"?>\n'
            f'<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">\n{urls}</urlset>\n',
        )


def _add_glossary(site: Site) -> None:
    def initial(term: Term) -> str:
        return term.name[0].upper() if term.name[0].isalpha() else "0–9"

    pages = [page for document in site.library.documents.values() for page in document.pages]
    terms = sorted(
        (term for page in pages for term in guide_for(page.cite, site.library).terms),
        key=lambda term: term.name.lower(),
    )
    site.add_page(
        "glossary.html",
        "glossary.html",
        "Glossary",
        "Every defined term in our own words. One term can mean different things in different places.",
        letters=[
            (letter, [(term, prose.render(term.meaning, site, "")) for term in run])
            for letter, run in groupby(terms, key=initial)
        ],
        document_of=document_of,
        defining=[
            (document.id, document.short_title)
            for document in site.library.documents.values()
            if any(document_of(term.cite) == document.id for term in terms)
        ],
    )


def _add_readings(site: Site) -> None:
    order = {cite: place for place, cite in enumerate(site.library.provisions)}

    def province(reading: Reading) -> str:
        return (
            site.library.documents[document_of(reading.cites[0])].province if reading.cites else "Everywhere"
        )

    in_order = sorted(readings(), key=lambda reading: order.get(reading.cites[0], 0) if reading.cites else -1)
    site.add_page(
        "readings.html",
        "readings.html",
        "Our readings of the law",
        "Where the wording is silent, garbled or open to doubt, this is the reading that the calculators take.",
        provinces=[
            (name, [(reading, prose.render(reading.body, site, "")) for reading in run])
            for name, run in groupby(in_order, key=province)
        ],
    )
