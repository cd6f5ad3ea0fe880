"""Loads every edition of every document: from its file when the folder has one, and otherwise from its outline."""

from collections import Counter
from pathlib import Path

from ..errors import BuildError
from .catalogue import CATALOGUE, EXPLAINS
from .editions import in_order, keep_addresses, read_edition
from .linking.definitions import find_meanings
from .linking.enactments import Shelf, link_enactments
from .linking.references import link_references
from .linking.terms import link_terms
from .model import Document, Enactment, Library
from .outline import format_outline, read_outline
from .sources import find_sources


def load_library(folder: Path | None) -> Library:
    editions = _read_editions(folder)
    newest = {document_id: each[-1] for document_id, each in editions.items()}
    _tell_namesakes_apart(editions)
    shelf = Shelf(newest.values())
    for edition in (edition for each in editions.values() for edition in each):
        _link(edition, shelf)
    for *earlier, latest in editions.values():
        for edition in reversed(earlier):
            keep_addresses(latest.root, edition.root)
    return Library(
        documents=newest,
        provisions={each.cite: each for document in newest.values() for each in document.root.walk()},
        enactments=_other_enactments(list(newest.values())),
        definitions=[each for document in newest.values() for each in document.definitions],
        explains={cite: list(targets) for cite, targets in EXPLAINS.items()},
        editions=editions,
    )


def fresh_outlines(folder: Path) -> dict[str, str]:
    """Of the known documents in the folder. No reference in the editions that we follow may lead to nothing."""
    sources = [source for source in find_sources(folder) if source.listed.id in CATALOGUE]
    shelf = Shelf(map(read_outline, CATALOGUE))
    outlines = {}
    for source in sources:
        edition = read_edition(source, read_outline(source.listed.id))
        if not edition.edition.startswith(CATALOGUE[edition.id].description.edition):
            raise BuildError(f"{source.path} is not the edition in catalogue.py. Change that first.")
        _link(edition, shelf)
        if edition.unlinked:
            cite, words = edition.unlinked[0]
            raise BuildError(f"In {cite}, “{words}” refers to nothing in {source.path}.")
        outlines[edition.id] = format_outline(edition)
    return outlines


def _read_editions(folder: Path | None) -> dict[str, list[Document]]:
    outlines = {name: read_outline(name) for name in CATALOGUE}
    supplied: dict[str, list[Document]] = {name: [] for name in CATALOGUE}
    for source in find_sources(folder) if folder else []:
        edition = read_edition(source, outlines.get(source.listed.id))
        supplied.setdefault(edition.id, []).append(edition)
    for name, outline in outlines.items():
        if not any(edition.is_followed for edition in supplied[name]):
            supplied[name].append(outline)
    return {name: in_order(editions) for name, editions in supplied.items()}


def _tell_namesakes_apart(editions: dict[str, list[Document]]) -> None:
    """Both provinces have a Traffic Safety Act."""
    names = Counter(each[-1].short_title.removeprefix("The ") for each in editions.values())
    for edition in (edition for each in editions.values() for edition in each):
        if names[edition.short_title.removeprefix("The ")] > 1:
            edition.short_title += f" ({edition.province})"


def _link(edition: Document, shelf: Shelf) -> None:
    if not edition.has_text:
        shelf.link_outline(edition)
        return
    edition.unlinked = link_references(edition.root)
    meanings = find_meanings(edition.root)
    edition.definitions = [meaning.definition for meaning in meanings]
    link_enactments(edition, shelf)
    link_terms(edition.root, meanings)


def _other_enactments(documents: list[Document]) -> list[Enactment]:
    found: dict[tuple[str, str], Enactment] = {}
    for document in documents:
        for cite, names in document.enactments.items():
            for name in names:
                found.setdefault(
                    (name, document.province), Enactment(name, document.province, [])
                ).cites.append(cite)
    return sorted(found.values(), key=lambda each: each.name.removeprefix("The ").lower())
