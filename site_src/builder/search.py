"""The search page, and the script that carries everything it searches. The browser does the indexing."""

import json
from collections.abc import Iterator, Sequence
from typing import NamedTuple

from markdown_it.token import Token

from calc.calculator import Calculator
from site_src.builder import prose
from site_src.builder.citations import document_of, is_edition_page, label_of, url_of
from site_src.builder.forms import MOST_USED, Forms
from site_src.builder.full_citations import source_of
from site_src.builder.guide import GUIDE, Guide, guide_for, read_guide, readings
from site_src.builder.law import Document, Library, Provision
from site_src.builder.pages.walkthroughs import walkthroughs
from site_src.builder.questions import questions_for
from site_src.builder.site import ASSET_FOLDER, Site

KINDS = {
    "official": "Official text",
    "guide": "Guide",
    "term": "Glossary",
    "calculator": "Calculator",
    "reading": "Our reading",
}
# How far a match there counts, beside a match in an ordinary passage.
_SUMMARY_WEIGHT = 1.6
_MOST_USED_WEIGHT = 2.2
_SECTION_WEIGHT = 1.2
_TERM_WEIGHT = 1.5
_READING_WEIGHT = 0.7
_GROUPING_WEIGHT = 0.5
_REPEALED_WEIGHT = 0.3


class Passage(NamedTuple):
    """What one match is scored on and quoted from."""

    kind: str
    text: str
    heading: str = ""  # searched as a title is
    url: str = ""  # when it has a closer address than its place
    label: str = ""
    weight: float = 1


class Place(NamedTuple):
    """One entry in the results, however many of its passages match."""

    url: str
    title: str
    label: str
    documents: list[str]
    passages: list[Passage]


def add_search(site: Site, forms: Forms) -> None:
    """Comes after the other pages, so that any which has no entry of its own is found by its title."""
    documents = site.library.documents.values()
    places = [
        *(place for document in documents for place in _places_in(document, site.library, forms)),
        *map(_calculator, forms.calculators),
        *_readings(),
        *_walkthroughs(),
    ]
    places += _other_pages(site, {place.url for place in places})
    index = {
        "kinds": KINDS,
        "documents": {
            each.id: {"name": each.short_title, "province": each.province, "source": source_of(each)}
            for each in documents
        },
        "places": places,
        "questions": questions_for({place.url for place in places}),
        "provisions": [
            (cite, url_of(cite), label_of(cite), _title_over(provision, site.library))
            for cite, provision in site.library.provisions.items()
        ],
    }
    data = json.dumps(index, ensure_ascii=False, separators=(",", ":"))
    site.add(f"{ASSET_FOLDER}search-index.js", f"globalThis.crownshareIndex={data}")
    has_text = any(document.has_text for document in documents)
    site.add_page(
        "search.html",
        "search.html",
        "Search",
        "Ask a question, find a rule, a term or a calculator by its words, or go straight to a citation.",
        kinds={kind: name for kind, name in KINDS.items() if has_text or kind != "official"},
    )


def _title_over(provision: Provision, library: Library) -> str:
    unit = next(each for each in provision.lineage() if each.kind != "provision")
    return guide_for(unit.cite, library).title if unit.kind in ("section", "document") else unit.heading


def _places_in(document: Document, library: Library, forms: Forms) -> Iterator[Place]:
    within = [document.id]
    about = [*_guide_passages(guide_for(document.id, library))]
    title = Passage(
        "official", f"{document.province}. {document.edition}.", document.title, weight=_SUMMARY_WEIGHT
    )
    yield Place(url_of(document.id), document.title, "", within, about or [title])
    for defined in document.definitions if not about else ():
        wording = Passage("official", library.provisions[defined.cite].text, defined.term)
        yield Place(url_of(defined.cite), defined.term, label_of(defined.cite), within, [wording])
    for unit in document.root.walk():
        url, label = url_of(unit.cite), label_of(unit.cite)
        if unit.kind == "section":
            guide = guide_for(unit.cite, library)
            passages = [*_guide_passages(guide, f"{url}#guide"), *_wording(document, unit)]
            passages += [
                Passage("guide", guide.summary, _topic(each))
                for each in forms.on_page(unit.cite)
                if each.id in MOST_USED and each.pages[0] == unit.cite
            ]
            weight = _REPEALED_WEIGHT if unit.repealed else _SECTION_WEIGHT
            passages = [each._replace(weight=each.weight * weight) for each in passages]
            if passages:
                yield Place(url, guide.title, label, within, passages)
            for term in guide.terms:
                meaning = Passage("term", prose.plain_text(term.meaning), term.name, weight=_TERM_WEIGHT)
                yield Place(url_of(term.cite), term.name, label_of(term.cite), within, [meaning])
        elif unit.kind not in ("document", "provision") and unit.heading:
            kind = "official" if document.has_text else "guide"
            heading = Passage(kind, unit.text, unit.heading, weight=_GROUPING_WEIGHT)
            yield Place(url, unit.heading, label, within, [heading])


