"""Each edition at addresses of its own, each section compared between editions, and the list of what changed."""

import re
from dataclasses import replace
from itertools import groupby, pairwise
from typing import NamedTuple

from markupsafe import Markup

import calc
from site_src.builder.citations import (
    comparison_url_of,
    document_of,
    edition_url_of,
    page_of,
    url_of,
)
from site_src.builder.law import Document, Provision, render_front_matter, render_official
from site_src.builder.law.akoma_ntoso import akoma_ntoso, work_address
from site_src.builder.law.changes import changes_between, provisions_of
from site_src.builder.law.comparison import Line, compare_sections
from site_src.builder.names import name_of
from site_src.builder.site import Site

ROOT = "../../"
EXPORT = "akoma-ntoso.xml"


class Comparison(NamedTuple):
    earlier: Document
    later: Document
    lines: list[Line]


def add_edition_pages(site: Site) -> None:
    for document_id, editions in site.library.editions.items():
        _add_export(site, editions[-1], f"{document_id}/{EXPORT}")
        if len(editions) > 1:
            for edition in editions:
                if edition.has_text:
                    _add_edition(site, edition)
            _add_comparisons(site, editions)
    _add_changes(site)


def _add_export(site: Site, edition: Document, path: str) -> None:
    if edition.has_text:
        site.add(path, akoma_ntoso(edition, lambda name: work_address(site.library.documents[name])))


def _add_edition(site: Site, edition: Document) -> None:
    library = replace(site.library, documents=site.library.documents | {edition.id: edition})
    is_newest = edition is site.library.documents[edition.id]

    def href(cite: str) -> str:
        return ROOT + (
            edition_url_of(cite, edition.slug) if document_of(cite) == edition.id else url_of(cite)
        )

    def markup(html: str) -> Markup:
        """Previews and citations are of the newest wording, so an earlier edition's links are plain links."""
        return Markup(html if is_newest else re.sub(rf' data-cite="{edition.id}(:[^"]*)?"', "", html))

    contents = edition_url_of(edition.id, edition.slug)
    site.add_page(
        contents,
        "edition_contents.html",
        f"{edition.title} ({edition.edition})",
        f"The contents of {edition.title} in one edition: {edition.edition}.",
        document=edition,
        front_matter=markup(render_front_matter(edition, library, href)),
    )
    _add_export(site, edition, contents.replace("index.html", EXPORT))
    pages = [page for page in edition.pages if not page.absent]
    for previous, section, following in zip([None, *pages], pages, [*pages[1:], None], strict=False):
        site.add_page(
            edition_url_of(section.cite, edition.slug),
            "edition_section.html",
            f"{name_of(section)} ({edition.edition})",
            f"{name_of(section)} of {edition.title} in one edition: {edition.edition}.",
            document=edition,
            section=section,
            official=markup(render_official(section, library, href)),
            previous=previous,
            following=following,
        )


def _add_comparisons(site: Site, editions: list[Document]) -> None:
    """Each edition with the next, after the pair that the notices speak of."""
    newest, baseline = editions[-1], site.library.baseline(editions[-1].id)
    pairs = [(baseline, newest)] * (baseline is not newest)
    pairs += [(old, new) for old, new in pairwise(editions) if old is not baseline or new is not newest]
    sides = [
        (old, new, provisions_of(old.root), provisions_of(new.root), _kinds(old.root, new.root))
        for old, new in pairs
    ]
    for section in newest.pages:
        cite = section.cite
        site.add_page(
            comparison_url_of(cite),
            "comparison.html",
            f"{name_of(section)}: editions compared",
            f"What changed in {name_of(section)} of {newest.title}, word by word.",
            document=newest,
            section=section,
            comparisons=[
                Comparison(old, new, compare_sections(before.get(cite), after.get(cite), kinds))
                for old, new, before, after, kinds in sides
            ],
        )


def _kinds(earlier: Provision, later: Provision) -> dict[str, str]:
    return dict(changes_between(earlier, later))


def _add_changes(site: Site) -> None:
    site.add_json("changes.json", [each.as_json() for each in site.amendments.all])
    site.add_page(
        "changes.html",
        "changes.html",
        "What has changed",
        "Each provision whose wording differs in a later edition, and the calculators and guides that rest on it.",
        titles={each.id: each.title for each in calc.calculators()},
        by_page=lambda amendments: [
            (page, list(run)) for page, run in groupby(amendments, key=lambda each: page_of(each.cite))
        ],
    )
