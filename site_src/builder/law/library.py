"""Loads every document, from its official text when the folder has it and otherwise from its outline."""

from pathlib import Path

from ..citations import DOCUMENT_IDS
from ..errors import BuildError
from .catalogue import CATALOGUE, EXPLAINS
from .model import Enactment, Library
from .outline import Reading, read_outline
from .sources import Source, read_sources


def load_library(folder: Path | None) -> Library:
    sources = read_sources(folder) if folder else {}
    library = Library({}, {}, [], [], {cite: list(targets) for cite, targets in EXPLAINS.items()})
    mentions: dict[str, list[str]] = {}
    for document_id in DOCUMENT_IDS:
        reading = read_outline(document_id)
        if source := sources.get(document_id):
            outline, reading = reading, read_text(document_id, source)
            _require_whole(reading, outline, source.path)
        library.documents[document_id] = CATALOGUE[document_id].document(reading.root, has_text=bool(source))
        library.provisions.update((provision.cite, provision) for provision in reading.root.walk())
        library.definitions += reading.definitions
        for cite, names in reading.enactments.items():
            for name in names:
                mentions.setdefault(name, []).append(cite)
    library.enactments = [Enactment(name, mentions[name]) for name in sorted(mentions, key=_without_article)]
    return library


def read_text(document_id: str, source: Source) -> Reading:
    try:
        return Reading(CATALOGUE[document_id].read(source.text))
    except BuildError as error:
        raise _unreadable(source.path, str(error)) from error


def _require_whole(reading: Reading, outline: Reading, path: Path) -> None:
    found = [provision.cite for provision in reading.root.walk()]
    present = set(found)
    if missing := [provision.cite for provision in outline.root.walk() if provision.cite not in present]:
        raise _unreadable(path, f"{missing[0]} is missing")
    if len(found) > len(present):
        raise _unreadable(path, f"{next(cite for cite in found if found.count(cite) > 1)} appears twice")


def _unreadable(path: Path, cause: str) -> BuildError:
    return BuildError(f"{path} cannot be used: {cause}. Use the file as it was received, with no edits.")


def _without_article(name: str) -> str:
    return name.removeprefix("The ")
