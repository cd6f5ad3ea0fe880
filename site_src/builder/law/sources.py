"""Finds the folder of official texts, and tells which document each of its files is."""

import re
import sys
import time
import unicodedata
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path
from typing import NamedTuple

from ..errors import BuildError
from . import listing
from .catalogue import CATALOGUE
from .listing import Listed
from .readers import MAX_BYTES, Progress, particulars_of, text_of

_PROJECT_ROOT = Path(__file__).resolve().parents[3]
_DEFAULT_FOLDERS = ("site_src/texts", "../shared/texts")
_SYSTEM_FILES = {"thumbs.db", "desktop.ini"}
_OPENING_LENGTH = 1200
_SECONDS_BETWEEN_REPORTS = 3


class Source(NamedTuple):
    path: Path
    data: bytes
    listed: Listed  # For a file that is known by itself, only its name and id.


def find_texts(explicit: Path | None) -> Path | None:
    if explicit is not None:
        _require_folder(explicit)
        return explicit
    folders = (base / name for base in (_PROJECT_ROOT, Path.cwd()) for name in _DEFAULT_FOLDERS)
    return next((folder.resolve() for folder in folders if folder.is_dir() and _files_in(folder)), None)


def find_sources(folder: Path) -> list[Source]:
    """The files that are known by themselves, then those of texts.toml in its order. Any other stops the build."""
    _require_folder(folder)
    paths = _files_in(folder)
    list_path = next((path for path in paths if path.name.lower() == listing.NAME), None)
    listed = _listed_files(list_path, paths) if list_path else {}
    sources, unknown = [], []
    for path in paths:
        if path != list_path and path not in listed:
            data = _read(path)
            if document_id := _recognise(path, data):
                sources.append(Source(path, data, Listed(path.name, document_id)))
            else:
                unknown.append(path)
    if unknown:
        raise _unknown_files(folder, unknown)
    sources += [Source(path, _read(path), entry) for path, entry in listed.items()]
    _refuse_copies(sources)
    return sources


@contextmanager
def naming(path: Path) -> Iterator[Progress]:
    """Puts the file's name to a reader's progress and to its errors."""
    last_report = time.monotonic()

    def progress(done: int, pages: int) -> None:
        nonlocal last_report
        if time.monotonic() - last_report > _SECONDS_BETWEEN_REPORTS or (done == 1 and pages > 9):
            last_report = time.monotonic()
            print(f"Reading {path.name}: page {done} of {pages}", file=sys.stdout, flush=True)

    try:
        yield progress
    except BuildError as error:
        raise BuildError(f"{path} cannot be used: {str(error).rstrip('.')}.") from error


def _require_folder(folder: Path) -> None:
    if not folder.is_dir():
        raise BuildError(f"{folder} is not a folder. Give --texts the folder that holds the official texts.")


def _files_in(folder: Path) -> list[Path]:
    try:
        paths = sorted(path for path in folder.iterdir() if path.is_file())
    except OSError as error:
        raise BuildError(f"{folder} cannot be read: {error.strerror}.") from error
    return [p for p in paths if not p.name.startswith((".", "~$")) and p.name.lower() not in _SYSTEM_FILES]


def _listed_files(list_path: Path, paths: list[Path]) -> dict[Path, Listed]:
    def loosely(name: str) -> str:
        """As Windows and macOS match names, so that a list made there works anywhere."""
        return unicodedata.normalize("NFC", name).casefold()

    by_name = {loosely(path.name): path for path in paths} | {path.name: path for path in paths}
    listed: dict[Path, Listed] = {}
    for entry in listing.read_listing(list_path):
        path = by_name.get(entry.file) or by_name.get(loosely(entry.file)) or list_path.parent / entry.file
        if not path.is_file():
            others = ", ".join(each.name for each in paths if each != list_path) or "no other file"
            raise BuildError(
                f"{list_path} lists “{entry.file}”, which is not there. The folder holds {others}."
            )
        if path in listed:
            raise BuildError(f"{list_path} lists “{entry.file}” twice. Remove one entry.")
        listed[path] = entry
    return listed


def _read(path: Path) -> bytes:
    try:
        if (size := path.stat().st_size) > MAX_BYTES:
            raise BuildError(f"{path} is {size:,} bytes, and a text may be at most {MAX_BYTES:,}. Move it.")
        return path.read_bytes()
    except OSError as error:
        raise BuildError(f"{path} cannot be read: {error.strerror}.") from error


def _recognise(path: Path, data: bytes) -> str | None:
    with naming(path) as progress:
        opening = text_of(data, progress).lstrip()[:_OPENING_LENGTH]
    return next((name for name, entry in CATALOGUE.items() if re.search(entry.opening, opening)), None)


def _unknown_files(folder: Path, paths: list[Path]) -> BuildError:
    entries = []
    for path in paths:
        if path.name.lower().startswith(listing.NAME):
            return BuildError(f"{path} should be named {listing.NAME}, with nothing after it. Rename it.")
        with naming(path) as progress:
            particulars = particulars_of(_read(path), progress)
        entries.append(
            listing.entry_to_paste(path.name, particulars, listing.suggested_id(path.name, particulars))
        )
    return BuildError(
        f"A file that is neither known nor listed is never published: {', '.join(path.name for path in paths)}.\n"
        f"Move it out of {folder}, or paste its entry into {folder / listing.NAME}:\n\n"
        + "\n\n".join(entries)
    )


def _refuse_copies(sources: list[Source]) -> None:
    first: dict[tuple[str, str, bytes], Path] = {}
    for path, data, entry in sources:
        if (other := first.setdefault((entry.id, entry.edition, data), path)) != path:
            raise BuildError(f"{other} and {path} are the same file. Remove one of them.")
