"""Loads every document, from its official text when the folder has it and otherwise from its outline."""

from dataclasses import asdict
from pathlib import Path

from ..citations import DOCUMENT_IDS
from ..errors import BuildError
from .catalogue import CATALOGUE, EXPLAINS
from .fingerprints import add_fingerprints
from .linking.definitions import find_meanings
from .linking.enactments import find_enactments
from .linking.references import link_references
from .linking.terms import link_terms
from .model import Document, Enactment, Library
from .outline import Reading, read_outline
from .sources import Source, read_sources


def load_library(folder: Path | None) -> Library:
    sources = read_sources(folder) if folder else {}
    library = Library({}, {}, [], [], {cite: list(targets) for cite, targets in EXPLAINS.items()})
    enactments: dict[tuple[str, str], Enactment] = {}
    for document_id in DOCUMENT_IDS:
        reading = read_outline(document_id)
        if source := sources.get(document_id):
            outline, reading = reading, read_text(document_id, source)
            _require_whole(reading, outline, source.path)
        description = CATALOGUE[document_id].description
        library.documents[document_id] = Document(
            **asdict(description), id=document_id, has_text=bool(source), root=reading.root
        )
        library.provisions.update((provision.cite, provision) for provision in reading.root.walk())
        library.definitions += reading.definitions
        for cite, names in reading.enactments.items():
            for name in names:
                province = description.province
                enactments.setdefault((name, province), Enactment(name, province, [])).cites.append(cite)
    library.enactments = sorted(enactments.values(), key=lambda each: each.name.removeprefix("The ").lower())
    return library


def read_text(document_id: str, source: Source) -> Reading:
    try:
        root = CATALOGUE[document_id].read(source.text)
        add_fingerprints(root)
        link_references(root)
        meanings = find_meanings(root)
    except BuildError as error:
        raise _unreadable(source.path, str(error)) from error
    enactments = find_enactments(root, {entry.description.title: cite for cite, entry in CATALOGUE.items()})
    link_terms(root, meanings)
    return Reading(root, [meaning.definition for meaning in meanings], enactments)


def _require_whole(reading: Reading, outline: Reading, path: Path) -> None:
    found = [provision.cite for provision in reading.root.walk()]
    present = set(found)
    if missing := [provision.cite for provision in outline.root.walk() if provision.cite not in present]:
        raise _unreadable(path, f"{missing[0]} is missing")
    if len(found) > len(present):
        raise _unreadable(path, f"{next(cite for cite in found if found.count(cite) > 1)} appears twice")


def _unreadable(path: Path, cause: str) -> BuildError:
    return BuildError(f"{path} cannot be used: {cause}. Use the file as it was received, with no edits.")