def _wording(document: Document, section: Provision) -> Iterator[Passage]:
    if not document.has_text:
        return
    for provision in section.walk():
        heading, text = provision.heading, provision.text
        url = url_of(provision.cite) + "#official" * (provision is section)
        if heading or text:
            yield Passage("official", text, heading, url, label_of(provision.cite))


def _guide_passages(guide: Guide, url: str = "") -> Iterator[Passage]:
    """The summary, then a passage for each heading. Terms are left out, since each is a place of its own."""
    if guide.summary:
        yield Passage("guide", guide.summary, guide.title, weight=_SUMMARY_WEIGHT)
    meanings = {id(token) for term in guide.terms for token in term.meaning}
    runs: list[tuple[str, list[Token]]] = [("", [])]
    for before, token in zip(guide.body, guide.body[1:], strict=False):
        if before.type == "heading_open":
            runs.append((prose.plain_text([token]), []))
        elif before.type != "dt_open" and id(token) not in meanings:
            runs[-1][1].append(token)
    for heading, tokens in runs:
        if text := _sentences(tokens):
            yield Passage("guide", f"{heading}: {text}" if heading else text, url=url)


def _sentences(tokens: Sequence[Token]) -> str:
    """Plain text in which table cells and list items do not run together."""
    blocks = filter(None, (prose.plain_text([token]) for token in tokens if token.children))
    return " ".join(block if block[-1] in ".:;?" else f"{block} ·" for block in blocks).removesuffix(" ·")


def _topic(calculator: Calculator) -> str:
    """An id says what people ask for, as in sk-due-date, where the law and the title may use other words."""
    return calculator.id.partition("-")[2]


def _calculator(calculator: Calculator) -> Place:
    weight = _MOST_USED_WEIGHT if calculator.id in MOST_USED else _SUMMARY_WEIGHT
    labels = dict.fromkeys(
        [*(each.label for each in calculator.inputs), *(each.label for each in calculator.outputs)]
    )
    return Place(
        f"calculators/{calculator.id}.html",
        calculator.title,
        "",
        list(dict.fromkeys(map(document_of, calculator.pages))),
        [
            Passage("calculator", calculator.summary, calculator.title, weight=weight),
            Passage(
                "calculator", " · ".join([calculator.summary, *labels]), _topic(calculator), weight=weight / 2
            ),
        ],
    )


def _readings() -> Iterator[Place]:
    for reading in readings():
        yield Place(
            f"readings.html#{reading.slug}",
            reading.title,
            label_of(reading.cites[0]) if reading.cites else "",
            list(dict.fromkeys(map(document_of, reading.cites))),
            [Passage("reading", _sentences(reading.body), reading.title, weight=_READING_WEIGHT)],
        )


def _walkthroughs() -> Iterator[Place]:
    for path, title, summary, stages in walkthroughs():
        steps = [Passage("guide", f"{each.heading}: {_sentences(prose.parse(each.text))}") for each in stages]
        documents = [document_of(stages[0].calculator.pages[0])]
        yield Place(path, title, "", documents, [Passage("guide", summary, title), *steps])


def _other_pages(site: Site, covered: set[str]) -> Iterator[Place]:
    editions = read_guide(GUIDE / "editions.md")
    yield Place("editions.html", editions.title, "", [], [*_guide_passages(editions)])
    for path, title, description in site.pages:
        repeats_the_law = path.endswith("/print.html") or is_edition_page(path)
        if path not in covered and path not in ("editions.html", "index.html") and not repeats_the_law:
            yield Place(path, title, "", [], [Passage("guide", description, title, weight=_SUMMARY_WEIGHT)])
