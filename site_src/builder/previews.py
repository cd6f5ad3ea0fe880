"""What previews, definitions and citations show: one small script for each section, grouping and document."""

import json
from collections import defaultdict
from collections.abc import Sequence

from markdown_it.token import Token

from site_src.builder import prose
from site_src.builder.citations import anchor_of, label_of, url_of
from site_src.builder.full_citations import pinpoint_of, source_of
from site_src.builder.guide import Guide, guide_for
from site_src.builder.law import Document, Provision, render_official
from site_src.builder.names import short_name_of
from site_src.builder.site import ASSET_FOLDER, Site


def add_previews(site: Site) -> None:
    site.config["baseUrl"] = site.base_url
    for document in site.library.documents.values():
        for unit in document.root.walk():
            if unit.kind == "provision":
                continue
            details = (
                _section(site, document, unit) if unit.kind == "section" else _grouping(site, document, unit)
            )
            piece = {"document": document.short_title, "source": source_of(document), **details}
            data = json.dumps(piece, ensure_ascii=False, separators=(",", ":"))
            site.add(
                f"{ASSET_FOLDER}previews/{unit.cite.replace(':', '-')}.js",
                f'(globalThis.crownsharePreviews??={{}})["{unit.cite}"]={data}',
            )


def _names(provision: Provision) -> dict[str, str]:
    cite = provision.cite
    return {"label": label_of(cite), "pinpoint": pinpoint_of(cite), "url": url_of(cite)}


def _grouping(site: Site, document: Document, grouping: Provision) -> dict[str, object]:
    piece = {"provisions": {grouping.cite: _names(grouping)}}
    if grouping.kind == "document":
        return piece | {"title": document.title, "summary": guide_for(document.id, site.library).summary}
    sections = (each for each in grouping.walk() if each.kind == "section")
    contents = [
        ": ".join(filter(None, (short_name_of(each), guide_for(each.cite, site.library).title)))
        for each in sections
    ]
    return piece | {"title": grouping.heading, "contents": contents}


def _section(site: Site, document: Document, section: Provision) -> dict[str, object]:
    """Its links lead from the top of the site, since any page may show them."""
    guide = guide_for(section.cite, site.library)
    terms = defaultdict(list)
    for term in guide.terms:
        terms[term.cite].append({"name": term.name, "meaning": prose.render(term.meaning, site, "")})
    piece: dict[str, object] = {
        "title": guide.title,
        "summary": guide.summary,
        "provisions": {each.cite: _names(each) for each in section.walk()},
        "terms": terms,
    }
    if document.has_text:
        return piece | {"official": render_official(section, site.library, url_of)}
    return piece | {"blocks": _guide_blocks(site, guide, section)}


def _guide_blocks(site: Site, guide: Guide, section: Provision) -> list[dict[str, object]]:
    """Each block of the guide on which links to clauses land, with those clauses."""
    cites = {anchor_of(each.cite): each.cite for each in section.walk()}
    return [
        {
            "cites": [cites[anchor] for anchor in anchors],
            "html": prose.render(_block_at(guide.body, place), site, "", demote=2),
        }
        for place, anchors in guide.landings(section).items()
        if place
    ]


def _block_at(body: Sequence[Token], place: int) -> Sequence[Token]:
    """What makes sense of the words at a place: a term's entry, a table's row under its headings, or a paragraph."""

    def last(kind: str) -> int:
        return next(index for index in range(place, -1, -1) if body[index].type == kind)

    def after(kind: str, start: int = place) -> int:
        return next(index for index in range(start, len(body)) if body[index].type == kind) + 1

    def closing(*kinds: str) -> list[Token]:
        return [body[after(kind) - 1] for kind in kinds]

    match body[place - 1].type:
        case "dt_open":
            return [body[last("dl_open")], *body[place - 1 : after("dd_close")], *closing("dl_close")]
        case "th_open":
            return body[last("table_open") : after("table_close")]
        case "td_open":
            head = body[last("table_open") : last("tbody_open") + 1]
            return [*head, *body[last("tr_open") : after("tr_close")], *closing("tbody_close", "table_close")]
    # A paragraph often ends by introducing a formula.
    formula = [token for token in body[place + 2 : place + 3] if token.type == "math_block"]
    return [Token("paragraph_open", "p", 1), body[place], Token("paragraph_close", "p", -1), *formula]
