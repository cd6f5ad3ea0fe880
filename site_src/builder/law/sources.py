"""Finds the folder of official texts, and tells its files apart by their content."""

import codecs
import re
from pathlib import Path
from typing import NamedTuple

from ..errors import BuildError
from .catalogue import CATALOGUE

MAX_BYTES = 5_000_000
_PROJECT_ROOT = Path(__file__).resolve().parents[3]
_DEFAULT_FOLDERS = ("site_src/texts", "../shared/texts")
_SYSTEM_FILES = {"thumbs.db", "desktop.ini"}
_OPENING_LENGTH = 1000


class Source(NamedTuple):
    path: Path
    text: str


def find_texts(explicit: Path | None) -> Path | None:
    if explicit is not None:
        _require_folder(explicit)
        return explicit
    folders = (base / name for base in (_PROJECT_ROOT, Path.cwd()) for name in _DEFAULT_FOLDERS)
    return next((folder.resolve() for folder in folders if folder.is_dir() and _files_in(folder)), None)


def read_sources(folder: Path) -> dict[str, Source]:
    """The folder's texts by document id."""
    _require_folder(folder)
    sources: dict[str, Source] = {}
    for path in _files_in(folder):
        text = _decode(path)
        document_id = _recognise(path, text)
        if document_id in sources:
            title = CATALOGUE[document_id].description.title
            raise BuildError(f"{sources[document_id].path} and {path} are both {title}. Remove one of them.")
        sources[document_id] = Source(path, text)
    return sources


def _require_folder(folder: Path) -> None:
    if not folder.is_dir():
        raise BuildError(f"{folder} is not a folder. Give --texts the folder that holds the official texts.")


def _files_in(folder: Path) -> list[Path]:
    try:
        paths = sorted(path for path in folder.iterdir() if path.is_file())
    except OSError as error:
        raise BuildError(f"{folder} cannot be read: {error.strerror}.") from error
    return [p for p in paths if not p.name.startswith((".", "~$")) and p.name.lower() not in _SYSTEM_FILES]


def _decode(path: Path) -> str:
    try:
        if path.stat().st_size > MAX_BYTES:
            raise BuildError(f"{path} is over {MAX_BYTES:,} bytes, so it is not one of the texts. Move it.")
        data = path.read_bytes()
        text = data.decode(_encoding_of(data))
    except OSError as error:
        raise BuildError(f"{path} cannot be read: {error.strerror}.") from error
    except UnicodeDecodeError as error:
        raise BuildError(
            f"{path} is cut off, or is not text in UTF-8 or UTF-16. Save it again as UTF-8, or move it."
        ) from error
    return re.sub(r"\r+\n?", "\n", text.lstrip("\ufeff"))


def _encoding_of(data: bytes) -> str:
    if data.startswith((codecs.BOM_UTF16_LE, codecs.BOM_UTF16_BE)):
        return "utf-16"
    if b"\0" in data[:2]:
        return "utf-16-be" if data[0] == 0 else "utf-16-le"
    return "utf-8"


def _recognise(path: Path, text: str) -> str:
    for document_id, entry in CATALOGUE.items():
        if re.search(entry.opening, text[:_OPENING_LENGTH], re.MULTILINE):
            title = entry.description.title
            if not re.search(rf"(?:{entry.ending})\s*\Z", text):
                raise BuildError(
                    f"{path} is cut off: it starts as {title} but does not end as that text does. "
                    "Copy the whole file again."
                )
            if len(text.split()) < entry.least_words:
                raise BuildError(f"{path} lacks part of {title}. Copy the whole file again.")
            return document_id
    descriptions = (entry.description for entry in CATALOGUE.values())
    known = "".join(f"\n  {each.title} ({each.edition})" for each in descriptions)
    raise BuildError(
        f"{path} is not a text that this build knows, or its start is missing. "
        f"Move it out of the folder. The known texts are:{known}"
    )
